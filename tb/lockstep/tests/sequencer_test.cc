// Each test plants one fault in a host that otherwise passes, and the sequencer must find it.

#include "lockstep/bench.h"
#include "model_testing/test_bus.h"

namespace lcdcheck::lockstep {
namespace {

using testing::AllOf;
using testing::HasSubstr;

struct Faults {
  std::function<void(std::optional<Request>&)> on_request = [](std::optional<Request>&) {};
  std::function<void(Handshake&)> on_handshake = [](Handshake&) {};
  std::function<void()> on_reset = [] {};
};

class FaultyHost final : public Host {
 public:
  FaultyHost(const Conditions& conditions, int width, Faults faults)
      : host_(MakeLimitDriver(conditions, width)), faults_(std::move(faults)) {}

  Time RunUntil(Time limit, Bus lcd) override {
    const Time now = host_->RunUntil(limit, lcd);
    pins_ = host_->pins();
    faults_.on_handshake(handshake_ = host_->handshake());
    return now;
  }

  void Offer(std::optional<Request> request) override {
    faults_.on_request(request);
    host_->Offer(request);
  }

  void Reset() override {
    faults_.on_reset();
    host_->Reset();
  }

 private:
  std::unique_ptr<Host> host_;
  Faults faults_;
};

Result Play(std::string_view text, const Faults& faults = {},
            HostTraits traits = {.known_init = true}) {
  const Bench bench = {.traits = traits, .make_host = [&](const Conditions& conditions) {
                         return std::make_unique<FaultyHost>(conditions, traits.bus_width, faults);
                       }};
  return RunVector(ParseVector("v.vec", text), bench, {});
}

std::string MismatchOf(const Result& result) {
  EXPECT_FALSE(result.Passed());
  for (const Finding& finding : result.findings) {
    if (const auto& mismatch = finding.mismatch)
      return mismatch->field + " | " + mismatch->expected + " | " + mismatch->observed;
  }
  return "(no mismatch)";
}

constexpr std::string_view kScript =
    "text \"Hi\"\nddram 0\nread \"Hi\"\nstatus 2\nexpect screen \"Hi\"\nexpect cursor 1 3";

TEST(Sequencer, AHostAtTheLimitsPassesAtBothWidths) {
  for (const int width : {4, 8}) {
    const Result result = Play(kScript, {}, {.bus_width = width, .known_init = true});
    EXPECT_TRUE(result.Passed());
    EXPECT_EQ(result.counts.data_reads, 2U);
    for (const Rule rule :
         {Rule::kEHigh, Rule::kAddrSetup, Rule::kAddrHold, Rule::kDataSetup, Rule::kDataHold})
      EXPECT_EQ(result.margin(rule).slack, Time(0)) << Name(rule);
  }
}

TEST(Sequencer, CatchesAWrongByteWithTheTransfersBeforeIt) {
  const Result result = Play(kScript, {.on_request = [](std::optional<Request>& request) {
                               if (request && request->data == 'i') request->data = 'j';
                             }});
  EXPECT_THAT(MismatchOf(result),
              AllOf(HasSubstr("v.vec:1"), HasSubstr("Write Data 0x69 | Write Data 0x6A")));
  for (const Finding& finding : result.findings) {
    if (finding.mismatch) {
      EXPECT_EQ(finding.mismatch->history.back().value, 'j');
    }
  }
}

TEST(Sequencer, CatchesAWrongRegister) {
  EXPECT_THAT(MismatchOf(Play("data 0x80", {.on_request =
                                                [](std::optional<Request>& request) {
                                                  if (request) request->rs = false;
                                                }})),
              HasSubstr("Write Data 0x80 | Set DDRAM Address 0x80"));
}

TEST(Sequencer, CatchesAWrongResult) {
  EXPECT_THAT(MismatchOf(Play(kScript, {.on_handshake =
                                            [](Handshake& handshake) {
                                              if (handshake.response) *handshake.response ^= 1;
                                            }})),
              AllOf(HasSubstr("v.vec:3"), HasSubstr("0x48, which the LCD gave | 0x49")));
}

TEST(Sequencer, CatchesALostResult) {
  EXPECT_THAT(
      MismatchOf(Play(kScript,
                      {.on_handshake = [](Handshake& handshake) { handshake.response.reset(); }})),
      HasSubstr("stuck for 100 ms on v.vec:3"));
}

TEST(Sequencer, CatchesATransferThatNobodyAskedFor) {
  EXPECT_THAT(
      MismatchOf(Play("clear",
                      {.on_handshake = [](Handshake& handshake) { handshake.accepted = false; }})),
      HasSubstr("nothing, with no request | Clear Display 0x01"));
}

TEST(Sequencer, GivesEachOfTwoResetsInARow) {
  int resets = 0;
  Play("clear\nreset after 0ns\nreset after 0ns", {.on_reset = [&resets] { ++resets; }});
  EXPECT_EQ(resets, 2);
}

TEST(Sequencer, CatchesATimeout) {
  EXPECT_THAT(
      MismatchOf(
          Play("clear", {.on_handshake = [](Handshake& handshake) { handshake.timeout = true; }})),
      HasSubstr("timeout"));
}

TEST(Sequencer, HoldsTheRunToWhatTheVectorExpects) {
  EXPECT_THAT(MismatchOf(Play("text \"A\"\nddram 0\nread 0x42")), HasSubstr("0x42 | 0x41"));
  EXPECT_THAT(MismatchOf(Play("text \"A\"\nexpect cursor 1 1")),
              HasSubstr("column 1 | at row 1, column 2"));
  EXPECT_THAT(MismatchOf(Play("text \"A\"\nexpect findings stale-read")), HasSubstr("missing"));
  EXPECT_EQ(Fired(Play("text \"A\"\nexpect screen \"B\"")).count("screen"), 1U);
}

TEST(Sequencer, PassesOverStatusReadsForAHostThatCannotRead) {
  EXPECT_TRUE(Play("text \"A\"\nstatus 0x7F", {}, {.reads = false}).Passed());
  EXPECT_FALSE(Play("text \"A\"\nstatus 0x7F").Passed());
}

TEST(Sequencer, NoWaiverCoversAMismatchThatLeavesStepsUnplayed) {
  const Bench bench = {
      .make_host = [](const Conditions& conditions) { return MakeLimitDriver(conditions, 8); }};
  const auto passes = [&bench](const std::string& text, const Options& options) {
    return RunVector(ParseVector("v.vec", "text \"A\"\nstatus 5\n" + text), bench, options)
        .Passed();
  };
  EXPECT_FALSE(passes("text \"BCD\"", With({{"waive", "lockstep"}})));
  EXPECT_FALSE(passes("text \"BCD\"", {.waivers = {{Rule::kLockstep, "known"}}}));
  EXPECT_FALSE(passes("text \"BCD\"\nexpect findings lockstep", {}));
  EXPECT_TRUE(passes("expect findings lockstep", {}));
}

TEST(Sequencer, AVectorOfTheFirstVersionFailsOnNoLaterAdvice) {
  const Bench bench = {
      .make_host = [](const Conditions& conditions) { return MakeLimitDriver(conditions, 8); }};
  const Result result = RunVector(ParseVector("v.vec", "home"), bench,
                                  With({{"strict", ""}, {"waive", "slow-corner"}}));
  EXPECT_EQ(Fired(result, /*advice=*/true).count("nothing-shown"), 1U);
  EXPECT_TRUE(result.Passed());
}

TEST(Sequencer, RefusesTextThatThePartCannotShow) {
  EXPECT_THAT(Refusal([] { Play("clear\ntext \"Ж\""); }), HasSubstr("v.vec:2: on MC21605G6W-GPR"));
}

}  // namespace
}  // namespace lcdcheck::lockstep
