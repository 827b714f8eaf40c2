#include "files/tcl.h"

#include <algorithm>
#include <map>

namespace lcdcheck::sim {
namespace {

bool IsBlank(char c) { return c == ' ' || c == '\t' || c == '\r'; }

// The length of the word that starts `text`. A group that is not closed ends with its line.
std::size_t WordLength(std::string_view text) {
  int depth = 0;
  bool quoted = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '"' && depth == 0) quoted = !quoted;
    if (!quoted && (c == '{' || c == '[')) ++depth;
    if (!quoted && (c == '}' || c == ']')) depth = std::max(depth - 1, 0);
    const bool outside = depth == 0 && !quoted;
    if (text.substr(i).starts_with("\\\n")) {
      if (outside) return i;
      ++i;
    } else if (c == '\n' || (outside && (IsBlank(c) || c == ';'))) {
      return i;
    }
  }
  return text.size();
}

std::string Unwrapped(std::string_view word) {
  const bool wrapped = word.size() > 1 && ((word.front() == '"' && word.back() == '"') ||
                                           (word.front() == '{' && word.back() == '}'));
  return std::string(wrapped ? word.substr(1, word.size() - 2) : word);
}

}  // namespace

std::string TclCommand::After(std::string_view option) const {
  const auto found = std::find(words.begin(), words.end(), option);
  return words.end() - found > 1 ? found[1] : "";
}

std::vector<TclCommand> ReadTcl(std::string_view text) {
  std::vector<TclCommand> commands;
  std::map<std::string, std::string> variables;
  TclCommand command;
  const auto end_command = [&] {
    if (command.words.size() == 3 && command.words[0] == "set")
      variables['$' + command.words[1]] = variables["${" + command.words[1] + '}'] =
          command.words[2];
    if (!command.words.empty()) commands.push_back(std::move(command));
    command = {};
  };
  for (int line = 1; !text.empty();) {
    std::size_t length = 1;
    if (text[0] == '\n' || text[0] == ';') {
      end_command();
    } else if (text[0] == '#') {
      length = std::min(text.find('\n'), text.size());
    } else if (text.starts_with("\\\n")) {
      length = 2;
    } else if (!IsBlank(text[0])) {
      length = WordLength(text);
      if (command.words.empty()) command.line = line;
      const std::string word = Unwrapped(text.substr(0, length));
      command.words.push_back(variables.contains(word) ? variables.at(word) : word);
    }
    line += static_cast<int>(std::count(text.begin(), text.begin() + length, '\n'));
    text.remove_prefix(length);
  }
  end_command();
  return commands;
}

}  // namespace lcdcheck::sim
