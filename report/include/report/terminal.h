// Standard output, and the quoting of commands that a report suggests.
#pragma once

#include <string>
#include <string_view>

#include "report/report.h"

namespace lcdcheck {

/// Colour if standard output is a terminal and NO_COLOR is not set, and that terminal's width.
TextStyle TerminalStyle();

/// Writes to standard output. Throws InputError if that fails.
void Print(std::string_view text);

/// This program as the user called it, for commands that a report suggests.
std::string ProgramWord();

/// `word`, quoted for a POSIX shell if it needs that: a b becomes 'a b'.
std::string ShellWord(std::string_view word);

}  // namespace lcdcheck
