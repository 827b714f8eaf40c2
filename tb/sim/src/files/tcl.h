// Enough Tcl to read constraint and project files without running them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lcdcheck::sim {

struct TclCommand {
  /// The word after `option`, or nothing.
  std::string After(std::string_view option) const;

  int line = 0;
  std::vector<std::string>
      words;  ///< Without their quotes or braces. A [command] keeps its brackets
};

/// Cuts a script into commands and words. Nothing is run, and nothing is substituted but a whole
/// word $NAME that a plain `set` has given a value.
std::vector<TclCommand> ReadTcl(std::string_view text);

}  // namespace lcdcheck::sim
