#include "engine/verilator/design_process.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <new>
#include <thread>
#include <vector>

#include "lcdcheck/error.h"
#include "support/isolated_task.h"

namespace lcdcheck::sim {
namespace {

using namespace std::chrono_literals;

// Each process sleeps while it waits for the other. Waking is dear, so the parent's naps grow with
// the age of the run, up to a third of the time in which a fast design fills the ring.
constexpr std::chrono::microseconds kShortestNap = 100us;
constexpr std::chrono::microseconds kLongestNap = 4ms;

// A child that has come to the same end closes the design's files within this time.
constexpr std::chrono::microseconds kTimeToExit = 200ms;

// The child's copy of the bench writes what the parent's does, and that must go nowhere. What the
// design writes to standard output must stay out of the report.
void DetachFiles() {
  std::vector<int> descriptors = {STDIN_FILENO};
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator("/proc/self/fd", error)) {
    const std::string name = entry.path().filename();
    int number = 0;
    std::from_chars(name.data(), name.data() + name.size(), number);
    if (number > STDERR_FILENO) descriptors.push_back(number);
  }
  const int nowhere = open("/dev/null", O_RDWR);
  if (error || nowhere < 0) _exit(EXIT_FAILURE);
  for (const int number : descriptors) dup2(nowhere, number);
  dup2(STDERR_FILENO, STDOUT_FILENO);
}

[[noreturn]] void RefuseWithoutProcess(int reason) {
  throw InputError(
      fmt::format("no process for the design: {}. Free some memory, or end some programs.",
                  std::strerror(reason)));
}

}  // namespace

DesignProcess::DesignProcess(const std::filesystem::path& library, Supervisor& supervisor,
                             DesignLog& log)
    : supervisor_(supervisor), log_(log), library_(library) {
  void* const memory =
      mmap(nullptr, sizeof(Ring), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) RefuseWithoutProcess(errno);
  ring_ = new (memory) Ring;
  std::fflush(nullptr);
  const pid_t parent = getpid();
  child_ = fork();
  if (child_ == 0) BecomeChild(parent, library);
  if (child_ >= 0) return;
  const int reason = errno;
  munmap(ring_, sizeof(Ring));
  RefuseWithoutProcess(reason);
}

DesignProcess::~DesignProcess() {
  if (harness_ != nullptr) {
    harness_->destroy(design_);
    Exit();
  }
  const bool in_step = stopped_.empty() && !Supervisor::Interrupted();
  for (auto waited = 0us; in_step && waited < kTimeToExit && !Reap(WNOHANG); waited += kShortestNap)
    std::this_thread::sleep_for(kShortestNap);
  Kill();
  munmap(ring_, sizeof(Ring));
}

void DesignProcess::BecomeChild(pid_t parent, const std::filesystem::path& library) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(EXIT_FAILURE);
  // The parent decides what an interrupt means. Its exit handlers must not run here.
  for (const int number : {SIGINT, SIGTERM}) std::signal(number, SIG_IGN);
  std::atexit([] { _exit(EXIT_FAILURE); });
  supervisor_.HideProgress();
  DetachFiles();
  LimitThisProcess(kMostBytes);

  void* const handle = dlopen(library.c_str(), RTLD_NOW | RTLD_LOCAL);
  harness_ =
      static_cast<const Harness*>(handle != nullptr ? dlsym(handle, kHarnessSymbol) : nullptr);
  if (harness_ == nullptr) {
    PublishText(Kind::kUnloadable, dlerror());
    Exit();
  }
  design_ = harness_->create();
}

void DesignProcess::RunAndPublish(Exchange& exchange) {
  exchange.listener = this;
  exchange.print = [](void* listener, const char* bytes, std::size_t size) {
    static_cast<DesignProcess*>(listener)->PublishText(Kind::kPrinted, {bytes, size});
  };
  harness_->run(design_, exchange);
  if (exchange.stopped[0] != '\0') PublishText(Kind::kStopped, exchange.stopped);
  Record& record = NextFree();
  record.kind = Kind::kAnswer;
  record.answer = {exchange.last_time, exchange.edge, exchange.time, exchange.outputs};
  Publish();
  if (exchange.stopped[0] != '\0') Exit();
}

DesignProcess::Record& DesignProcess::NextFree() {
  while (next_ == limit_) {
    limit_ = ring_->read.load(std::memory_order_acquire) + kRecords;
    if (next_ == limit_) std::this_thread::sleep_for(kLongestNap / 4);
  }
  return ring_->records[next_ % kRecords];
}

void DesignProcess::PublishText(Kind kind, std::string_view text) {
  while (!text.empty()) {
    Record& record = NextFree();
    record.kind = kind;
    record.text = {};
    record.size = static_cast<std::uint8_t>(text.copy(record.text.data(), record.text.size()));
    text.remove_prefix(record.size);
    Publish();
  }
}

void DesignProcess::Exit() {
  std::fflush(nullptr);
  _exit(EXIT_SUCCESS);
}

// The design may have written over the ring, so nothing that is read from it is trusted.
bool DesignProcess::AwaitAnswer(Exchange& exchange) {
  std::string load_error;
  std::optional<Supervisor::Wait> wait;
  for (;;) {
    while (next_ != limit_) {
      const Record record = ring_->records[next_++ % kRecords];
      if (record.kind != Kind::kAnswer) {
        const std::string_view text(record.text.data(),
                                    std::min<std::size_t>(record.size, record.text.size()));
        if (record.kind == Kind::kPrinted) log_.Write(text);
        if (record.kind == Kind::kStopped) stopped_ += text;
        if (record.kind == Kind::kUnloadable) load_error += text;
      } else if (TakeAnswer(record.answer, exchange)) {
        return stopped_.empty();
      } else {
        return GiveUp("the design corrupted the simulator's memory");
      }
    }
    ring_->read.store(next_, std::memory_order_release);
    if (!wait) wait.emplace(supervisor_);
    if (wait->Overdue()) return GiveUp(supervisor_.OverdueReason());
    // A nap first lets records gather, so that the two processes seldom touch the same memory.
    if (Published() < next_ + kRecords / 4) {
      std::this_thread::sleep_for(std::max(nap_, kShortestNap));
      nap_ = std::min(nap_ + kShortestNap / 4, kLongestNap);
    }
    const bool ended = Published() == next_ && Reap(WNOHANG);
    limit_ = Published();
    if (!ended || next_ != limit_) continue;
    if (!load_error.empty()) {
      throw InputError(fmt::format("{}. Delete the folder {}, and run again.", load_error,
                                   library_.parent_path().string()));
    }
    return GiveUp(ExitReason());
  }
}

// False if `answer` cannot be one to the call that `exchange` makes.
bool DesignProcess::TakeAnswer(const Answer& answer, Exchange& exchange) {
  if (answer.asked != exchange.last_time ||
      answer.edge !=
          std::clamp(answer.edge, exchange.edge, std::max(exchange.edge, exchange.last_edge)) ||
      answer.time !=
          std::clamp(answer.time, exchange.time, std::max(exchange.time, exchange.last_time)))
    return false;
  exchange.edge = answer.edge;
  exchange.time = answer.time;
  exchange.outputs = answer.outputs;
  return true;
}

// Ends the child, unless it has been reaped, and waits for it.
void DesignProcess::Kill() {
  if (child_ != 0) kill(child_, SIGKILL);
  while (!Reap(0)) continue;
}

// Gives the design up, at the edge that it has come to. Always false.
bool DesignProcess::GiveUp(std::string reason) {
  stopped_ = std::move(reason);
  Kill();
  const Exchange& last = ring_->exchange;
  TakeAnswer({last.last_time, last.edge, last.time, parents_exchange_.outputs}, parents_exchange_);
  return false;
}

std::uint64_t DesignProcess::Published() const {
  return std::clamp(ring_->written.load(std::memory_order_acquire), next_, next_ + kRecords);
}

// True if the child has ended.
bool DesignProcess::Reap(int flags) {
  if (child_ == 0) return true;
  const pid_t ended = waitpid(child_, &status_, flags);
  if (ended == child_ || (ended < 0 && errno != EINTR)) child_ = 0;
  return child_ == 0;
}

std::string DesignProcess::ExitReason() const {
  if (!WIFSIGNALED(status_)) return "the design made the simulator exit";
  return fmt::format("the design crashed the simulator ({})", strsignal(WTERMSIG(status_)));
}

}  // namespace lcdcheck::sim
