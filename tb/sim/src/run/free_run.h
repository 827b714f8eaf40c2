#pragma once

#include <memory>
#include <string>

#include "lcdcheck/checker.h"
#include "run/running_design.h"

namespace lcdcheck::sim {

/// The signs that a design has got as far as its text.
struct TextProgress {
  bool set_up = false;      ///< It has sent a Function Set
  bool wrote = false;       ///< It has written a character other than a space
  bool wrote_text = false;  ///< And one from the ROM, which data that are all 0 do not give
  bool shown = false;       ///< These are the same two, with the display on
  bool legible = false;
  Time last_write{};  ///< Up to the one that made it legible
};

/// Keeps what it returns up to date as `checker` is fed. That must not be moved afterwards.
std::shared_ptr<const TextProgress> WatchForText(Checker& checker);

struct RunEnd {
  Result result;
  std::string reason;  ///< Why it was stopped, as a clause; empty if it ended by itself
};

/// Runs a design by itself, with `checker` as the LCD that answers, until `limits` stop it or a
/// listener sets `enough`. The checker must not be fed afterwards. Throws InputError.
RunEnd RunFreely(RunningDesign& dut, const Connections& connections, Checker& checker,
                 const Limits& limits, const bool& enough = false);

}  // namespace lcdcheck::sim
