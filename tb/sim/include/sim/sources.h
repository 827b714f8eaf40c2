#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace lcdcheck::sim {

enum class Engine : std::uint8_t { kVerilator, kIcarus, kGhdl };

/// A user's design, as a compiler is given it.
struct Sources {
  /// Adds what a .f list names. Throws InputError with the file and the line.
  void ReadList(const std::string& path);

  /// Adds "NAME=VALUE" to `parameters`. Throws InputError.
  void SetParameter(const std::string& assignment);

  /// `simulator`, or if that is empty the one that suits the files' language. Throws InputError,
  /// also if a file cannot be read.
  Engine ChooseEngine() const;

  std::vector<std::string> files;
  std::vector<std::string> lists;  ///< Those that were read
  std::vector<std::string> include_folders;
  std::vector<std::string> library_folders;
  std::vector<std::string> defines;  ///< NAME or NAME=VALUE
  std::vector<std::pair<std::string, std::string>> parameters;
  std::vector<std::string> flags;  ///< For the compiler, as they are
  std::string top;                 ///< Empty: find it
  std::string simulator;           ///< Empty: choose one
};

}  // namespace lcdcheck::sim
