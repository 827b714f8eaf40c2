// `lcdcheck check`.

#include "command.h"
#include "lcdcheck/wave_check.h"

namespace lcdcheck::cli {
namespace {

int Check(const Arguments& arguments) {
  const std::string wave = arguments.Last("wave");
  const Options options = OptionsOf(arguments);
  Outputs outputs(arguments.ToSettings(), {wave == "-" ? "/dev/stdin" : wave});
  std::unique_ptr<ByteSource> file = OpenFile(wave);
  const std::string name = file->name();
  WaveCheck check(std::move(file), options, arguments.Last("--pins"),
                  arguments.Last("--timescale"));
  outputs.Watch(check.checker());

  Report report(check.Run());
  report.subject = name;
  report.facts = check.Facts();
  report.blind_spots = check.BlindSpots();
  return Conclude(arguments, outputs, report);
}

}  // namespace

Command CheckCommand() {
  return {"check", "Check a recorded waveform or capture",
          WithCommonParameters({
              {.name = "wave",
               .value = "WAVE",
               .help = "VCD, FST, a sigrok session or CSV, gzipped or not; - is standard input",
               .required = true},
              {"--pins", "MAP",
               "As in rs=A,rw=B,e=C[6],db=D[11:8], or scl=A,sda=B, or sclk=A,sid=B,csb=C,rs=D; a "
               "missing rw or csb is tied low (default: by name)"},
              {"--timescale", "TIME", "One time step of the file, if its own is missing or wrong"},
          }),
          Check};
}

}  // namespace lcdcheck::cli
