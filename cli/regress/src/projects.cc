// Finds the lcdcheck.toml files that apply to a folder or a file.

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>

#include "regress/case_file.h"

namespace lcdcheck::regress {
namespace {

namespace fs = std::filesystem;

// A link that leads nowhere counts, so that reading it gives an error. In a shared folder such as
// /tmp only the user's own file counts: anyone could leave one there, and it can pass flags to a
// compiler.
bool HoldsProject(const fs::path& folder) {
  struct stat file {};
  struct stat place {};
  if (lstat((folder / kProjectFile).c_str(), &file) != 0 || stat(folder.c_str(), &place) != 0)
    return false;
  constexpr mode_t kShared = S_ISVTX | S_IWOTH;
  return (place.st_mode & kShared) != kShared || file.st_uid == geteuid();
}

bool SameFolder(const fs::path& a, const fs::path& b) {
  std::error_code error;
  return fs::equivalent(fs::absolute(a).parent_path(), fs::absolute(b).parent_path(), error);
}

// Adds the project files in and above `folder`, which is absolute, unless `projects` has them. Each
// is named from the working folder if `relative`.
void AddProjects(const fs::path& folder, bool relative, std::vector<fs::path>& projects) {
  fs::path above;
  for (const fs::path& name : folder) {
    above /= name;
    const fs::path project = above / kProjectFile;
    const auto same = [&project](const fs::path& other) { return SameFolder(project, other); };
    if (!HoldsProject(above) || std::any_of(projects.begin(), projects.end(), same)) continue;
    projects.push_back(relative ? project.lexically_relative(fs::current_path()) : project);
  }
}

}  // namespace

std::vector<fs::path> ProjectsIn(const fs::path& folder) {
  const fs::path whole = folder.is_absolute() ? folder : fs::current_path() / folder;
  std::vector<fs::path> projects;
  std::error_code error;
  AddProjects(whole.lexically_normal(), folder.is_relative(), projects);
  AddProjects(fs::canonical(whole, error), folder.is_relative(), projects);
  return projects;
}

std::vector<fs::path> ProjectsOf(const fs::path& file) {
  std::vector<fs::path> projects = ProjectsIn(file.parent_path());
  std::error_code error;
  AddProjects(fs::canonical(file, error).parent_path(), file.is_relative(), projects);
  std::erase_if(projects,
                [&](const fs::path& project) { return fs::equivalent(project, file, error); });
  return projects;
}

}  // namespace lcdcheck::regress
