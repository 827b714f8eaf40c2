#include "reading/other_formats.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <vector>

#include "lcdcheck/error.h"
#include "model/text.h"

namespace lcdcheck {
namespace {

struct OtherFormat {
  std::string_view start;       // What the content starts with; empty if that is not known
  std::string_view word;        // A word that its first bytes must also hold
  std::string_view extensions;  // With spaces between them
  std::string_view advice;
};

constexpr std::string_view kSignalTapAdvice =
    "this is a SignalTap session, not an export. Open it in SignalTap, and use File > Export to "
    "write CSV";
constexpr std::string_view kSpreadsheetAdvice =
    "this is a spreadsheet's own format. Save it as CSV";
constexpr std::string_view kPictureAdvice =
    "this is a picture or a document. Export the capture's samples as CSV";

constexpr OtherFormat kOtherFormats[] = {
    {"\x1F\x8B", "", "", "it is gzipped twice. Unpack it once"},
    {"\3757zXZ", "", "", "it is packed with xz. Pipe it in, as in: xzcat FILE | lcdcheck check -"},
    {"\x28\xB5\x2F\xFD", "", "",
     "it is packed with zstd. Pipe it in, as in: zstdcat FILE | lcdcheck check -"},
    {"BZh", "", "", "it is packed with bzip2. Pipe it in, as in: bzcat FILE | lcdcheck check -"},
    {"", "", ".zip .7z .rar .tar .tgz",
     "this is an archive, and not a sigrok session. Unpack it, and name the waveform in it"},
    {"GHDLwave", "", ".ghw", "this is GHDL's own format. Run GHDL with --vcd or --fst"},
    {"<SALEAE>", "", "", "this is Saleae's binary format. Export the capture as CSV"},
    {"", "", ".sal .logicdata",
     "this is a Saleae Logic session, not an export. Open it in Logic, and export the raw data as "
     "CSV"},
    {"<session", "jtag", ".stp", kSignalTapAdvice},
    {"<", "sld_signaltap", "", kSignalTapAdvice},
    {"", "", ".ila",
     "this is a Vivado ILA archive. Export the ILA data as CSV or VCD, as in: write_hw_ila_data "
     "-csv_file FILE DATA"},
    {"{", "\"ltx_root\"", ".ltx",
     "this is Vivado's list of ILA probes, and holds no samples. Export the ILA data as CSV"},
    {"<", "<wave_config", ".wcfg",
     "this is a Vivado wave configuration, and holds no samples. Export the ILA data as CSV, or "
     "have the simulator write VCD"},
    {"", "", ".wdb", "this is the Vivado simulator's own format. Write VCD, with open_vcd"},
    {"", "", ".cpj .cdc", "this is a ChipScope project, not an export. Export the data as VCD"},
    {"", "", ".rvl .rva .rvs",
     "this is a Lattice Reveal project, not an export. Export the waveform as VCD"},
    {"", "", ".gao .rao", "this is a Gowin GAO project, not an export. Export the waveform as CSV"},
    {"", "", ".dsl .dsc", "this is a DSView session, not an export. Export the capture as CSV"},
    {"", "", ".kvdat", "this is a Kingst session, not an export. Export the capture as CSV"},
    {"", "", ".dwf3work .dwf3logic .dwf3scope",
     "this is a Digilent WaveForms workspace, not an export. Export the raw data as CSV"},
    {"[General]", "decode_signals", ".pvs",
     "these are PulseView's settings, and hold no samples. Name the .sr file beside them"},
    {"[*]", "[dumpfile]", ".gtkw .sav",
     "this is a GTKWave view, and holds no samples. Name the waveform that it shows"},
    {"", "", ".lxt .lxt2 .lx2 .vzt", "this is an older GTKWave format. Write FST or VCD"},
    {"", "", ".wlf", "this is ModelSim's and Questa's own format. Convert it with wlf2vcd"},
    {"", "", ".fsdb .vpd .trn", "this is a simulator's own format. Have it write VCD"},
    {"", "", ".vwf", "this is a Quartus vector waveform. Have the simulator write VCD"},
    {"", "", ".wfm .isf .trc .psdata .h5",
     "this is an oscilloscope's own format. Export the channels as one CSV file"},
    {"", "", ".raw", "this is a circuit simulator's own format. Export the voltages as text"},
    {"\xD0\xCF\x11\xE0", "", ".xls .xlsx .xlsm .xlsb .ods .numbers", kSpreadsheetAdvice},
    {"PK\x03\x04", "[Content_Types].xml", "", kSpreadsheetAdvice},
    {"PK\x03\x04", "opendocument.spreadsheet", "", kSpreadsheetAdvice},
    {"\x89PNG", "", ".png .jpg .jpeg .bmp", kPictureAdvice},
    {"%PDF-", "", "", kPictureAdvice},
};

[[noreturn]] void RefuseAs(const std::string& name, const OtherFormat& format) {
  throw InputError(fmt::format("{}: {}.", name, format.advice));
}

}  // namespace

void RefuseByContent(const std::string& name, std::string_view head) {
  for (const OtherFormat& format : kOtherFormats) {
    if (!format.start.empty() && head.starts_with(format.start) &&
        head.find(format.word) != std::string_view::npos) {
      RefuseAs(name, format);
    }
  }
  // Numbers inside XML or JSON must not pass for rows of CSV.
  if (head.starts_with("<?xml") || head.starts_with("{\"") || head.starts_with("{\n") ||
      head.starts_with("{\r")) {
    RefuseByExtension(name);
    throw InputError(
        fmt::format("{}: this is {}, perhaps a tool's session or settings. Export the capture "
                    "as CSV or VCD.",
                    name, head[0] == '<' ? "XML" : "JSON"));
  }
}

void RefuseByExtension(const std::string& name) {
  const std::string extension = ToLower(std::filesystem::path(name).extension().string());
  for (const OtherFormat& format : kOtherFormats) {
    const std::vector<std::string_view> known = Split(format.extensions, ' ');
    if (!extension.empty() && std::find(known.begin(), known.end(), extension) != known.end()) {
      RefuseAs(name, format);
    }
  }
}

}  // namespace lcdcheck
