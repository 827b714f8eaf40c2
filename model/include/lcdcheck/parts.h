#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "lcdcheck/rom.h"
#include "lcdcheck/rules.h"
#include "lcdcheck/serial.h"
#include "lcdcheck/units.h"

namespace lcdcheck {

/// The AC table's column: 4.5 to 5.5 V, or 2.7 to 4.5 V.
enum class Supply : std::uint8_t { k5V, k3V };

std::string_view Name(Supply supply);

/// The parallel bus's limits at one supply. All are minimums but `e_edge` and `read_delay`.
struct BusTiming {
  Time e_cycle;
  Time e_high;
  std::optional<Time> e_low;
  Time e_edge;  ///< Rise and fall time
  Time address_setup;
  Time address_hold;
  Time data_setup;
  Time data_hold;
  Time read_delay;
  Time read_hold;
  Time power_on;  ///< The wait that the init flow starts with
  double vih;     ///< Volts. An input is high from here up,
  double vil;     ///< and low from here down.
  std::string_view source;
};

/// The limit that `bus` has for a rule, if any.
std::optional<Time> Limit(const BusTiming& bus, Rule rule);

struct ExecutionTimes {
  Time clear;  ///< Clear Display and Return Home
  Time instruction;
  Time data;
  Time address_update;  ///< tADD: after a data access, AC settles this long after BF drops
};

struct Oscillator {
  Frequency slow;
  Frequency typical;
  Frequency fast;
};

/// A controller chip's datasheet figures.
struct ChipSpec {
  std::string_view name;
  BusTiming at_5v;
  std::optional<BusTiming> at_3v;
  Oscillator oscillator;
  ExecutionTimes typical;
  std::optional<ExecutionTimes> worst;  ///< Over the whole temperature range, where stated
  std::string_view source;              ///< Of the oscillator and the execution times
  std::string_view caveat;              ///< What is assumed and not confirmed; reports repeat it
  bool init_waits = true;               ///< Its init flow has the waits of the rule `init-wait`
  std::optional<SerialTiming> serial_5v{};  ///< If it has the RW1063's I2C and SPI
  std::optional<SerialTiming> serial_3v{};
  std::optional<ExecutionTimes> at_slow{};  ///< At the oscillator's corners, where stated
  std::optional<ExecutionTimes> at_fast{};
};

struct Geometry {
  int columns = 16;
  int rows = 2;
  bool split = false;  ///< One row whose right half is wired to the second line
};

std::string Name(Geometry geometry);

/// Whether the glass has more than 80 cells, and so a second controller for rows 3 and 4.
constexpr bool HasTwoControllers(Geometry geometry) {
  return geometry.columns * geometry.rows > 80;
}

/// Reads "20x4" or "16x1-split". Throws InputError.
Geometry ParseGeometry(std::string_view text);

/// The glass, with the colour that it has by itself.
enum class Panel : std::uint8_t { kTn, kStnYellowGreen, kStnBlue, kStnGrey, kFstn, kFfstn, kVa };

enum class Backlight : std::uint8_t {
  kNone,
  kYellowGreen,
  kWhite,
  kBlue,
  kRed,
  kAmber,
  kOrange,
  kGreen,
  kRgb,
};

/// Such as "STN blue" and "yellow-green".
std::string_view Name(Panel panel);
std::string_view Name(Backlight backlight);

/// A display module.
struct Part {
  std::string_view name;
  const ChipSpec* chip;
  Geometry geometry;
  Rom rom;
  std::string_view description;
  std::string_view source;
  Panel panel = Panel::kStnYellowGreen;
  bool negative = false;  ///< Light dots on a dark ground
  Backlight backlight = Backlight::kNone;
  Interface bus = Interface::kParallel;
  Supply supply = Supply::k5V;

  // Sentences for reports, where there is no datasheet to go by.
  std::string_view chip_assumed{};
  std::string_view rom_assumed{};
  std::string_view glass_assumed{};
  std::string_view no_data{};
};

const std::array<ChipSpec, 5>& Chips();

/// The first is the default.
const std::array<Part, 5>& Parts();

/// By any unique prefix, in any case. A part may also be any whole Midas character-module number,
/// or one given to DefinePart(). Both last as long as the program, and throw InputError.
const ChipSpec& FindChip(std::string_view name);
const Part& FindPart(std::string_view name);

/// Keeps a copy of `part`, its chip and their texts for as long as the program lasts, and has
/// FindPart() give it for exactly its name.
const Part& DefinePart(const Part& part);

}  // namespace lcdcheck
