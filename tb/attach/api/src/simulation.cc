#include "simulation.h"

#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <mutex>

#include "options/reading.h"
#include "plusargs.h"
#include "support/output_file.h"

namespace lcdcheck::simulation {
namespace {

std::atomic<bool> failed = false;
std::atomic<bool> bad_input = false;

struct Shared {
  std::recursive_mutex mutex;
  std::optional<Plusargs> plusargs;
  std::vector<std::string> files;
  std::vector<Attachment*> attachments;
};

// Never destroyed, since a bench's static objects may still leave.
Shared& State() {
  static auto* const kState = new Shared;
  return *kState;
}

void ConcludeAll() {
  const std::lock_guard lock(State().mutex);
  for (Attachment* attachment : State().attachments) attachment->Conclude();
}

// No simulator takes an exit status from a model, and $fatal aborts one and is ignored by another.
// A library's destructor runs after the program's own, so nothing of the bench is cut short.
[[gnu::destructor]] void SetExitStatus() {
  if (!failed && !bad_input) return;
  std::cout.flush();
  std::fflush(nullptr);
  std::_Exit(bad_input ? 2 : 1);
}

}  // namespace

Settings Admit(const std::string& name, const Settings& settings) {
  Shared& state = State();
  const std::lock_guard lock(state.mutex);
  if (!state.plusargs) state.plusargs.emplace(ProcessArguments());
  Settings all = state.plusargs->ApplyTo(name, settings);
  for (const std::string& file : ReportFiles(all)) state.files.push_back(file);
  try {
    RequireDistinctFiles({}, state.files);
  } catch (const InputError& error) {
    throw InputError(std::string(error.what()) + " Each LCD can have its own, as in +lcdcheck+" +
                     name + ".json=FILE.");
  }
  return all;
}

void CloseAdmission() {
  const std::lock_guard lock(State().mutex);
  State().plusargs->RequireAllUsed();
}

void Join(Attachment& attachment) {
  const std::lock_guard lock(State().mutex);
  State().attachments.push_back(&attachment);
  std::atexit(ConcludeAll);
}

void Leave(Attachment& attachment) {
  const std::lock_guard lock(State().mutex);
  std::erase(State().attachments, &attachment);
  std::atexit(ConcludeAll);  // Again, to run before any static object that its report made ends.
}

void NoteFailure() { failed = true; }
void NoteBadInput() { bad_input = true; }
bool HadBadInput() { return bad_input; }

void Complain(std::string_view message) {
  NoteBadInput();
  std::fflush(stdout);
  std::cerr << "lcdcheck: " << message << '\n';
}

}  // namespace lcdcheck::simulation
