#include "support/isolated_task.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <system_error>

namespace lcdcheck {
namespace {

constexpr int kOutput = 3;  // The task's descriptor for the pipe

void Limit(int resource, std::uint64_t most) {
  rlimit limit{};
  getrlimit(resource, &limit);
  limit.rlim_cur = limit.rlim_max = std::min<rlim_t>(limit.rlim_cur, most);
  setrlimit(resource, &limit);
}

std::uint64_t AddressSpaceInUse() {
  std::uint64_t pages = 0;
  std::ifstream("/proc/self/statm") >> pages;
  return pages * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
}

[[noreturn]] void RunChild(int input, int output, const IsolatedTask::Limits& limits,
                           const std::function<void(std::FILE*)>& task) {
  // Neither the parent's crash handlers nor its exit handlers may run here.
  for (const int number :
       {SIGSEGV, SIGBUS, SIGABRT, SIGFPE, SIGILL, SIGPIPE, SIGXFSZ, SIGINT, SIGTERM}) {
    std::signal(number, SIG_DFL);
  }
  std::atexit([] { _exit(EXIT_FAILURE); });

  // The pipe moves up first, in case it has one of the numbers that are replaced here.
  output = fcntl(output, F_DUPFD, kOutput + 1);
  dup2(input, IsolatedTask::kInput);
  const int nowhere = open("/dev/null", O_WRONLY);
  dup2(nowhere, STDOUT_FILENO);
  dup2(nowhere, STDERR_FILENO);
  dup2(output, kOutput);
  closefrom(kOutput + 1);

  Limit(RLIMIT_CPU, static_cast<std::uint64_t>(limits.processor_time.count()));
  Limit(RLIMIT_FSIZE, limits.bytes);
  LimitThisProcess(limits.bytes);
  try {
    std::FILE* const stream = fdopen(kOutput, "wb");
    task(stream);
    std::fflush(stream);
  } catch (...) {
    _exit(EXIT_FAILURE);
  }
  _exit(EXIT_SUCCESS);
}

}  // namespace

void LimitThisProcess(std::uint64_t bytes) {
  Limit(RLIMIT_CORE, 0);
  Limit(RLIMIT_AS, AddressSpaceInUse() + bytes);
}

IsolatedTask::IsolatedTask(int input, const Limits& limits,
                           const std::function<void(std::FILE*)>& task) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0)
    throw std::system_error(errno, std::generic_category(), "pipe");
  output_ = fdopen(ends[0], "rb");
  id_ = output_ == nullptr ? -1 : fork();
  if (id_ == 0) RunChild(input, ends[1], limits, task);
  const int reason = errno;
  close(ends[1]);
  if (id_ > 0) return;
  if (output_ == nullptr) {
    close(ends[0]);
  } else {
    std::fclose(output_);
  }
  throw std::system_error(reason, std::generic_category(), "fork");
}

IsolatedTask::~IsolatedTask() {
  std::fclose(output_);
  // A program that ignores SIGCHLD has no child left to kill once the task has ended.
  if (waitpid(id_, nullptr, WNOHANG) != 0) return;
  kill(id_, SIGKILL);
  while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) continue;
}

}  // namespace lcdcheck
