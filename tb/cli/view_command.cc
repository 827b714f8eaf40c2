#include "command.h"
#include "process/child.h"

namespace lcdcheck::cli {

Command ViewCommand() {
  return {"view",
          "Open a waveform in GTKWave",
          {{.name = "wave", .value = "WAVE", .help = "The waveform", .required = true}},
          [](const Arguments& arguments) {
            return process::Child({{"gtkwave", "--dump", arguments.Last("wave")}}).Wait();
          }};
}

}  // namespace lcdcheck::cli
