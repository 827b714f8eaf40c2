// Reads a top's ports from the description of the design that Verilator writes.
#pragma once

#include <filesystem>
#include <vector>

#include "connect/ports.h"

namespace lcdcheck::sim {

/// The tops, from what --xml-only wrote. Throws InputError.
std::vector<Top> ReadXmlTops(const std::filesystem::path& path);

/// The same from --json-only, which takes its place from Verilator 5.022 on.
std::vector<Top> ReadJsonTops(const std::filesystem::path& path);

}  // namespace lcdcheck::sim
