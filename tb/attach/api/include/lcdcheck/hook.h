#pragma once

#include <cstdint>

#include "lcdcheck/lcd.h"

#pragma GCC visibility push(default)
namespace lcdcheck {

/// The addresses of a Verilated model's LCD ports. Give those of the LCD's bus.
struct Ports {
  const std::uint8_t* e = nullptr;
  const std::uint8_t* rs = nullptr;
  const std::uint8_t* rw = nullptr;  ///< None: tied low
  const std::uint8_t* db = nullptr;  ///< What the design drives; for a monitor, the wire

  /// High while the design drives. None: always, or while R/W is low if there is a `db_in`.
  const std::uint8_t* db_oe = nullptr;
  std::uint8_t* db_in = nullptr;     ///< The input that gets a responder's answer
  int bus_width = 8;                 ///< 4: the ports' four bits are DB7..4
  const std::uint8_t* e2 = nullptr;  ///< For the lower half of a 40x4

  /// I2C. A line has a level, an enable or both. With a level alone it floats at 1, and with an
  /// enable alone it is pulled low while that is 1. For a monitor, the level is the wire.
  const std::uint8_t* scl = nullptr;
  const std::uint8_t* scl_oe = nullptr;
  const std::uint8_t* sda = nullptr;
  const std::uint8_t* sda_oe = nullptr;
  std::uint8_t* scl_in = nullptr;  ///< The inputs that get the wires
  std::uint8_t* sda_in = nullptr;

  /// SPI, with `rs`.
  const std::uint8_t* sclk = nullptr;
  const std::uint8_t* sid = nullptr;
  const std::uint8_t* csb = nullptr;  ///< None: tied low
};

/// Joins a Verilated model to an Lcd. Both must outlive it.
class Hook {
 public:
  /// Throws InputError if a port is missing.
  Hook(Lcd& lcd, const Ports& ports);

  /// For a loop of your own: call these around each eval().
  void BeforeEval(Time now);
  void AfterEval();

  /// Toggles `clock`, an input of `model`, for `duration`. Time in the model's context follows. The
  /// first edge comes after half a period. Throws InputError.
  template <typename Model>
  void Run(Model& model, std::uint8_t& clock, Frequency frequency, Time duration) {
    const Time end = Prepare(frequency, duration);
    const int precision = model.contextp()->timeprecision();
    const auto step = [&](Time now) {
      BeforeEval(now);
      model.contextp()->time(InTicks(now, precision));
      model.eval();
      AfterEval();
    };
    step(lcd_.now());  // The bench may have changed an input.
    for (Time edge = NextEdge(); edge <= end; ++edges_, edge = NextEdge()) {
      clock = clock == 0 ? 1 : 0;
      step(edge);
    }
    lcd_.AdvanceTo(end);
  }

 private:
  Pins ReadPins() const;
  Time Prepare(Frequency frequency, Time duration);  // Returns the end
  Time NextEdge() const;
  static std::uint64_t InTicks(Time time, int precision);

  Lcd& lcd_;
  Ports ports_;
  std::int64_t hertz_ = 0;
  Time origin_{};           // When the clock took this frequency
  std::int64_t edges_ = 0;  // Since then
};

}  // namespace lcdcheck
#pragma GCC visibility pop
