#include "lcdcheck/hook.h"

namespace lcdcheck {
namespace {

constexpr std::int64_t kHalfSecond = 500'000'000'000;

}  // namespace

Hook::Hook(Lcd& lcd, const Ports& ports) : lcd_(lcd), ports_(ports) {
  if (ports.e == nullptr || ports.rs == nullptr || ports.db == nullptr) {
    throw InputError("a Hook needs the ports e, rs and db.");
  }
  if (ports.bus_width != 4 && ports.bus_width != 8) {
    throw InputError("a Hook's bus_width is 4 or 8.");
  }
  if (ports.db_in != nullptr && lcd.mode() == Mode::kMonitor) {
    throw InputError("a monitor answers no read. Leave db_in out, or make the Lcd a responder.");
  }
  lcd.NoteBlindSpot("A Verilated model has two states, so no X shows.");
}

void Hook::BeforeEval(Time now) {
  lcd_.AdvanceTo(now);
  if (ports_.db_in == nullptr) return;
  *ports_.db_in = static_cast<std::uint8_t>(lcd_.Drive().value >> (8 - ports_.bus_width));
}

void Hook::AfterEval() {
  const int shift = 8 - ports_.bus_width;
  const bool rw = ports_.rw != nullptr && *ports_.rw != 0;
  const bool drives = ports_.db_oe != nullptr ? *ports_.db_oe != 0 : !rw || ports_.db_in == nullptr;
  lcd_.Update(lcd_.now(), {ToLevel(*ports_.e != 0), ToLevel(*ports_.rs != 0), ToLevel(rw),
                           Bus::Driven(static_cast<std::uint8_t>(*ports_.db << shift),
                                       static_cast<std::uint8_t>(drives ? 0xFF << shift : 0))});
}

Time Hook::Prepare(Frequency frequency, Time duration) {
  if (frequency.hertz < 1 || frequency.hertz > kHalfSecond) {
    throw InputError("a Hook's clock runs at 1 Hz to 500 GHz.");
  }
  if (duration < Time(0) || duration > kMaxTime - lcd_.now()) {
    throw InputError("a Hook cannot run for " + Format(duration) + ".");
  }
  if (frequency.hertz != hertz_ || NextEdge() < lcd_.now()) {
    hertz_ = frequency.hertz;
    origin_ = lcd_.now();
    edges_ = 0;
  }
  return lcd_.now() + duration;
}

// Each edge is rounded on its own, so there is no drift.
Time Hook::NextEdge() const {
  return origin_ + Time(MultiplyDivide(edges_ + 1, kHalfSecond, hertz_));
}

std::uint64_t Hook::InTicks(Time time, int precision) {
  auto ticks = static_cast<std::uint64_t>(time.count());
  for (int power = precision; power > -12; --power) ticks /= 10;
  for (int power = precision; power < -12; ++power) ticks *= 10;
  return ticks;
}

}  // namespace lcdcheck
