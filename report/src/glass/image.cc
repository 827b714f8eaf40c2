#include "glass/image.h"

#include <fmt/core.h>
#include <png.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <stdexcept>

#include "html/markup.h"
#include "lcdcheck/error.h"
#include "model/text.h"

namespace lcdcheck {
namespace {

// An RGBA image that starts out transparent.
class Canvas {
 public:
  Canvas(int width, int height)
      : width_(width),
        height_(height),
        bytes_(static_cast<std::size_t>(width * height) * kChannels) {}

  void Fill(const Shape& shape) {
    for (int y = shape.y; y < shape.y + shape.height; ++y) {
      for (int x = shape.x; x < shape.x + shape.width; ++x) {
        Blend(x, y, shape.colour, shape.opacity * CoveredPart(shape, x, y));
      }
    }
  }

  std::string Png() const {
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = static_cast<png_uint_32>(width_),
                       .height = static_cast<png_uint_32>(height_),
                       .format = PNG_FORMAT_RGBA};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    std::string png(size, '\0');
    if (png_image_write_to_memory(&image, png.data(), &size, 0, bytes_.data(), 0, nullptr) == 0) {
      throw std::runtime_error(image.message);
    }
    png.resize(size);
    return png;
  }

 private:
  static constexpr std::size_t kChannels = 4;

  // How much of a pixel the shape covers, from 0 to 1. It is less than 1 only at a round corner.
  static double CoveredPart(const Shape& shape, int x, int y) {
    const auto beyond = [&shape](int pixel, int start, int length) {
      return std::max(
          {start + shape.radius - pixel - 0.5, pixel + 0.5 - (start + length - shape.radius), 0.0});
    };
    const double across = beyond(x, shape.x, shape.width);
    const double down = beyond(y, shape.y, shape.height);
    if (across == 0 || down == 0) return 1;
    return std::clamp(shape.radius + 0.5 - std::hypot(across, down), 0.0, 1.0);
  }

  // Paints `colour` over the pixel, which may itself be partly transparent.
  void Blend(int x, int y, std::uint32_t colour, double alpha) {
    std::uint8_t* pixel = &bytes_[static_cast<std::size_t>(y * width_ + x) * kChannels];
    const double behind = pixel[3] / 255.0 * (1 - alpha);
    if (alpha + behind == 0) return;
    for (int channel = 0; channel < 3; ++channel) {
      const std::uint32_t level = colour >> (16 - 8 * channel) & 0xFF;
      pixel[channel] = static_cast<std::uint8_t>(
          std::lround((level * alpha + pixel[channel] * behind) / (alpha + behind)));
    }
    pixel[3] = static_cast<std::uint8_t>(std::lround(255 * (alpha + behind)));
  }

  int width_;
  int height_;
  std::vector<std::uint8_t> bytes_;
};

std::string ScreenPng(const ModuleDrawing& drawing, const Screen& screen) {
  Canvas canvas(drawing.width(), drawing.height());
  for (const Shape& shape : drawing.body()) canvas.Fill(shape);
  for (const DotLayer& layer : drawing.Layers(screen)) {
    for (Shape dot : layer.dots) {
      dot.opacity = layer.opacity;
      canvas.Fill(dot);
    }
  }
  return canvas.Png();
}

}  // namespace

ImageFormat ImageFormatOf(const std::string& path) {
  const std::string extension = ToLower(std::filesystem::path(path).extension().string());
  if (extension == ".png") return ImageFormat::kPng;
  if (extension == ".svg") return ImageFormat::kSvg;
  throw InputError(fmt::format(
      "{}: the name does not say which kind of image to write. End it in .png or .svg.", path));
}

std::string ScreenImage(const Part& part, const Screen& screen, ImageFormat format) {
  const ModuleDrawing drawing(
      part, {.tall_font = screen.tall_font, .backlight_on = screen.backlight_on.value_or(true)});
  return format == ImageFormat::kPng ? ScreenPng(drawing, screen) : ScreenSvg(drawing, screen);
}

std::string ScreenSvg(const ModuleDrawing& drawing, const Screen& screen) {
  std::string svg = fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" role="img"><title>)",
      drawing.width(), drawing.height());
  for (int row = 0; row < std::ssize(screen.codes); ++row) {
    if (screen.RowIsOn(row)) svg += (row == 0 ? "" : "\n") + Escape(screen.Text(row));
  }
  svg += "</title>\n";
  for (const Shape& shape : drawing.body()) {
    svg += fmt::format(
        R"(<rect x="{}" y="{}" width="{}" height="{}" rx="{}" fill="#{:06x}" opacity="{}"/>)"
        "\n",
        shape.x, shape.y, shape.width, shape.height, shape.radius, shape.colour, shape.opacity);
  }
  for (const DotLayer& layer : drawing.Layers(screen)) {
    svg += fmt::format(R"(<path class="{}" fill="#{:06x}" opacity="{}" d=")", layer.name,
                       drawing.ink(), layer.opacity);
    for (const Shape& dot : layer.dots) {
      svg += fmt::format("M{0} {1}h{2}v{3}h-{2}z", dot.x, dot.y, dot.width, dot.height);
    }
    svg += "\"/>\n";
  }
  return svg + "</svg>\n";
}

}  // namespace lcdcheck
