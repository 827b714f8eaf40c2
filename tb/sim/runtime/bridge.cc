// A VPI module that lets lcdcheck step a wrapped design in Icarus or GHDL.

#include <sys/prctl.h>
#include <sys/time.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <string>

#include "bridge_protocol.h"
#include "vpi_support/vpi.h"

namespace lcdcheck::sim::bridge {
namespace {

[[noreturn]] void Leave() {
  std::fflush(nullptr);
  std::_Exit(0);
}

// GHDL lists a design only after this starts, and just before its processes do, which may hang.
void LeaveAtTimeZero() {
  vpi::On(cbReadWriteSynch, Leave);
  std::signal(SIGVTALRM,
              [](int) { Leave(); });  // NOLINT(bugprone-signal-handler): it never returns
  const itimerval processor_time = {.it_value = {.tv_sec = 3}};
  setitimer(ITIMER_VIRTUAL, &processor_time, nullptr);
}

class Bridge {
 public:
  void Start() {
    if (std::getenv(kEnabledVariable) == nullptr) return LeaveAtTimeZero();
    prctl(PR_SET_PDEATHSIG, SIGKILL);  // A design that hangs would never notice the socket close.
    inputs_ = vpi::Find("lcdcheck_top.lcdcheck_in");
    outputs_ = vpi::Find("lcdcheck_top.lcdcheck_out");
    vpi::OnChange(outputs_, [this] { LookOnceSettled(); });
    vpi::AfterTicks(0, [this] { LookOnceSettled(); });
  }

 private:
  void LookOnceSettled() {
    if (std::exchange(look_due_, true)) return;
    vpi::On(cbReadWriteSynch, [this] {
      look_due_ = false;
      Look();
    });
  }

  void Look() {
    const auto now = static_cast<std::int64_t>(vpi::NowInTicks());
    const std::string outputs = vpi::GetBits(outputs_);
    for (;;) {
      if (asked_ && outputs == reported_ && now < limit_) return WakeAtLimit(now);
      if (asked_) Report(now, outputs);
      if (TakeRequest()) return LookOnceSettled();
    }
  }

  void Report(std::int64_t now, const std::string& outputs) {
    Reply reply = {.now = now};
    (reported_ = outputs).copy(reply.outputs, sizeof reply.outputs);
    std::fflush(nullptr);
    if (!Send(kSocket, &reply, sizeof reply)) Leave();
  }

  // True if it changes the inputs.
  bool TakeRequest() {
    Request request{};
    if (!Receive(kSocket, &request, sizeof request)) Leave();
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

void (*vlog_startup_routines[])() = {lcdcheck::sim::bridge::Register, nullptr};
