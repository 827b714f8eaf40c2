// What the unit tests of the readers share.
#pragma once

#include <fmt/core.h>

#include <filesystem>
#include <fstream>
#include <sstream>

#include "fuzz/targets.h"
#include "model_testing/test_bus.h"

namespace lcdcheck {

using ::testing::AllOf;
using ::testing::EndsWith;
using ::testing::HasSubstr;
using ::testing::StartsWith;

inline const std::filesystem::path kSeeds = SOURCE_DIR "/waves/fuzz/seeds";

inline std::string Bytes(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path.string());
  return (std::ostringstream() << file.rdbuf()).str();
}

inline std::unique_ptr<WaveReader> Open(const std::string& bytes, const ReadOptions& options = {}) {
  return OpenWave(OpenMemory("input", bytes), options);
}

/// All that a file holds, as fuzz::Transcript() writes it.
inline std::string Events(const std::string& bytes, const ReadOptions& options = {}) {
  return fuzz::Transcript(*Open(bytes, options));
}

/// The message with which reading a file is refused.
inline std::string Fault(const std::string& bytes, const ReadOptions& options = {}) {
  return Refusal([&] { Events(bytes, options); });
}

inline std::vector<std::string> Names(const WaveReader& reader) {
  std::vector<std::string> names;
  for (const Signal& signal : reader.signals()) names.push_back(signal.Name());
  return names;
}

inline ReadOptions Period(std::string_view text) { return {"", ParseSamplePeriod(text)}; }

inline std::string Repeated(std::string_view text, std::size_t times) {
  std::string all;
  while (times-- > 0) all += text;
  return all;
}

}  // namespace lcdcheck
