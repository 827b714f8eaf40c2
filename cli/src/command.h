#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "lcdcheck/options.h"
#include "options/reading.h"
#include "regress/judge.h"
#include "report/outputs.h"

namespace lcdcheck::cli {

inline constexpr int kExitPass = 0;
inline constexpr int kExitFail = 1;
inline constexpr int kExitBadInput = 2;

/// One thing that a command takes.
struct Parameter {
  std::string name;   ///< With its dashes, or without for a positional one
  std::string value;  ///< What follows it, for help; empty for a flag
  std::string help;
  bool repeatable = false;
  bool required = false;
  std::string group = "Options";
};

/// What the user gave, by Parameter::name. A flag's value is empty.
class Arguments {
 public:
  /// `words` is the command line, without the program's name.
  explicit Arguments(std::vector<std::string> words) : words_(std::move(words)) {}

  void Add(const std::string& name, std::string value) {
    values_[name].push_back(std::move(value));
  }

  /// Adds values that count as given before any that are there.
  void AddBeneath(const std::string& name, const std::vector<std::string>& values);

  /// Replaces each value with what `change` makes of it.
  template <typename Change>
  void Transform(const std::string& name, Change change) {
    if (!Has(name)) return;
    for (std::string& each : values_[name]) each = change(each);
  }

  bool Has(const std::string& name) const { return values_.contains(name); }
  std::vector<std::string> All(const std::string& name) const;
  std::string Last(const std::string& name, const std::string& fallback = {}) const;

  /// The parameters of WithCommonParameters(). The first is for Options::Set; the second throws
  /// InputError.
  std::vector<std::pair<std::string, std::string>> Settings() const;
  Options ToOptions() const;
  lcdcheck::Settings Paths() const;

  /// All of it, as a shell must be given it.
  std::string CommandLine() const;

  // From Configure().
  std::vector<Waiver> waivers;
  regress::Configuration configuration;
  std::vector<std::pair<std::string, std::string>> facts;  ///< On the configuration, for the report
  std::filesystem::path start_folder;  ///< The first working folder, if that was left

  std::optional<regress::CaseRequest> as_case;  ///< If `regress` started this process

 private:
  std::vector<std::string> words_;
  std::map<std::string, std::vector<std::string>> values_;
};

struct Command {
  std::string name;
  std::string help;
  std::vector<Parameter> parameters;
  int (*run)(const Arguments& arguments);  ///< Returns the exit status; throws InputError
};

/// `own`, and the options that mean the same in every command that gives a verdict.
std::vector<Parameter> WithCommonParameters(std::vector<Parameter> own);

/// Holds `report` to the configuration's expectations, publishes it, and returns the exit status
/// for its verdict.
int Conclude(const Arguments& arguments, Outputs& outputs, const Report& report);
int Conclude(const Arguments& arguments, Outputs& outputs, const Report& report,
             const Result& watched);

/// Throws InputError, which names `option`, unless `text` is a whole number in the range.
std::uint64_t ParseWhole(std::string_view option, std::string_view text, std::uint64_t lowest,
                         std::uint64_t highest);

/// The folder above the program's own, which has share/lcdcheck and lib/lcdcheck.
std::filesystem::path InstallPrefix();

Command SimCommand();
Command RunCommand();
Command CheckCommand();
Command RegressCommand();
Command SignalsCommand();
Command ViewCommand();
Command PartsCommand();
Command RulesCommand();

}  // namespace lcdcheck::cli
