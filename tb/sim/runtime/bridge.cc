// A VPI module that lets lcdcheck step a wrapped design in Icarus or GHDL.

#include <sys/prctl.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <deque>
#include <string>

#include "bridge_protocol.h"
#include "vpi_support/vpi.h"

namespace lcdcheck::sim::bridge {
namespace {

void AddScopes(vpiHandle parent, std::deque<vpiHandle>& scopes) {
  for (vpiHandle scope : vpi::Children(vpiInternalScope, parent)) scopes.push_back(scope);
}

[[noreturn]] void Leave() {
  std::fflush(nullptr);
  std::_Exit(0);
}

// Calls `action` with each variable of the user's design, the outermost first. GHDL has only nets.
template <typename Action>
void ForEachRegister(Action action) {
  const bool ghdl = vpi::IsGhdl();
  std::deque<vpiHandle> scopes;
  for (vpiHandle wrapper : vpi::Children(vpiModule)) AddScopes(wrapper, scopes);
  for (; !scopes.empty(); scopes.pop_front()) {
    vpiHandle scope = scopes.front();
    if (!ghdl && vpi_get(vpiAutomatic, scope) == 1) continue;
    for (vpiHandle variable : vpi::Children(ghdl ? vpiNet : vpiReg, scope)) action(variable);
    AddScopes(scope, scopes);
    if (ghdl) continue;
    for (vpiHandle variable : vpi::Children(vpiVariables, scope)) {
      if (vpi_get(vpiType, variable) == vpiIntegerVar) action(variable);
    }
    for (vpiHandle memory : vpi::Children(vpiMemory, scope)) {
      for (vpiHandle word : vpi::Children(vpiMemoryWord, memory)) action(word);
    }
  }
}

void ZeroRegisters() {
  ForEachRegister([](vpiHandle variable) {
    const std::string bits = vpi::GetBits(variable);
    if (!bits.empty() && bits.find_first_not_of('x') == std::string::npos)
      vpi::PutBits(variable, std::string(bits.size(), '0'));
  });
}

UnknownNames FindUnknown() {
  UnknownNames names{};
  std::string text;
  ForEachRegister([&](vpiHandle variable) {
    if (vpi::GetBits(variable).find_first_of("xXU") == std::string::npos) return;
    const std::string path = vpi::NameOf(variable, vpiFullName);
    const std::string line = path.substr(path.find('.', path.find('.') + 1) + 1) + '\n';
    if (text.size() + line.size() < sizeof names.text) text += line;
  });
  text.copy(names.text, text.size());
  return names;
}

class Bridge {
 public:
  void Start() {
    if (std::getenv(kEnabledVariable) == nullptr) Leave();
    prctl(PR_SET_PDEATHSIG, SIGKILL);  // A design that hangs would never notice the socket close.
    inputs_ = vpi::Find("lcdcheck_top.lcdcheck_in");
    outputs_ = vpi::Find("lcdcheck_top.lcdcheck_out");
    vpi::On(cbEndOfSimulation, [this] {
      Report(static_cast<std::int64_t>(vpi::NowInTicks()), reported_, /*last=*/true);
    });
    vpi::OnChange(outputs_, [this] { LookOnceSettled(); });
    vpi::AfterTicks(0, [this] { LookOnceSettled(); });
  }

 private:
  // Calls Look() once the simulator has finished the events of the present time step.
  void LookOnceSettled() {
    if (std::exchange(look_due_, true)) return;
    vpi::On(cbReadWriteSynch, [this] {
      look_due_ = false;
      Look();
    });
  }

  // Replies to the pending request if the outputs have changed or its limit has come, and then
  // serves further requests until one needs the simulation to go on.
  void Look() {
    // Icarus loses a value that is put before time 0 has begun.
    if (std::exchange(zero_registers_, false)) {
      ZeroRegisters();
      return LookOnceSettled();
    }
    const auto now = static_cast<std::int64_t>(vpi::NowInTicks());
    const std::string outputs = vpi::GetBits(outputs_);
    for (;;) {
      if (asked_ && outputs == reported_ && now < limit_) return WakeAtLimit(now);
      if (asked_) Report(now, outputs);
      if (TakeRequest()) return LookOnceSettled();
    }
  }

  void Report(std::int64_t now, const std::string& outputs, bool last = false) {
    Reply reply = {.now = now, .last = last};
    (reported_ = outputs).copy(reply.outputs, sizeof reply.outputs);
    std::fflush(nullptr);
    if (!Send(kSocket, &reply, sizeof reply)) Leave();
  }

  // Waits for the next request to run, and returns whether it changed the inputs.
  bool TakeRequest() {
    Request request{};
    if (!Receive(kSocket, &request, sizeof request)) Leave();
    if (request.letters == kAskUnknown) {
      const UnknownNames names = FindUnknown();
      if (!Send(kSocket, &names, sizeof names)) Leave();
      return TakeRequest();
    }
    asked_ = true;
    limit_ = request.limit;
    if (request.letters == 0) return false;
    std::string letters(request.letters, 'X');
    if (!Receive(kSocket, letters.data(), letters.size())) Leave();
    vpi::PutBits(inputs_, letters);
    return true;
  }

  void WakeAtLimit(std::int64_t now) {
    if (std::exchange(alarm_, limit_) == limit_) return;
    vpi::AfterTicks(static_cast<std::uint64_t>(limit_ - now), [this] { LookOnceSettled(); });
  }

  vpiHandle inputs_ = nullptr;
  vpiHandle outputs_ = nullptr;
  std::string reported_;
  bool zero_registers_ = std::getenv(kZeroVariable) != nullptr;
  bool look_due_ = false;
  bool asked_ = false;
  std::int64_t limit_ = 0;
  std::int64_t alarm_ = -1;
};

void Register() {
  vpi::On(cbStartOfSimulation, [] {
    static Bridge bridge;
    bridge.Start();
  });
}

}  // namespace
}  // namespace lcdcheck::sim::bridge

[[gnu::visibility("default")]] void (*vlog_startup_routines[])() = {lcdcheck::sim::bridge::Register,
                                                                    nullptr};
