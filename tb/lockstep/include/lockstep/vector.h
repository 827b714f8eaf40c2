// A vector as data, and how it is read from a file and written to one. See docs/vectors.md.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "lcdcheck/pins.h"
#include "lcdcheck/rules.h"
#include "lcdcheck/screen.h"
#include "lcdcheck/settings.h"
#include "lcdcheck/units.h"

namespace lcdcheck::lockstep {

/// One operation for a host to carry out.
struct Request {
  bool rs = false;
  bool rw = false;
  std::uint8_t data = 0;
};

/// A step that sends one request.
struct Access {
  Request request;
  std::optional<std::uint8_t> expected;  ///< What a read must give. It must match the model too
  bool keep_width = false;               ///< For a Function Set: DL is set to the width in use
};

/// A step that writes text, or reads it back. The part's ROM gives the character codes.
struct Text {
  bool read = false;
  std::string text;
};

/// A pause, which starts once the host is idle.
struct Wait {
  Time duration{};
};

/// A reset of the host, and not of the LCD.
struct Reset {
  /// The delay after the host took the last request. If empty, the reset comes once it is idle.
  std::optional<Time> after;
};

/// Drives the LCD's pins directly. The host is cut off from them until the next request.
struct PinChange {
  Time time{};
  bool relative = false;  ///< `time` counts from the step before, and not from power-on
  std::optional<Level> e;
  std::optional<Level> rs;
  std::optional<Level> rw;
  std::optional<Bus> db;
};

struct ExpectScreen {
  std::vector<std::string> rows;
};

struct ExpectCursor {
  std::optional<Position> place;  ///< Empty if it is off the glass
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

/// The steps of a test, and the conditions that it is written for.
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
  std::vector<const Part*> parts;    ///< If empty, every built-in part
  std::vector<std::string> benches;  ///< If empty, every bench that suits
  std::optional<int> bus_width;
  Settings settings;                 ///< Its `set` lines
  std::vector<Rule> expected_rules;  ///< Each must fire, and is then waived
  std::vector<Step> steps;
  bool init = true;  ///< If not, the steps find the LCD in its power-on state
};

/// Both read any part file that the vector names from the folder of `path`. They throw InputError
/// with the file and the line.
Vector ParseVector(const std::string& path, std::string_view text);
Vector LoadVector(const std::string& path);

/// The text of a vector that has only accesses, waits and resets, for a file in `folder`.
std::string FormatVector(const Vector& vector, const std::filesystem::path& folder = {});

}  // namespace lcdcheck::lockstep
