#include "engine/build_cache.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <set>
#include <sstream>

#include "model/text.h"

namespace lcdcheck::sim {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

constexpr const char* kManifest = "inputs";
constexpr auto kKeptFor = 30 * 24h;

std::string Digest(const std::string& bytes) {
  return fmt::format("{:016x}", std::hash<std::string>()(bytes));
}

// One line of a manifest. A file that is absent has a digest too.
std::string ManifestLine(const std::string& path) {
  std::error_code error;
  return fmt::format("{} {}\n",
                     Digest(fs::is_regular_file(path, error) ? '+' + Contents(path) : ""), path);
}

fs::path UsersCache() {
  const char* const cache = std::getenv("XDG_CACHE_HOME");
  if (cache != nullptr && *cache == '/') return fs::path(cache) / "lcdcheck";
  const char* const home = std::getenv("HOME");
  return home != nullptr && *home == '/' ? fs::path(home) / ".cache/lcdcheck" : fs::path();
}

// The user's cache, or the temporary folder if that cannot be used.
fs::path CacheFolder() {
  fs::path folder = UsersCache();
  // Verilator expands a $ in a path, and Icarus fails on a quotation mark.
  if (folder.string().find_first_of("$\"") != std::string::npos) return fs::temp_directory_path();
  std::error_code error;
  fs::create_directories(folder, error);
  return access(folder.c_str(), W_OK | X_OK) == 0 ? folder : fs::temp_directory_path();
}

bool ChangedSince(const std::vector<std::string>& files, fs::file_time_type start) {
  return std::any_of(files.begin(), files.end(), [start](const std::string& file) {
    std::error_code error;
    const fs::file_time_type changed = fs::last_write_time(file, error);
    return changed > start && changed <= fs::file_time_type::clock::now();
  });
}

}  // namespace

std::string Contents(const fs::path& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return std::move(bytes).str();
}

BuildCache::BuildCache(const Prepared& design, const std::vector<fs::path>& tools)
    : root_(CacheFolder()), search_folders_(design.options.include_folders) {
  const Sources& sources = design.options;
  key_ = fmt::format("{} {}", fs::current_path().string(),
                     std::tie(sources.files, sources.include_folders, sources.library_folders,
                              sources.defines, sources.parameters, sources.flags, sources.top));
  for (const Copy& copy : design.copies)
    key_ += fmt::format("\n{} {}", copy.name, Digest(copy.text));
  for (const fs::path& tool : tools) {
    std::error_code error;
    key_ += fmt::format("\n{} {} {}", tool.string(), fs::file_size(tool, error),
                        fs::last_write_time(tool, error).time_since_epoch().count());
  }
  search_folders_.insert(search_folders_.end(), sources.library_folders.begin(),
                         sources.library_folders.end());
  search_folders_.emplace_back(".");
  for (std::size_t i = 0; i < sources.flags.size(); ++i) {
    const std::string& flag = sources.flags[i];
    const bool is_list = flag.starts_with("+incdir+") || flag.starts_with("+libext+");
    const std::string option = flag.substr(0, is_list ? 8 : 2);
    std::string rest = flag.substr(option.size());
    if (rest.empty() && i + 1 < sources.flags.size()) rest = sources.flags[i + 1];
    for (const std::string_view item : Split(rest, is_list ? '+' : '\0')) {
      if (option == "+incdir+" || option == "-I" || option == "-y")
        search_folders_.emplace_back(item);
      if (option == "+libext+" || option == "-Y") extensions_.emplace_back(item);
    }
  }
}

fs::path BuildCache::Get(const std::string& recipe, const Maker& make) {
  // The temporary folder is never used as a cache: others can write to it, and a cached library is
  // loaded and run.
  const bool shared = root_ == UsersCache();
  const fs::path bucket = root_ / Digest(key_ + recipe);
  std::error_code error;
  for (fs::directory_iterator entry(bucket, error); shared && entry != fs::directory_iterator();
       entry.increment(error)) {
    if (!IsCurrent(entry->path())) continue;
    fs::last_write_time(entry->path(), fs::file_time_type::clock::now(), error);
    hit_ = true;
    return entry->path();
  }

  hit_ = false;
  const process::ScratchFolder& scratch =
      *unshared_.emplace_back(std::make_unique<process::ScratchFolder>(root_));
  const fs::file_time_type start = fs::last_write_time(scratch.path());
  std::vector<std::string> files = make(scratch);
  std::erase_if(files, [&scratch](const std::string& file) {
    return file.starts_with(scratch.path().string());
  });
  const std::string manifest = Manifest(files);
  // A file that was saved during the build may or may not be in it.
  if (!shared || ChangedSince(files, start)) return scratch.path();
  scratch.Write(kManifest, manifest);
  Prune();
  fs::path entry = bucket / Digest(manifest);
  fs::create_directories(bucket, error);
  fs::rename(scratch.path(), entry, error);
  return error ? scratch.path() : entry;
}

// Lists the digest of each file that was read. A file that is created later could be found in place
// of one of those. So the list also has each path at which a tool could look for them, in every
// search folder and with every extension, whether or not a file is there.
std::string BuildCache::Manifest(const std::vector<std::string>& files) const {
  const std::set<std::string> folders(search_folders_.begin(), search_folders_.end());
  std::set<std::string> paths(files.begin(), files.end());
  for (const fs::path file : files) {
    std::set<fs::path> names = {file.filename()};
    for (const std::string& extension : extensions_) names.insert(file.stem() += extension);
    for (const std::string& folder : folders) {
      const fs::path below = fs::absolute(file).lexically_normal().lexically_relative(
          fs::absolute(folder).lexically_normal());
      if (!below.empty() && *below.begin() != "..") names.insert(below);
    }
    for (const std::string& folder : folders) {
      for (const fs::path& name : names) paths.insert(folder / name);
    }
  }
  std::string manifest;
  for (const std::string& path : paths) manifest += ManifestLine(path);
  return manifest;
}

bool BuildCache::IsCurrent(const fs::path& entry) const {
  std::ifstream manifest(entry / kManifest);
  bool current = manifest.is_open();
  for (std::string line; current && std::getline(manifest, line);)
    current = ManifestLine(line.substr(line.find(' ') + 1)) == line + '\n';
  return current;
}

void BuildCache::Prune() const {
  const fs::file_time_type oldest = fs::file_time_type::clock::now() - kKeptFor;
  const fs::directory_iterator end;
  std::error_code error;
  std::error_code ignored;
  for (fs::directory_iterator bucket(root_, error); bucket != end; bucket.increment(error)) {
    if (fs::last_write_time(*bucket, ignored) >= oldest || ignored) continue;
    for (fs::directory_iterator entry(*bucket, ignored); entry != end; entry.increment(ignored)) {
      if (fs::last_write_time(*entry, ignored) < oldest) fs::remove_all(*entry, ignored);
    }
    fs::remove(*bucket, ignored);  // Only if that left it empty
  }
}

}  // namespace lcdcheck::sim
