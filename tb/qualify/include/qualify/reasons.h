#pragma once

#include <map>
#include <string>

namespace lcdcheck::qualify {

/// Reads a list of exceptions: each on a line, with its reason indented below it. Lines that start
/// with # are comments. Throws InputError if one has no reason.
std::map<std::string, std::string> LoadReasons(const std::string& path);

}  // namespace lcdcheck::qualify
