#include "support/pattern.h"

#include <algorithm>
#include <map>
#include <regex>

#include "model/text.h"

namespace lcdcheck {

std::optional<std::vector<std::string>> Match(std::string_view line, const char* pattern) {
  constexpr std::size_t kLongestLine = 1000;
  thread_local std::map<std::string, std::regex, std::less<>> compiled;
  const std::regex& expression = compiled.try_emplace(pattern, pattern).first->second;
  // A line that is cut gets one more character, so that $ does not match at the cut.
  std::string start(line.substr(0, kLongestLine));
  if (line.size() > kLongestLine) start += '\n';
  std::smatch match;
  if (!std::regex_search(start, match, expression)) return std::nullopt;
  return std::vector<std::string>(match.begin(), match.end());
}

std::vector<std::string> Matches(std::string_view text, const char* pattern) {
  std::vector<std::string> found;
  for (const std::string_view line : Split(text, '\n')) {
    const auto match = Match(line, pattern);
    if (match && std::count(found.begin(), found.end(), match->at(1)) == 0)
      found.push_back(match->at(1));
  }
  return found;
}

}  // namespace lcdcheck
