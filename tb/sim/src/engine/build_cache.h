// Saves compiling a design again when neither it nor the tools have changed.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "prepare/prepared.h"
#include "support/scratch_folder.h"

namespace lcdcheck::sim {

/// Keeps what compilers make in $XDG_CACHE_HOME/lcdcheck or ~/.cache/lcdcheck. An entry is the
/// folder BUCKET/DIGEST, where BUCKET is a hash of the options, the copies and the tools, and
/// DIGEST one of the other files that the compiler read. An entry appears whole, by a rename, and
/// never changes, so any number of programs may share it. Entries unused for 30 days are removed.
class BuildCache {
 public:
  /// Builds into the folder that it is given, and returns every file that the compiler read besides
  /// the prepared copies. Throws InputError.
  using Maker = std::function<std::vector<std::string>(const process::ScratchFolder&)>;

  /// `tools` are the programs and support files that the builds depend on. Throws InputError.
  BuildCache(const Prepared& design, const std::vector<std::filesystem::path>& tools);

  /// The folder that `make` filled for this recipe and this design, now or earlier.
  std::filesystem::path Get(const std::string& recipe, const Maker& make);

  /// Whether the last Get() found its folder ready.
  bool hit() const { return hit_; }

 private:
  std::string Manifest(const std::vector<std::string>& files) const;
  bool IsCurrent(const std::filesystem::path& entry) const;
  void Prune() const;

  std::filesystem::path root_;
  std::string key_;
  std::vector<std::string> search_folders_;
  // What a tool may add to a module's name to find its file.
  std::vector<std::string> extensions_ = {"", ".v", ".sv"};
  // Builds that could not go into the cache. They are deleted with this object.
  std::vector<std::unique_ptr<process::ScratchFolder>> unshared_;
  bool hit_ = false;
};

/// All of a file that a tool wrote; empty if there is none.
std::string Contents(const std::filesystem::path& path);

}  // namespace lcdcheck::sim
