// Compares and updates a golden log: the transfers that a case expects the LCD to get.
#pragma once

#include <filesystem>
#include <string>

namespace lcdcheck::regress {

/// The lines in which two logs that --transfers wrote differ, with some context; empty if their
/// transfers are the same. Throws InputError with the file and the line, and if `strict` also for a
/// line that is no transfer.
std::string DiffTransfers(const std::filesystem::path& golden,
                          const std::filesystem::path& observed, bool strict);

/// Changes the transfers of `golden` that differ, and keeps its other bytes. Throws InputError,
/// also if it is some other kind of file.
void UpdateGolden(const std::filesystem::path& golden, const std::filesystem::path& observed);

}  // namespace lcdcheck::regress
