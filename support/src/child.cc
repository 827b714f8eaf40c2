#include "support/child.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <map>
#include <thread>

#include "lcdcheck/error.h"
#include "model/text.h"

namespace lcdcheck::process {
namespace {

constexpr int kSignalled = 128;  // Added to a signal's number, as a shell does

std::string_view PackageOf(const std::string& program) {
  static const std::map<std::string_view, std::string_view> kPackages = {{"vvp", "iverilog"},
                                                                         {"c++", "g++"}};
  const auto package = kPackages.find(program);
  return package == kPackages.end() ? std::string_view(program) : package->second;
}

bool IsProgram(const std::filesystem::path& path) {
  std::error_code error;
  return std::filesystem::is_regular_file(path, error) && access(path.c_str(), X_OK) == 0;
}

std::vector<std::string> Environment(const Launch& launch) {
  std::vector<std::string> entries;
  for (char** entry = environ; *entry != nullptr; ++entry) entries.emplace_back(*entry);
  for (const auto& [name, value] : launch.environment) {
    const std::string start = name + "=";
    std::erase_if(entries, [&start](const std::string& entry) { return entry.starts_with(start); });
    entries.push_back(start + value);
  }
  return entries;
}

// The array that posix_spawn() takes, which ends in a null pointer.
std::vector<char*> Pointers(std::vector<std::string>& words) {
  std::vector<char*> pointers(words.size() + 1);
  std::transform(words.begin(), words.end(), pointers.begin(),
                 [](std::string& word) { return word.data(); });
  return pointers;
}

std::string Contents(const Descriptor& file) {
  std::string bytes;
  std::array<char, 1 << 16> block;
  for (;;) {
    const ssize_t size =
        pread(file.get(), block.data(), block.size(), static_cast<off_t>(bytes.size()));
    if (size <= 0) return bytes;
    bytes.append(block.data(), static_cast<std::size_t>(size));
  }
}

}  // namespace

std::optional<std::filesystem::path> Find(const std::string& program) {
  if (program.find('/') != std::string::npos) return std::filesystem::absolute(program);
  const char* const path = std::getenv("PATH");
  for (const std::string_view folder : Split(path != nullptr ? path : "/usr/bin:/bin", ':')) {
    const std::filesystem::path candidate = std::filesystem::path(folder) / program;
    if (IsProgram(candidate)) return std::filesystem::absolute(candidate);
  }
  return std::nullopt;
}

std::filesystem::path Locate(const std::string& program) {
  if (std::optional<std::filesystem::path> path = Find(program)) return *path;
  throw InputError(fmt::format("{} is not on PATH. On Debian, install the package {}.", program,
                               PackageOf(program)));
}

Child::Child(const Launch& launch) : own_group_(launch.own_group) {
  const std::filesystem::path program = Locate(launch.words.at(0));
  std::vector<std::string> words = launch.words;
  std::vector<std::string> environment = Environment(launch);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, launch.input.c_str(), O_RDONLY, 0);
  for (const auto& [here, there] : launch.descriptors)
    posix_spawn_file_actions_adddup2(&actions, here, there);
  if (!launch.folder.empty()) posix_spawn_file_actions_addchdir_np(&actions, launch.folder.c_str());
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  if (own_group_) posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  const int error = posix_spawn(&id_, program.c_str(), &actions, &attributes,
                                Pointers(words).data(), Pointers(environment).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0)
    throw InputError(fmt::format("{} cannot be started: {}.", words[0], std::strerror(error)));
}

Child::~Child() {
  Kill(SIGKILL);
  Wait();
}

int Child::Wait() {
  while (!status_) Reap(0);
  return *status_;
}

std::optional<int> Child::Poll() {
  if (!status_) Reap(WNOHANG);
  return status_;
}

void Child::Kill(int signal) {
  if (!status_) kill(own_group_ ? -id_ : id_, signal);
}

void Child::Reap(int flags) {
  int status = 0;
  const pid_t ended = waitpid(id_, &status, flags);
  if (ended == id_) {
    status_ = WIFEXITED(status) ? WEXITSTATUS(status) : kSignalled + WTERMSIG(status);
  } else if (ended < 0 && errno != EINTR) {
    status_ = kSignalled;  // Its status is lost, which must not count as a success.
  }
}

Outcome Run(Launch launch, std::optional<std::chrono::milliseconds> time_limit,
            bool (*cancelled)()) {
  const Descriptor out(memfd_create("out", MFD_CLOEXEC));
  const Descriptor err(memfd_create("err", MFD_CLOEXEC));
  launch.descriptors.insert(launch.descriptors.begin(),
                            {{out.get(), STDOUT_FILENO}, {err.get(), STDERR_FILENO}});
  Child child(launch);
  // The time is counted in naps, so that time spent suspended is not held against the program.
  constexpr std::chrono::milliseconds kNap{2};
  bool killed = false;
  for (std::chrono::milliseconds waited{}; time_limit && !child.Poll(); waited += kNap) {
    killed = waited >= *time_limit || (cancelled != nullptr && cancelled());
    if (killed) child.Kill(SIGKILL);
    std::this_thread::sleep_for(kNap);
  }
  const int status = child.Wait();
  return {status, Contents(out), Contents(err), killed};
}

}  // namespace lcdcheck::process
