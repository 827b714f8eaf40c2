// A scratch folder with two waveforms, t/good.vcd and t/short.vcd, whose E pulses are too short.
#pragma once

#include <fmt/core.h>

#include "program_testing/program_test.h"

namespace lcdcheck {

using nlohmann::json;
using testing::AllOf;
using testing::EndsWith;
using testing::HasSubstr;
using testing::Not;

// An 8-bit host that turns the display on, and writes `text` with E high for `high` ns.
inline std::string Wave(std::string_view text, int high = 500, int gap = 5'000'000) {
  std::string vcd =
      "$timescale 1ns $end $var wire 1 e lcd_e $end $var wire 1 r lcd_rs $end "
      "$var wire 8 d lcd_db $end $enddefinitions $end\n#0 0e 0r b0 d\n";
  int time = 50'000'000;
  const std::string bytes = "\x30\x30\x30\x38\x0C\x01\x06" + std::string(text);
  for (std::size_t i = 0; i < bytes.size(); ++i, time += gap) {
    vcd += fmt::format("#{} {:d}r b{:b} d\n#{} 1e\n#{} 0e\n", time, i >= 7,
                       static_cast<unsigned char>(bytes[i]), time + 100,
                       time + 100 + (i >= 7 ? high : 500));
  }
  return vcd + fmt::format("#{}\n", time);
}

// The same with the display left off.
inline std::string DarkWave(std::string_view text) {
  std::string wave = Wave(text);
  return wave.replace(wave.find("b1100 "), 5, "b1000");
}

class Regress : public ProgramTest {
 protected:
  Regress() {
    folder.Write("t/good.vcd", Wave("Hi"));
    folder.Write("t/short.vcd", Wave("Hi", 200));
  }

  // Writes `text` as t/case.toml, and runs `regress` on t.
  process::Outcome With(std::string_view text, Words more = {}) {
    folder.Write("t/case.toml", text);
    more.insert(more.begin(), {"regress", "t"});
    return Lcdcheck(more);
  }

  // Runs lcdcheck with `place` as its working folder.
  process::Outcome From(const std::string& place, Words words) const {
    words.insert(words.begin(), kProgram);
    return process::Run({std::move(words), folder.path() / place, environment});
  }

  void Link(const std::string& name, const std::string& target) const {
    std::filesystem::create_symlink(target, folder.path() / name);
  }

  // What `regress` prints for a case that it cannot run.
  std::string Broken(std::string_view text) {
    const process::Outcome outcome = With(text);
    EXPECT_EQ(outcome.status, 2) << text;
    return outcome.out;
  }
};

}  // namespace lcdcheck
