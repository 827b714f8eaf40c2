#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "lcdcheck/rules.h"
#include "lcdcheck/units.h"

namespace lcdcheck {

/// How the host reaches the controller. I2C and SPI are the RW1063's own, and are write-only.
enum class Interface : std::uint8_t { kParallel, kPcf8574, kI2c, kSpi };

/// As `--bus` spells it.
std::string_view Name(Interface bus);

/// Whether the host drives SCL and SDA.
constexpr bool UsesI2c(Interface bus) {
  return bus == Interface::kPcf8574 || bus == Interface::kI2c;
}

/// Whether the controller is strobed by E, from the host or from an expander.
constexpr bool UsesE(Interface bus) {
  return bus == Interface::kParallel || bus == Interface::kPcf8574;
}

/// Whether traffic on `bus` can put the rule to the test.
bool AppliesTo(Rule rule, Interface bus);

/// All are minimums but `data_hold`, `rise` and `fall`.
struct I2cTiming {
  Time period;
  Time low;
  Time high;
  Time data_setup;
  std::optional<Time> data_hold;  ///< The minimum is 0
  Time start_setup;
  Time start_hold;
  Time stop_setup;
  Time bus_free;
  Time rise;
  Time fall;
};

/// SPI mode 3. All are minimums but `edge`; setup and hold are to the rise of SCLK.
struct SpiTiming {
  Time period;
  Time pulse;  ///< Low and high
  Time edge;
  Time rs_setup;  ///< RS counts at a byte's eighth rise only
  Time rs_hold;
  Time data_setup;
  Time data_hold;
  Time cs_setup;
  Time cs_hold;
};

/// The serial limits at one supply.
struct SerialTiming {
  I2cTiming i2c;
  SpiTiming spi;
};

/// The limit that `serial` has for a rule, if any. For `i2c-edge` it is the rise time.
std::optional<Time> Limit(const SerialTiming& serial, Rule rule);

/// The PCF8574's limits, which are the same at every supply.
const I2cTiming& ExpanderTiming();

/// Which of a PCF8574's ports, 0 to 7, goes to each pin of the LCD.
struct ExpanderWiring {
  std::string_view name;  ///< Empty for a user's own
  int rs = 0;
  std::optional<int> rw;  ///< Empty: tied low
  int e = 0;
  std::array<int, 4> db{};  ///< DB4 first
  std::optional<int> backlight;
  bool backlight_active_low = false;
  std::optional<int> e2;
};

/// The first is the usual one, and the default.
const std::array<ExpanderWiring, 4>& ExpanderWirings();

/// Reads a name, or a map such as "rs=0,rw=1,e=2,bl=3,db=7:4". Throws InputError.
ExpanderWiring ParseWiring(std::string_view text);

/// The map that ParseWiring() reads as `wiring`.
std::string Format(const ExpanderWiring& wiring);

/// One byte on an I2C or SPI bus, whichever device it is for.
struct SerialByte {
  enum class Kind : std::uint8_t {
    kAddress,  ///< Seven bits and R/W
    kControl,  ///< The RW1063's Co and A0
    kPayload,  ///< An instruction, data, or the expander's ports
    kForeign,  ///< To or from another device
  };

  Time start{};  ///< The first rise of the clock
  Time end{};    ///< Its last rise, which in I2C is that of the acknowledge
  std::uint8_t value = 0;
  Kind kind = Kind::kPayload;
  bool read = false;          ///< It belongs to an I2C read
  bool acknowledged = false;  ///< I2C only
};

}  // namespace lcdcheck
