#include "files/inventory.h"

#include <fmt/core.h>

#include <algorithm>
#include <deque>

#include "files/constraints.h"
#include "files/paths.h"
#include "lcdcheck/error.h"
#include "model/text.h"
#include "support/byte_source.h"

namespace lcdcheck::sim {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMostEntries = 200'000;

// Tools write these, and they hold only netlists and copies of the sources.
bool IsBuildOutput(const fs::path& folder) {
  static const std::set<std::string> kNames = {
      "db",       "incremental_db", "qdb",         "greybox_tmp", "isim",
      "xst",      "_xmsgs",         "_ngo",        "netgen",      "obj_dir",
      "xsim.dir", "rtl_work",       "gwsynthesis", "node_modules"};
  const std::string name = ToLower(folder.filename().string());
  return (name.starts_with('.') && name != "." && name != "..") || kNames.contains(name) ||
         HasExtension(name, {".runs", ".cache", ".sim", ".hw", ".ip_user_files"});
}

class Gatherer {
 public:
  Inventory Gather(const Sources& sources) {
    if (sources.files.empty())
      throw InputError("no design is given. Name its folder, its project file or its sources.");
    std::vector<std::string> folders;
    std::vector<std::string> others;
    for (const std::string& path : sources.files) {
      if (path == "-")
        throw InputError("a design cannot come from standard input. Name its files.");
      if (std::error_code error; fs::is_directory(path, error)) {
        // `lcdcheck sim *` names the folders of build output too, so those count only if named
        // alone.
        if (sources.files.size() == 1 || !IsBuildOutput(path)) folders.push_back(path);
      } else if (!Add(path, Origin::kNamed)) {
        others.push_back(path);
      }
    }
    inventory_.searched = !folders.empty() || !inventory_.projects.empty();
    const std::size_t named_projects = inventory_.projects.size();
    for (const std::string& folder : folders) Search(Beside(folder, "."), Origin::kFound);
    for (std::size_t i = 0; i < named_projects; ++i)
      Search(Beside(fs::path(inventory_.projects[i].path).parent_path(), "."), Origin::kNearby);
    for (std::size_t i = 0; i < inventory_.projects.size(); ++i) AddListed(i, i < named_projects);
    // Verilog may have any extension, but `*` also names all sorts of other files. So unknown files
    // are taken for Verilog only if there is no other source.
    if (inventory_.sources.empty()) {
      for (const std::string& path : others) inventory_.sources.push_back({path});
    }
    return std::move(inventory_);
  }

 private:
  // Files `path` under its kind. Returns false if it is no source, constraint, project or tool
  // file.
  bool Add(const std::string& path, Origin origin) {
    if (std::error_code error;
        origin == Origin::kNamed && !fs::is_symlink(path, error) && !fs::exists(path, error))
      OpenFile(path);  // This throws, and offers similar names.
    const auto [known, is_new] = places_.try_emplace(Identity(path), inventory_.sources.size());
    if (is_new) inventory_.by_name.emplace(ToLower(fs::path(path).filename().string()), path);
    if (LanguageOf(path)) {
      if (is_new) inventory_.sources.push_back({path, origin});
      if (known->second < inventory_.sources.size()) {
        Origin& earlier = inventory_.sources[known->second].origin;
        // A file that turns up twice keeps the more direct of its origins.
        if (origin == Origin::kNamed || earlier == Origin::kNearby) earlier = origin;
      }
      return true;
    }
    known->second = kNoSource;
    if (origin == Origin::kNearby) return true;
    if (IsConstraintFile(path)) {
      if (std::count(inventory_.constraints.begin(), inventory_.constraints.end(), path) == 0)
        inventory_.constraints.push_back(path);
    } else if (IsProjectFile(path)) {
      if (is_new) AddProject(path, origin);
    } else if (origin == Origin::kNamed && HasExtension(path, {".vlt"})) {
      inventory_.tool_files.push_back(path);
    } else {
      return false;
    }
    return true;
  }

  void AddProject(const std::string& path, Origin origin) try {
    ProjectFile project = ReadProjectFile(path);
    if (projects_.insert(Identity(project.path)).second)
      inventory_.projects.push_back(std::move(project));
  } catch (const InputError&) {
    if (origin == Origin::kNamed && !HasExtension(path, {".qpf"})) throw;
    inventory_.unread.push_back(path + ", which is not a whole project");
  }

  // Adds the files that the project at `index` lists. `named` is whether the user named that
  // project.
  void AddListed(std::size_t index, bool named) {
    for (std::size_t i = 0; i < inventory_.projects[index].files.size(); ++i) {
      std::string path = inventory_.projects[index].files[i];
      if (!LanguageOf(path) && !IsConstraintFile(path)) continue;
      // The project may have been moved here from another machine.
      if (!IsFile(path)) path = inventory_.FindByName(path, inventory_.projects[index].path);
      if (path.empty()) {
        if (named && LanguageOf(inventory_.projects[index].files[i]))
          inventory_.unread.push_back(inventory_.projects[index].files[i] +
                                      ", which is listed but missing");
        continue;
      }
      inventory_.listed.insert(Identity(path));
      // If the project was only found in a folder, a file outside that folder cannot become the
      // top.
      Add(path, named || IsConstraintFile(path) ? Origin::kFound : Origin::kNearby);
    }
  }

  // Adds the files in `root` and below. Symbolic links are followed after all real folders, so that
  // a file is known by its own path where it has one.
  void Search(const std::string& root, Origin origin) {
    const std::string top = Identity(root) + '/';
    std::deque<fs::path> folders = {root};
    std::deque<fs::path> links;
    while (!folders.empty() || !links.empty()) {
      std::deque<fs::path>& next = folders.empty() ? links : folders;
      const fs::path folder = next.front();
      next.pop_front();
      const std::string real = Identity(folder);
      const bool leads_up = folder != root && (real == "/" || top.starts_with(real + '/'));
      if (leads_up || !searched_.insert(real).second) continue;
      for (const fs::directory_entry& entry : Entries(folder, root)) {
        std::error_code error;
        const std::string name = entry.path().filename();
        const fs::path path = folder == "." ? fs::path(name) : entry.path();
        if (entry.is_directory(error)) {
          if (!IsBuildOutput(path)) (entry.is_symlink(error) ? links : folders).push_back(path);
        } else if (entry.is_regular_file(error) && !name.starts_with('.')) {
          Add(path, origin);
        }
      }
    }
  }

  std::vector<fs::directory_entry> Entries(const fs::path& folder, const std::string& root) {
    std::vector<fs::directory_entry> entries;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error); entry != fs::end(entry);
         entry.increment(error)) {
      if (++entries_ > kMostEntries) {
        throw InputError(fmt::format(
            "{}: it holds over {} files and folders. Name the project's own folder, or its files.",
            root, kMostEntries));
      }
      entries.push_back(*entry);
    }
    if (error)
      inventory_.unread.push_back(fmt::format("{} ({})", folder.string(), error.message()));
    std::sort(entries.begin(), entries.end());
    return entries;
  }

  static constexpr std::size_t kNoSource = SIZE_MAX;

  Inventory inventory_;
  std::map<std::string, std::size_t> places_;  // Of each file among the sources, by its Identity()
  std::set<std::string> projects_;
  std::set<std::string> searched_;
  std::size_t entries_ = 0;
};

}  // namespace

std::string Inventory::FindByName(std::string name, const std::string& from) const {
  name.erase(0, name.find_last_of("/\\") + 1);
  std::string nearest;
  for (auto [file, end] = by_name.equal_range(ToLower(name)); file != end; ++file) {
    if (nearest.empty() || SharedFolders(file->second, from) > SharedFolders(nearest, from))
      nearest = file->second;
  }
  return nearest;
}

Inventory TakeInventory(const Sources& sources) { return Gatherer().Gather(sources); }

}  // namespace lcdcheck::sim
