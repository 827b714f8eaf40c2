#include "configuration/configuration.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "model/choice.h"
#include "regress/case_file.h"
#include "runs/runs.h"
#include "support/text_source.h"

namespace lcdcheck::cli {
namespace {

namespace fs = std::filesystem;
using regress::CaseFile;
using regress::Setting;

constexpr const char* kConfigLabel = "Config";

// For the others, a later source's values replace an earlier one's.
const std::set<std::string> kAccumulating = {"-G", "-D", "-I", "-y", "--flag", "--set", "--waive"};

const std::map<std::string, std::string> kLongNames = {
    {"-f", "list"}, {"-I", "include"}, {"-y", "library"}, {"-D", "define"}, {"-G", "parameter"}};

std::string KeyOf(const Parameter& parameter) {
  if (kLongNames.contains(parameter.name)) return kLongNames.at(parameter.name);
  const bool settable = parameter.name.starts_with("--") && parameter.name != "--config" &&
                        parameter.name != "--list" && parameter.name != "--save";
  return settable ? parameter.name.substr(2) : "";
}

const Parameter* Find(const Command& command, const std::string& key) {
  const auto found = std::find_if(
      command.parameters.begin(), command.parameters.end(), [&key](const Parameter& parameter) {
        return !key.empty() && (KeyOf(parameter) == key || parameter.name == '-' + key);
      });
  return found == command.parameters.end() ? nullptr : &*found;
}

bool TakesConfiguration(const Command& command) {
  return std::any_of(command.parameters.begin(), command.parameters.end(),
                     [](const Parameter& parameter) { return parameter.name == "--config"; });
}

bool IsPath(const Parameter& parameter, const std::string& value) {
  static const std::set<std::string> kPaths = {"FILE", "FOLDER", "LIST", "VECTOR", "WAVE"};
  return value != "-" && (kPaths.contains(parameter.value) ||
                          (parameter.name == "--part" && ToLower(value).ends_with(".toml")));
}

// A path in a file is from that file's folder.
std::string Placed(const Parameter& parameter, const std::string& value, const CaseFile& file) {
  return IsPath(parameter, value) ? file.Locate(value).string() : WithoutInvisibles(value);
}

bool SameFile(const fs::path& a, const fs::path& b) {
  std::error_code error;
  return fs::equivalent(a, b, error);
}

// A project's file may hold options for other commands than this one. A case may not.
void RequireKnown(const Setting& setting, const CaseFile& file,
                  const std::vector<Command>& commands) {
  std::vector<std::string> keys;
  for (const Command& command : commands) {
    if (!TakesConfiguration(command)) continue;
    if (!file.command.empty() && file.command != command.name &&
        file.path.filename() != regress::kProjectFile)
      continue;
    if (Find(command, setting.name) != nullptr) return;
    for (const Parameter& parameter : command.parameters) {
      if (!KeyOf(parameter).empty()) keys.push_back(KeyOf(parameter));
    }
  }
  std::sort(keys.begin(), keys.end());
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
  throw InputError(fmt::format("there is no option {} here. {}", Quote(setting.name),
                               Suggest(setting.name, keys)));
}

std::vector<std::string> Values(const Parameter& parameter, const Setting& setting,
                                const CaseFile& file) {
  if (setting.values.size() != 1 && !parameter.repeatable)
    throw InputError(fmt::format("{} takes one value. Give it as one string.", setting.name));
  if (parameter.value.empty())
    return std::vector<std::string>(
        Choose<bool>(setting.values[0], {{"true", true}, {"false", false}}) ? 1 : 0);
  std::vector<std::string> values;
  for (const std::string& value : setting.values) {
    values.push_back(Placed(parameter, value, file));
    // So that a mistake is reported at its line.
    Arguments alone({});
    alone.Add(parameter.name, values.back());
    alone.ToOptions();
  }
  return values;
}

std::string SubjectKey(const CaseFile& file) {
  return file.command == "sim" ? "design" : file.command == "run" ? "vector" : "wave";
}

// As in "a.toml: clock, top; b.toml: [expect] rules".
std::string KeysText(const std::vector<regress::Key>& keys) {
  std::map<fs::path, std::vector<std::string>> by_file;
  for (const regress::Key& key : keys) by_file[key.file].push_back(key.name);
  std::string text;
  for (const auto& [file, names] : by_file)
    text +=
        fmt::format("{}{}: {}", text.empty() ? "" : "; ", file.string(), fmt::join(names, ", "));
  return text;
}

// Gives each key of each file to the command, or notes that it is not used.
class Configurer {
 public:
  Configurer(const Command& command, const std::vector<Command>& commands, Arguments& arguments)
      : command_(command),
        commands_(commands),
        subject_(command.parameters.front()),
        given_(arguments),
        arguments_(arguments),
        configuration_(arguments.configuration) {}

  void Run() {
    ChooseFiles();
    // From the strongest source to the weakest.
    for (std::size_t left = configuration_.files.size(); left > 0; --left) {
      const CaseFile& file = configuration_.files[left - 1];
      TakeExpectations(file, TakeSubject(file));
      for (const Setting& setting : file.options) TakeOption(setting, file);
      if (file.waivers.empty()) continue;
      Note(file, "[[waive]]", GivesVerdict());
      arguments_.waivers.insert(arguments_.waivers.end(), file.waivers.begin(), file.waivers.end());
    }
    if (arguments_.as_case && configuration_.expect.transfers)
      arguments_.Add("--transfers", arguments_.as_case->log());
    if (searched_) NoteOtherProjects();
    NoteDoubts();
    Describe();
    ProtectFiles();
    if (home_ != nullptr && (searched_ || arguments_.as_case)) MoveTo(home_->path.parent_path());
  }

 private:
  bool GivesVerdict() const { return Find(command_, "waive") != nullptr; }

  bool Has(const fs::path& path) const {
    return std::any_of(configuration_.files.begin(), configuration_.files.end(),
                       [&path](const CaseFile& file) { return SameFile(file.path, path); });
  }

  void Note(const CaseFile& file, std::string key, bool used) {
    (used ? configuration_.used : configuration_.unused).push_back({file.path, std::move(key)});
  }

  // A case brings its projects with it, as in `regress`. The word none drops all that is before it,
  // and all that would be looked for.
  void ChooseFiles() {
    std::vector<CaseFile>& files = configuration_.files;
    const std::vector<std::string> named = given_.All("--config");
    const auto first = std::find(named.rbegin(), named.rend(), "none").base();
    searched_ = named.empty();
    if (searched_) {
      for (const fs::path& path : regress::ProjectsIn(""))
        files.push_back(regress::LoadCaseFile(path));
    }
    for (auto path = first; path != named.end(); ++path) {
      if (Has(*path)) continue;
      CaseFile file = regress::LoadCaseFile(*path);
      if (first == named.begin() && !file.command.empty()) {
        for (const fs::path& project : regress::ProjectsOf(*path)) {
          const auto same = [&project](const std::string& name) { return SameFile(name, project); };
          if (!Has(project) && std::none_of(named.begin(), named.end(), same))
            files.push_back(regress::LoadCaseFile(project));
        }
      }
      files.push_back(std::move(file));
    }
    std::vector<std::string> names;
    for (const CaseFile& file : files) {
      names.push_back(file.path);
      if (!file.doubt.empty()) configuration_.doubts.push_back(file.doubt);
    }
    if (names.empty()) return;
    arguments_.facts.emplace_back(kConfigLabel,
                                  fmt::format("{}{}", fmt::join(names, ", "),
                                              searched_ ? ", which --config none ignores" : ""));
  }

  // False if a stronger source has decided it.
  bool Offer(const std::string& name, const std::vector<std::string>& values,
             const CaseFile& file) {
    if (!kAccumulating.contains(name) && (given_.Has(name) || !decided_.insert(name).second))
      return false;
    arguments_.AddBeneath(name, values);
    const bool names_design =
        (name == "file" || name == "-f") && !given_.Has("file") && !given_.Has("-f");
    if (names_design && home_ == nullptr) home_ = &file;
    return true;
  }

  // Whether the file's expectations are about this run: it names nothing to run, or just this.
  bool TakeSubject(const CaseFile& file) {
    if (file.command.empty()) return true;
    const bool suits = file.command == (subject_.name == "wave" ? "check" : command_.name);
    Note(file, SubjectKey(file), suits);
    if (!suits || std::exchange(has_subject_, true)) return false;
    std::vector<std::string> paths(file.subjects.size());
    std::transform(file.subjects.begin(), file.subjects.end(), paths.begin(),
                   [&](const std::string& value) { return Placed(subject_, value, file); });
    const std::vector<std::string> given = given_.All(subject_.name);
    // The project's folder stands for the design that its file names.
    const bool whole_project = given.size() == 1 && file.path.filename() == regress::kProjectFile &&
                               SameFile(given[0], fs::absolute(file.path).parent_path());
    return Offer(subject_.name, paths, file) || whole_project ||
           std::is_permutation(paths.begin(), paths.end(), given.begin(), given.end(), SameFile);
  }

  void TakeExpectations(const CaseFile& file, bool about_this_run) {
    const auto take = [&](const char* key, auto regress::Expectations::*field, bool can,
                          bool overridden) {
      if (!(file.expect.*field)) return;
      const bool used = about_this_run && can;
      Note(file, fmt::format("[expect] {}", key), used);
      if (!used || overridden || configuration_.expect.*field) return;
      configuration_.expect.*field = file.expect.*field;
      expected_.push_back(configuration_.used.back());
    };
    take("screen", &regress::Expectations::screen, GivesVerdict(), given_.Has("--expect"));
    take("rules", &regress::Expectations::rules, GivesVerdict(), false);
    take("transfers", &regress::Expectations::transfers, arguments_.as_case.has_value(), false);
  }

  // In a regression every case would write over the report that a project names, and the log of
  // transfers may be needed for the golden one.
  bool Clashes(const Setting& setting, const CaseFile& file) const {
    if (!arguments_.as_case) return false;
    if (setting.name == "transfers" &&
        std::any_of(configuration_.files.begin(), configuration_.files.end(),
                    [](const CaseFile& each) { return each.expect.transfers.has_value(); }))
      return true;
    return &file != &configuration_.files.back() &&
           std::any_of(
               ReportFileCatalogue().begin(), ReportFileCatalogue().end(),
               [&setting](const ReportFileInfo& info) { return info.name == setting.name; });
  }

  void TakeOption(const Setting& setting, const CaseFile& file) {
    try {
      RequireKnown(setting, file, commands_);
      const Parameter* parameter = Find(command_, setting.name);
      // The JSON of `signals` is no report, and must not take the place of one.
      const bool used = parameter != nullptr && !Clashes(setting, file) &&
                        (GivesVerdict() || setting.name != "json");
      Note(file, setting.name, used);
      if (used) Offer(parameter->name, Values(*parameter, setting, file), file);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", setting.place, error.what()));
    }
  }

  // The working folder chooses the project, and what is checked may lie in another.
  void NoteOtherProjects() {
    std::set<fs::path> others;
    for (const fs::path path : given_.All(subject_.name)) {
      std::error_code error;
      for (const fs::path& project :
           regress::ProjectsIn(fs::is_directory(path, error) ? path : path.parent_path())) {
        if (!Has(project)) others.insert(project);
      }
    }
    for (const fs::path& project : others)
      configuration_.unused.push_back({project, "all of it, unless --config names it"});
  }

  void NoteDoubts() {
    constexpr std::size_t kLargestLookedAt = 16 << 20;
    std::vector<std::string> paths =
        arguments_.All(subject_.name == "vector" ? "vector" : "--vector");
    if (!paths.empty()) paths = VectorPaths(paths);
    if (ToLower(arguments_.Last("--part")).ends_with(".toml"))
      paths.push_back(arguments_.Last("--part"));
    for (const std::string& path : paths) {
      // A pipe can be read only once, and the command refuses a file that is too large.
      std::error_code error;
      if (fs::file_size(path, error) > kLargestLookedAt || error) continue;
      std::string doubt = TextFile(OpenFile(path), kLargestLookedAt).Doubt();
      if (!doubt.empty()) configuration_.doubts.push_back(std::move(doubt));
    }
  }

  void Describe() {
    for (auto [label, text] :
         {std::pair("Expected", KeysText(expected_)),
          std::pair("Not used", KeysText(configuration_.unused)),
          std::pair("Encoding", fmt::format("{}", fmt::join(configuration_.doubts, " ")))}) {
      if (!text.empty()) arguments_.facts.emplace_back(label, text);
    }
  }

  void ProtectFiles() const {
    std::vector<std::string> read = {arguments_.Last("--part")};
    for (const CaseFile& file : configuration_.files) read.push_back(file.path);
    std::vector<std::string> written = {arguments_.Last("--shrunk")};
    for (const std::string& file : ReportFiles(arguments_.Paths())) written.push_back(file);
    RequireDistinctFiles(read, written);
  }

  // A design's lists, flags and memory files have paths from the working folder.
  void MoveTo(const fs::path& folder) {
    if (folder.empty()) return;
    const std::string prefix = folder / "";
    for (const Parameter& parameter : command_.parameters) {
      arguments_.Transform(parameter.name, [&](const std::string& value) -> std::string {
        if (value.empty() || !IsPath(parameter, value)) return value;
        const bool inside = value.starts_with(prefix) && value != prefix;
        return inside ? value.substr(prefix.size()) : fs::absolute(value).string();
      });
    }
    arguments_.start_folder = fs::current_path();
    fs::current_path(folder);
    arguments_.facts.emplace_back(
        "Folder", fmt::format("{}, where the design ran", fs::current_path().string()));
  }

  const Command& command_;
  const std::vector<Command>& commands_;
  const Parameter& subject_;
  const Arguments given_;  // The command line alone
  Arguments& arguments_;
  regress::Configuration& configuration_;
  bool searched_ = false;  // No --config is given
  bool has_subject_ = false;
  const CaseFile* home_ = nullptr;  // The file that names the design
  std::set<std::string> decided_;
  std::vector<regress::Key> expected_;
};

}  // namespace

void Configure(const Command& command, const std::vector<Command>& commands, Arguments& arguments) {
  if (TakesConfiguration(command)) Configurer(command, commands, arguments).Run();
}

std::string ErrorContext(const Arguments& arguments) {
  std::string text;
  for (const std::string& doubt : arguments.configuration.doubts) text += doubt + '\n';
  for (const auto& [label, fact] : arguments.facts) {
    if (label == kConfigLabel && (!arguments.as_case || arguments.configuration.files.size() > 1))
      text += fmt::format("using {}.\n", fact);
  }
  return text;
}

}  // namespace lcdcheck::cli
