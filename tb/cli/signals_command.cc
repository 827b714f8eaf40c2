#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "command.h"
#include "lcdcheck/error.h"
#include "lcdcheck/pin_detection.h"
#include "lcdcheck/terminal.h"
#include "lcdcheck/text.h"

namespace lcdcheck::cli {
namespace {

class NoSink final : public ChangeSink {
 public:
  void OnChange(Time /*now*/, std::size_t /*net*/, std::string_view /*bits*/) override {}
  void OnGap(Time /*from*/) override {}
};

int ListSignals(const Arguments& arguments) {
  const std::unique_ptr<WaveReader> reader =
      OpenWave(OpenFile(arguments.Last("wave")), {arguments.Last("--timescale")});
  NoSink sink;
  const TraceEnd end = reader->Read({}, sink);
  nlohmann::json signals = nlohmann::json::array();
  std::string text;
  for (const Signal& signal : reader->signals()) {
    signals.push_back({{"name", Printable(signal.Name())}, {"width", signal.width}});
    text += fmt::format("{:>5}  {}\n", signal.width, Printable(signal.Name()));
  }
  try {
    text += "Pins: " + Printable(Format(DetectPins(reader->signals()), reader->signals())) + '\n';
  } catch (const InputError& error) {
    text += fmt::format("Pins: {}\n", error.what());
  }
  Print(arguments.Has("--json")
            ? nlohmann::json({{"signals", signals}, {"end_ps", end.time.count()}}).dump(2) + '\n'
            : text);
  return kExitPass;
}

}  // namespace

Command SignalsCommand() {
  return {"signals",
          "List a waveform's signals, and the pins that `check` would use",
          {{.name = "wave", .value = "WAVE", .help = "- is standard input", .required = true},
           {"--timescale", "TIME", "One time step of the file, if its own is missing or wrong"},
           {"--json", "FILE", "Write the list as JSON; - prints it in place of the text"}},
          ListSignals};
}

}  // namespace lcdcheck::cli
