#include "configuration/configuration.h"

#include <fmt/format.h>

#include <map>

#include "configuration/file_choice.h"
#include "configuration/key_merger.h"
#include "configuration/option_keys.h"
#include "runs/runs.h"
#include "support/text_source.h"

namespace lcdcheck::cli {
namespace {

namespace fs = std::filesystem;

constexpr const char* kConfigLabel = "Config";

void AddFact(Arguments& arguments, const char* label, std::string text) {
  if (!text.empty()) arguments.facts.emplace_back(label, std::move(text));
}

std::vector<std::string> PathsOf(const std::vector<regress::CaseFile>& files) {
  std::vector<std::string> paths;
  paths.reserve(files.size());
  for (const regress::CaseFile& file : files) paths.push_back(file.path);
  return paths;
}

// As in "a.toml: clock, top; b.toml: [expect] rules".
std::string KeysText(const std::vector<regress::KeyInFile>& keys) {
  std::map<fs::path, std::vector<std::string>> by_file;
  for (const regress::KeyInFile& key : keys) by_file[key.file].push_back(key.name);
  std::string text;
  for (const auto& [file, names] : by_file)
    text +=
        fmt::format("{}{}: {}", text.empty() ? "" : "; ", file.string(), fmt::join(names, ", "));
  return text;
}

void LoadFiles(Arguments& arguments) {
  regress::Configuration& configuration = arguments.configuration;
  configuration.files = LoadConfigurationFiles(arguments.All("--config"));
  if (configuration.files.empty()) return;
  for (const regress::CaseFile& file : configuration.files) {
    if (!file.encoding_note.empty()) configuration.encoding_notes.push_back(file.encoding_note);
  }
  AddFact(arguments, kConfigLabel,
          fmt::format("{}{}", fmt::join(PathsOf(configuration.files), ", "),
                      arguments.Has("--config") ? "" : ", which --config none ignores"));
}

// Notes each vector and part file whose code page has to be guessed.
void NoteEncodings(Arguments& arguments) {
  constexpr std::size_t kLargestLookedAt = 16 << 20;
  std::vector<std::string> paths = arguments.All(arguments.Has("vector") ? "vector" : "--vector");
  if (!paths.empty()) paths = VectorPaths(paths);
  if (IsPartFile(arguments.Last("--part"))) paths.push_back(arguments.Last("--part"));
  for (const std::string& path : paths) {
    // A pipe has no size, and is skipped since it can be read only once. A file that is too large
    // is left for the command to refuse.
    std::error_code error;
    if (fs::file_size(path, error) > kLargestLookedAt || error) continue;
    std::string note = TextFile(OpenFile(path), kLargestLookedAt).Doubt();
    if (!note.empty()) arguments.configuration.encoding_notes.push_back(std::move(note));
  }
}

// Throws InputError if an output would overwrite a configuration file or the part file.
void ProtectFiles(const Arguments& arguments) {
  std::vector<std::string> read = PathsOf(arguments.configuration.files);
  read.push_back(arguments.Last("--part"));
  std::vector<std::string> written = {arguments.Last("--shrunk")};
  for (const ReportFileInfo& info : ReportFileCatalogue())
    written.push_back(arguments.Last(fmt::format("--{}", info.name)));
  RequireDistinctFiles(read, written);
}

// Makes `folder` the working folder, and rewrites each path in `arguments` to suit. A design needs
// that, since its file lists, compiler flags and $readmemh calls have paths from its own folder.
void ChangeFolder(const fs::path& folder, const Command& command, Arguments& arguments) {
  if (folder.empty()) return;
  const std::string prefix = folder / "";
  for (const Parameter& parameter : command.parameters) {
    arguments.Transform(parameter.name, [&](const std::string& value) -> std::string {
      if (value.empty() || !IsPath(parameter, value)) return value;
      const bool inside = value.starts_with(prefix) && value != prefix;
      return inside ? value.substr(prefix.size()) : fs::absolute(value).string();
    });
  }
  arguments.start_folder = fs::current_path();
  fs::current_path(folder);
  AddFact(arguments, "Folder",
          fmt::format("{}, where the design ran", fs::current_path().string()));
}

}  // namespace

void Configure(const Command& command, const std::vector<Command>& commands, Arguments& arguments) {
  if (!TakesConfiguration(command)) return;
  regress::Configuration& configuration = arguments.configuration;
  const bool found_by_folder = !arguments.Has("--config");
  const std::vector<std::string> subjects = arguments.All(command.parameters.front().name);
  LoadFiles(arguments);
  const KeyOrigins origins = MergeKeys(command, commands, arguments);
  if (arguments.as_case && configuration.expect.transfers)
    arguments.Add("--transfers", arguments.as_case->log());

  // The working folder chooses the project files. What is being checked may lie in another project,
  // and the user is told that its file is not used.
  if (found_by_folder) {
    for (const fs::path& project : OtherProjects(subjects, configuration.files))
      configuration.unused.push_back({project, "all of it, unless --config names it"});
  }
  NoteEncodings(arguments);
  AddFact(arguments, "Expected", KeysText(origins.expectations));
  AddFact(arguments, "Not used", KeysText(configuration.unused));
  AddFact(arguments, "Encoding", fmt::format("{}", fmt::join(configuration.encoding_notes, " ")));

  ProtectFiles(arguments);
  if (origins.design != nullptr && (found_by_folder || arguments.as_case))
    ChangeFolder(origins.design->path.parent_path(), command, arguments);
}

std::string ErrorContext(const Arguments& arguments) {
  std::string text;
  for (const std::string& note : arguments.configuration.encoding_notes) text += note + '\n';
  for (const auto& [label, fact] : arguments.facts) {
    if (label == kConfigLabel && (!arguments.as_case || arguments.configuration.files.size() > 1))
      text += fmt::format("using {}.\n", fact);
  }
  return text;
}

}  // namespace lcdcheck::cli
