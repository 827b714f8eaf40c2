// `check` and `signals`, as a user runs them.

#include <fmt/core.h>

#include "program_testing/program_test.h"

namespace lcdcheck {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

struct Point {
  std::int64_t nanoseconds;
  int rs;
  int e;
  int db;
};

// A host on an 8-bit bus turns the display on and writes "Hi". E is high for `high` nanoseconds,
// and every other time has a wide margin.
std::vector<Point> Host(int high = 1000, std::int64_t start = 50'000'000) {
  std::vector<Point> points = {{0, 0, 0, 0}};
  for (const int word : {0x38, 0x0C, 0x100 + 'H', 0x100 + 'i'}) {
    points.push_back({start, word >> 8, 0, word & 0xFF});
    points.push_back({start + 2000, word >> 8, 1, word & 0xFF});
    points.push_back({start + 2000 + high, word >> 8, 0, word & 0xFF});
    start += 200'000;
  }
  points.push_back({start, 0, 0, 0});
  return points;
}

std::string Vcd(const std::vector<Point>& points) {
  std::string text =
      "$timescale 1ns $end\n$scope module tb $end\n$var wire 1 ! lcd_rs $end\n"
      "$var wire 1 \" lcd_e $end\n$var wire 8 # lcd_db [7:0] $end\n$upscope $end\n"
      "$enddefinitions $end\n";
  for (const Point& at : points) {
    text += fmt::format("#{}\n{}!\n{}\"\nb{:b} #\n", at.nanoseconds, at.rs, at.e, at.db);
  }
  return text;
}

std::string Csv(const std::vector<Point>& points) {
  std::string text = "Time [ns],RS,E,DB[7:0] [hex]\n";
  for (const Point& at : points) {
    text += fmt::format("{},{},{},{:X}\n", at.nanoseconds, at.rs, at.e, at.db);
  }
  return text;
}

// Fired(), for one severity.
RuleCounts Of(const nlohmann::json& report, const char* severity) {
  RuleCounts counts;
  for (const nlohmann::json& finding : report.at("findings")) {
    if (finding.at("severity") == severity)
      counts[finding.at("rule")] += finding.at("count").get<std::uint64_t>();
  }
  return counts;
}

class Check : public ProgramTest {
 protected:
  Check() { folder.Write("good.vcd", Vcd(Host())); }

  // The script is fixed text, and the program's path is an argument.
  process::Outcome Piped(const std::string& file) const {
    return Tool({"sh", "-c", R"(cat "$1" | "$0" check - --json -)", kProgram, file});
  }
};

TEST_F(Check, PassesGoodTrafficAndPrintsThePinsThatItChose) {
  const process::Outcome outcome = Lcdcheck({"check", "good.vcd", "--expect", "Hi"});
  EXPECT_EQ(outcome.status, 0) << outcome.out;
  EXPECT_THAT(outcome.out, HasSubstr("rs=tb.lcd_rs,e=tb.lcd_e,db=tb.lcd_db[7:0] (R/W tied low)"));
  EXPECT_EQ(Lcdcheck({"check", "good.vcd", "--expect", "Ho"}).status, 1);
}

TEST_F(Check, FindsTheSameInEveryFormat) {
  folder.Write("short.vcd", Vcd(Host(229)));
  folder.Write("short.csv", Csv(Host(229)));
  const nlohmann::json expected = Json({"check", "short.vcd", "--waves", "own.fst"});
  EXPECT_EQ(Of(expected, "error"), (RuleCounts{{"e-high", 4}}));
  ASSERT_EQ(Tool({"vcd2fst", "short.vcd", "short.fst"}).status, 0);
  ASSERT_EQ(Tool({"gzip", "-k", "short.vcd"}).status, 0);
  std::filesystem::copy(folder.path() / "short.fst", folder.path() / "misnamed.csv");

  std::vector<nlohmann::json> reports = {
      Json({"check", "short.csv", "--power-on", "0", "--sample-period", "1ps"})};
  for (const char* name : {"short.fst", "own.fst", "short.vcd.gz", "misnamed.csv"}) {
    reports.push_back(Json({"check", name}));
    reports.push_back(nlohmann::json::parse(Piped(name).out));
  }
  for (const nlohmann::json& report : reports) {
    EXPECT_EQ(Fired(report), Fired(expected));
    EXPECT_EQ(report.at("screen"), expected.at("screen"));
    EXPECT_EQ(report.at("counts"), expected.at("counts"));
    EXPECT_EQ(report.at("margins").at("e-high").at("worst_ps"), 229'000);
  }
}

TEST_F(Check, TakesACaptureAsPoweredEarlierAndADumpAsPoweredAtZero) {
  folder.Write("early.vcd", Vcd(Host(1000, 1000)));
  folder.Write("early.csv", Csv(Host(1000, 1000)));
  const RuleCounts too_early = {{"power-on", 4}};
  EXPECT_EQ(Of(Json({"check", "early.vcd"}), "error"), too_early);
  EXPECT_EQ(Of(Json({"check", "early.csv"}), "error"), RuleCounts{});
  EXPECT_EQ(Of(Json({"check", "early.csv", "--power-on", "0"}), "error"), too_early);
}

TEST_F(Check, LeavesUndecidedWhatTheSamplesCannotShow) {
  folder.Write("capture.csv", Csv(Host()));
  const nlohmann::json report = Json({"check", "capture.csv"});
  EXPECT_EQ(report.at("verdict"), "pass");
  EXPECT_EQ(Of(report, "undecided"), (RuleCounts{{"e-high", 4}}));
  EXPECT_THAT(Lcdcheck({"check", "capture.csv"}).out,
              AllOf(HasSubstr("taken as 1 us"), HasSubstr("--sample-period")));
  EXPECT_EQ(Of(Json({"check", "capture.csv", "--sample-period", "10MHz"}), "undecided"),
            RuleCounts{});
}

TEST_F(Check, SaysThatTheTimeBetweenWindowsIsUnknown) {
  // Two writes, 6 us apart in the buffer.
  for (const int window : {6, 12}) {
    std::string text = "Sample in Buffer,Sample in Window,e,rs,db[7:0]\n";
    for (int i = 0; i < 12; ++i)
      text += fmt::format("{},{},{:d},1,4A\n", i, i % window, i % 6 / 2 == 1);
    folder.Write("ila.csv", text);
    const nlohmann::json report =
        Json({"check", "ila.csv", "--sample-period", "1us", "--start", "8bit"});
    EXPECT_EQ(Of(report, "error"), (window == 6 ? RuleCounts{} : RuleCounts{{"busy", 1}}));
    EXPECT_EQ(report.at("not_seen").dump().find("2 windows is unknown") != std::string::npos,
              window == 6);
  }
}

// SCL and SDA for a microsecond each, in a frame that writes `bytes` at 50 kHz.
std::vector<std::pair<int, int>> I2cFrame(std::initializer_list<int> bytes) {
  std::vector<std::pair<int, int>> lines(10, {1, 1});
  const auto hold = [&lines](std::size_t time, int scl, int sda) {
    lines.insert(lines.end(), time, {scl, sda});
  };
  hold(10, 1, 0);
  for (const int byte : bytes) {
    for (int place = 8; place >= 0; --place) {
      hold(2, 0, lines.back().second);
      hold(8, 0, byte << 1 >> place & 1);
      hold(10, 1, byte << 1 >> place & 1);
    }
  }
  hold(10, 0, 0);
  hold(10, 1, 0);
  hold(10, 1, 1);
  return lines;
}

class SerialCapture : public ProgramTest {
 protected:
  // Each frame is a window of an ILA.
  nlohmann::json Windows(const char* bus, const char* start,
                         std::initializer_list<std::initializer_list<int>> frames) const {
    std::string text = "Sample in Window,scl,sda\n";
    for (const auto& frame : frames) {
      int i = 0;
      for (const auto& [scl, sda] : I2cFrame(frame))
        text += fmt::format("{},{},{}\n", i++, scl, sda);
    }
    folder.Write("ila.csv", text);
    return Json({"check", "ila.csv", "--sample-period", "1us", "--bus", bus, "--start", start});
  }

  // An 'H' for a PCF8574, as a circuit simulator gives it. Each rise takes `rise` nanoseconds.
  void WriteVolts(double low, double high, int rise) const {
    std::string text = "t [ns],SCL (V),SDA (V)\n";
    int now = 0;
    std::pair last(1, 1);
    for (const auto& lines : I2cFrame({0x4E, 0x49, 0x4D, 0x49, 0x89, 0x8D, 0x89})) {
      now += 2000;
      if (lines == last) continue;
      for (const auto& [at, levels] :
           {std::pair(now, last), {now + (lines > last ? rise : 100), lines}}) {
        text += fmt::format("{},{},{}\n", at, levels.first != 0 ? high : low,
                            levels.second != 0 ? high : low);
      }
      last = lines;
    }
    folder.Write("volts.csv", text);
  }

  nlohmann::json Volts(const char* supply = "5V") const {
    return Json({"check", "volts.csv", "--bus", "pcf8574", "--start", "4bit", "--supply", supply});
  }
};

TEST_F(SerialCapture, HasNoWaitJudgedAcrossWindows) {
  // Clear Display, and at once another instruction.
  const nlohmann::json native = Windows("i2c", "reset", {{0x78, 0x00, 0x01}, {0x78, 0x00, 0x06}});
  EXPECT_EQ(Fired(native), (RuleCounts{{"unfinished", 1}}));
  EXPECT_EQ(native.at("counts").at("instructions"), 2);
  const nlohmann::json backpack = Windows(
      "pcf8574", "4bit",
      {{0x4E, 0x08, 0x0C, 0x08, 0x18, 0x1C}, {0x4E, 0x18}, {0x4E, 0x4D, 0x49, 0x89, 0x8D, 0x89}});
  EXPECT_EQ(Of(backpack, "error"), RuleCounts{});
  EXPECT_EQ(backpack.at("counts").at("instructions"), 1);
  EXPECT_EQ(backpack.at("counts").at("data_writes"), 1);
}

TEST_F(SerialCapture, IsReadThroughTheExpandersThresholds) {
  // From 1.5 V to 3.5 V is two fifths of a rise from 0 to 5 V, and may take 1 us.
  WriteVolts(0, 5, 2500);
  EXPECT_EQ(Volts().at("margins").at("i2c-edge").at("worst_ps"), 1'000'000);
  EXPECT_EQ(Of(Volts(), "error"), RuleCounts{});
  EXPECT_FALSE(Volts().at("margins").contains("e-edge"));
  WriteVolts(0, 5, 2600);
  EXPECT_TRUE(Of(Volts(), "error").contains("i2c-edge"));

  WriteVolts(1.5, 3.5, 100);
  EXPECT_EQ(Volts().at("counts").at("data_writes"), 1);
  WriteVolts(0.99, 3.3, 100);
  EXPECT_EQ(Volts("3V").at("counts").at("data_writes"), 1);
  EXPECT_THAT(Lcdcheck({"check", "volts.csv", "--bus", "pcf8574"}).out,
              AllOf(HasSubstr("no-traffic"), HasSubstr("SDA never gets high")));
}

// At 5 V the SPLC780D's VIL is 0.6 V and its VIH 2.2 V. An edge may take 20 ns between them.
class Volts : public ProgramTest {
 protected:
  // One write, as a circuit simulator gives it: E runs between 0 and 3.2 V in `ramp` nanoseconds.
  nlohmann::json Ramped(int ramp, double rs = 5) const {
    std::string text = "time (ns),E (V),RS (V),DB[7:0] [hex]\n";
    for (const auto& [time, e] : {std::pair(0, 0.0),
                                  {1000, 0},
                                  {1000 + ramp, 3.2},
                                  {2000, 3.2},
                                  {2000 + ramp, 0},
                                  {900'000, 0}}) {
      text += fmt::format("{},{},{},41\n", time, e, rs);
    }
    folder.Write("spice.csv", text);
    return Json({"check", "spice.csv", "--start", "8bit"});
  }
};

TEST_F(Volts, TimeAnEdgeBetweenTheThresholds) {
  const nlohmann::json at_limit = Ramped(40);
  EXPECT_EQ(at_limit.at("verdict"), "pass");
  EXPECT_EQ(at_limit.at("margins").at("e-edge").at("worst_ps"), 20'000);
  // From 2.2 V on the way up, at 1027.5 ns, to 2.2 V on the way down, at 2012.5 ns.
  EXPECT_EQ(at_limit.at("margins").at("e-high").at("worst_ps"), 985'000);
  const nlohmann::json slow = Ramped(100);
  EXPECT_EQ(slow.at("margins").at("e-edge").at("worst_ps"), 50'000);
  EXPECT_TRUE(Of(slow, "error").contains("e-edge"));
}

TEST_F(Volts, BetweenTheThresholdsAreNoLevelToLatch) {
  EXPECT_EQ(Of(Ramped(10, 2.2), "error"), RuleCounts{});
  EXPECT_TRUE(Of(Ramped(10, 2.19), "error").contains("unknown-level"));
}

TEST_F(Volts, InADumpHoldUntilTheyChange) {
  folder.Write("real.vcd",
               "$timescale 1ns $end $var real 64 ! e $end $var wire 1 # rs $end "
               "$var wire 8 $ db $end $enddefinitions $end #0 r0.1 ! 1# b1000001 $ "
               "#1000 r1.5 ! #1030 r5 ! #2000 r0 ! #900000\n");
  const nlohmann::json report = Json({"check", "real.vcd", "--start", "8bit"});
  EXPECT_EQ(Of(report, "error"), (RuleCounts{{"e-edge", 1}}));
  EXPECT_EQ(report.at("margins").at("e-edge").at("worst_ps"), 30'000);
}

TEST_F(Check, RefusesBadInputWithItsPlaceAndCure) {
  EXPECT_THAT(Refused({"check", "god.vcd"}),
              AllOf(HasSubstr("god.vcd: No such"), HasSubstr("good.vcd")));
  EXPECT_THAT(
      Refused({"check", "good.vcd", "--pins", "rs=lcd_rs,e=lcd_en,db=lcd_db"}),
      AllOf(HasSubstr("good.vcd: --pins: there is no signal 'lcd_en'"), HasSubstr("tb.lcd_e,")));
  EXPECT_THAT(Refused({"check", "good.vcd", "--timescale", "1"}), HasSubstr("as in 1ns"));
  EXPECT_THAT(Refused({"check", "-"}), HasSubstr("standard input: the file is empty"));

  std::string text = Vcd(Host());
  folder.Write("bad.vcd", text.replace(text.find("0!"), 2, "0?"));
  for (const char* command : {"check", "signals"}) {
    EXPECT_THAT(Refused({command, "bad.vcd", "--json", "report.json"}),
                HasSubstr("bad.vcd:9: no $var"));
  }
  EXPECT_FALSE(Exists("report.json"));

  text = Vcd(Host());
  folder.Write("seconds.vcd", text.replace(text.find("1ns"), 3, "1s"));
  EXPECT_THAT(Refused({"check", "seconds.vcd"}), HasSubstr("--timescale 1ns"));
  EXPECT_EQ(Lcdcheck({"check", "seconds.vcd", "--timescale", "1ns"}).status, 0);
}

TEST_F(Check, NeverPassesACutOffTraceSilently) {
  const std::string text = Vcd(Host());
  const std::size_t last_pulse = text.rfind("1\"");
  for (std::size_t size = last_pulse - 12; size < last_pulse + 40; ++size) {
    // A file that ends with a whole line, between transfers, is just a shorter trace.
    if (text[size - 1] == '\n' && size <= last_pulse) continue;
    folder.Write("cut.vcd", text.substr(0, size));
    const process::Outcome outcome = Lcdcheck({"check", "cut.vcd"});
    EXPECT_THAT(outcome.status == 2 ? outcome.err : outcome.out,
                HasSubstr(outcome.status == 2 ? "cut off" : "warning unfinished"))
        << size;
  }
}

TEST_F(Check, LeavesNothingOfAFileThatPassesTheLimitOnSize) {
  std::filesystem::create_directory(folder.path() / "out");
  for (const auto& [option, name] : {std::pair("--waves", "out/a.fst"),
                                     {"--waves", "out/a.vcd"},
                                     {"--image", "out/a.png"},
                                     {"--json", "out/a.json"},
                                     {"--html", "out/a.html"}}) {
    // The limit is one block of 512 bytes.
    const process::Outcome outcome = Tool(
        {"sh", "-c", R"(ulimit -f 1; exec "$0" check good.vcd "$1" "$2")", kProgram, option, name});
    EXPECT_EQ(outcome.status, 2) << name;
    EXPECT_THAT(outcome.err, AllOf(HasSubstr(name), HasSubstr("ulimit -f")));
    EXPECT_TRUE(std::filesystem::is_empty(folder.path() / "out")) << name;
  }
}

TEST_F(Check, LeavesNoVerdictIfADiskIsFull) {
  for (const auto& [option, name] :
       {std::pair("--waves", "full.fst"), {"--transfers", "full.log"}}) {
    std::filesystem::create_symlink("/dev/full", folder.path() / name);
    EXPECT_THAT(Refused({"check", "good.vcd", option, name, "--json", "report.json"}),
                AllOf(HasSubstr(name), HasSubstr("Make room")));
    EXPECT_FALSE(Exists("report.json"));
  }
}

TEST_F(Check, NeverOverwritesItsInput) {
  EXPECT_THAT(Refused({"check", "good.vcd", "--waves", "./good.vcd"}),
              HasSubstr("overwrite an input"));
  EXPECT_THAT(Refused({"check", "good.vcd", "--json", "good.vcd"}),
              HasSubstr("overwrite an input"));
  EXPECT_THAT(Refused({"signals", "good.vcd", "--json", "good.vcd"}),
              HasSubstr("overwrite an input"));
  const std::string path = folder.path() / "good.vcd";
  EXPECT_EQ(process::Run({.words = {kProgram, "check", "-", "--json", path}, .input = path}).status,
            2);
  EXPECT_EQ(Read("good.vcd"), Vcd(Host()));
}

TEST_F(Check, SuggestsPinsThatCanBePasted) {
  folder.Write("two.vcd",
               "$scope module other $end $var wire 1 a lcd_rs $end $var wire 1 b lcd_e "
               "$end $var wire 8 c lcd_db $end $upscope $end\n" +
                   Vcd(Host()));
  const std::string map = "rs=tb.lcd_rs,e=tb.lcd_e,db=tb.lcd_db[7:0]";
  EXPECT_THAT(Refused({"check", "two.vcd"}),
              AllOf(HasSubstr("--pins '" + map + "'"), HasSubstr("other.lcd_e")));
  EXPECT_EQ(Lcdcheck({"check", "two.vcd", "--pins", map}).status, 0);
}

using Signals = Check;

TEST_F(Signals, ListsTheFileAndThePins) {
  const process::Outcome outcome = Lcdcheck({"signals", "good.vcd", "--json", "list.json"});
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.out, AllOf(HasSubstr("8  tb.lcd_db[7:0]\n"), HasSubstr("50.8 ms"),
                                 HasSubstr("--pins 'rs=tb.lcd_rs,e=tb.lcd_e,db=tb.lcd_db[7:0]'")));
  const nlohmann::json list = nlohmann::json::parse(Read("list.json"));
  EXPECT_EQ(list.at("end_ps"), 50'800'000'000);
  EXPECT_EQ(list.at("signals").size(), 3);
  EXPECT_EQ(list.at("signals").at(2).at("name"), "tb.lcd_db[7:0]");
  EXPECT_EQ(list.at("signals").at(2).at("width"), 8);
}

TEST_F(Signals, ListsAFileThatCheckWouldRefuseAndSaysWhy) {
  folder.Write("odd.vcd", "$var wire 1 ! \x1B[2J\xE4 $end\n#5\n#4\n");
  const process::Outcome outcome = Lcdcheck({"signals", "odd.vcd"});
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.out, AllOf(HasSubstr("\\x1B[2J\u00E4"), HasSubstr("usual name"),
                                 HasSubstr("--timescale"), HasSubstr("odd.vcd:3: '#4'")));
  const nlohmann::json list =
      nlohmann::json::parse(Lcdcheck({"signals", "odd.vcd", "--json", "-"}).out);
  EXPECT_TRUE(list.at("end_ps").is_null());
  EXPECT_TRUE(list.at("pins").is_null());
}

}  // namespace
}  // namespace lcdcheck
