// What the name of a single signal says about the pin that it may be.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "waves/pin_map.h"

namespace lcdcheck {

enum class PinKind : std::uint8_t { kE, kRs, kRw, kData };

/// What a signal's name says about the pin that it may be.
struct PinName {
  PinKind kind = PinKind::kE;
  int score = 0;             ///< Higher for a name that is more surely a pin of an LCD
  std::string family;        ///< The words before the pin's own: "lcd2" in lcd2_rs
  std::string stem;          ///< The name without `index`, which the bits of a bus share
  std::optional<int> index;  ///< 4 in D4
  bool foreign = false;      ///< The family is not known as an LCD's: "sf" in sf_e
  bool input = false;        ///< Named as an input, and not as an LCD's: rs_in
};

/// Where the last part of a hierarchical name starts.
std::size_t LeafStart(std::string_view path);

/// `leaf` has no scope and no range. Empty if it is no usual name of a pin.
std::optional<PinName> ReadPinName(std::string_view leaf);

/// What a name says about a pin of I2C or SPI. The members are as in PinName.
struct SerialName {
  int score = 0;
  std::string family;
};

/// Empty if `leaf` is no usual name of that pin of that connector.
std::optional<SerialName> ReadSerialName(std::string_view leaf, Connector connector, Pin pin);

/// An analyser's channel may have two names, as in "RS (PB0)", "D0 [RS]" or "PB0: RS".
struct Label {
  std::array<std::string_view, 2> sides;
  bool bracketed = false;  ///< The second side is in brackets, and not just after a space
};
std::optional<Label> SplitLabel(std::string_view name);

/// Whether `name`, without any label in brackets, is the usual name of a single line.
bool NamesOneLine(std::string_view name);

}  // namespace lcdcheck
