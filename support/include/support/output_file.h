// Writing files so that a failure leaves no half of one, and overwrites no input.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace lcdcheck {

/// Writes all of `bytes` at the descriptor's position. False on failure, and errno says why.
/// Passing the limit on file size is such a failure, and does not end the program.
[[nodiscard]] bool WriteAll(int descriptor, std::string_view bytes);

/// A file that appears whole or not at all: it is written beside its place, and moved there by
/// Commit(). Every function throws InputError on failure.
class OutputFile {
 public:
  /// Fails at once if `path` cannot be written.
  explicit OutputFile(std::filesystem::path path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void Append(std::string_view bytes);
  void Commit();

  const std::filesystem::path& path() const { return path_; }

  /// Where the file is until Commit().
  const std::filesystem::path& working_path() const { return working_path_; }

 private:
  [[noreturn]] void Fail() const;

  std::filesystem::path path_;
  std::filesystem::path target_;  // `path_` through any symbolic link
  std::filesystem::path working_path_;
  int descriptor_ = -1;
};

/// Whether two names lead to one file, which need not exist yet. An empty name, "-" and a device
/// such as /dev/null are never the same as another.
bool IsSameFile(const std::string& a, const std::string& b);

/// Throws InputError if an output is also an input or another output. Empty names and "-" are
/// passed over.
void RequireDistinctFiles(const std::vector<std::string>& inputs,
                          const std::vector<std::string>& outputs);

}  // namespace lcdcheck
