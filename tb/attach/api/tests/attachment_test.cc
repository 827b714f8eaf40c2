// What an Attachment does to its process. Each bench runs in a child process, and ends it.

#include "lcdcheck/attachment.h"

#include <gtest/gtest.h>

#include <cstdio>
#include <cstdlib>

namespace lcdcheck {
namespace {

using ::testing::ExitedWithCode;

// The LCD sees no traffic, and so fails. exit() does not destroy it.
[[noreturn]] void ExitWithIdleLcd(int status) {
  const Attachment lcd("lcd", {}, Mode::kMonitor, Wires::kSeparate);
  std::exit(status);
}

[[noreturn]] void ExitAfterBadInput(int status) {
  EXPECT_THROW(Attachment("lcd", "--bus spi", Mode::kMonitor, Wires::kSeparate), InputError);
  std::exit(status);
}

TEST(ExitStatus, AFailureReplacesOnlySuccess) {
  EXPECT_EXIT(ExitWithIdleLcd(0), ExitedWithCode(1), "");
  EXPECT_EXIT(ExitWithIdleLcd(7), ExitedWithCode(7), "");
  EXPECT_EXIT(ExitWithIdleLcd(256), ExitedWithCode(1), "");  // A parent would see it as 0.
}

TEST(ExitStatus, BadInputReplacesOnlySuccess) {
  EXPECT_EXIT(ExitAfterBadInput(0), ExitedWithCode(2), "");
  EXPECT_EXIT(ExitAfterBadInput(1), ExitedWithCode(1), "");
  EXPECT_EXIT(ExitAfterBadInput(7), ExitedWithCode(7), "");
}

TEST(ExitStatus, TheBenchsHandlersAndDestructorsRunWithItsOwnStatus) {
  struct Static {
    ~Static() { std::fputs("destructor", stderr); }
  };
  const auto bench = [] {
    static const Static kObject;
    on_exit([](int status, void*) { std::fprintf(stderr, "handler saw %d, ", status); }, nullptr);
    ExitWithIdleLcd(0);
  };
  EXPECT_EXIT(bench(), ExitedWithCode(1), "handler saw 0, destructor");
}

TEST(Attachment, TakesPlusargsFromItsSimulator) {
  const auto exit_with_row_count = [] {
    Attachment lcd("lcd", "--geometry 16x2", Mode::kMonitor, Wires::kSeparate, {},
                   Connector::kParallel, {.arguments = {"bench", "+lcdcheck+geometry=20x4"}});
    std::exit(static_cast<int>(lcd.lcd().Outcome().screen.codes.size()));
  };
  EXPECT_EXIT(exit_with_row_count(), ExitedWithCode(4), "");
}

}  // namespace
}  // namespace lcdcheck
