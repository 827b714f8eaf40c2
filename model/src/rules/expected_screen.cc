#include "lcdcheck/expected_screen.h"

#include <fmt/core.h>

#include <algorithm>

#include "lcdcheck/error.h"
#include "model/text.h"

namespace lcdcheck {
namespace {

// The text of each cell of `row`, spelt as Screen::Text() would. That writes ░ for an unknown cell.
std::vector<std::string_view> CellsOf(std::string_view row, Rom rom) {
  constexpr std::string_view kUnknown = "░";
  std::vector<std::string_view> cells;
  for (;;) {
    const std::size_t end = row.find(kUnknown);
    for (const std::uint8_t code : Encode(rom, row.substr(0, end)))
      cells.push_back(CharacterText(rom, code));
    if (end == std::string_view::npos) return cells;
    cells.push_back(kUnknown);
    row.remove_prefix(end + kUnknown.size());
  }
}

}  // namespace

ExpectedScreen::ExpectedScreen(const std::vector<std::string>& rows, const Part& part) {
  if (std::ssize(rows) > part.geometry.rows) {
    throw InputError(
        fmt::format("{} rows are expected of a {} screen. Give fewer, or a --geometry.",
                    rows.size(), Name(part.geometry)));
  }
  for (const std::string& row : rows) {
    const std::vector<std::string_view> cells = CellsOf(WithoutTrailingSpaces(row), part.rom);
    if (std::ssize(cells) > part.geometry.columns) {
      throw InputError(
          fmt::format("the expected row {} is wider than a {} screen. Shorten it, or "
                      "give a --geometry.",
                      Quote(row), Name(part.geometry)));
    }
    std::string text;
    for (const std::string_view cell : cells) text += cell;
    rows_.push_back(WithoutTrailingSpaces(text));
  }
}

std::optional<Mismatch> ExpectedScreen::Compare(const Screen& screen) const {
  std::vector<std::string> shown;
  shown.reserve(screen.codes.size());
  for (int row = 0; row < std::ssize(rows_); ++row) {
    shown.push_back(WithoutTrailingSpaces(screen.Text(row)));
  }
  const auto [wanted, seen] = std::mismatch(rows_.begin(), rows_.end(), shown.begin());
  if (wanted == rows_.end()) return std::nullopt;
  return Mismatch{.field = fmt::format("Row {}", wanted - rows_.begin() + 1),
                  .expected = '"' + *wanted + '"',
                  .observed = '"' + *seen + '"',
                  .expected_rows = rows_,
                  .observed_rows = shown};
}

bool ExpectedScreen::IsLit(const Screen& screen) const {
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    if (!rows_[row].empty() && !screen.RowIsOn(static_cast<int>(row))) return false;
  }
  return true;
}

bool ExpectedScreen::IsBlank() const {
  return std::all_of(rows_.begin(), rows_.end(),
                     [](const std::string& row) { return row.empty(); });
}

}  // namespace lcdcheck
