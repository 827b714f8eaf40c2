// The sizes past which the readers refuse a file. docs/formats.md lists the same figures.
#pragma once

#include <cstddef>
#include <cstdint>

namespace lcdcheck {

inline constexpr std::size_t kLongestLine = 1 << 20;  ///< A line of CSV, or a word of VCD
inline constexpr std::size_t kMostSignals = 1'000'000;
inline constexpr std::size_t kMostNameBytes = 128 << 20;
inline constexpr std::size_t kDeepestScope = 256;
inline constexpr std::size_t kMostColumns = 16'384;
inline constexpr std::size_t kMostFirstLines = 20'000;  ///< A CSV's data must start within these

/// Gzip round a binary format may expand to kMostExpansion times its size, or to kFreeExpansion
/// bytes if that is more.
inline constexpr std::uint64_t kMostExpansion = 100;
inline constexpr std::uint64_t kFreeExpansion = 64 << 20;

inline constexpr std::uint64_t kLargestCopy = std::uint64_t{16} << 30;  ///< Of a piped FST or ZIP
inline constexpr std::uint64_t kLargestSession = std::uint64_t{256} << 30;  ///< Once inflated
inline constexpr std::uint64_t kLargestFstBlock = std::uint64_t{2} << 30;   ///< Once inflated

}  // namespace lcdcheck
