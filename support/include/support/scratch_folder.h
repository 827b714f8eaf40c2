// Temporary folders and files.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "support/child.h"

namespace lcdcheck::process {

/// TMPDIR, or else /tmp. It may not exist.
std::string TemporaryFolder();

/// Opens a new file in TemporaryFolder(). It has no name, so it goes when it is closed. On failure
/// the descriptor is -1, and errno says why.
Descriptor OpenNamelessFile();

/// A new, private folder, which is removed with all that it holds.
class ScratchFolder {
 public:
  /// Throws InputError.
  explicit ScratchFolder(
      const std::filesystem::path& parent = std::filesystem::temp_directory_path());
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  const std::filesystem::path& path() const { return path_; }

  /// Makes a file, and the folders above it. Returns its path. Throws InputError.
  std::filesystem::path Write(const std::filesystem::path& name, std::string_view bytes) const;

 private:
  std::filesystem::path path_;
};

}  // namespace lcdcheck::process
