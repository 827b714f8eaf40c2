#include <cstdlib>
#include <new>

#include "test_bus.h"

namespace {
std::size_t allocations = 0;
}  // namespace

void* operator new(std::size_t size) {
  ++allocations;
  if (void* memory = std::malloc(size)) return memory;
  throw std::bad_alloc();
}
void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t /*size*/) noexcept { std::free(memory); }

namespace lcdcheck {
namespace {

TEST(Checker, AllocatesNothingPerEventEvenWhenEveryPulseIsAViolation) {
  TestBus bus({}, Mode::kResponder);
  const auto round = [&bus] {
    bus.Send(false, 0x01);
    bus.Send(true, 'A');
    bus.Read(true);
    bus.Pulse(false, true, Bus::Driven(0));
  };
  for (int i = 0; i < 3; ++i) round();  // Each kind of finding is made once.
  const std::size_t before = allocations;
  ASSERT_GT(before, 0);
  for (int i = 0; i < 10'000; ++i) round();
  EXPECT_EQ(allocations, before);
  EXPECT_GE(bus.checker.ErrorCount(), 40'000);
}

}  // namespace
}  // namespace lcdcheck
