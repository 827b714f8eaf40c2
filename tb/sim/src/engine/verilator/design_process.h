// A Verilated design is native code that may loop, crash or write anywhere, so it runs only in a
// child process. Asking that process at each pin change would cost more than the clocks between two
// changes. The child is therefore a fork, which goes on with its own copy of the checker and the
// bench, and never waits for an answer. It publishes what each call of the design gave. The parent
// makes the same calls in the same order, takes the published answers, and alone writes the report.
//
// So while a design runs, what the bench does next must depend on nothing but those answers.
#pragma once

#include <sys/types.h>

#include <array>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

#include "engine/design_log.h"
#include "exchange.h"
#include "sim/supervisor.h"

namespace lcdcheck::sim {

class DesignProcess {
 public:
  /// The design may allocate this much.
  static constexpr std::uint64_t kMostBytes = std::uint64_t{8} << 30;

  /// Returns in both processes. The child can write to no file that was open, and it exits in place
  /// of destroying this object. `log` gets what the design prints. Throws InputError.
  DesignProcess(const std::filesystem::path& library, Supervisor& supervisor, DesignLog& log);
  DesignProcess(const DesignProcess&) = delete;
  DesignProcess& operator=(const DesignProcess&) = delete;
  ~DesignProcess();

  /// What Run() works on.
  Exchange& exchange() { return harness_ == nullptr ? parents_exchange_ : ring_->exchange; }

  /// Does what Harness::run does. False if the design cannot go on. Throws InputError.
  bool Run() {
    if (harness_ == nullptr) return AwaitAnswer(parents_exchange_);
    RunAndPublish(ring_->exchange);
    return true;
  }

  /// Why the design cannot go on, as a clause.
  const std::string& stopped() const { return stopped_; }

 private:
  struct Answer {
    std::int64_t asked;  // The call's Exchange::last_time
    std::int64_t edge;
    std::int64_t time;
    std::uint64_t outputs;
  };

  enum class Kind : std::uint8_t { kAnswer, kPrinted, kStopped, kUnloadable };

  struct Record {
    Kind kind;
    std::uint8_t size;  // Of the text, which all kinds but the first have
    union {
      Answer answer;
      std::array<char, sizeof(Answer)> text;
    };
  };

  static constexpr std::size_t kRecords = 1 << 15;

  // The counts only grow, and each has a cache line to itself.
  struct Ring {
    alignas(64) std::atomic<std::uint64_t> written;
    alignas(64) std::atomic<std::uint64_t> read;
    alignas(64) std::array<Record, kRecords> records;
    alignas(64) Exchange exchange;  // The child's, which shows at which edge it hung or crashed
  };

  // In the child.
  void BecomeChild(pid_t parent, const std::filesystem::path& library);
  void RunAndPublish(Exchange& exchange);
  Record& NextFree();
  void Publish() { ring_->written.store(++next_, std::memory_order_release); }
  void PublishText(Kind kind, std::string_view text);
  [[noreturn]] void Exit();

  // In the parent.
  bool AwaitAnswer(Exchange& exchange);
  static bool TakeAnswer(const Answer& answer, Exchange& exchange);
  bool GiveUp(std::string reason);
  void Kill();
  std::uint64_t Published() const;
  bool Reap(int flags);
  std::string ExitReason() const;

  Supervisor& supervisor_;
  DesignLog& log_;
  std::filesystem::path library_;
  Ring* ring_;
  std::uint64_t next_ = 0;            // The record that this process comes to next
  std::uint64_t limit_ = 0;           // It may go up to here before it looks at the other's count
  const Harness* harness_ = nullptr;  // Only the child has these two
  void* design_ = nullptr;
  pid_t child_ = 0;  // 0 once it has ended
  int status_ = 0;
  Exchange parents_exchange_;
  std::chrono::microseconds nap_{};
  std::string stopped_;
};

}  // namespace lcdcheck::sim
