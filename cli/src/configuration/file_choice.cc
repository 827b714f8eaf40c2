#include "configuration/file_choice.h"

#include <algorithm>

#include "support/output_file.h"

namespace lcdcheck::cli {
namespace {

namespace fs = std::filesystem;
using regress::CaseFile;

bool IsLoaded(const fs::path& path, const std::vector<CaseFile>& loaded) {
  return std::any_of(loaded.begin(), loaded.end(),
                     [&path](const CaseFile& file) { return IsSameFile(file.path, path); });
}

}  // namespace

std::vector<CaseFile> LoadConfigurationFiles(const std::vector<std::string>& named) {
  std::vector<CaseFile> files;
  if (named.empty()) {
    for (const fs::path& path : regress::ProjectsIn(""))
      files.push_back(regress::LoadCaseFile(path));
  }
  const auto after_last_none = std::find(named.rbegin(), named.rend(), "none").base();
  const bool with_projects = after_last_none == named.begin();
  for (auto path = after_last_none; path != named.end(); ++path) {
    if (IsLoaded(*path, files)) continue;
    CaseFile file = regress::LoadCaseFile(*path);
    if (with_projects && !file.command.empty()) {
      for (const fs::path& project : regress::ProjectsOf(*path)) {
        // A project that the user names keeps its place in the user's order.
        const auto same = [&project](const std::string& name) { return IsSameFile(name, project); };
        if (!IsLoaded(project, files) && std::none_of(named.begin(), named.end(), same))
          files.push_back(regress::LoadCaseFile(project));
      }
    }
    files.push_back(std::move(file));
  }
  return files;
}

std::set<fs::path> OtherProjects(const std::vector<std::string>& subjects,
                                 const std::vector<CaseFile>& loaded) {
  std::set<fs::path> others;
  for (const std::string& subject : subjects) {
    const fs::path path = subject;
    std::error_code error;
    for (const fs::path& project :
         regress::ProjectsIn(fs::is_directory(path, error) ? path : path.parent_path())) {
      if (!IsLoaded(project, loaded)) others.insert(project);
    }
  }
  return others;
}

}  // namespace lcdcheck::cli
