#include "formats.h"

#include "csv/csv_reader.h"
#include "fst/fst_reader.h"
#include "sigrok/sigrok_reader.h"
#include "vcd/vcd_reader.h"

namespace lcdcheck {
namespace {

// Binary formats are tried before text ones. CSV must stay last, since it takes any text.
constexpr WaveFormat kWaveFormats[] = {
    {"VCD", WaveFormat::Content::kText, IsVcd, OpenVcd},
    {"FST", WaveFormat::Content::kBinary, IsFst, OpenFst},
    {"a sigrok session", WaveFormat::Content::kBinary, IsSigrok, OpenSigrok},
    {"CSV", WaveFormat::Content::kText, IsCsv, OpenCsv},
};

}  // namespace

std::span<const WaveFormat> WaveFormats() { return kWaveFormats; }

const WaveFormat* FindWaveFormat(WaveFormat::Content content, std::string_view head) {
  for (const WaveFormat& format : kWaveFormats) {
    if (format.content == content && format.matches(head)) return &format;
  }
  return nullptr;
}

std::string ListNames(std::span<const WaveFormat> formats) {
  std::string names;
  for (const WaveFormat& format : formats) {
    if (!names.empty()) names += &format == &formats.back() ? " or " : ", ";
    names += format.name;
  }
  return names;
}

}  // namespace lcdcheck
