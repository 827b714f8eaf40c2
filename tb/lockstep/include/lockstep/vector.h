#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "lcdcheck/pins.h"
#include "lcdcheck/rules.h"
#include "lcdcheck/screen.h"
#include "lcdcheck/units.h"

namespace lcdcheck::lockstep {

/// One operation for a host to carry out.
struct Request {
  bool rs = false;
  bool rw = false;
  std::uint8_t data = 0;
};

struct Access {
  Request request;
  std::optional<std::uint8_t> expected;  ///< For a read, beside what the model holds
  bool keep_width = false;               ///< A Function Set whose DL is that of the bus
};

/// Written or read back, in the codes of whichever ROM the part has.
struct Text {
  bool read = false;
  std::string text;
};

struct Wait {
  Time duration{};
};

struct Reset {
  std::optional<Time> after;  ///< From when the last request was taken; empty: once idle
};

/// Takes the bus from the host, until the next request.
struct PinChange {
  Time time{};
  bool relative = false;
  std::optional<Level> e;
  std::optional<Level> rs;
  std::optional<Level> rw;
  std::optional<Bus> db;
};

struct ExpectScreen {
  std::vector<std::string> rows;
};

struct ExpectCursor {
  std::optional<Position> place;
};

/// What the LCD drives at this instant.
struct ExpectDrive {
  Bus db;
};

struct Step {
  std::variant<Access, Text, Wait, Reset, PinChange, ExpectScreen, ExpectCursor, ExpectDrive>
      action;
  int line = 0;  ///< 0 for a step that the bench adds
};

/// A stimulus file: see docs/vectors.md.
struct Vector {
  /// Whether any step is of this kind.
  template <typename Action>
  bool Has() const {
    for (const Step& step : steps) {
      if (std::holds_alternative<Action>(step.action)) return true;
    }
    return false;
  }

  std::string path;
  std::vector<const Part*> parts;    ///< Empty: all
  std::vector<std::string> benches;  ///< Empty: all that suit
  std::optional<int> bus_width;
  std::vector<std::pair<std::string, std::string>> settings;  ///< For Options::Set
  std::vector<Rule> expected_rules;
  std::vector<Step> steps;
  bool init = true;  ///< If not, the steps find the LCD in its power-on state
};

/// Both throw InputError with the file and the line.
Vector ParseVector(const std::string& path, std::string_view text);
Vector LoadVector(const std::string& path);

/// The file's text for a vector of accesses, waits and resets.
std::string FormatVector(const Vector& vector);

}  // namespace lcdcheck::lockstep
