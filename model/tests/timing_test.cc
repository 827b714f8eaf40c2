// Every timing rule, exactly at its limit and one picosecond past it. The figures are typed from
// the datasheets, not taken from the model's tables.

#include "model_testing/test_bus.h"

namespace lcdcheck {
namespace {

struct Sheet {
  const char* chip;
  const char* supply;
  Time cycle, high, address_setup, address_hold, data_setup, data_hold, read_delay, read_hold;
  Time power_on, clear, instruction, data;
};

// clang-format off
constexpr auto kSheets = std::to_array<Sheet>({
    {"SPLC780D", "5V",  500ns, 230ns, 40ns, 10ns,  80ns, 10ns, 120ns,  5ns, 15ms, 1520us, 38us, 38us},
    {"SPLC780D", "3V", 1000ns, 450ns, 60ns, 20ns, 195ns, 10ns, 360ns,  5ns, 40ms, 1520us, 38us, 38us},
    {"RW1063",   "5V",  500ns, 230ns, 40ns, 10ns,  80ns, 10ns, 120ns,  5ns, 40ms,  760us, 18500ns, 18500ns},
    {"RW1063",   "3V", 1000ns, 450ns, 60ns, 20ns, 195ns, 10ns, 360ns,  5ns, 40ms,  760us, 18500ns, 18500ns},
    {"HD44780U", "5V",  500ns, 230ns, 40ns, 10ns,  80ns, 10ns, 160ns,  5ns, 15ms, 1520us, 37us, 37us},
    {"HD44780U", "3V", 1000ns, 450ns, 60ns, 20ns, 195ns, 10ns, 360ns,  5ns, 40ms, 1520us, 37us, 37us},
    {"KS0066U",  "5V",  500ns, 230ns, 40ns, 10ns,  80ns, 10ns, 120ns,  5ns, 30ms, 1530us, 39us, 43us},
    {"KS0066U",  "3V", 1000ns, 450ns, 60ns, 20ns, 195ns, 10ns, 360ns,  5ns, 40ms, 1530us, 39us, 43us},
    {"ST7066U",  "5V", 1200ns, 140ns,  0ns, 10ns,  40ns, 10ns, 100ns, 10ns, 40ms, 1520us, 37us, 37us},
});
// clang-format on

class Limit : public testing::TestWithParam<Sheet> {
 protected:
  static const Sheet& sheet() { return GetParam(); }

  // `scenario` makes one interval as long as it is told. It starts in 4-bit mode, so that two
  // pulses may be close together.
  template <typename Scenario>
  static void ExpectBoundary(Rule rule, Time limit, Scenario scenario, bool initialise = true) {
    const Time wrong = Info(rule).bound == Bound::kMaximum ? limit + Time(1) : limit - Time(1);
    for (const Time interval : {limit, wrong}) {
      if (interval < 0ns) continue;  // A limit of 0 has no wrong side.
      TestBus bus(
          With({{"controller", sheet().chip}, {"supply", sheet().supply}, {"role", "device"}}));
      if (initialise) bus.Instruct(0x20);
      scenario(bus, interval);
      const Result result = bus.Finish();
      EXPECT_EQ(result.margin(rule).worst, interval);
      EXPECT_EQ(result.margin(rule).limit, limit);
      if (interval == limit) {
        EXPECT_EQ(Fired(result), RuleCounts());
        EXPECT_TRUE(result.Passed());
        continue;
      }
      ASSERT_EQ(Fired(result), (RuleCounts{{std::string(Name(rule)), 1}}));
      EXPECT_FALSE(result.Passed());
      EXPECT_EQ(result.findings[0].first.measured, wrong);
      EXPECT_EQ(result.findings[0].first.shortfall, Time(1));
      EXPECT_TRUE(result.findings[0].first.transfer->complete);
    }
  }

  static void TwoPulses(TestBus& bus, Time high, Time low) {
    bus.SetUp(1us, true, false, Bus::Driven(0x44));
    bus.SetE(1us, true);
    bus.SetE(high, false);
    bus.SetE(low, true);
    bus.SetE(2us, false);
  }

  static void SecondHalf(TestBus& bus, bool rw = false) {
    bus.Pulse(!rw, rw, Bus::Driven(rw ? 0x00 : 0x10));
  }

  static void ExpectExecutionTime(bool rs, std::uint8_t byte, Time limit) {
    ExpectBoundary(Rule::kBusy, limit, [=](TestBus& bus, Time wait) {
      bus.Send(rs, byte);
      bus.now += wait - 3us;
      bus.Write("A");
    });
  }
};

TEST_P(Limit, ECycle) {
  ExpectBoundary(Rule::kECycle, sheet().cycle, [](TestBus& bus, Time cycle) {
    TwoPulses(bus, sheet().high, cycle - sheet().high);
  });
}

TEST_P(Limit, EHigh) {
  ExpectBoundary(Rule::kEHigh, sheet().high,
                 [](TestBus& bus, Time high) { TwoPulses(bus, high, 2us); });
}

TEST_P(Limit, ELowOnTheKs0066uAlone) {
  if (std::string_view(sheet().chip) == "KS0066U") {
    ExpectBoundary(Rule::kELow, sheet().high,
                   [](TestBus& bus, Time low) { TwoPulses(bus, 2us, low); });
    return;
  }
  TestBus bus(With({{"controller", sheet().chip}, {"supply", sheet().supply}}));
  bus.Instruct(0x20);
  TwoPulses(bus, 2us, 2ns);
  EXPECT_EQ(Fired(bus.Finish()), RuleCounts());
}

TEST_P(Limit, AddressSetup) {
  ExpectBoundary(Rule::kAddrSetup, sheet().address_setup, [](TestBus& bus, Time setup) {
    bus.SetUp(1us, true, false, Bus::Driven(0x40));
    bus.SetE(setup, true);
    bus.SetE(1us, false);
    SecondHalf(bus);
  });
}

TEST_P(Limit, AddressHold) {
  ExpectBoundary(Rule::kAddrHold, sheet().address_hold, [](TestBus& bus, Time hold) {
    bus.Send(true, 'A');
    bus.SetUp(hold, true, true, bus.pins.db);
  });
}

TEST_P(Limit, DataSetup) {
  ExpectBoundary(Rule::kDataSetup, sheet().data_setup, [](TestBus& bus, Time setup) {
    bus.SetUp(1us, true, false, Bus::Driven(0xF0));
    bus.SetE(1us, true);
    bus.SetUp(1us, true, false, Bus::Driven(0x40));
    bus.SetE(setup, false);
    SecondHalf(bus);
  });
}

TEST_P(Limit, DataHold) {
  ExpectBoundary(Rule::kDataHold, sheet().data_hold, [](TestBus& bus, Time hold) {
    bus.Send(true, 'A');
    bus.SetUp(hold, true, false, Bus());
  });
}

TEST_P(Limit, ReadDelay) {
  ExpectBoundary(Rule::kReadDelay, sheet().read_delay, [](TestBus& bus, Time delay) {
    bus.SetUp(1us, false, true, Bus());
    bus.SetE(1us, true);
    bus.SetUp(delay, false, true, Bus::Driven(0x00));
    bus.SetE(1us, false);
    SecondHalf(bus, true);
  });
}

TEST_P(Limit, ReadHold) {
  ExpectBoundary(Rule::kReadHold, sheet().read_hold, [](TestBus& bus, Time hold) {
    SecondHalf(bus, true);
    SecondHalf(bus, true);
    bus.SetUp(hold, false, true, Bus());
  });
}

TEST_P(Limit, PowerOn) {
  const auto first_write = [](TestBus& bus, Time wait) {
    bus.now = wait - 3us;
    bus.Instruct(0x38);
  };
  ExpectBoundary(Rule::kPowerOn, sheet().power_on, first_write, /*initialise=*/false);
}

TEST_P(Limit, BusyAfterClear) { ExpectExecutionTime(false, 0x01, sheet().clear); }
TEST_P(Limit, BusyAfterHome) { ExpectExecutionTime(false, 0x02, sheet().clear); }
TEST_P(Limit, BusyAfterInstruction) { ExpectExecutionTime(false, 0x0C, sheet().instruction); }
TEST_P(Limit, BusyAfterData) { ExpectExecutionTime(true, 'x', sheet().data); }

INSTANTIATE_TEST_SUITE_P(Datasheet, Limit, testing::ValuesIn(kSheets), [](const auto& instance) {
  return std::string(instance.param.chip) + "_" + instance.param.supply;
});

Time ClearLimit(const Options& options) {
  TestBus bus(options);
  bus.Instruct(0x01);
  bus.Write("A");
  return bus.Finish().margin(Rule::kBusy).limit;
}

TEST(Oscillator, ScalesExecutionTimes) {
  EXPECT_EQ(ClearLimit(With({{"corner", "slow"}})), 2160us);  // 1.52 ms x 270 / 190
  EXPECT_EQ(ClearLimit(With({{"fosc", "540kHz"}, {"controller", "HD44780U"}})), 760us);
  EXPECT_EQ(ClearLimit(With({{"corner", "fast"}, {"controller", "HD44780U"}})),
            Time(1'172'571'428));  // 1.52 ms x 270 / 350
  EXPECT_EQ(ClearLimit(With({{"corner", "slow"}, {"controller", "RW1063"}})), 1080us);
}

TEST(Oscillator, WorstCornerIsTheStatedOneOrElseTheSlow) {
  EXPECT_EQ(ClearLimit(With({{"corner", "worst"}})), 4100us);
  EXPECT_EQ(ClearLimit(With({{"corner", "worst"}, {"controller", "HD44780U"}})), 2160us);
}

TEST(Skew, IsTakenOffBusMarginsButNotWaits) {
  for (const Time skew : {Time(770ns), 770ns + Time(1)}) {
    Options options;
    options.skew = skew;
    TestBus bus(options);
    bus.Send(true, 'A');
    bus.now += 38us - 3us;
    bus.Write("A");
    const Result result = bus.Finish();
    EXPECT_EQ(result.margin(Rule::kEHigh).slack, 1us - 230ns - skew);
    EXPECT_EQ(Fired(result), skew == 770ns ? RuleCounts() : (RuleCounts{{"e-high", 2}}));
  }
}

}  // namespace
}  // namespace lcdcheck
