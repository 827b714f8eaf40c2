#include <random>

#include "formats.h"
#include "vcd/vcd_filter.h"
#include "wave_test.h"

namespace lcdcheck {
namespace {

using ::testing::ElementsAre;

// Four lines, so that a body starts on line 5.
const std::string kHeader =
    "$timescale 1ns $end\n$var wire 1 ! e $end\n$var wire 4 # db [7:4] $end\n"
    "$enddefinitions $end\n";

TEST(Vcd, IsAStreamOfWordsInAnyLayout) {
  const std::string expected = "0 ns e=0\n0 ns db=x\n40 ns e=1\n40 ns db=101\n50 ns end\n";
  for (const std::string& text :
       {kHeader + "#0\n$dumpvars\n0!\nbx #\n$end\n#40\n1!\nb101 #\n#50\n",
        kHeader + "0! bx # #40 $dumpall 1 ! B101\t# $end $comment 0! #9 $end #50.0\r\n",
        std::string("\xEF\xBB\xBF  $timescale\r\n 1\r\n ns$end $attrbegin x $end $var\rreg 1 ! e "
                    "$end $var logic 4 # db[7:4] $end $end #0 0! bx # #40 1! b101 # #50\n")}) {
    EXPECT_EQ(Events(text), expected) << text;
  }
}

TEST(Vcd, KeepsScopesRangesAndAliases) {
  const auto reader = Open(
      "$timescale 1ps $end $scope module  $end $scope module a::b $end\n"
      "$var wire 1 $ \\odd.name\\ $end $var wire 8 b regs[0] [0:7] $end $upscope $end\n"
      "$var wire 1 $ d [4] $end $var real 64 1 v $end $var string 0 2 s $end $enddefinitions $end");
  EXPECT_THAT(Names(*reader),
              ElementsAre("a::b.odd.name\\", "a::b.regs[0][0:7]", "d[4]", "v", "s"));
  const std::vector<Signal>& signals = reader->signals();
  EXPECT_EQ(signals[0].net, signals[2].net);
  EXPECT_TRUE(signals[3].analogue);
  EXPECT_FALSE(signals[4].logic || signals[4].analogue);
}

TEST(Vcd, ScalesTimesExactly) {
  const auto end = [](const char* timescale, const char* stamp, const ReadOptions& options = {}) {
    return Events(fmt::format("$timescale {} $end $var wire 1 ! e $end #{}\n", timescale, stamp),
                  options);
  };
  EXPECT_EQ(end("6666ps", "3"), "19.998 ns end\n");
  EXPECT_EQ(end("0.001fs", "18000000000000000000"), "18 s end\n");
  EXPECT_EQ(end("10 us", "3.25"), "32.5 us end\n");
  EXPECT_EQ(end("1s", "7", {"10ns"}), "70 ns end\n");
  EXPECT_THAT(Refusal([&] { end("1ms", "5000000000"); }), HasSubstr("past the limit"));
  EXPECT_THAT(Refusal([&] { end("1ms", "1", {"fast"}); }), StartsWith("--timescale: 'fast'"));
}

TEST(Vcd, DoubtsATimescaleThatMeansNothing) {
  const std::string rest = " $var wire 1 ! e $end #2\n";
  for (const std::string start : {"", "$timescale 0ps $end", "$timescale 1s $end"}) {
    EXPECT_THAT(Open(start + rest)->info().time_problem, HasSubstr("--timescale"));
    EXPECT_EQ(Open(start + rest, {"1ns"})->info().time_problem, "");
  }
  const std::string ila = "$version Vivado v2020.1 (64-bit) $end $timescale 1ps $end" + rest;
  EXPECT_THAT(Open(ila)->info().time_problem, HasSubstr("--sample-period"));
  EXPECT_EQ(Events(ila, Period("50MHz")), "40 ns end\n");
}

TEST(Vcd, FromSigrokIsACaptureWithItsRate) {
  const auto capture = Open(Bytes(kSeeds / "vcd/one-line.vcd"));
  EXPECT_TRUE(capture->info().capture);
  EXPECT_EQ(capture->info().sample_period.value().Floor(1), 500ns);
  EXPECT_FALSE(Open(kHeader)->info().capture);
}

TEST(Vcd, ReportsGapsAndVoltages) {
  EXPECT_EQ(
      Events(kHeader + "#1 1! #5 $dumpoff x! $end #9 $dumpon 0! $end #10 $dumpoff $end #20\n"),
      "1 ns e=1\n5 ns gap\n9 ns e=0\n10 ns end\n");
  EXPECT_EQ(Events("$timescale 1ns $end $var real 1 ! e $end #0 r1.5e-1 ! #1 bx ! R3.3 !\n"),
            "0 ns e=0.15V\n1 ns e=nanV\n1 ns e=3.3V\n1 ns end\n");
}

TEST(Vcd, FromVivadosAnalyserHasAGapBeforeEachWindow) {
  const auto reader = Open(
      "$version Vivado v2017.2 $end $timescale 1ps $end $var reg 1 ! e $end $var reg 1 a rs $end "
      "$var reg 1 w _WINDOW $end $var reg 1 g _GAP $end $enddefinitions $end "
      "#0 0! 1a 1w 0g #4 1! 0w #6 x! 1g #8 0! 0g #9\n",
      Period("10ns"));
  EXPECT_TRUE(reader->info().windowed);
  EXPECT_THAT(fuzz::Transcript(*reader),
              AllOf(HasSubstr("\n30 ns gap\n40 ns e=1\n40 ns rs=1\n"),
                    HasSubstr("\n60 ns gap\n80 ns e=0\n80 ns rs=1\n"), EndsWith("90 ns end\n")));
}

TEST(Vcd, NamesTheLineOfEachFault) {
  for (const auto& [body, message] : std::initializer_list<std::pair<const char*, const char*>>{
           {"#0\n1?\n#1\n", "input:6: no $var declares the code '?'"},
           {"#0\nhello!\n", "input:6: no $var declares"},
           {"#0\n\n?!\n", "input:7: '?!' is neither a time nor"},
           {"#5\n1!\n#4\n0!\n", "input:7: '#4' is not a time at or after #5"},
           {"#5x\n", "input:5: '#5x' is not a time"},
           {"b10101 #\n", "input:5: the value 'b10101' does not fit 'db[7:4]'"},
           {"b12 #\n", "input:5: the value 'b12' does not fit"},
           {"r1 !\n", "input:5: the value 'r1' does not fit"},
           {"pD 6 0 <0\n", "input:5: this is extended VCD"},
           {"#500\n#5", "input:6: the file is cut off in a time stamp"},
           {"#5\nb10", "input:6: the file is cut off in a value change"},
           {"$dumpvars\n0!", "input:6: the file is cut off in a block"},
           {"$comment no", "input:5: the file is cut off in a directive"}}) {
    EXPECT_THAT(Fault(kHeader + body), StartsWith(message));
  }
  EXPECT_THAT(Fault("$scope module a $end\n$var wire 1"),
              HasSubstr(":2: the file is cut off in its header"));
  EXPECT_THAT(Fault("\n$var wire one ! e $end"), StartsWith("input:2: 'one' is not a width"));
  EXPECT_THAT(Fault("$var wire 1 ! e\n$var wire 1 # f $end"),
              HasSubstr(":2: the directive before"));
  EXPECT_THAT(Fault(kHeader + Repeated("#7\n1!\n", 100'000) + "?\n"), StartsWith("input:200005: "));
  EXPECT_EQ(Events(kHeader + "#5\n1!"), "5 ns e=1\n5 ns cut off\n");
}

TEST(Vcd, RefusesWhatIsPastALimit) {
  const std::string word(3 << 19, '1');
  EXPECT_THAT(Fault("$comment " + word + " $end"), HasSubstr("limit of 1 MiB"));
  EXPECT_THAT(Fault(kHeader + "b" + word + " #\n"),
              StartsWith("input:5: a word is over the limit"));
  const auto named = [](std::size_t size) {
    return "$var wire 1 ! " + std::string(size, 'n') + " $end\n#0\n";
  };
  EXPECT_EQ(Open(named(16'384))->signals().size(), 1);
  EXPECT_THAT(Fault(named(16'385)), HasSubstr("limit of 16 KiB"));
  const std::string deep = Repeated("$scope module m $end\n", 256);
  EXPECT_EQ(Open(deep + kHeader)->signals().size(), 2);
  EXPECT_THAT(Fault(deep + deep), AllOf(StartsWith("input:257:"), HasSubstr("256 nested scopes")));
  const std::string long_scopes =
      Repeated("$scope module " + std::string(8000, 'm') + " $end\n", 200);
  EXPECT_THAT(Fault(long_scopes + Repeated("$var wire 1 ! e $end\n", 100)),
              HasSubstr("128 MiB of names"));
}

// Codes of one to nine letters, among them letters that also start a value or a stamp.
std::string RandomDump(std::mt19937& random) {
  const auto pick = [&random](std::string_view from) { return from[random() % from.size()]; };
  const char* const end = random() % 4 == 0 ? "\r\n" : "\n";
  std::vector<std::string> codes;
  std::string text = "$timescale 1ps $end\n";
  for (int i = 0; i < 60; ++i) {
    std::string& code = codes.emplace_back(1, pick("!#$b01rx~"));
    while (code.size() < 9 && random() % 3 != 0) code += pick("!#$b01rx~");
    text += fmt::format("$var wire 90 {} n{} $end\n", code, i);
  }
  text += "$enddefinitions $end\n";
  std::uint64_t step = random() % 2 == 0 ? 90 : 99'999'999'999'999'900;
  for (int i = 0; i < 400; ++i) {
    const std::string& code = codes[random() % codes.size()];
    const auto kind = random() % 4;
    if (kind == 0) text += fmt::format("#{}", step += random() % 9);
    if (kind == 1) text += fmt::format("b{} {}", Repeated("1z", 1 + random() % 45), code);
    if (kind >= 2 && random() % 20 != 0) text += pick("01xXzZuUhHlLwW") + code;
    text += end;
  }
  return text;
}

TEST(VcdFilter, KeepsOnlyWantedChangesAndTheStampsThatMatter) {
  if (!VcdFilter::IsSupported()) GTEST_SKIP() << "This processor has only the plain path.";
  NetTable nets;
  nets.Declare("!");
  nets.Declare("#a");
  const Signal signal;
  const std::vector<const Signal*> wanted = {&signal, nullptr};
  const VcdFilter filter(nets, wanted);
  VcdFilter::Lines lines;
  std::string padded;
  const auto scan = [&](const std::string& text) {
    padded = text + std::string(VcdFilter::kPadding, '#');
    return filter.Scan(std::string_view(padded).substr(0, text.size()), lines);
  };
  ASSERT_TRUE(scan("#8\n1#a\n#9\nb10 #a\n\n#10\r\n1!\r\nr2.5 #a\n#11\n#12\n"));
  EXPECT_THAT(lines.kept, ElementsAre("#8\n", "#10\r\n", "1!\r\n", "#12\n"));
  EXPECT_EQ(lines.count, 10);
  for (const char* text : {"#9\n#8\n", "#9\n#08\n", "#1.5\n", "#\n", "1#b\n", "1\n", "1#a 1!\n",
                           "b1\n#a\n", "$end\n", " 1!\n", "1#a\r1!\n", "b1\t!\n", "1!"}) {
    EXPECT_FALSE(scan(text)) << text;
  }
}

TEST(VcdFilter, AgreesWithThePlainPathOnSoundAndSpoiltFiles) {
  std::mt19937 random(7);
  int refused = 0;
  for (int round = 0; round < 300; ++round) {
    std::string text = RandomDump(random);
    if (round % 3 != 0)
      text[text.size() - 1 - random() % 3000] = " \n\r\t#$b09.\x80"[random() % 12];
    const std::size_t stride = 1 + random() % 20;
    const std::string plain = fuzz::VcdTranscript(text, {.vectorise = false}, stride);
    const VcdTuning fast = {.second_thread = round % 10 == 0, .chunk_size = 1 + random() % 2000};
    ASSERT_EQ(fuzz::VcdTranscript(text, fast, stride), plain) << "round " << round;
    refused += plain.find("input:") == std::string::npos ? 0 : 1;
  }
  EXPECT_GT(refused, 50);
  EXPECT_LE(refused, 200);
}

// For VCD this also compares the fast and the plain path.
TEST(FuzzSeeds, BreakNoPromise) {
  std::size_t formats = 0;
  for (const auto& folder : std::filesystem::directory_iterator(kSeeds)) {
    const std::string reader = folder.path().filename();
    for (const auto& seed : std::filesystem::directory_iterator(folder)) {
      EXPECT_NO_THROW(fuzz::Try(reader, Bytes(seed.path()))) << seed.path();
    }
    if (!std::filesystem::is_empty(folder)) ++formats;
  }
  EXPECT_EQ(formats, WaveFormats().size()) << "Each format needs a folder of seeds.";
}

}  // namespace
}  // namespace lcdcheck
