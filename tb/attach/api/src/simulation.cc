#include "simulation.h"

#include <atomic>
#include <cstdlib>
#include <fstream>
#include <mutex>

#include "options/reading.h"
#include "plusargs.h"
#include "support/output_file.h"

namespace lcdcheck::simulation {
namespace {

std::atomic<bool> failed = false;
std::atomic<bool> bad_input = false;
std::atomic<bool> bad_input_uncaught = false;

struct Shared {
  std::recursive_mutex mutex;
  std::optional<Plusargs> plusargs;
  std::function<bool()> met_uncaught_exception;
  std::vector<std::string> report_files;
  std::vector<Attachment*> attachments;
};

// It is never destroyed, since the destructor of a bench's static object may still need it.
Shared& State() {
  static auto* const kState = new Shared;
  return *kState;
}

// For a simulator that cannot list its arguments. Verilator only finds the first that has a given
// prefix, and aborts even then if the bench never called commandArgs().
std::vector<std::string> ProcessArguments() {
  std::ifstream file("/proc/self/cmdline", std::ios::binary);
  if (!file) throw InputError("the +lcdcheck+ arguments cannot be read. Mount /proc.");
  std::vector<std::string> words;
  for (std::string word; std::getline(file, word, '\0');) words.push_back(word);
  return words;
}

void ConcludeAll() {
  Shared& state = State();
  const std::lock_guard lock(state.mutex);
  for (Attachment* attachment : state.attachments) attachment->Conclude();
  if (bad_input && state.met_uncaught_exception) {
    bad_input_uncaught = state.met_uncaught_exception();
  }
}

// Exit handlers run in reverse order. So this must be called after anything that may have made a
// static object that a report needs, for ConcludeAll() to run before that object is destroyed.
void ConcludeAllAtExit() { std::atexit(ConcludeAll); }

// No simulator can be told "fail, unless the bench already has":
// - Icarus has vpip_set_return_value(), but no way to read the value. Set early, it is reset by
//   $finish; set late, it replaces that of $finish_and_return.
// - GHDL's VPI has no status, and VHDL has no code that runs at the end, when the verdict
//   is known.
// - Under Verilator and SystemC the status is what the bench's main function returns.
//
// glibc lets a handler call exit() again: it runs the remaining handlers, and uses the new status.
void FailIfSuccessful(int argument_of_exit, void* /*unused*/) {
  const int status = argument_of_exit & 0xFF;  // The parent process sees no more than this.
  if (status == 0 && (failed || bad_input)) std::exit(bad_input ? 2 : 1);
  if (status == 1 && bad_input_uncaught) std::exit(2);
}

// It is registered as the library loads, so it runs after the bench's handlers and destructors.
[[gnu::constructor]] void WatchExitStatus() { on_exit(FailIfSuccessful, nullptr); }

}  // namespace

Settings WithPlusargs(const std::string& name, const Settings& settings,
                      const Attachment::Simulator& simulator) {
  Shared& state = State();
  const std::lock_guard lock(state.mutex);
  if (!state.plusargs) {
    state.met_uncaught_exception = simulator.met_uncaught_exception;
    state.plusargs.emplace(simulator.arguments.empty() ? ProcessArguments() : simulator.arguments);
  }
  Settings all = state.plusargs->ApplyTo(name, settings);
  for (const std::string& file : ReportFiles(all)) state.report_files.push_back(file);
  try {
    RequireDistinctFiles({}, state.report_files);
  } catch (const InputError& error) {
    throw InputError(std::string(error.what()) + " Each LCD can have its own, as in +lcdcheck+" +
                     name + ".json=FILE.");
  }
  return all;
}

void RequireAllPlusargsUsed() {
  Shared& state = State();
  const std::lock_guard lock(state.mutex);
  if (state.plusargs) state.plusargs->RequireAllUsed();
}

void Register(Attachment& attachment) {
  const std::lock_guard lock(State().mutex);
  State().attachments.push_back(&attachment);
  ConcludeAllAtExit();
}

void Unregister(Attachment& attachment) {
  const std::lock_guard lock(State().mutex);
  std::erase(State().attachments, &attachment);
  ConcludeAllAtExit();
}

void NoteFailure() { failed = true; }

void NoteBadInput() {
  bad_input = true;
  ConcludeAllAtExit();  // It asks the simulator how the run ended, even if no instance was made.
}

bool HadBadInput() { return bad_input; }

}  // namespace lcdcheck::simulation
