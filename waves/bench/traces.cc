#include "traces.h"

#include <fmt/compile.h>
#include <fmt/format.h>

#include <array>
#include <bit>
#include <random>
#include <string>
#include <vector>

#include "support/output_file.h"

namespace lcdcheck::bench {
namespace {

constexpr std::size_t kPinCodes = 5;  // The pins and the clock
constexpr std::size_t kBusySignals = 300;
constexpr auto kWidths = std::to_array<int>({1, 1, 1, 1, 1, 1, 4, 8, 16, 32});

std::string Code(std::size_t index) {
  std::string code(1, static_cast<char>('!' + index % 94));
  if (index >= 94) code += static_cast<char>('!' + index / 94 - 1);
  return code;
}

class Generator {
 public:
  explicit Generator(Trace trace) : trace_(trace) {
    if (trace == Trace::kCsv) {
      text = "Time [s],RS,RW,E,DB[7:0] [hex]\n";
      return;
    }
    text = fmt::format(
        "$timescale 1{} $end\n$scope module tb $end\n$var wire 1 ! lcd_e $end\n"
        "$var wire 1 \" lcd_rs $end\n$var wire 1 # lcd_rw $end\n$var wire 8 $ lcd_db [7:0] $end\n"
        "$var wire 1 % clk $end\n",
        trace == Trace::kBareStamps ? "fs" : "ps");
    for (std::size_t i = 0; i < (trace == Trace::kBusy ? kBusySignals : 0); ++i) {
      codes_.push_back(Code(kPinCodes + i));
      text += fmt::format("$var reg {} {} net{} $end\n", kWidths[i % kWidths.size()], codes_[i], i);
    }
    text += "$upscope $end\n$enddefinitions $end\n#0\n$dumpvars\n0!\n1\"\n0#\nb0 $\n0%\n$end\n";
  }

  // A step is 10 ns, or a row of CSV. Returns whether the trace may end here.
  bool Step() {
    const bool hasty = trace_ == Trace::kViolations;
    const std::uint64_t lawful_period = trace_ == Trace::kCsv ? 1000 : 10'000;  // 100 us
    const std::uint64_t period = hasty ? 8 : lawful_period;
    const std::uint64_t rise = hasty ? 2 : 20;
    const std::uint64_t fall = hasty ? 4 : 70;
    const std::uint64_t phase = ++step_ % period;
    const std::uint64_t character = 'A' + step_ / period % 26;
    if (trace_ == Trace::kCsv) {
      Add(FMT_COMPILE("{}.{:07}00,1,0,{:d},{:02X}\n"), step_ / 10'000'000, step_ % 10'000'000,
          phase >= rise && phase < fall, character);
      return phase == period - 1;
    }
    if (hasty && phase != 1 && phase != rise && phase != fall) return phase == period - 1;
    Add(FMT_COMPILE("#{}\n"), step_ * (trace_ == Trace::kBareStamps ? 10'000'000 : 10'000));
    if (phase == 1) Add(FMT_COMPILE("b{:b} $\n"), character);
    if (phase == rise) text += "1!\n";
    if (phase == fall) text += "0!\n";
    if (trace_ == Trace::kBusy) AddActivity();
    return phase > 2 * fall;
  }

  std::string text;

 private:
  template <typename Format, typename... Values>
  void Add(const Format& format, Values... values) {
    std::array<char, 80> line{};
    text.append(line.data(), fmt::format_to(line.data(), format, values...));
  }

  // A quarter of the signals, chosen at random, change at each rising edge.
  void AddActivity() {
    text += step_ % 2 == 0 ? "0%\n" : "1%\n";
    for (std::size_t first = 0; step_ % 2 == 1 && first < codes_.size(); first += 64) {
      const std::uint64_t half = random_();
      for (std::uint64_t chosen = half & random_(); chosen != 0; chosen &= chosen - 1) {
        const std::size_t i = first + static_cast<std::size_t>(std::countr_zero(chosen));
        if (i >= codes_.size()) break;
        const int width = kWidths[i % kWidths.size()];
        const std::uint64_t value = random_() >> (64 - width);
        const std::string_view code = codes_[i];
        if (width == 1) {
          Add(FMT_COMPILE("{}{}\n"), value, code);
        } else {
          Add(FMT_COMPILE("b{:b} {}\n"), value, code);
        }
      }
    }
  }

  Trace trace_;
  std::vector<std::string> codes_;
  std::mt19937_64 random_{1};
  std::uint64_t step_ = 0;
};

}  // namespace

void WriteTrace(Trace trace, std::uint64_t bytes, const std::filesystem::path& path) {
  OutputFile file(path);
  Generator generator(trace);
  std::uint64_t written = 0;
  while (!generator.Step() || written + generator.text.size() < bytes) {
    if (generator.text.size() < 1 << 16) continue;
    file.Append(generator.text);
    written += generator.text.size();
    generator.text.clear();
  }
  file.Append(generator.text);
  file.Commit();
}

}  // namespace lcdcheck::bench
