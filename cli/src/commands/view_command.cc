// `lcdcheck view`.

#include <fmt/core.h>

#include <algorithm>

#include "command.h"
#include "lcdcheck/error.h"
#include "model/text.h"
#include "support/child.h"
#include "support/scratch_folder.h"
#include "waves/wave_reader.h"

namespace lcdcheck::cli {
namespace {

namespace fs = std::filesystem;

// Whether lcdcheck wrote `wave`, and its save file is still beside it.
bool IsDecoded(const std::string& wave) {
  std::error_code error;
  if (!fs::is_regular_file(wave, error) || !IsOwnSaveFile(SaveFileOf(wave))) return false;
  const std::unique_ptr<WaveReader> reader = OpenWave(OpenFile(wave));
  return std::any_of(reader->signals().begin(), reader->signals().end(),
                     [](const Signal& signal) { return signal.path == kTransferSignal; });
}

void Show(const fs::path& wave) {
  const process::Outcome outcome = process::Run(
      {{"gtkwave", "--dump", fs::absolute(wave), "--save", fs::absolute(SaveFileOf(wave))}});
  // GTKWave exits with status 0 when it has no display, so only its message tells.
  if ((outcome.out + outcome.err).find("Could not initialize GTK") != std::string::npos) {
    throw InputError(
        "GTKWave needs a display. Without one, use `lcdcheck check` with --html or --waves.");
  }
  if (outcome.status != 0) {
    throw InputError(fmt::format("{}: GTKWave ended with status {}: {}", wave.string(),
                                 outcome.status, Printable(Trim(outcome.err))));
  }
}

int View(const Arguments& arguments) {
  process::Locate("gtkwave");
  const Command check = CheckCommand();
  const bool has_options = std::any_of(
      check.parameters.begin(), check.parameters.end(), [&arguments](const Parameter& parameter) {
        return parameter.name != "wave" && arguments.Has(parameter.name);
      });
  const regress::Expectations& expect = arguments.configuration.expect;
  const bool judged = has_options || expect.screen || expect.rules || !arguments.waivers.empty();
  // A waveform that lcdcheck wrote is shown as it is, unless the user wants it checked anew.
  if (!judged && IsDecoded(arguments.Last("wave"))) {
    Show(arguments.Last("wave"));
    return kExitPass;
  }
  const process::ScratchFolder folder;
  Arguments with_waves = arguments;
  if (arguments.Last("--waves").empty()) with_waves.Add("--waves", folder.path() / "decoded.fst");
  const int verdict = check.run(with_waves);
  Show(with_waves.Last("--waves"));
  return verdict;
}

}  // namespace

Command ViewCommand() {
  return {"view", "Open a waveform in GTKWave, decoded and marked", CheckCommand().parameters,
          View};
}

}  // namespace lcdcheck::cli
