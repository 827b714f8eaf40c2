#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#pragma GCC visibility push(default)
namespace lcdcheck {

/// Bad usage or unreadable input. The message names the place and the cure.
class InputError : public std::runtime_error {
 public:
  /// Takes the message.
  using std::runtime_error::runtime_error;
};

/// A sentence that offers the names nearest to a mistyped one, or all of them if they are few.
/// Append it to the message of an InputError.
std::string Suggest(std::string_view typed, const std::vector<std::string>& names);

/// `text` in quotes, fit for one line of a terminal: shortened, with control bytes escaped.
std::string Quote(std::string_view text);

}  // namespace lcdcheck
#pragma GCC visibility pop
