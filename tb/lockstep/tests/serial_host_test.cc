// lcd_serial_host against sigrok's decoders, a device that fails to acknowledge, and the datasheet.

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <sstream>

#include "lockstep/plan.h"
#include "lockstep/random.h"
#include "report/outputs.h"
#include "support/child.h"
#include "support/scratch_folder.h"

namespace lcdcheck::lockstep {
namespace {

using namespace std::chrono_literals;
using Lines = std::vector<std::string>;

/// Random stimulus on a bench, with our transfers and a waveform for sigrok-cli's decoders.
class Sigrok : public ::testing::Test {
 protected:
  void Play(const char* name) {
    const Bench& bench = FindBench(name);
    Options options;
    options.Set("bus", Name(bench.bus.value_or(Interface::kParallel)));
    options.waived = RulesProvokedAtRandom();
    Outputs outputs(Settings().Set("waves", (folder.path() / "host.vcd").string()), {});
    transfers.clear();
    const Result result = RunVector(
        RandomVector(1, 0, 200, {.reads = false, .resets = false}), bench, options,
        [&](Checker& checker) {
          outputs.Watch(checker);
          checker.AddListener([this](const Transfer& transfer) { transfers.push_back(transfer); });
        });
    outputs.Publish(Report(result));
    EXPECT_TRUE(result.Passed());
    EXPECT_GE(transfers.size(), 204U);
  }

  // The samples are 10 ns apart, and long pauses are cut short.
  Lines Decode(const std::string& decoder, const std::string& rows) const {
    const process::Outcome outcome =
        process::Run({{"sigrok-cli", "-i", "host.vcd", "-I", "vcd:downsample=10000:compress=1000",
                       "-P", decoder, "-A", rows},
                      folder.path()});
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    Lines lines;
    std::istringstream text(outcome.out);
    for (std::string line; std::getline(text, line);)
      lines.push_back(line.substr(line.find(' ') + 1));
    return lines;
  }

  process::ScratchFolder folder;
  std::vector<Transfer> transfers;
};

TEST_F(Sigrok, DecodesTheSameI2cFrames) {
  for (const char* bench : {"i2c-50MHz", "i2c-12MHz-3V"}) {
    Play(bench);
    Lines ours;
    for (const Transfer& transfer : transfers) {
      ours.insert(ours.end(), {"Start", "Write", "Address write: 3C", "ACK",
                               transfer.rs ? "Data write: 40" : "Data write: 00", "ACK",
                               fmt::format("Data write: {:02X}", transfer.value), "ACK", "Stop"});
    }
    EXPECT_EQ(Decode("i2c:scl=scl:sda=sda", "i2c=addr-data:warnings"), ours) << bench;
  }
}

// RS goes to the decoder as MISO, which gives its level at all eight clocks.
TEST_F(Sigrok, DecodesTheSameSpiBytes) {
  const std::string decoder = "spi:clk=sclk:mosi=sid:miso=rs:cs=csb:cpol=1:cpha=1";
  for (const char* bench : {"spi-50MHz", "spi-11MHz-3V"}) {
    Play(bench);
    Lines ours;
    for (const Transfer& transfer : transfers) {
      ours.insert(ours.end(), {transfer.rs ? "FF" : "00", fmt::format("{:02X}", transfer.value)});
    }
    EXPECT_EQ(Decode(decoder, "spi=mosi-data:miso-data:warnings"), ours) << bench;
  }
}

struct Tally {
  int clocks = 0;
  int nacks = 0;
};

// Runs the init's four frames against a device that pulls SDA when `pulls` says so. That is given
// how often SCL has fallen since SDA last moved with SCL high.
Tally InitAgainst(const std::function<bool(int)>& pulls) {
  const std::unique_ptr<Host> host = FindBench("i2c-12MHz-3V").make_host(Conditions(Options()));
  Tally tally;
  int falls = 0;
  for (Time now{}; now < 60ms && !host->handshake().ready;) {
    const Pins before = host->pins();
    host->SetSdaPulled(pulls(falls));
    now = host->RunUntil(60ms, {});
    const Pins& after = host->pins();
    if (before.scl != Level::kLow && after.scl == Level::kLow) {
      ++falls;
      ++tally.clocks;
    }
    if (before.sda != after.sda && after.scl != Level::kLow) falls = 0;
    if (host->handshake().nack) ++tally.nacks;
  }
  EXPECT_TRUE(host->handshake().ready);
  EXPECT_NE(host->pins().scl, Level::kLow);
  EXPECT_NE(host->pins().sda, Level::kLow);
  return tally;
}

// A byte takes nine clocks, and a STOP one.
TEST(SerialHost, AMissingAcknowledgeEndsTheFrameAndIsReportedOnce) {
  for (int acknowledged = 0; acknowledged <= 3; ++acknowledged) {
    const Tally tally = InitAgainst(
        [=](int falls) { return falls > 0 && falls % 9 == 0 && falls / 9 <= acknowledged; });
    EXPECT_EQ(tally.nacks, acknowledged == 3 ? 0 : 4);
    EXPECT_EQ(tally.clocks, 4 * (9 * std::min(acknowledged + 1, 3) + 1));
  }
}

TEST(SerialHost, SdaStuckLowIsNoAcknowledge) {
  const Tally tally = InitAgainst([](int) { return true; });
  EXPECT_EQ(tally.nacks, 4);
  EXPECT_EQ(tally.clocks, 4);
}

// RW1063 p. 32. A wait is judged from one byte's last bit to the next one's first.
TEST(SerialHost, FollowsTheSerialInitFlow) {
  const Vector vector = ParseVector("v", "clear");
  for (const lockstep::Run& run :
       PlanRuns(vector, {}, FindBenches({"i2c-50MHz", "spi-11MHz-3V"}))) {
    std::vector<Transfer> transfers;
    RunVector(vector, *run.bench, run.options, [&](Checker& checker) {
      checker.AddListener([&](const Transfer& transfer) { transfers.push_back(transfer); });
    });
    const auto steps = std::to_array<std::pair<Time, int>>(
        {{40ms, 0x38}, {100us, 0x0C}, {100us, 0x01}, {10ms, 0x06}, {100us, 0x01}});
    ASSERT_EQ(transfers.size(), steps.size());
    for (std::size_t i = 0; i < steps.size(); ++i) {
      const Time waited = transfers[i].start - (i == 0 ? Time(0) : transfers[i - 1].end);
      EXPECT_EQ(transfers[i].value, steps[i].second);
      EXPECT_GE(waited, steps[i].first);
      EXPECT_LT(waited, steps[i].first + 60us);
    }
  }
}

}  // namespace
}  // namespace lcdcheck::lockstep
