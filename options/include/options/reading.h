// What Settings come to. Settings are a user's words, and Options are what the model is given.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lcdcheck/options.h"
#include "lcdcheck/settings.h"

namespace lcdcheck {

/// A file that a run can write, by the name of its option. `Outputs` writes them.
struct ReportFileInfo {
  std::string_view name;
  std::string_view help;
};

std::span<const ReportFileInfo> ReportFileCatalogue();

/// `options`, with each option of `settings` set in turn. Throws InputError.
Options ToOptions(const Settings& settings, Options options = {});

/// The last value that `settings` has for `name`; empty if it has none.
std::string ValueOf(const Settings& settings, std::string_view name);

/// The report files that `settings` names, with "-" for standard output.
std::vector<std::string> ReportFiles(const Settings& settings);

/// Whether a part's name is that of a file, which ends in ".toml".
bool IsPartFile(std::string_view name);

/// Whether the option or report `name` needs a value. Throws InputError if there is no such name.
bool TakesValue(std::string_view name);

}  // namespace lcdcheck
