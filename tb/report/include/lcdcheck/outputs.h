#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lcdcheck/output_file.h"
#include "lcdcheck/report.h"

namespace lcdcheck {

/// The files that a run writes. An empty name is no file.
struct OutputPaths {
  std::string json;  ///< "-" prints it in place of the text
  std::string waves;
};

/// One member of OutputPaths, by its command-line name.
struct OutputInfo {
  std::string_view name;
  std::string_view help;
  std::string OutputPaths::*path;
};

const std::vector<OutputInfo>& OutputCatalogue();

/// Writes a run's reports. The waveform is left to whoever has the pins.
class Outputs {
 public:
  /// Throws InputError, before any work is done, if a file cannot be written or would overwrite
  /// one of `inputs`.
  Outputs(const OutputPaths& paths, const std::vector<std::string>& inputs);

  /// Writes the files, and prints the report on standard output. Throws InputError.
  void Publish(const Report& report);

 private:
  bool json_on_stdout_;
  std::optional<OutputFile> json_;
};

}  // namespace lcdcheck
