// The model alone: one Clear Display, after which the screen is blank.
#include <lcdcheck/checker.h>

int main() {
  using namespace std::chrono_literals;
  using lcdcheck::Level;
  const auto clear = [](Level e) {
    return lcdcheck::Pins::Parallel(e, /*rs=*/Level::kLow, /*rw=*/Level::kLow,
                                    lcdcheck::Bus::Driven(0x01));
  };
  lcdcheck::Checker checker;
  checker.Update(0ms, clear(Level::kLow));
  checker.Update(50ms, clear(Level::kHigh));
  checker.Update(51ms, clear(Level::kLow));

  const lcdcheck::Result result = checker.Finish(60ms);
  return result.Passed() && result.screen.Text(0) == std::string(16, ' ') ? 0 : 1;
}
