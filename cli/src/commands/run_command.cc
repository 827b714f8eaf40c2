// `lcdcheck run`.

#include <fmt/core.h>

#include "command.h"
#include "lcdcheck/error.h"
#include "model/buses.h"
#include "report/terminal.h"
#include "runs/runs.h"

namespace lcdcheck::cli {
namespace {

std::string RerunCommand(const lockstep::Run& run, const Settings& settings) {
  std::string text =
      fmt::format("{} run {} --bench {} --part {}", ProgramWord(), ShellWord(run.vector->path),
                  run.bench->name, ShellWord(run.options.part->name));
  for (const auto& [name, value] : OptionsButPart(settings)) {
    const bool flag = value.empty() && name != "expect";
    text += flag ? " --" + name : fmt::format(" --{} {}", name, ShellWord(value));
  }
  return text;
}

// Random stimulus runs on the benches that have lcd_device, if any suits these conditions, and
// otherwise on those with a host alone.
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
  // The options are read first, so that a mistake in them is not blamed on a vector.
  const Options options = OptionsOf(arguments);
  if (const BusInfo& bus = Info(options.bus); bus.has_expander()) {
    throw InputError(fmt::format(
        "no reference core drives a {}. Use --bus i2c or --bus spi, or `lcdcheck sim` for "
        "your own design.",
        bus.expander));
  }
  if (HasTwoControllers(options.geometry.value_or(options.part->geometry)))
    throw InputError(
        "the reference cores have one E, and this glass needs two. Use `lcdcheck sim` for your own "
        "design.");
  const Settings settings = arguments.ToSettings();
  DesignUnderTest dut = {lockstep::FindBenches(arguments.All("--bench"))};
  if (WantsRandom(arguments, arguments.Has("vector"))) {
    if (dut.benches.empty()) dut.benches = RandomBenches(Conditions(options));
    Outputs outputs(settings, {arguments.Last("--shrunk")});
    const RunOutcome outcome = PlayRandom(arguments, dut, outputs);
    return Conclude(arguments, outputs, outcome.report, outcome.watched);
  }
  Outputs outputs(settings, VectorPaths(arguments.All("vector")));
  const RunOutcome outcome =
      PlayVectors(arguments.All("vector"), arguments, dut, outputs,
                  [&settings](const lockstep::Run& run) { return RerunCommand(run, settings); });
  return Conclude(arguments, outputs, outcome.report, outcome.watched);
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
