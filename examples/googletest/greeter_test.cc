#include <Vgreeter.h>
#include <lcdcheck/hook.h>
#include <lcdcheck/matchers.h>

using namespace std::chrono_literals;

void Simulate(lcdcheck::Lcd& lcd, bool hurry) {
  VerilatedContext context;
  Vgreeter top(&context);
  top.clk_i = 0;
  top.hurry_i = hurry;
  auto ports = lcdcheck::Ports::Parallel(&top.e_o, &top.rs_o, &top.rw_o, &top.db_o);
  ports.db_oe = &top.db_oe_o;
  ports.db_in = &top.db_i;
  lcdcheck::Hook hook(lcd, ports);
  hook.Run(top, top.clk_i, lcdcheck::Frequency{10'000'000}, 56ms);
}

TEST(Greeter, SaysHello) {
  lcdcheck::Lcd lcd("--part MC21605G6W-GPR");
  Simulate(lcd, /*hurry=*/false);
  EXPECT_THAT(lcd, lcdcheck::ShowsScreen({"Hello", ""}));
  EXPECT_THAT(lcd, lcdcheck::HasNoViolations());
}

TEST(Greeter, BreaksTwoRulesInAHurry) {
  lcdcheck::Lcd lcd;
  Simulate(lcd, /*hurry=*/true);
  EXPECT_THAT(lcd, lcdcheck::BreaksExactly({"e-high", "busy"}));
}
