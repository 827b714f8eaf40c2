// What a run compares besides requests: a device's busy flag, the init, and steps of raw pins.

#include "lockstep/bench.h"
#include "model_testing/test_bus.h"

namespace lcdcheck::lockstep {
namespace {

using testing::HasSubstr;

// The first mismatch, or nothing if the run passed.
std::string Complaint(const Result& result) {
  for (const Finding& finding : result.findings) {
    if (const auto& mismatch = finding.mismatch)
      return mismatch->field + ": " + mismatch->expected + ", not " + mismatch->observed;
  }
  return result.Passed() ? "" : "a failure that is no mismatch";
}

// It is busy from its reset until `ready_at`, and is otherwise as a reset leaves an LCD.
class WakingDevice final : public Device {
 public:
  explicit WakingDevice(Time ready_at) : Device({1'000'000}, 1ms), ready_at_(ready_at) {}

  void SetPins(const Pins& /*wire*/) override {}
  void SetVideoAddresses(int /*ddram*/, int /*cgram*/) override {}
  void ReadRegisters(ControllerState& /*state*/) const override {}
  DeviceView View() const override { return {.busy = edge_ < ready_at_, .ddram_data = kSpace}; }

  Time RunUntil(Time /*limit*/) override { return edge_ = clock_.Tick(); }

 private:
  Time ready_at_;
  Time edge_{};
};

std::string ComplaintOfWaking(Time ready_at) {
  Bench bench = PinsOnlyBench();
  bench.make_device = [ready_at](const Conditions&) {
    return std::make_unique<WakingDevice>(ready_at);
  };
  const Vector vector = ParseVector("v.vec", "pins 2ms e=0\nexpect findings no-traffic");
  return Complaint(RunVector(vector, bench, {}));
}

TEST(DeviceBusyFlag, FallsBetweenTwoClocksAndOneBeforeItsTime) {
  // The time is 1 ms, and the edges come just after each microsecond.
  EXPECT_EQ(ComplaintOfWaking(998us), "");
  EXPECT_THAT(ComplaintOfWaking(997us), HasSubstr("busy time: 998 us to 999"));
  EXPECT_THAT(ComplaintOfWaking(999us), HasSubstr("busy time: 998 us to 999"));
}

TEST(DeviceBusyFlag, ThatNeverFallsIsFound) {
  EXPECT_THAT(ComplaintOfWaking(kMaxTime), HasSubstr("not over 999"));
}

// The limit driver, with each change of its pins passed through `edit`.
class EditedHost final : public Host {
 public:
  EditedHost(const Conditions& conditions, std::function<void(Pins&)> edit)
      : host_(MakeLimitDriver(conditions, 8)), edit_(std::move(edit)) {}

  Time RunUntil(Time limit, Bus lcd) override {
    const Time now = host_->RunUntil(limit, lcd);
    handshake_ = host_->handshake();
    edit_(pins_ = host_->pins());
    return now;
  }
  void Offer(std::optional<Request> request) override { host_->Offer(request); }
  void Reset() override { host_->Reset(); }

 private:
  std::unique_ptr<Host> host_;
  std::function<void(Pins&)> edit_;
};

Result PlayEdited(
    std::string_view text, const std::function<void(Pins&)>& edit = [](Pins&) {},
    const Attach& attach = {}) {
  const Bench bench = {.traits = {.known_init = true}, .make_host = [&](const Conditions& c) {
                         return std::make_unique<EditedHost>(c, edit);
                       }};
  return RunVector(ParseVector("v.vec", text), bench, {}, attach);
}

TEST(Comparisons, AreCountedForTheInitEachRequestAndEachKnownResult) {
  EXPECT_EQ(PlayEdited("text \"A\"").margin(Rule::kLockstep).checked, 2U);
  EXPECT_EQ(PlayEdited("ddram 0\nread \" \"").margin(Rule::kLockstep).checked, 4U);
  EXPECT_EQ(PlayEdited("cgram 0\nread any").margin(Rule::kLockstep).checked, 3U);
}

TEST(Comparisons, FindAnInitThatLeavesOldText) {
  const auto home_for_clear = [](Pins& pins) {
    if (pins.rs == Level::kLow && pins.db.value == 0x01) pins.db.value = 0x02;
  };
  EXPECT_THAT(Complaint(PlayEdited("text \"A\"\nreset", home_for_clear)),
              HasSubstr("after init: a cleared screen"));
}

TEST(Comparisons, GoOnUntilTheLastOperationHasEnded) {
  Time cleared{};
  const Result result = PlayEdited(
      "clear", [](Pins&) {},
      [&cleared](Checker& checker) {
        checker.AddListener([&cleared](const Transfer& transfer) {
          if (transfer.operation() == Operation::kClear) cleared = transfer.end;
        });
      });
  EXPECT_GT(result.end, cleared + 1520us);
}

TEST(PinSteps, KeepTheHostsLevelOnThePinsThatTheyDoNotName) {
  const auto leaves_rs_high = [written = false](Pins& pins) mutable {
    if (pins.e == Level::kLow && written) pins.rs = Level::kHigh;
    written = written || (pins.e == Level::kHigh && pins.rs == Level::kHigh);
  };
  const Result result = PlayEdited(
      "text \"A\"\npins +1ms rw=0 db=0x42\npins +1us e=1\npins +1us e=0", leaves_rs_high);
  EXPECT_THAT(result.screen.Text(0), testing::StartsWith("AB "));
}

TEST(PinSteps, ReachTheLcdBeforeItsDriveIsCompared) {
  const Vector vector =
      ParseVector("v.vec", "pins 50ms rw=1\npins +1us e=1\nexpect db x\npins +1us e=0");
  const Result result = RunVector(vector, PinsOnlyBench(), {});
  EXPECT_FALSE(Fired(result).contains("lockstep")) << Complaint(result);
}

TEST(PinSteps, AreRefusedOnlyAtATimeThatHasPassed) {
  const auto refusal = [](std::string_view text) {
    return Refusal([text] { RunVector(ParseVector("v.vec", text), PinsOnlyBench(), {}); });
  };
  EXPECT_THAT(refusal("pins 2ms rs=1\npins 1ms rs=0"), HasSubstr("v.vec:2: 1 ms has passed"));
  EXPECT_THAT(refusal("pins 2ms rs=1\npins 2ms rs=0"), HasSubstr("nothing was refused"));
}

}  // namespace
}  // namespace lcdcheck::lockstep
