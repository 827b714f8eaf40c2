#include "glass/dots.h"

#include <fmt/core.h>

#include <map>
#include <sstream>
#include <string>

#include "embedded.h"
#include "model/text.h"

namespace lcdcheck {
namespace {

constexpr std::uint8_t kFullRow = 0x1F;
constexpr std::uint8_t kFirstRomCode = 0x10;

using Font = std::map<std::string, Dots, std::less<>>;

// glyphs.txt describes its own format.
Font ReadFont() {
  Font font = {{" ", {}}};
  std::vector<Dots*> band;  // The glyphs that the last line of names began
  for (const std::string_view line : Split(embedded::glyphs_txt, '\n')) {
    std::istringstream words{std::string(line)};
    std::string word;
    if (line.starts_with("= ")) {
      band.clear();
      words >> word;  // The "="
      while (words >> word) band.push_back(&font[word]);
      continue;
    }
    for (Dots* glyph : band) {
      if (!(words >> word)) break;
      std::uint8_t row = 0;
      for (const char dot : word) row = static_cast<std::uint8_t>(row << 1 | (dot == '#' ? 1 : 0));
      glyph->emplace_back(row);
    }
  }
  for (auto& [name, glyph] : font) glyph.resize(kTallDotRows, std::uint8_t{0});
  return font;
}

bool IsTall(const Screen& screen, int row) {
  return screen.lower && row >= 2 ? screen.lower->tall_font : screen.tall_font;
}

Dots CellDots(const Screen& screen, Position place) {
  const auto height = static_cast<std::size_t>(IsTall(screen, place.row) ? kTallDotRows : kDotRows);
  const Cell& code =
      screen.codes[static_cast<std::size_t>(place.row)][static_cast<std::size_t>(place.column)];
  Dots dots;  // It stays unknown if the code is.
  if (code) {
    dots =
        *code < kFirstRomCode ? screen.CustomGlyph(*code, place.row) : RomGlyph(screen.rom, *code);
  }
  dots.resize(height);
  if (screen.cursor_on && screen.cursor && screen.cursor->row == place.row &&
      screen.cursor->column == place.column) {
    dots.back() = kFullRow;
  }
  return dots;
}

}  // namespace

Dots RomGlyph(Rom rom, std::uint8_t code) {
  static const Font kFont = ReadFont();
  const auto tall = rom == Rom::kA00 ? kFont.find(fmt::format("{:02X}", code)) : kFont.end();
  return tall != kFont.end() ? tall->second : kFont.at(std::string(CharacterText(rom, code)));
}

std::vector<Dots> ScreenDots(const Screen& screen, int height) {
  std::vector<Dots> cells;
  for (int row = 0; row < std::ssize(screen.codes); ++row) {
    for (int column = 0; column < std::ssize(screen.codes.front()); ++column) {
      Dots& dots = cells.emplace_back();
      if (screen.RowIsOn(row) && IsTall(screen, row) && row % 2 == 1) {
        // The tall font's last three rows of dots, COM9 to COM11, are the top of the row below.
        dots = CellDots(screen, {row - 1, column});
        dots.erase(dots.begin(), dots.begin() + kDotRows);
      } else if (screen.RowIsOn(row)) {
        dots = CellDots(screen, {row, column});
      }
      dots.resize(static_cast<std::size_t>(height), std::uint8_t{0});
    }
  }
  return cells;
}

}  // namespace lcdcheck
