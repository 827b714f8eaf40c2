#include "glass/module_drawing.h"

#include <algorithm>
#include <array>
#include <string_view>

namespace lcdcheck {
namespace {

struct KnownGlass {
  std::string_view prefix;
  Geometry geometry;
  DotGrid grid;
};

// The mechanical tables of the Midas specifications, to the nearest unit.
constexpr auto kGlasses = std::to_array<KnownGlass>({
    {"MC21605G", {16, 2}, {11, 12, 1, 10, 10}},
    {"MC21609A", {16, 2}, {18, 22, 1, 23, 14}},
    {"MC11605A", {16, 1}, {11, 15, 2, 14, 14}},
});

// The grid of the MC41605A and MC41605B, which also stands for any glass not listed.
constexpr DotGrid kCommonGrid = {11, 11, 1, 12, 12};

DotGrid GridOf(const Part& part) {
  for (const KnownGlass& glass : kGlasses) {
    if (std::string_view(part.name).starts_with(glass.prefix) &&
        part.geometry.columns == glass.geometry.columns &&
        part.geometry.rows == glass.geometry.rows) {
      return glass.grid;
    }
  }
  return kCommonGrid;
}

struct Palette {
  std::uint32_t glass;
  std::uint32_t ink;
};

std::uint32_t LightOf(Backlight backlight) {
  switch (backlight) {
    case Backlight::kYellowGreen:
      return 0xB8DC32;
    case Backlight::kBlue:
      return 0x74B4FF;
    case Backlight::kRed:
      return 0xFF5A48;
    case Backlight::kAmber:
      return 0xFFB62E;
    case Backlight::kOrange:
      return 0xFF9232;
    case Backlight::kGreen:
      return 0x56E072;
    default:
      return 0xE6F0FA;
  }
}

// A negative panel has bright dots on dark glass, and a positive one dark dots on bright glass.
Palette PaletteOf(const Part& part, bool backlight_on) {
  const bool lit = backlight_on && part.backlight != Backlight::kNone;
  if (part.negative) {
    if (part.panel == Panel::kStnBlue)
      return lit ? Palette{0x1F45D6, LightOf(part.backlight)} : Palette{0x141F5C, 0x46549A};
    return {0x0C0F14, lit ? LightOf(part.backlight) : 0x3C434E};
  }
  const bool bluish = part.panel == Panel::kStnGrey || part.panel == Panel::kStnBlue;
  Palette palette = bluish ? Palette{0xB4BDB2, 0x1A2646} : Palette{0xC2C8BC, 0x161E18};
  if (part.panel == Panel::kStnYellowGreen) palette.glass = 0xA4B450;
  if (lit) palette.glass = LightOf(part.backlight);
  return palette;
}

constexpr std::uint32_t kBoard = 0x14613F;
constexpr std::uint32_t kGold = 0xD8B862;
constexpr std::uint32_t kHole = 0x0B2A1C;
constexpr std::uint32_t kBezel = 0x16181C;
constexpr std::uint32_t kBezelRidge = 0x2C3037;

constexpr int kGlassMargin = 48;  // From the dots to the bezel
constexpr int kBezelSide = 56;
constexpr int kBezelTop = 72;
constexpr int kBoardSide = 84;
constexpr int kBoardTop = 96;
constexpr int kPads = 16;
constexpr int kPadPitch = 51;  // 2.54 mm

// `shape` with a margin added on all sides, or taken off if that is negative.
Shape Grown(Shape shape, int sideways, int upwards, int radius, std::uint32_t colour) {
  return {shape.x - sideways,
          shape.y - upwards,
          shape.width + 2 * sideways,
          shape.height + 2 * upwards,
          radius,
          colour};
}

Shape Disc(int x, int y, int radius, std::uint32_t colour) {
  return Grown({x, y}, radius, radius, radius, colour);
}

}  // namespace

ModuleDrawing::ModuleDrawing(const Part& part, Style style)
    : grid_(GridOf(part)), ink_(PaletteOf(part, style.backlight_on).ink) {
  grid_.columns = part.geometry.columns;
  grid_.rows = part.geometry.rows;
  if (style.tall_font && grid_.rows == 1) grid_.dot_rows = kTallDotRows;
  grid_.left = kBoardSide + kBezelSide + kGlassMargin;
  grid_.top = kBoardTop + kBezelTop + kGlassMargin;
  width_ = 2 * grid_.left + grid_.columns * grid_.CellWidth() - grid_.column_gap;
  height_ = 2 * grid_.top + grid_.rows * grid_.CellHeight() - grid_.row_gap;
  DrawBody(PaletteOf(part, style.backlight_on).glass);
}

void ModuleDrawing::DrawBody(std::uint32_t glass_colour) {
  const Shape board = {0, 0, width_, height_, 24, kBoard};
  const Shape bezel = Grown(board, -kBoardSide, -kBoardTop, 14, kBezel);
  const Shape glass = Grown(bezel, -kBezelSide, -kBezelTop, 16, glass_colour);
  // The glass has a black rim, and the bezel casts a shadow along its top.
  body_ = {board,
           bezel,
           Grown(glass, 5, 5, 20, 0x000000),
           glass,
           {glass.x + 8, glass.y, glass.width - 16, 7, 3, 0x000000, 0.16}};
  for (const int y : {bezel.y + 26, bezel.y + bezel.height - 36}) {
    body_.push_back({glass.x + 20, y, glass.width - 40, 10, 5, kBezelRidge});
  }
  // A mounting hole in each corner, and then the row of pads, of which pin 1 is square.
  constexpr int kInset = 48;
  for (const int x : {kInset, width_ - kInset}) {
    for (const int y : {kInset, height_ - kInset}) {
      body_.insert(body_.end(), {Disc(x, y, 34, kGold), Disc(x, y, 23, kHole)});
    }
  }
  for (int pad = 0, x = 160; pad < kPads && x < width_ - 120; ++pad, x += kPadPitch) {
    body_.insert(body_.end(),
                 {Grown({x, kInset}, 17, 25, pad == 0 ? 3 : 17, kGold), Disc(x, kInset, 9, kHole)});
  }
}

Shape ModuleDrawing::Dot(int cell, int row, int column) const {
  return {grid_.left + cell % grid_.columns * grid_.CellWidth() +
              column * (grid_.dot_width + grid_.dot_gap),
          grid_.top + cell / grid_.columns * grid_.CellHeight() +
              row * (grid_.dot_height + grid_.dot_gap),
          grid_.dot_width,
          grid_.dot_height,
          0,
          ink_};
}

std::optional<int> ModuleDrawing::BlinkingCell(const Screen& screen) const {
  if (!screen.blink_on || !screen.cursor || !screen.RowIsOn(screen.cursor->row))
    return std::nullopt;
  return screen.cursor->row * grid_.columns + screen.cursor->column;
}

std::vector<DotLayer> ModuleDrawing::Layers(const Screen& screen) const {
  DotLayer faint = {"faint", 0.07};
  DotLayer unknown = {"unknown", 0.3};
  DotLayer dark = {"dark", 1};
  DotLayer blink = {"blink", 0.55};
  int cell = 0;
  for (const Dots& dots : ScreenDots(screen, grid_.dot_rows)) {
    for (int row = 0; row < grid_.dot_rows; ++row) {
      const Cell& bits = dots[static_cast<std::size_t>(row)];
      for (int column = 0; column < kDotColumns; ++column) {
        const Shape dot = Dot(cell, row, column);
        faint.dots.push_back(dot);
        if (!bits && (row + column) % 2 == 0) unknown.dots.push_back(dot);
        if (bits && (*bits >> (kDotColumns - 1 - column) & 1) != 0) dark.dots.push_back(dot);
        if (cell == BlinkingCell(screen)) blink.dots.push_back(dot);
      }
    }
    ++cell;
  }
  return {faint, unknown, dark, blink};
}

}  // namespace lcdcheck
