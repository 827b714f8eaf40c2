// The model alone: one Clear Display, after which the screen is blank.
#include <lcdcheck/checker.h>

int main() {
  using namespace std::chrono_literals;
  lcdcheck::Checker checker;
  lcdcheck::Pins pins;
  pins.db = lcdcheck::Bus::Driven(0x01);
  checker.Update(0ms, pins);
  pins.e = lcdcheck::Level::kHigh;
  checker.Update(50ms, pins);
  pins.e = lcdcheck::Level::kLow;
  checker.Update(51ms, pins);

  const lcdcheck::Result result = checker.Finish(60ms);
  return result.Passed() && result.screen.Text(0) == std::string(16, ' ') ? 0 : 1;
}
