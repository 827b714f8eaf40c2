#include "qualify/reasons.h"

#include <fmt/core.h>

#include <sstream>

#include "lcdcheck/error.h"
#include "model/text.h"
#include "support/byte_source.h"

namespace lcdcheck::qualify {

std::map<std::string, std::string> LoadReasons(const std::string& path) {
  constexpr std::size_t kLargest = 1 << 20;
  std::map<std::string, std::string> reasons;
  std::string* reason = nullptr;
  std::istringstream lines(ReadText(path, kLargest));
  for (std::string line; std::getline(lines, line);) {
    const std::string text(Trim(line));
    if (text.empty() || text.starts_with('#')) continue;
    if (reason != nullptr && line.starts_with(' ')) {
      *reason += (reason->empty() ? "" : " ") + text;
    } else {
      reason = &reasons[text];
    }
  }
  for (const auto& [entry, text] : reasons) {
    if (text.empty()) {
      throw InputError(
          fmt::format("{}: {} has no reason. Give one below it, indented.", path, Quote(entry)));
    }
  }
  return reasons;
}

}  // namespace lcdcheck::qualify
