#include "lcdcheck/wave_check.h"
#include "wave_test.h"

namespace lcdcheck {
namespace {

using ::testing::ElementsAre;

class EachExport : public ::testing::TestWithParam<const char*> {};

// Each holds 0x4B at 2 MHz. E is high for 1 us twice, 2.5 us apart, and the second nibble is set
// up 1.5 us before E falls.
TEST_P(EachExport, GivesTheSameByteAndTimes) {
  const std::string name = GetParam();
  Options options = With({{"start", "4bit"}});
  if (name == "csv/ila.csv") options.Set("sample-period", "500ns");
  WaveCheck check(OpenFile(kSeeds / name), options);
  std::vector<std::pair<Time, int>> falls;
  Pins last;
  check.checker().AddWatcher([&](Time now, const Pins& pins) {
    if (last.e == Level::kHigh && pins.e == Level::kLow)
      falls.emplace_back(now, last.db.value >> 4);
    last = pins;
  });
  const Result result = check.Run();
  ASSERT_EQ(falls.size(), 2);
  EXPECT_EQ(falls[0].second << 4 | falls[1].second, 0x4B);
  EXPECT_EQ(falls[1].first - falls[0].first, 2500ns);
  EXPECT_EQ(result.counts.data_writes, 1);
  EXPECT_TRUE(result.Passed());
  EXPECT_EQ(check.reader().info().sample_period.value().Floor(1), 500ns);
}

INSTANTIATE_TEST_SUITE_P(
    Seeds, EachExport,
    ::testing::Values("csv/dsview.csv", "csv/ila.csv", "csv/saleae1.csv", "csv/saleae2-dates.csv",
                      "csv/saleae2.csv", "csv/scope-increment.csv", "csv/scope-notes.csv",
                      "csv/scope-units.csv", "csv/signaltap.csv", "csv/sigrok-bare.csv",
                      "csv/sigrok-labels.csv", "csv/sigrok-times.csv", "csv/sigrok.csv",
                      "csv/spreadsheet-1252.csv.gz", "csv/spreadsheet-utf16.csv",
                      "csv/waveforms.csv", "sigrok/deflated.sr", "vcd/one-line.vcd"));

TEST(Csv, ReadsWhatASpreadsheetMakesOfIt) {
  for (const char* text : {
           "Time [s],E,RS\n-0.0000005,0,1\n0.0000015,1,1\n",
           "\xEF\xBB\xBFTIME [S],E,RS\r\n-5e-7,0,1\r\n1.5E-6,1,1",
           "sep=;\rTime [s];E;RS\r-0,0000005;0;1\r0,0000015;1;1\r",
           "Bench 2\t\t\n\t\t\nTime [s]\tE\tRS\n\n-0,0000005\t0\t1\n\t\t\n0,0000015\t1\t1\n\n",
           "\"Time [s]\",\"E\",\"RS\"\n\"-0,0000005\",\"0\",\"1\"\n\"0,0000015\",\"1\",\"1\"\n",
           ",E,RS,time (\xB5s),\n,0,1,\u22120.5,\n,1,1,+1.5,\n",
           "Time,E,RS\nms,-,-\n-0.0005,FALSE,TRUE\n0.0015,TRUE,TRUE\n",
           "# time_ns, E, RS\n-500, 0.0, 1.0\n# a remark\n1500, 1.0, 1.0\n",
           "t/us   E  RS\n-0.5   0  1\n 1.5   1  1\n",
       }) {
    EXPECT_EQ(Events(text), "-500 ns E=0\n-500 ns RS=1\n1.5 us E=1\n1.5 us end\n") << text;
  }
}

TEST(Csv, TakesNumbersAsHeadings) {
  EXPECT_THAT(Names(*Open("Time(s), 0, 1, 2\n0,0,0,1\n1,1,0,1\n")), ElementsAre("0", "1", "2"));
  EXPECT_THAT(Names(*Open("x-axis,1,2\nsecond,Volt,Volt\n0,0,5\n")), ElementsAre("1", "2"));
}

TEST(Csv, FollowsColumnsThatWereMoved) {
  const std::string expected = "0 ns E=5V\n2 us E=0.1V\n2 us end\n";
  EXPECT_EQ(Events("E,X,Start,Increment,by\nVolt,Sequence,0,2e-6,me\n5,0\n0.1,1\n"), expected);
  EXPECT_THAT(Names(*Open(",e,rs,time unit: us\n,0,0,0\n,1,0,5\n")), ElementsAre("e", "rs"));
  // Names that stand only in a note cannot follow.
  EXPECT_THAT(Names(*Open("; Channels (2/2): RS, E\nlogic,logic,microseconds\n0,1,5\n")),
              ElementsAre("column1", "column2"));
}

TEST(Csv, NeverGuessesATimeBase) {
  const auto problem = [](const std::string& text) { return Open(text)->info().time_problem; };
  const std::string no_unit = "Time,E\n0,0\n2.5,1\n";
  EXPECT_THAT(problem(no_unit), AllOf(HasSubstr("'Time' has no unit"), HasSubstr("--timescale")));
  EXPECT_EQ(Events(no_unit, {"1us"}), "0 ns E=0\n2.5 us E=1\n2.5 us end\n");

  for (const char* counted : {"E,RS\n0,0\n1,0\n", "Sample,E,RS\n0,0,0\n1,1,0\n",
                              "time unit: s, E, RS,\n0, 0, 0,\n1, 1, 0,\n",
                              "time unit: ns, E, RS,\n0, 0, 0,\n1, 1, 0,\n"}) {
    EXPECT_THAT(problem(counted), HasSubstr("--sample-period")) << counted;
    EXPECT_THAT(Events(counted, Period("20ns")), HasSubstr("\n20 ns E=1\n")) << counted;
  }
}

TEST(Csv, RefusesTimesThatWereRounded) {
  EXPECT_THAT(Fault("Time [s],E\n0.001,0\n0.002,1\n0.002,0\n"),
              AllOf(StartsWith("input:4:"), HasSubstr("rounded"), HasSubstr("--sample-period")));
  const std::string start = "; Sample rate: 1 MHz\nTime(s),E\n0.00E+00,0\n1.20E-05,1\n";
  EXPECT_THAT(Events(start), HasSubstr("12 us E=1"));
  EXPECT_THAT(Fault(start + "1.23E-03,0\n"), StartsWith("input:5: '1.23E-03' has too few digits"));
}

TEST(Csv, UndoesSigroksShortPeriod) {
  const std::string head = "; libsigrok 0.5.2\n; Channels (1/8): E\n; Samplerate: 24 MHz\n";
  // Samples 1 and 24, in multiples of 41 ns and as true times.
  EXPECT_THAT(Events(head + "nanoseconds,logic\n41,0\n984,1\n"), HasSubstr("\n1 us E=1\n"));
  EXPECT_THAT(Events(head + "Time,E\n41,0\n984,1\n"), HasSubstr("\n1 us E=1\n"));
  EXPECT_THAT(Events(head + "Time,E\n41,0\n1000,1\n"), HasSubstr("\n1 us E=1\n"));
}

TEST(Csv, BoundsASamplePeriodThatIsNotStated) {
  const auto rate = [](std::initializer_list<const char*> nanoseconds) {
    std::string text = "Time [ns],E\n";
    for (const char* time : nanoseconds) text += fmt::format("{},0\n", time);
    const WaveInfo info = Open(text)->info();
    EXPECT_EQ(info.period_is_bound, info.sample_period.has_value());
    return info.sample_period ? info.sample_period->Rate().hertz : 0;
  };
  EXPECT_EQ(rate({"0", "4000", "10000"}), 500'000);
  EXPECT_EQ(rate({"0", "42", "292", "1083", "100417"}), 24'000'000);  // Samples 1, 7, 26 and 2410
  EXPECT_EQ(rate({"0", "2.001", "3.999", "6"}), 500'000'000);
  EXPECT_EQ(rate({"0", "0.013", "7.5", "7.777"}), 0);
}

TEST(Csv, ReadsABusInItsRadix) {
  const auto first = [](const char* heading, const char* cell, const char* other) {
    const std::string events =
        Events(fmt::format("t [ns],{},e\n0,{},0\n9,{},0\n", heading, cell, other));
    return events.substr(5, events.find('\n') - 5);
  };
  EXPECT_EQ(first("d[7:0] [hex]", "48", "10"), "d=01001000");
  EXPECT_EQ(first("d[7:0] (dec)", "48", "10"), "d=00110000");
  EXPECT_EQ(first("d[7:0] [signed]", "-128", "0"), "d=10000000");
  EXPECT_EQ(first("d[7:0] [oct]", "110", "0"), "d=01001000");
  EXPECT_EQ(first("d[7:0]", "48", "4F"), "d=01001000");
  EXPECT_EQ(first("d[7:0]", "48", "200"), "d=00110000");
  EXPECT_EQ(first("d[7:0]", "0x4X", "0"), "d=0100XXXX");
  EXPECT_EQ(first("d[7:0]", "11", "1001000"), "d=11");
  EXPECT_EQ(first("Data[Hex]", "A1", "0"), "Data=10100001");
  EXPECT_THAT(Refusal([&] { first("d[7:0]", "48", "10"); }),
              HasSubstr("Add [hex], [dec] or [bin]"));
  EXPECT_THAT(Refusal([&] { first("d[3:0] [hex]", "1F", "0"); }),
              HasSubstr("not a value of 4 bits"));
  EXPECT_THAT(Events("Sample in Buffer,d[7:0]\n0,48\n", Period("1ns")),
              StartsWith("0 ns d=01001000"));
}

TEST(Csv, ReadsVolts) {
  EXPECT_EQ(Events("t (us);E (mV);RS\n0;3300;0,00\n"), "0 ns E=3.3V\n0 ns RS=0V\n0 ns end\n");
}

TEST(Csv, TakesUnrecordedRowsAndNewWindowsAsGaps) {
  EXPECT_EQ(Events("t [us],E,RS\n0,X,X\n1,1,0\n2,X,X\n3,X,X\n4,1,X\n"),
            "1 us E=1\n1 us RS=0\n2 us gap\n4 us E=1\n4 us RS=X\n4 us end\n");
  EXPECT_EQ(Events("Sample in Buffer,Sample in Window,e\n0,0,1\n1,1,1\n2,0,1\n", Period("1us")),
            "0 ns e=1\n1 us gap\n2 us e=1\n2 us end\n");
}

TEST(Csv, NamesTheLineOfEachFault) {
  const std::string head = "Time [s],E,RS,RW\n0,0,0,0\n1,1,0,0\n";
  EXPECT_THAT(Fault(head + "2,n/a,0,0\n"), StartsWith("input:4: 'n/a' under 'E' is not 0, 1 or X"));
  EXPECT_THAT(Fault(head + "2,,0,0\n"), StartsWith("input:4: column 2 is empty"));
  EXPECT_THAT(Fault(head + "2,1"), StartsWith("input:4: the file is cut off"));
  EXPECT_THAT(Fault(head + "2,5,1,0,0\n"), StartsWith("input:4: this row has 5 cells"));
  EXPECT_THAT(Fault(head + "0.5,0,0,0\n"), StartsWith("input:4: the time falls back"));
  EXPECT_THAT(Fault(head + "Total,1,0,0\n"), StartsWith("input:4: 'Total' is not a time"));
  EXPECT_THAT(Fault("Time [s],E,RS,RW\n(1),0,0,0\n2,0,0,0\n"), StartsWith("input:2: '(1)' is not"));
  EXPECT_THAT(Fault("Time [s],E,RS,RW\n"), HasSubstr("no rows of samples"));
  EXPECT_THAT(Fault(head + std::string(3 << 19, '1')),
              StartsWith("input:4: a line is over the limit"));
  EXPECT_THAT(Fault(Repeated("0,", 20'000)), HasSubstr("limit of 16384 columns"));
}

TEST(Csv, StreamsPastItsFirstBuffer) {
  const std::string text =
      "E,RS\n" + Repeated("0,0" + std::string(60, ' ') + "\n", 20'000) + "1,0\n";
  EXPECT_THAT(Events(text, Period("1us")), EndsWith("\n20 ms E=1\n20 ms end\n"));
}

}  // namespace
}  // namespace lcdcheck
