#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "lcdcheck/parts.h"
#include "lcdcheck/result.h"
#include "lcdcheck/screen.h"

#pragma GCC visibility push(default)
namespace lcdcheck {

/// The text that the top rows of a screen should show. Trailing spaces do not matter.
class ExpectedScreen {
 public:
  /// Throws InputError if the part's glass or ROM could never show `rows`.
  ExpectedScreen(const std::vector<std::string>& rows, const Part& part);

  /// The first row that differs, whether or not the display is on.
  std::optional<Mismatch> Compare(const Screen& screen) const;

  /// Whether no row is expected, so that any screen will do.
  bool empty() const { return rows_.empty(); }

  /// Whether every expected row is blank, so that a display that is off would do.
  bool IsBlank() const;

  /// Whether every row that is to have text is switched on.
  bool IsLit(const Screen& screen) const;

 private:
  std::vector<std::string> rows_;  // As Screen::Text() would give them
};

}  // namespace lcdcheck
#pragma GCC visibility pop
