#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <optional>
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

// Empty for a file that cannot be read as a case. If it is one, running it will say what is wrong.
std::optional<CaseFile> TryToLoad(const fs::path& path) {
  try {
    return LoadCaseFile(path);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

bool IsCase(const fs::path& path) {
  std::error_code error;
  return IsToml(path) && fs::is_regular_file(path, error) &&
         !TryToLoad(path).value_or(CaseFile()).command.empty();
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
    // A folder that is linked into two projects is checked under each.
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
    } else if (fs::is_directory(status)) {
      link ? links_.push_back(path) : Enter(path);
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

// The part files that the cases and their projects name, by their real paths.
std::set<fs::path> PartsOf(const std::set<fs::path>& files) {
  std::set<fs::path> namers = files;
  for (const fs::path& path : files) {
    for (const fs::path& project : ProjectsOf(path)) namers.insert(project);
  }
  std::set<fs::path> parts;
  for (const fs::path& path : namers) {
    const CaseFile file = TryToLoad(path).value_or(CaseFile());
    for (const Setting& setting : file.options) {
      if (setting.name != "part" || setting.values.empty()) continue;
      std::error_code error;
      const fs::path part = fs::canonical(file.Locate(setting.values.back()), error);
      if (!error) parts.insert(part);
    }
  }
  return parts;
}

}  // namespace

std::vector<fs::path> FilesOf(const fs::path& the_case) {
  std::vector<fs::path> configurations = ProjectsOf(the_case);
  configurations.push_back(the_case);
  std::vector<fs::path> files = configurations;
  for (const fs::path& path : configurations) {
    const CaseFile file = TryToLoad(path).value_or(CaseFile());
    for (const std::string& subject : file.subjects) files.push_back(file.Locate(subject));
    if (file.expect.transfers) files.push_back(*file.expect.transfers);
  }
  return files;
}

Suite FindCases(const std::vector<std::string>& places) {
  FolderWalk walk;
  for (const std::string& place : places) {
    if (std::error_code error; fs::is_directory(place, error)) {
      walk.Enter(place);
    } else {
      OpenFile(place);
      walk.files.insert(fs::path(place).lexically_normal());
    }
  }
  walk.FollowLinks();
  Suite suite = {.notes = walk.notes};
  // Two kinds of TOML file are no cases: a project's options alone, and a part that is named.
  const std::set<fs::path> parts = PartsOf(walk.files);
  for (const fs::path& path : walk.files) {
    const std::optional<CaseFile> file = TryToLoad(path);
    std::error_code error;
    if (file ? !file->command.empty() || path.filename() != kProjectFile
             : !parts.contains(fs::canonical(path, error))) {
      suite.cases.push_back(path);
    }
  }
  if (suite.cases.empty()) {
    suite.notes.push_back(fmt::format(
        "{}: no case is there. A case is a .toml file that names a wave, a vector or a design.",
        fmt::join(places, ", ")));
    throw InputError(fmt::format("{}", fmt::join(suite.notes, "\n")));
  }
  for (const std::string& place : places) {
    const fs::path folder = fs::path(place).lexically_normal();
    const auto is_there = [&folder](const fs::path& path) { return IsUnder(path, folder); };
    if (std::none_of(suite.cases.begin(), suite.cases.end(), is_there))
      suite.notes.push_back(fmt::format("{} adds no case.", place));
  }
  return suite;
}

}  // namespace lcdcheck::regress
