// A picture of the module with a screen on it, as PNG or SVG.
#pragma once

#include <cstdint>
#include <string>

#include "glass/module_drawing.h"

namespace lcdcheck {

enum class ImageFormat : std::uint8_t { kPng, kSvg };

/// The format that the extension of `path` names. Throws InputError.
ImageFormat ImageFormatOf(const std::string& path);

/// The bytes of a file that shows `screen` on the module.
std::string ScreenImage(const Part& part, const Screen& screen, ImageFormat format);

/// An <svg> element. Each of ModuleDrawing::Layers() is one path, whose class is the layer's name.
std::string ScreenSvg(const ModuleDrawing& drawing, const Screen& screen);

}  // namespace lcdcheck
