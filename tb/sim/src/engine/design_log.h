// Reads what a design and its simulator print while they run.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

#include "sim/supervisor.h"

namespace lcdcheck::sim {

bool ContainsAny(std::string_view line, std::initializer_list<std::string_view> pieces);

/// What one simulation prints, cut into lines and searched for trouble.
class DesignLog {
 public:
  explicit DesignLog(Supervisor& supervisor) : supervisor_(supervisor) {}
  DesignLog(const DesignLog&) = delete;
  DesignLog& operator=(const DesignLog&) = delete;
  ~DesignLog();

  void Write(std::string_view bytes);

  /// Throws InputError if the design missed a file that it reads: it then runs on without its data.
  void RequireFilesFound() const;

  /// The first line that reports an error or a failed assertion; empty if none has.
  const std::string& error() const { return error_; }

 private:
  void EndLine();

  Supervisor& supervisor_;
  std::string line_;
  std::string error_;
  std::string missing_file_;
};

}  // namespace lcdcheck::sim
