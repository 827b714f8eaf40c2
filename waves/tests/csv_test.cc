#include "lcdcheck/wave_check.h"
#include "wave_test.h"

namespace lcdcheck {
namespace {

using ::testing::ElementsAre;
using ::testing::Not;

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
  EXPECT_EQ(result.conditions.sample_period.value().Floor(1), 500ns);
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
           "19/12/2026,10:30:15\nt [usec],E,RS\n-0.5,0,1\n1.5,1,1\n",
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
  EXPECT_EQ(Events("t (us),E (uV),RS\n0,3300000.0,40 mV\n"),
            "0 ns E=3.3V\n0 ns RS=0.04V\n0 ns end\n");
  for (const char* pin : {"E", "R/W", "D4", "SDA", "RS (PB0)"}) {
    EXPECT_THAT(Fault(fmt::format("t (us),{}\n0,0\n1,5\n", pin)),
                AllOf(StartsWith("input:3:"), HasSubstr("add (V)")));
  }
}

TEST(Csv, TakesUnrecordedRowsAndNewWindowsAsGaps) {
  EXPECT_EQ(Events("t [us],E,RS\n0,X,X\n1,1,0\n2,X,X\n3,X,X\n4,1,X\n"),
            "1 us E=1\n1 us RS=0\n2 us gap\n4 us E=1\n4 us RS=X\n4 us end\n");
  EXPECT_EQ(Events("Sample in Buffer,Sample in Window,e\n0,0,1\n1,1,1\n2,0,1\n", Period("1us")),
            "0 ns e=1\n1 us gap\n2 us e=1\n2 us end\n");
}

TEST(Csv, FindsEachWayThatAnAnalyserInAnFpgaMarksAWindow) {
  const std::string two_windows = "0 ns e=0\n1 us e=1\n1 us gap\n2 us e=1\n3 us e=0\n3 us end\n";
  for (const char* text : {
           "Sample in Buffer,Sample in Window,e\n0,0.0,0\n1,1.0,1\n2,0.0,1\n3,1.0,0\n",
           "Sample in Buffer,Sample in Window,e\n0,-1,0\n1,0,1\n2,-1,1\n3,0,0\n",
           "Sample in Window,e\n0,0\n1,1\n0,1\n1,0\n",
           "time unit: ns, e,\n-1, 0,\n0, 1,\n-1, 1,\n0, 0,\n",
       }) {
    EXPECT_EQ(Events(text, Period("1us")), two_windows) << text;
    EXPECT_TRUE(Open(text, Period("1us"))->info().windowed);
  }
  EXPECT_THAT(Events("Sample in Buffer,TRIGGER,GAP,e\n0,0,0,1\n1,0,1,X\n2,0,0,1\n", Period("1us")),
              AllOf(HasSubstr("\n1 us gap\n"), Not(HasSubstr("e=X"))));
}

TEST(Csv, CountsTheSamplesThatAreMissingFromSignalTap) {
  std::string text = "time unit: ns, e,\n";
  for (int i = 0; i <= 10; ++i) text += fmt::format("{}, 0,\n", i);
  text += "50, 1,\n";
  EXPECT_EQ(Events(text, Period("20ns")), "0 ns e=0\n200 ns gap\n1 us e=1\n1 us end\n");
  EXPECT_THAT(Open(text, Period("20ns"))->info().time_note,
              HasSubstr("1 ns in the file is taken as 20 ns"));
}

TEST(Csv, DropsNoRowThatStartsLikeAComment) {
  for (const std::string cell : {"#VALUE!", "#N/A", "#WERT!", "#NAME?", "########", "#2", "; 2"}) {
    const std::string row = cell + ",1,0\n";
    EXPECT_THAT(Fault("Time [s],E,RS\n0,0,0\n" + row + "3,0,0\n"), StartsWith("input:3: '" + cell));
  }
  EXPECT_THAT(Fault("Time [s],E,RS\n0,0,0\n#REF!,#REF!,#REF!\n3,0,0\n"), StartsWith("input:3:"));
  EXPECT_THAT(Fault("Time [s],E,RS\n0,0,0\n#REF!\n3,0,0\n"), StartsWith("input:3:"));
  EXPECT_THAT(Fault("Time [s],E,RS\n#NUM!,1,0\n\n3,0,0\n"), StartsWith("input:2: '#NUM!'"));
  EXPECT_THAT(Fault("E,RS\n0,0\n#N/A,1\n0,0\n", Period("1us")), StartsWith("input:3: '#N/A'"));
  EXPECT_EQ(Events("Time [s],E\n0,0\n#####\n# Time [s],E\n#Why?\n3,1\n"),
            "0 ns E=0\n3 s E=1\n3 s end\n");
}

// A file with these times, and the time of its last row.
std::string Timed(const char* heading, std::initializer_list<const char*> times,
                  char separator = ',') {
  std::string text = fmt::format("{}{}E\n", heading, separator);
  for (const char* time : times) text += fmt::format("\"{}\"{}0\n", time, separator);
  return text;
}

std::string LastTime(const std::string& text) {
  const std::string events = Events(text);
  const std::size_t start = events.rfind('\n', events.size() - 2) + 1;
  return events.substr(start, events.rfind(" end") - start);
}

TEST(Csv, TellsThousandsFromDecimalsOrSaysThatItCannot) {
  EXPECT_EQ(LastTime(Timed("t [us]", {"0", "50,001", "1,050,000"})), "1.05 s");
  EXPECT_EQ(LastTime(Timed("t [us]", {"0", "999", "50,001"})), "50.001 ms");
  EXPECT_EQ(LastTime(Timed("t [us]", {"0", "999", "50.001"}, ';')), "50.001 ms");
  EXPECT_EQ(LastTime(Timed("t [us]", {"0.5", "50,001.5"})), "50.0015 ms");
  EXPECT_EQ(LastTime(Timed("t [us]", {"0,5", "50.001,5"}, ';')), "50.0015 ms");
  EXPECT_EQ(LastTime(Timed("t [us]", {"0", "50'001", "50\u202F002", "50 003"})), "50.003 ms");
  EXPECT_EQ(LastTime(Timed("t [us]", {"0,000", "50,001"})), "50.001 us");
  EXPECT_EQ(LastTime(Timed("t [us]", {"0", "50,001"}, ';')), "50.001 us");
  EXPECT_EQ(LastTime(Timed("t [us]", {"0", "50.000"})), "50 us");
  for (const std::string& text :
       {Timed("t [us]", {"0", "50,001"}), Timed("t [us]", {"0", "50.001"}, ';'),
        Timed("t [us]", {"0", "50.000"}, '\t')}) {
    EXPECT_THAT(Fault(text), AllOf(StartsWith("input:3: '50"), HasSubstr("thousands separator")));
  }
  EXPECT_THAT(Events("t [us],E (mV)\n0,40\n1,\"3,300\"\n"), HasSubstr("E=3.3V"));
  EXPECT_THAT(Open("Sample rate: 1,000 kHz\nE,RS,RW\n0,0,0\n")->info().time_problem,
              HasSubstr("--sample-period"));
}

TEST(Csv, ReadsTimesWithUnitsAndTimesOfAClock) {
  EXPECT_EQ(LastTime(Timed("Time", {"0", "500 ns", "1.5\u00B5s", "0,002 ms"})), "2 us");
  EXPECT_EQ(LastTime(Timed("Time", {"9:59:59.999999", "10:00:00.000001"})), "2 us");
  EXPECT_EQ(LastTime(Timed("t [s]", {"1766170000.000000000", "1766170001.000000001"})),
            "1.000000001 s");
  const std::string since_1970 = Timed("t [ns]", {"1766170000000000000", "1766170000000000020"});
  EXPECT_EQ(LastTime(since_1970), "20 ns");
  EXPECT_EQ(Open(since_1970)->info().time_note, "counted from 1766170000000000000");
  EXPECT_THAT(Open(Timed("Time", {"0 ns", "5 ns"}), {"1us"})->info().time_problem,
              HasSubstr("Leave --timescale out"));
}

TEST(Csv, BlamesTheColumnIfNoRowHasATime) {
  for (const char* time : {"19/12/2026 10:00", "00:00.0", "5 fortnights", "1.76617E+09"}) {
    EXPECT_THAT(Open(Timed("Time [s]", {time, time}))->info().time_problem,
                AllOf(StartsWith("the column 'Time [s]' cannot be read"), HasSubstr(time)));
  }
  EXPECT_THAT(Fault(Timed("t [s]", {"0", "1", "5000000"})),
              AllOf(StartsWith("input:4:"), HasSubstr("46 days")));
}

TEST(Csv, KeepsNoSamplePeriodThatARowContradicts) {
  // Long rows fill the first MiB, from which the period is taken, with 1100 steps of 1 us.
  const auto ending_at = [](const char* heading, const char* time) {
    std::string text = fmt::format("t [ns],{}\n", heading);
    for (int i = 0; i <= 1100; ++i) text += fmt::format("{},0{:1000}\n", 1000 * i, "");
    return text + time + ",1\n";
  };
  const auto refusal =
      AllOf(StartsWith("input:1103:"), HasSubstr("period of 1 us"), HasSubstr("--sample-period"));
  EXPECT_THAT(Fault(ending_at("E", "1100100")), refusal);
  EXPECT_THAT(Fault(ending_at("E", "1107500")), refusal);
  EXPECT_THAT(Fault(ending_at("E (V)", "1107000")), refusal);
  EXPECT_THAT(Events(ending_at("E", "1107000")), EndsWith("1.107 ms end\n"));
  EXPECT_THAT(Events(ending_at("E", "1100100"), Period("100ns")), EndsWith("1.1001 ms end\n"));
  EXPECT_THAT(Fault("; Sample rate: 1 MHz\nt [ns],E\n0,0\n1000,1\n1100,0\n"),
              AllOf(StartsWith("input:5:"), HasSubstr("the file states")));
}

TEST(Csv, TakesAFirstColumnThatStumblesOnceForTimes) {
  EXPECT_THAT(Open("Zeit,E\n0,0\n1,1\n2,0\n2,1\n3,0\n4,1\n", Period("1us"))->info().time_problem,
              HasSubstr("'Zeit' has no unit"));
}

TEST(Csv, ReadsADoubledQuoteAsOne) {
  EXPECT_THAT(Names(*Open("t [s],\"RS \"\"red\"\"\"\n0,0\n")), ElementsAre("RS \"red\""));
}

TEST(Csv, NamesTheLineOfEachFault) {
  const std::string head = "Time [s],E,RS,RW\n0,0,0,0\n1,1,0,0\n";
  EXPECT_THAT(Fault(head + "2,n/a,0,0\n"), StartsWith("input:4: 'n/a' under 'E' is not 0, 1 or X"));
  EXPECT_THAT(Fault(head + "2,,0,0\n"), StartsWith("input:4: column 2 is empty"));
  EXPECT_THAT(Fault(head + "2,1"), StartsWith("input:4: the file is cut off"));
  EXPECT_THAT(Fault(head + "0.5"), StartsWith("input:4: the file is cut off"));
  EXPECT_THAT(Fault("E,Time [s]\n0,0.051\n1,0.05"), StartsWith("input:3: the file is cut off"));
  EXPECT_THAT(Events("t [s],d[7:0] [hex]\n0,4F\n1,4"), EndsWith("cut off\n"));
  EXPECT_THAT(Fault(head + "2,1,0\n"), HasSubstr(":4: this row, from '2', has 3 cells"));
  EXPECT_THAT(Fault(Repeated("A title\n", 20'000) + head), HasSubstr("1 MiB or 20000 lines"));
  EXPECT_THAT(Fault(head + "2,5,1,0,0\n"), StartsWith("input:4: this row has 5 cells"));
  EXPECT_THAT(Fault(head + "0.5,0,0,0\n"), StartsWith("input:4: the time falls back"));
  EXPECT_THAT(Fault(head + "Total,1,0,0\n"), StartsWith("input:4: 'Total' is not a time"));
  EXPECT_THAT(Fault("Time [s],E,RS,RW\n(1),0,0,0\n2,0,0,0\n"), StartsWith("input:2: '(1)' is not"));
  EXPECT_THAT(Fault("Time [s],E,RS,RW\n"), HasSubstr("no rows of samples"));
  EXPECT_THAT(Fault(head + std::string(3 << 19, '1')),
              StartsWith("input:4: a line is over the limit"));
  EXPECT_THAT(Fault(Repeated("0,", 20'000)), HasSubstr("limit of 16384 columns"));
}

TEST(Csv, NamesTheLineOfNulBytes) {
  const std::string head = "Time [s],E,RS\n0,0,0\n";
  const std::string nuls(6, '\0');
  EXPECT_THAT(Fault(head + nuls + "\n2,0,0\n"), StartsWith("input:3: this line has NUL bytes"));
  EXPECT_THAT(Fault(head + "1,1,0\r\n2," + nuls), StartsWith("input:4: this line has NUL bytes"));
  EXPECT_THAT(Fault(nuls + head), StartsWith("input:1: this line has NUL bytes"));
  // These lie past the first 64 KiB, from which the format is found.
  EXPECT_THAT(Fault(head + Repeated("0,0,0\n", 12'000) + nuls + "\n2,0,0\n"),
              StartsWith("input:12003: "));
}

TEST(Csv, StreamsPastItsFirstBuffer) {
  const std::string text =
      "E,RS\n" + Repeated("0,0" + std::string(60, ' ') + "\n", 20'000) + "1,0\n";
  EXPECT_THAT(Events(text, Period("1us")), EndsWith("\n20 ms E=1\n20 ms end\n"));
}

}  // namespace
}  // namespace lcdcheck
