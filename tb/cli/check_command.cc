#include <fmt/core.h>

#include "command.h"
#include "lcdcheck/error.h"
#include "lcdcheck/pin_detection.h"
#include "lcdcheck/replay.h"

namespace lcdcheck::cli {
namespace {

PinMap ChoosePins(const Arguments& arguments, const std::vector<Signal>& signals) {
  try {
    if (!arguments.Has("--pins")) return DetectPins(signals);
    return ParsePinMap(arguments.Last("--pins"), signals);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", arguments.Last("wave"), error.what()));
  }
}

int Check(const Arguments& arguments) {
  const std::string wave = arguments.Last("wave");
  Checker checker(arguments.ToOptions());
  Outputs outputs(arguments.Paths(), {wave == "-" ? "/dev/stdin" : wave});
  const std::unique_ptr<WaveReader> reader =
      OpenWave(OpenFile(wave), {arguments.Last("--timescale")});
  const PinMap pins = ChoosePins(arguments, reader->signals());

  outputs.Watch(checker);
  Report report(checker.Finish(Replay(*reader, pins, checker)));

  report.subject = wave == "-" ? "standard input" : wave;
  report.facts.emplace_back(
      "Pins", Format(pins, reader->signals()) + (pins[Pin::kRw] ? "" : " (R/W tied low)"));
  if (report.result.counts.status_reads + report.result.counts.data_reads > 0) {
    report.blind_spots.emplace_back(
        "Nor does it show when the host samples a read, or two drivers that agree.");
  }
  return Conclude(outputs, report);
}

}  // namespace

Command CheckCommand() {
  return {"check", "Check a recorded waveform",
          WithCommonParameters({
              {.name = "wave",
               .value = "WAVE",
               .help = "A VCD file; - is standard input",
               .required = true},
              {.name = "--pins",
               .value = "MAP",
               .help = "As in rs=A,rw=B,e=C[6],db=D[11:8]; without rw, R/W is tied low"},
              {"--timescale", "TIME", "One time step of the file, if its own is missing or wrong"},
          }),
          Check};
}

}  // namespace lcdcheck::cli
