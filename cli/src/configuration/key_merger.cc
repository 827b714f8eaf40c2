#include "configuration/key_merger.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "configuration/option_keys.h"
#include "lcdcheck/error.h"
#include "support/output_file.h"

namespace lcdcheck::cli {
namespace {

namespace fs = std::filesystem;
using regress::CaseFile;
using regress::Expectations;
using regress::OptionKey;

// Whether the values from all sources add up. Otherwise only the strongest source counts.
bool Accumulates(const std::string& name) {
  static const std::set<std::string> kNames = {"-G",     "-D",    "-I",     "-y",
                                               "--flag", "--set", "--waive"};
  return kNames.contains(name);
}

// The key with which `file` names what to run.
std::string SubjectKey(const CaseFile& file) {
  if (file.command == "sim") return "design";
  return file.command == "run" ? "vector" : "wave";
}

class KeyMerger {
 public:
  KeyMerger(const Command& command, const std::vector<Command>& commands, Arguments& arguments)
      : command_(command),
        commands_(commands),
        subject_(command.parameters.front()),
        command_line_(arguments),
        arguments_(arguments),
        configuration_(arguments.configuration) {}

  // The strongest file goes first, so the first value that is found for an option is the one to
  // keep.
  KeyOrigins Merge() && {
    for (std::size_t left = configuration_.files.size(); left > 0; --left) {
      const CaseFile& file = configuration_.files[left - 1];
      const bool about_this_run = TakeSubject(file);
      TakeExpectations(file, about_this_run);
      for (const OptionKey& option : file.options) TakeOption(option, file);
      TakeWaivers(file);
    }
    return std::move(origins_);
  }

 private:
  // This is false for `signals` alone.
  bool GivesVerdict() const { return ParameterOfKey(command_, "waive") != nullptr; }

  void NoteKey(const CaseFile& file, std::string key, bool used) {
    (used ? configuration_.used : configuration_.unused).push_back({file.path, std::move(key)});
  }

  // Gives the parameter `name` these values. Returns false if a stronger source has set it.
  bool SetIfOpen(const std::string& name, const std::vector<std::string>& values,
                 const CaseFile& file) {
    if (!Accumulates(name)) {
      if (command_line_.Has(name) || set_by_files_.contains(name)) return false;
      set_by_files_.insert(name);
    }
    arguments_.AddFirst(name, values);
    const bool names_design =
        (name == "file" || name == "-f") && !command_line_.Has("file") && !command_line_.Has("-f");
    if (names_design && origins_.design == nullptr) origins_.design = &file;
    return true;
  }

  // Takes the wave, vector or design that the file names. Returns whether the file's expectations
  // are about this run, which they are if it names nothing to run, or just what is being run.
  bool TakeSubject(const CaseFile& file) {
    if (file.command.empty()) return true;
    // `view` and `signals` take a wave, as `check` does.
    const bool suits = file.command == (subject_.name == "wave" ? "check" : command_.name);
    NoteKey(file, SubjectKey(file), suits);
    if (!suits || has_subject_) return false;
    has_subject_ = true;
    std::vector<std::string> paths(file.subjects.size());
    std::transform(file.subjects.begin(), file.subjects.end(), paths.begin(),
                   [&](const std::string& value) { return AsArgument(subject_, value, file); });
    const std::vector<std::string> given = command_line_.All(subject_.name);
    // As in `lcdcheck sim .`, a project's folder stands for the design that its file names.
    const bool whole_project = given.size() == 1 && file.path.filename() == regress::kProjectFile &&
                               IsSameFile(given[0], fs::absolute(file.path).parent_path());
    return SetIfOpen(subject_.name, paths, file) || whole_project ||
           std::is_permutation(paths.begin(), paths.end(), given.begin(), given.end(), IsSameFile);
  }

  void TakeExpectations(const CaseFile& file, bool about_this_run) {
    const auto take = [&](std::string_view key, auto Expectations::*field, bool used) {
      if (!(file.expect.*field)) return;
      NoteKey(file, fmt::format("[expect] {}", key), used);
      const bool overridden = (configuration_.expect.*field).has_value() ||
                              (key == "screen" && command_line_.Has("--expect"));
      if (!used || overridden) return;
      configuration_.expect.*field = file.expect.*field;
      origins_.expectations.push_back(configuration_.used.back());
    };
    take("screen", &Expectations::screen, about_this_run && GivesVerdict());
    take("rules", &Expectations::rules, about_this_run && GivesVerdict());
    take("transfers", &Expectations::transfers, about_this_run && arguments_.as_case.has_value());
  }

  // Whether the option names a report that a case of a regression must not write. Every case would
  // overwrite a report that the project names. And --transfers is taken, if there is a golden log
  // to compare it with.
  bool IsForbiddenReport(const OptionKey& option, const CaseFile& file) const {
    if (!arguments_.as_case) return false;
    if (option.name == "transfers" &&
        std::any_of(configuration_.files.begin(), configuration_.files.end(),
                    [](const CaseFile& each) { return each.expect.transfers.has_value(); }))
      return true;
    return &file != &configuration_.files.back() &&
           std::any_of(ReportFileCatalogue().begin(), ReportFileCatalogue().end(),
                       [&option](const ReportFileInfo& info) { return info.name == option.name; });
  }

  void TakeOption(const OptionKey& option, const CaseFile& file) {
    try {
      RequireKnown(option, file, commands_);
      const Parameter* parameter = ParameterOfKey(command_, option.name);
      // The JSON of `signals` is a list of signals, which must not overwrite the project's report.
      const bool used = parameter != nullptr && !IsForbiddenReport(option, file) &&
                        (GivesVerdict() || option.name != "json");
      NoteKey(file, option.name, used);
      if (used) SetIfOpen(parameter->name, AsArguments(*parameter, option, file), file);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", option.place, error.what()));
    }
  }

  void TakeWaivers(const CaseFile& file) {
    if (file.waivers.empty()) return;
    NoteKey(file, "[[waive]]", GivesVerdict());
    arguments_.waivers.insert(arguments_.waivers.end(), file.waivers.begin(), file.waivers.end());
  }

  const Command& command_;
  const std::vector<Command>& commands_;
  const Parameter& subject_;      // The positional parameter: what the command runs
  const Arguments command_line_;  // As it was before any file was merged
  Arguments& arguments_;
  regress::Configuration& configuration_;
  bool has_subject_ = false;  // A stronger file has named what to run
  std::set<std::string> set_by_files_;
  KeyOrigins origins_;
};

}  // namespace

KeyOrigins MergeKeys(const Command& command, const std::vector<Command>& commands,
                     Arguments& arguments) {
  return KeyMerger(command, commands, arguments).Merge();
}

}  // namespace lcdcheck::cli
