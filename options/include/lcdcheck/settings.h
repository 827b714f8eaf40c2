#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#pragma GCC visibility push(default)
namespace lcdcheck {

/// Options and report files, named as on the command line. A later value replaces an earlier one,
/// or adds to it if the option can be repeated. Every function throws InputError for a name or a
/// value that the command line would refuse.
class Settings {
 public:
  /// No option, so that all are at their defaults.
  Settings() = default;

  /// From words such as "--supply 3V --expect 'Hello there' --json=lcd.json". Either kind of quote
  /// keeps spaces, and nothing else is special.
  Settings(const std::string& words);
  Settings(const char* words) : Settings(std::string(words == nullptr ? "" : words)) {}

  /// Adds one, as in Set("expect", "Hello"). `name` has no dashes, and `value` is taken as it is.
  Settings& Set(std::string_view name, std::string_view value = {});

  /// Each name with its value, in the order given.
  const std::vector<std::pair<std::string, std::string>>& entries() const { return entries_; }

 private:
  std::vector<std::pair<std::string, std::string>> entries_;
};

}  // namespace lcdcheck
#pragma GCC visibility pop
