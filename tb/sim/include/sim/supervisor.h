#pragma once

#include <chrono>
#include <mutex>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "lcdcheck/units.h"
#include "support/child.h"

namespace lcdcheck::sim {

/// Stands between the user's terminal and every simulation of a design: what it prints, progress,
/// Ctrl-C, and why a run was cut short. There is one at a time, for any number of threads.
class Supervisor {
 public:
  /// Hangs are counted in ticks, so that time spent suspended is not held against a design.
  static constexpr std::chrono::milliseconds kTick{100};

  /// A simulation has hung after `hang_limit` of wall time without progress.
  Supervisor(bool verbose, Time hang_limit);
  Supervisor(const Supervisor&) = delete;
  Supervisor& operator=(const Supervisor&) = delete;
  ~Supervisor();

  /// While one of these lasts, runs only try something out: they print nothing, and the reason why
  /// one was cut short is not kept.
  class Trial {
   public:
    explicit Trial(Supervisor& supervisor) : supervisor_(supervisor) { supervisor.trying_ = true; }
    Trial(const Trial&) = delete;
    Trial& operator=(const Trial&) = delete;
    ~Trial() { supervisor_.trying_ = false; }

   private:
    Supervisor& supervisor_;
  };

  static bool Interrupted();

  /// Lets runs go on to the time `until` in spite of the interrupts so far, so that a run which was
  /// interrupted can be repeated for its waveform.
  static void DeferInterrupt(Time until);

  /// Whether an interrupt ends a run that is at `now`.
  static bool InterruptEnds(Time now);

  /// Throws after Ctrl-C, for a stage that has nothing to report yet. That is no InputError, which
  /// would have another way tried.
  static void RequireNotInterrupted();

  /// Tools read copies of the user's files. Each pair is a copy's path and the one to show for it.
  void ShowPathsAs(std::vector<std::pair<std::string, std::string>> paths);
  std::string WithUsersPaths(std::string text) const;

  /// A wait for a simulation to make progress.
  class Wait {
   public:
    explicit Wait(const Supervisor& supervisor) : supervisor_(supervisor) {}

    /// Whether to give up. Ask at least once a tick.
    bool Overdue();

   private:
    const Supervisor& supervisor_;
    std::chrono::steady_clock::time_point tick_ends_ = std::chrono::steady_clock::now() + kTick;
    int ticks_ = 0;
  };

  /// The reason to give for a wait that is overdue.
  std::string OverdueReason() const;

  /// One line that the design or its simulator printed.
  void ShowLine(std::string_view line);

  /// What a compiler said on success, which only --verbose shows.
  void ShowWarnings(std::string_view text);

  /// On a terminal, now and then.
  void ShowProgress(Time now);

  /// For the copy of this object in a child process.
  void HideProgress() { terminal_ = false; }

  /// Runs a compiler, and kills it with all that it has started on Ctrl-C, which throws, or after
  /// `time_limit`.
  static process::Outcome RunTool(std::vector<std::string> words,
                                  std::chrono::milliseconds time_limit);

  /// The same for a step that cannot be done without. Throws InputError if it takes too long.
  process::Outcome RunTool(const std::vector<std::string>& words) const;

  /// Keeps how far the longest run has come, other than trials.
  void NoteEnd(Time at);
  Time longest_run() const;

  /// Keeps the first reason that a run was cut short.
  void NoteStop(Time at, const std::string& reason);

  /// That reason as a sentence; empty if every run was whole.
  std::string incomplete() const;

 private:
  void EraseProgress();

  bool verbose_;
  Time hang_limit_;
  bool terminal_;
  mutable std::mutex mutex_;
  std::chrono::steady_clock::time_point next_progress_;
  bool progress_shown_ = false;
  int lines_shown_ = 0;
  std::string incomplete_;
  Time longest_run_{};
  bool trying_ = false;
  std::vector<std::pair<std::string, std::string>> paths_;
};

}  // namespace lcdcheck::sim
