#include "engine/yosys.h"

#include <fmt/core.h>

#include "engine/build_cache.h"
#include "engine/compiler.h"
#include "engine/wrappers.h"
#include "model/text.h"
#include "support/pattern.h"

namespace lcdcheck::sim {
namespace {

constexpr std::chrono::seconds kSynthesisTimeLimit{60};
constexpr std::uintmax_t kLargestOutput = 256 << 20;

// The top's name as `verilog` spells it. It is empty unless the name is plain, since it goes into a
// Yosys script, where other text could act as a command.
std::string TopName(const Prepared& design, const std::string& verilog) {
  std::string name;
  for (const Unit& unit : ReadVerilogUnits(Tokens(verilog, Language::kVerilog))) {
    if (name != design.options.top && EqualsIgnoringCase(unit.name, design.options.top))
      name = unit.name;
  }
  return Match(name, R"(^[A-Za-z_]\w*$)") ? name : "";
}

// The top's parameters as options for the script. For the same reason, this is empty unless every
// value is a whole number.
std::optional<std::string> ParameterOptions(const Prepared& design) {
  std::string options;
  for (const auto& [name, value] : design.options.parameters) {
    const std::string literal = VerilogLiteral(value);
    if (!Match(literal, R"(^(\d+|\d+'[sS]?[bBoOdDhH][\da-fA-F]+)$)")) return std::nullopt;
    options += fmt::format(" -chparam {} {}", name, literal);
  }
  return options;
}

std::optional<std::string> RunYosys(const Prepared& design, const std::string& verilog,
                                    const std::string& script, const char* writer,
                                    std::chrono::seconds time_limit) {
  const std::optional<std::filesystem::path> yosys = process::Find("yosys");
  if (!yosys) return std::nullopt;
  BuildCache cache(design, {*yosys});
  const std::filesystem::path output =
      cache.Get(script + writer + verilog,
                [&](const process::ScratchFolder& folder) {
                  const std::filesystem::path result = folder.path() / "result";
                  const std::string input = folder.Write("design.v", verilog);
                  // A name in old Verilog may be one of SystemVerilog's keywords.
                  for (const std::string reader : {"verilog -sv", "verilog"}) {
                    const int status =
                        Supervisor::RunTool(
                            {"yosys", "-q", "-f", reader + " -defer -noblackbox -nosynthesis", "-p",
                             script, "-b", writer, "-o", result, input},
                            time_limit)
                            .status;
                    if (status != 0) std::filesystem::remove(result);
                    if (status != 1) break;
                  }
                  return design.data_files;
                }) /
      "result";
  std::error_code error;
  if (std::filesystem::file_size(output, error) > kLargestOutput) return std::nullopt;
  return Contents(output);
}

}  // namespace

std::optional<netlist::Netlist> ReadStructure(const Prepared& design, const std::string& verilog) {
  const std::string top = TopName(design, verilog);
  if (top.empty()) return std::nullopt;
  // GHDL has applied the generics already.
  const bool has_parameters = design.language == Language::kVerilog;
  const std::optional<std::string> json = RunYosys(
      design, verilog,
      fmt::format("hierarchy -top {0}{1}; rename -top {0}; proc; flatten; opt_expr; opt_clean; "
                  "opt_dff; memory_collect; opt_clean",
                  top, has_parameters ? ParameterOptions(design).value_or("") : ""),
      "json", kGuessNetlistTimeLimit);
  return json ? netlist::ReadJson(*json, top) : std::nullopt;
}

std::optional<std::string> Synthesise(const Prepared& design, const std::string& verilog) {
  const std::string top = TopName(design, verilog);
  const std::optional<std::string> parameters = ParameterOptions(design);
  if (top.empty() || !parameters || design.mixes_assignments) return std::nullopt;
  return RunYosys(design, verilog,
                  fmt::format("hierarchy -top {0}{1}{2}; rename -top {0}; proc; opt_clean", top,
                              *parameters, design.has_every_model ? " -check" : ""),
                  "verilog -noattr", kSynthesisTimeLimit);
}

}  // namespace lcdcheck::sim
