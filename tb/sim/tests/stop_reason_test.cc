// What the stop rule says of a design that repeats itself.

#include "model_testing/test_bus.h"
#include "run/stop_rule.h"

namespace lcdcheck::sim {
namespace {

// Why the run stops if the host writes each of `texts` in turn at the first cell, for ever.
std::string ReasonAfterShowing(std::initializer_list<std::string_view> texts) {
  TestBus bus;
  StopRule rule(bus.checker, {.stable = 100ms, .cap = 20s}, Time(0), Time(0));
  bus.Instruct(0x0C);
  for (;;) {
    for (const std::string_view text : texts) {
      bus.Instruct(0x80);
      bus.Write(text);
      if (rule.Stops(bus.now, bus.now)) return rule.Reason();
    }
  }
}

TEST(StopReason, TellsARefreshFromAScreenThatKeepsChanging) {
  using testing::HasSubstr;
  EXPECT_THAT(ReasonAfterShowing({"Hi"}),
              testing::AllOf(HasSubstr("repeats itself"), testing::Not(HasSubstr("changing"))));
  EXPECT_THAT(ReasonAfterShowing({"Hi", "  "}), HasSubstr("the screen keeps changing"));
}

}  // namespace
}  // namespace lcdcheck::sim
