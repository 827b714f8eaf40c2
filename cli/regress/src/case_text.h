// What the reader and the editor of case files share: both work on a file's text in memory.
#pragma once

#include <toml++/toml.h>

#include "regress/case_file.h"
#include "support/text_source.h"

namespace lcdcheck::regress {

inline constexpr std::size_t kLargestCaseFile = 1 << 20;

/// Both throw InputError with the file and the line.
toml::table ParseToml(const TextFile& file);
CaseFile ReadCaseFile(const TextFile& file);

}  // namespace lcdcheck::regress
