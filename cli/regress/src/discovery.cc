// Finds the cases of a regression.

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <map>
#include <set>

#include "lcdcheck/error.h"
#include "model/text.h"
#include "regress/case_file.h"
#include "regress/regress.h"
#include "support/byte_source.h"

namespace lcdcheck::regress {
namespace {

namespace fs = std::filesystem;

bool IsToml(const fs::path& path) { return EqualsIgnoringCase(path.extension().string(), ".toml"); }

bool IsUnder(const fs::path& path, const fs::path& folder) {
  const fs::path way = path.lexically_relative(folder);
  return !way.empty() && *way.begin() != "..";
}

// A TOML file as it was parsed. If that failed, `file` is empty and `error` says why.
struct ParsedFile {
  CaseFile file;
  std::string error;
};

ParsedFile TryToParse(const fs::path& path) {
  try {
    return {LoadCaseFile(path)};
  } catch (const InputError& error) {
    return {.error = error.what()};
  }
}

// Parses each file only once, though a project's is needed for every case below it.
class ParsedFiles {
 public:
  const ParsedFile& Get(const fs::path& path) {
    if (!files_.contains(path)) files_.emplace(path, TryToParse(path));
    return files_.at(path);
  }

 private:
  std::map<fs::path, ParsedFile> files_;
};

bool IsCase(const fs::path& path) {
  std::error_code error;
  return IsToml(path) && fs::is_regular_file(path, error) && !TryToParse(path).file.command.empty();
}

bool HoldsCase(const fs::path& folder) {
  std::error_code error;
  fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied,
                                         error);
  for (; !error && entry != fs::end(entry); entry.increment(error)) {
    if (IsCase(entry->path())) return true;
  }
  return false;
}

// Collects the TOML files under some folders, and says what it leaves out.
class FolderWalk {
 public:
  void Enter(const fs::path& folder) {
    // A folder is entered once for each set of project files that apply to it. So one that is
    // linked into two projects is checked under each.
    std::set<fs::path> identity = {fs::canonical(folder)};
    for (const fs::path& project : ProjectsIn(folder))
      identity.insert(fs::weakly_canonical(project));
    if (!entered_.insert(identity).second) return;
    std::error_code error;
    std::set<fs::path> entries;
    for (fs::directory_iterator entry(folder, error); !error && entry != fs::end(entry);
         entry.increment(error)) {
      entries.insert(entry->path().lexically_normal());
    }
    if (error) {
      throw InputError(fmt::format(
          "{}: {}, so its cases would go unnoticed. Make it readable, or name the other folders.",
          folder.string(), error.message()));
    }
    for (const fs::path& path : entries) Examine(path);
  }

  // Links come last, so that a folder which is reached both ways goes by its own name.
  void FollowLinks() {
    for (; !links_.empty(); links_.pop_front()) {
      const fs::path& link = links_.front();
      if (IsUnder(fs::canonical(fs::absolute(link).parent_path()), fs::canonical(link))) {
        LeaveOut(link, "it is a link to a folder that holds it");
      } else {
        Enter(link);
      }
    }
  }

  std::set<fs::path> files;
  std::vector<std::string> notes;

 private:
  void LeaveOut(const fs::path& path, std::string_view why) {
    notes.push_back(fmt::format("{} is left out: {}.", path.string(), why));
  }

  void Examine(const fs::path& path) {
    std::error_code error;
    const bool link = fs::is_symlink(path, error);
    const fs::file_status status = fs::status(path, error);
    if (path.filename().string().starts_with('.')) {
      if (fs::is_directory(status) ? HoldsCase(path) : IsCase(path))
        LeaveOut(path, "it is hidden, and runs only if it is named");
    } else if (fs::is_directory(status) && link) {
      links_.push_back(path);
    } else if (fs::is_directory(status)) {
      Enter(path);
    } else if (IsToml(path) && fs::is_other(status)) {
      LeaveOut(path, "it is not a regular file");
    } else if (IsToml(path)) {
      files.insert(path);
    } else if (error) {
      LeaveOut(path,
               fmt::format("{} ({})", link ? "the link cannot be followed" : "it cannot be read",
                           error.message()));
    }
  }

  std::set<std::set<fs::path>> entered_;
  std::deque<fs::path> links_;
};

// Describes the file `path` as a case, and adds the real paths of the part files that it or its
// projects name to `part_files`.
Case DescribeCase(const fs::path& path, ParsedFiles& parsed, std::set<fs::path>& part_files) {
  const ParsedFile& own = parsed.Get(path);
  Case found = {path, own.file.command, own.error, ProjectsOf(path)};
  if (found.error.empty() && found.command.empty()) {
    found.error =
        fmt::format("{}: it names nothing to run. Add wave, vector or design.", path.string());
  }
  std::vector<fs::path> configurations = found.projects;
  configurations.push_back(path);
  found.inputs = configurations;
  for (const fs::path& configuration : configurations) {
    const CaseFile& file = parsed.Get(configuration).file;
    for (const std::string& subject : file.subjects) found.inputs.push_back(file.Locate(subject));
    if (file.expect.transfers) found.inputs.push_back(*file.expect.transfers);
    for (const OptionKey& option : file.options) {
      if (option.name != "part" || option.values.empty()) continue;
      std::error_code error;
      const fs::path part = fs::canonical(file.Locate(option.values.back()), error);
      if (error) continue;
      part_files.insert(part);
      found.inputs.push_back(part);
    }
  }
  return found;
}

// Every TOML file is a case, except a project's file that names nothing to run, and a part file.
std::vector<Case> CasesAmong(const std::set<fs::path>& files) {
  ParsedFiles parsed;
  std::set<fs::path> part_files;
  std::vector<Case> cases;
  cases.reserve(files.size());
  for (const fs::path& path : files) cases.push_back(DescribeCase(path, parsed, part_files));
  std::erase_if(cases, [&](const Case& each) {
    if (parsed.Get(each.path).error.empty())
      return each.command.empty() && each.path.filename() == kProjectFile;
    std::error_code error;
    return part_files.contains(fs::canonical(each.path, error));
  });
  return cases;
}

}  // namespace

Suite FindCases(const std::vector<std::string>& places) {
  FolderWalk walk;
  for (const std::string& place : places) {
    if (std::error_code error; fs::is_directory(place, error)) {
      walk.Enter(place);
    } else {
      OpenFile(place);  // Throws if the file is not there.
      walk.files.insert(fs::path(place).lexically_normal());
    }
  }
  walk.FollowLinks();
  Suite suite = {CasesAmong(walk.files), walk.notes};
  if (suite.cases.empty()) {
    suite.notes.push_back(fmt::format(
        "{}: no case is there. A case is a .toml file that names a wave, a vector or a design.",
        fmt::join(places, ", ")));
    throw InputError(fmt::format("{}", fmt::join(suite.notes, "\n")));
  }
  for (const std::string& place : places) {
    const fs::path folder = fs::path(place).lexically_normal();
    const auto is_there = [&folder](const Case& each) { return IsUnder(each.path, folder); };
    if (std::none_of(suite.cases.begin(), suite.cases.end(), is_there))
      suite.notes.push_back(fmt::format("{} adds no case.", place));
  }
  return suite;
}

}  // namespace lcdcheck::regress
