// The user's files are never changed. Compilers get copies, which hold only what the top uses, and
// are mended where vendors' tools accept what the simulators do not.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "project/fan_in.h"
#include "sim/sources.h"

namespace lcdcheck::sim {

enum class Purpose : std::uint8_t {
  kAsWritten,    ///< To compile, and to run by the language's own rules
  kStructure,    ///< For synthesis: without the models that run on delays
  kStartAtZero,  ///< To run, with registers that start as an FPGA's do
  kAsInFpga,     ///< The same; VHDL's integers wrap too, and Verilog's undriven wires are 0
};

/// What Copy::original starts with for a file that lcdcheck makes.
inline constexpr const char* kOwnFileMark = "(lcdcheck's own)";

struct Copy {
  std::string name;      ///< A relative path of plain characters
  std::string original;  ///< The user's path, for messages
  std::string text;
  bool is_model = false;  ///< Of a primitive
  bool included = false;  ///< Another copy includes it, so a compiler is not given it
};

/// A design as a compiler is to get it.
struct Prepared {
  /// For Supervisor::ShowPathsAs(), where tools know the copies to be in `folder`.
  std::vector<std::pair<std::string, std::string>> Paths(const std::filesystem::path& folder) const;

  Language language = Language::kVerilog;
  Sources options;            ///< With the top's name. Its files are those that need no copy
  std::string configuration;  ///< Of a VHDL top, if --top names one
  std::vector<Copy> copies;
  std::vector<std::string> data_files;  ///< That the design names, as for $readmemh
  std::vector<std::string> mends;       ///< Each as a clause, with its place
  std::vector<std::string> races;  ///< Variables set with = that could not be mended, with places
  std::vector<std::string>
      project_settings;     ///< The macros and parameters that a vendor's project gives
  bool whole = true;        ///< False if Purpose::kStructure has left a model out
  bool timed = false;       ///< It makes a clock with delays
  bool own_delays = false;  ///< And not only a primitive's model does so
  bool starts_at_zero = false;
  bool mixes_assignments = false;  ///< So Yosys would get its logic wrong
};

/// `fan_in` are those of the LCD's pins.
Prepared Prepare(const Project& project, const Hierarchy& hierarchy, const FanIn& fan_in,
                 Purpose purpose);

/// `prepared` with the user's files replaced by the one that Yosys wrote from them.
Prepared WithNetlist(Prepared prepared, const std::string& verilog);

/// Whether one of the user's own units makes a clock with delays.
bool HasOwnDelays(const Hierarchy& hierarchy);

/// Whether the unit, or one below it, makes a clock from nothing, with delays.
bool HasOscillator(const Hierarchy& hierarchy, UnitRef source);

/// Whether it does that, or uses delays to make a clock from another one, as a PLL's model does.
bool MakesClock(const Hierarchy& hierarchy, UnitRef source);

}  // namespace lcdcheck::sim
