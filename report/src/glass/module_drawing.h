// The shapes and colours of a module, which the PNG, the SVG and the HTML page all draw.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "glass/dots.h"

namespace lcdcheck {

/// A filled rectangle with round corners. The unit is 0.05 mm, which is one pixel of a PNG.
struct Shape {
  int x = 0;
  int y = 0;
  int width = 0;
  int height = 0;
  int radius = 0;
  std::uint32_t colour = 0;  ///< 0xRRGGBB
  double opacity = 1;
};

/// Where the dots are, in the same unit.
struct DotGrid {
  int dot_width;
  int dot_height;
  int dot_gap;
  int column_gap;
  int row_gap;
  int dot_rows = kDotRows;
  int columns = 0;
  int rows = 0;
  int left = 0;
  int top = 0;

  int CellWidth() const { return kDotColumns * (dot_width + dot_gap) - dot_gap + column_gap; }
  int CellHeight() const { return dot_rows * (dot_height + dot_gap) - dot_gap + row_gap; }
};

/// Dots of one shade.
struct DotLayer {
  const char* name;
  double opacity;
  std::vector<Shape> dots;
};

/// A picture of a module: its board, bezel and glass, and the dots of any screen on that.
class ModuleDrawing {
 public:
  struct Style {
    bool tall_font = false;    ///< A glass of one row then has eleven rows of dots
    bool backlight_on = true;  ///< It means nothing for a part that has no backlight
  };

  ModuleDrawing(const Part& part, Style style);

  int width() const { return width_; }
  int height() const { return height_; }
  const DotGrid& grid() const { return grid_; }
  std::uint32_t ink() const { return ink_; }

  /// The board, the bezel and the glass, from the back to the front.
  const std::vector<Shape>& body() const { return body_; }

  /// Four layers, from the back: every dot faintly, the unknown dots, the dark ones, and those of
  /// the blinking cursor.
  std::vector<DotLayer> Layers(const Screen& screen) const;

  /// The cell that blinks, if any, counted row by row from 0.
  std::optional<int> BlinkingCell(const Screen& screen) const;

 private:
  void DrawBody(std::uint32_t glass_colour);
  Shape Dot(int cell, int row, int column) const;

  DotGrid grid_;
  int width_ = 0;
  int height_ = 0;
  std::uint32_t ink_ = 0;
  std::vector<Shape> body_;
};

}  // namespace lcdcheck
