// The large waveforms that the benchmark reads.
#pragma once

#include <cstdint>
#include <filesystem>

namespace lcdcheck::bench {

enum class Trace : std::uint8_t {
  kBusy,        ///< A 50 MHz clock and 300 busy signals round the pins, as VCD
  kBareStamps,  ///< The pins, and a stamp in femtoseconds for every clock edge, as GHDL writes
  kViolations,  ///< Only the pins, with every pulse too short and too early
  kCsv,         ///< The pins, with a row for every sample at 10 MHz
};

/// Writes about `bytes` of a host that keeps writing characters. The LCD was powered earlier.
void WriteTrace(Trace trace, std::uint64_t bytes, const std::filesystem::path& path);

}  // namespace lcdcheck::bench
