// The text of the files that Embed.cmake builds into the library.
#pragma once

#include <string_view>

namespace lcdcheck::embedded {

extern const std::string_view glyphs_txt;
extern const std::string_view report_css;
extern const std::string_view report_js;

}  // namespace lcdcheck::embedded
