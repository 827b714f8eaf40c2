// Which files make up a design, and how they are to be compiled.
#pragma once

#include <string>
#include <utility>
#include <vector>

namespace lcdcheck::sim {

/// A user's design, in the words of the command line.
struct Sources {
  /// Adds what a .f list names. Throws InputError with the file and the line.
  void ReadList(const std::string& path);

  /// Adds "NAME=VALUE" to `parameters`. Throws InputError.
  void SetParameter(const std::string& assignment);

  /// Whether `defines` has this macro, with a value or without.
  bool Defines(const std::string& macro) const;

  std::vector<std::string> files;  ///< Sources, constraints, vendors' projects and folders
  std::vector<std::string> lists;  ///< The .f lists that have been read
  std::vector<std::string> include_folders;
  std::vector<std::string> library_folders;
  std::vector<std::string> defines;  ///< NAME or NAME=VALUE
  std::vector<std::pair<std::string, std::string>> parameters;
  std::vector<std::string> flags;  ///< For the compiler, as they are
  std::string top;                 ///< Empty: find it
  std::string simulator;           ///< Empty: choose one
  /// How registers with no initial value start: "0" or "x". If it is empty they start at 0, unless
  /// `simulator` names one whose default is X.
  std::string uninitialised;
};

}  // namespace lcdcheck::sim
