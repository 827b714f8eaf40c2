#include <fmt/core.h>

#include "command.h"
#include "lcdcheck/error.h"
#include "report/terminal.h"
#include "runs/runs.h"

namespace lcdcheck::cli {
namespace {

std::string RerunCommand(const lockstep::Run& run, const lockstep::Settings& settings) {
  std::string text =
      fmt::format("{} run {} --bench {} --part {}", ProgramWord(), ShellWord(run.vector->path),
                  run.bench->name, run.options.part->name);
  for (const auto& [name, value] : settings) {
    if (name == "part") continue;
    const bool flag = value.empty() && name != "expect";
    text += flag ? " --" + name : fmt::format(" --{} {}", name, ShellWord(value));
  }
  return text;
}

// The benches with both cores, where lcd_device is built for the conditions; otherwise the host's.
std::vector<const lockstep::Bench*> RandomBenches(const Conditions& conditions) {
  std::vector<const lockstep::Bench*> with_device;
  std::vector<const lockstep::Bench*> host_only;
  for (const lockstep::Bench& bench : lockstep::ReferenceBenches()) {
    if (bench.bus == conditions.interface && bench.suits(conditions))
      (bench.HasDevice() ? with_device : host_only).push_back(&bench);
  }
  return with_device.empty() ? host_only : with_device;
}

int ListBenches() {
  std::string text;
  for (const lockstep::Bench& bench : lockstep::ReferenceBenches()) {
    text += fmt::format("{:26}{}\n", bench.name, bench.description);
  }
  Print(text);
  return kExitPass;
}

int Run(const Arguments& arguments) {
  if (arguments.Has("--list")) return ListBenches();
  // A mistake in the options is reported as theirs, not as a vector's.
  const Options options = arguments.ToOptions();
  if (options.bus == Interface::kPcf8574) {
    throw InputError(
        "no reference core drives a PCF8574. Use --bus i2c or --bus spi, or `lcdcheck sim` for "
        "your own design.");
  }
  if (HasTwoControllers(options.geometry.value_or(options.part->geometry)))
    throw InputError(
        "the reference cores have one E, and this glass needs two. Use `lcdcheck sim` for your own "
        "design.");
  Stage stage = {
      lockstep::FindBenches(arguments.All("--bench")), arguments.Settings(), {}, options.waivers};
  if (WantsRandom(arguments, arguments.Has("vector"))) {
    if (stage.benches.empty()) stage.benches = RandomBenches(Conditions(options));
    Outputs outputs(arguments.Paths(), {arguments.Last("--shrunk")});
    const Played played = PlayRandom(arguments, stage, outputs);
    return Conclude(arguments, outputs, played.report, played.watched);
  }
  Outputs outputs(arguments.Paths(), VectorPaths(arguments.All("vector")));
  const Played played =
      PlayVectors(arguments.All("vector"), stage, outputs,
                  [&stage](const lockstep::Run& run) { return RerunCommand(run, stage.settings); });
  return Conclude(arguments, outputs, played.report, played.watched);
}

}  // namespace

Command RunCommand() {
  return {"run", "Run the reference RTL in lockstep with the model",
          WithCommonParameters(WithRandomParameters({
              {.name = "vector",
               .value = "VECTOR",
               .help = "Vector files or folders (default: all that ship)",
               .repeatable = true},
              {.name = "--bench",
               .value = "NAME",
               .help = "Use this bench, and not all that suit",
               .repeatable = true},
              {"--list", "", "List the benches"},
          })),
          Run};
}

}  // namespace lcdcheck::cli
