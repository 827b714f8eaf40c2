// What lcdcheck and the shared library of a Verilated design say to each other.
#pragma once

#include <cstddef>
#include <cstdint>

namespace lcdcheck::sim {

inline constexpr std::int64_t kHalfSecond = 500'000'000'000;  ///< In picoseconds

struct Exchange {
  // From lcdcheck.
  const std::uint32_t* inputs = nullptr;  ///< The wrapper's input vector if it has changed
  bool probing = false;                   ///< The bench drives an inout that it also watches
  std::int64_t last_edge = 0;             ///< Run through this one
  std::int64_t half_period = 0;           ///< In picoseconds, for $time
  std::int64_t hertz = 0;  ///< These four serve a design with delays or further clocks
  const std::int64_t* more_hertz = nullptr;
  std::int64_t now = 0;        ///< When the inputs change, in picoseconds
  std::int64_t last_time = 0;  ///< Run its own events through this picosecond
  void* listener = nullptr;
  void (*print)(void* listener, const char* bytes, std::size_t size) = nullptr;

  // From the design.
  std::int64_t edge = 0;      ///< The latest
  std::int64_t time = -1;     ///< With those: of the latest edge or event, in picoseconds
  std::uint64_t outputs = 0;  ///< Values, and above them which float
  char stopped[512] = {};     ///< Why it cannot go on
};

struct Harness {
  void* (*create)();
  void (*destroy)(void* design);

  /// Applies the inputs, and runs edges until the last or until the outputs change.
  void (*run)(void* design, Exchange& exchange);
};

inline constexpr const char* kHarnessSymbol = "lcdcheck_harness";

}  // namespace lcdcheck::sim
