// The reports that are files: JUnit, images, the HTML page and the waveform, and Outputs itself.

#include <png.h>

#include <fstream>
#include <pugixml.hpp>
#include <set>

#include "glass/image.h"
#include "gtkwave/decoded_wave.h"
#include "html/html_report.h"
#include "junit/junit_report.h"
#include "model_testing/serial_host.h"
#include "report/junit.h"
#include "report/outputs.h"
#include "support/scratch_folder.h"

namespace lcdcheck {
namespace {

using ::testing::Each;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;
using Outcome = JunitCase::Outcome;

void Initialise(TestBus& bus) {
  for (const int code : {0x30, 0x30, 0x30, 0x38, 0x0C})
    bus.Instruct(static_cast<std::uint8_t>(code));
}

// A write whose E pulse lasts 200 ns.
void WriteHastily(TestBus& bus) {
  bus.SetUp(1us, true, false, Bus::Driven('!'));
  bus.SetE(1us, true);
  bus.SetE(200ns, false);
  bus.now += 200us;
}

class Xml {
 public:
  explicit Xml(const std::string& text) { EXPECT_TRUE(document_.load_string(text.c_str())); }

  std::string operator[](const std::string& path) const {
    return pugi::xpath_query(path.c_str()).evaluate_string(document_);
  }

 private:
  pugi::xml_document document_;
};

TEST(Junit, CountsEachOutcome) {
  const Xml xml(JunitXml("suite", {{"a", "k", 1.5, Outcome::kPassed, "fine", "more"},
                                   {"b", "k", 0.25, Outcome::kFailed, "why", "how"},
                                   {"c", "k", 0, Outcome::kError},
                                   {"d", "k", 0, Outcome::kSkipped},
                                   {"e", "k", 0, Outcome::kSkipped}}));
  EXPECT_EQ(xml["concat(//testsuite/@tests, //testsuite/@failures, //testsuite/@errors, "
                "//testsuite/@skipped)"],
            "5112");
  EXPECT_EQ(xml["//testsuite/@time"], "1.750");
  EXPECT_EQ(xml["//testcase[@name='a']/system-out"], "fine\nmore");
  EXPECT_EQ(xml["concat(//failure/@message, //failure)"], "whyhow");
  EXPECT_EQ(xml["//error/../@name"], "c");
}

TEST(Junit, KeepsAnyBytesAsText) {
  using namespace std::string_literals;
  const std::string text = "<a>&\"]]>é\n\0\x1B\xFF\xEF\xBF\xBE"s;
  const Xml xml(JunitXml(text, {{text, text, 0, Outcome::kFailed, text, text}}));
  for (const char* path :
       {"//testsuite/@name", "//testcase/@name", "//@classname", "//@message", "//failure"}) {
    EXPECT_EQ(xml[path], "<a>&\"]]>é\n\\x00\\x1B\\xFF\\xEF\\xBF\\xBE") << path;
  }
}

TEST(Junit, FailsExactlyWhenTheVerdictDoes) {
  const auto run = [](const Options& options, const std::string& incomplete = "") {
    TestBus bus(options);
    Initialise(bus);
    WriteHastily(bus);
    Report report(bus.FinishWithAdvice());
    report.incomplete = incomplete;
    return Xml(JunitReport(report));
  };
  const Xml failed = run({});
  EXPECT_EQ(failed["count(//testcase[@name='run' or @name='warm-start'])"], "2");
  EXPECT_EQ(failed["count(//testcase[@name='spi-clock'])"], "0");
  EXPECT_EQ(failed["concat(count(//failure), //failure/../@name)"], "1e-high");
  EXPECT_THAT(failed["//failure/@message"], HasSubstr("30 ns short"));
  EXPECT_EQ(failed["count(//testcase[@name='read-data']/skipped)"], "1");
  EXPECT_EQ(failed["count(//testcase[@name='data-setup']/skipped)"], "0");

  const Options waiving = With({{"waive", "e-high"}});
  EXPECT_EQ(run(waiving)["count(//failure | //error)"], "0");
  EXPECT_THAT(run(waiving)["//testcase[@name='e-high']"], HasSubstr("Waived"));
  EXPECT_EQ(run(waiving, "It hung.")["//error/@message"], "It hung.");

  // Samples 100 ns apart cannot tell 200 ns from 230 ns.
  EXPECT_THAT(
      run(With({{"sample-period", "100ns"}}))["//testcase[@name='e-high']/skipped/@message"],
      HasSubstr("Undecided"));
  EXPECT_EQ(run(With({{"sample-period", "100ns"}, {"strict", ""}}))["//failure/../@name"],
            "e-high");
}

TEST(Glyphs, EveryCharacterHasOneAndAsciiOnesDiffer) {
  for (const Rom rom : {Rom::kA00, Rom::kA02, Rom::kCyrillic}) {
    std::set<Dots> ascii;
    for (int i = 0x10; i <= 0xFF; ++i) {
      const auto code = static_cast<std::uint8_t>(i);
      const Dots dots = RomGlyph(rom, code);
      EXPECT_THAT(dots, Each(::testing::Optional(::testing::Le(0x1F)))) << i;
      EXPECT_EQ(dots == Dots(kTallDotRows, std::uint8_t{0}), CharacterText(rom, code) == " ") << i;
      if (code >= ' ' && code <= 'z') ascii.insert(dots);
    }
    EXPECT_EQ(ascii.size(), 'z' - ' ' + 1);
  }
}

TEST(Glass, ShowsCgramTheCursorAndNothingWhenOff) {
  TestBus bus;
  Initialise(bus);
  bus.Instruct(0x48);  // Character 1, of which three rows are written
  bus.Write("\x11\xEA\x04");
  bus.Instruct(0xC0);
  bus.Write("\x09");
  bus.Instruct(0x0E);
  const std::vector<Dots> cells = ScreenDots(bus.checker.CurrentScreen(), kDotRows);
  const Cell unknown;
  EXPECT_THAT(cells[16],
              ElementsAre(0x11, 0x0A, 0x04, unknown, unknown, unknown, unknown, unknown));
  EXPECT_THAT(cells[17], ElementsAre(0, 0, 0, 0, 0, 0, 0, 0x1F));
  bus.Instruct(0x0A);
  EXPECT_THAT(ScreenDots(bus.checker.CurrentScreen(), kDotRows), Each(Each(Cell(0))));
}

TEST(Glass, PutsTheTallFontsCursorInTheEleventhRow) {
  TestBus bus;
  bus.Instruct(0x34);
  bus.Instruct(0x0E);
  const Screen screen = bus.checker.CurrentScreen();
  EXPECT_THAT(ScreenDots(screen, kTallDotRows)[0], ElementsAre(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x1F));
  EXPECT_THAT(ScreenDots(screen, kDotRows)[16], ElementsAre(0, 0, 0x1F, 0, 0, 0, 0, 0));
}

TEST(Image, HasInkWhereTheDotsAre) {
  TestBus bus;
  Initialise(bus);
  bus.Write("\xFF<");  // All 40 dots, and then 7
  const Result result = bus.Finish();
  const Part& part = result.conditions.part;
  const ModuleDrawing drawing(part, {});

  const std::string bytes = ScreenImage(part, result.screen, ImageFormat::kPng);
  png_image image = {.version = PNG_IMAGE_VERSION};
  ASSERT_TRUE(png_image_begin_read_from_memory(&image, bytes.data(), bytes.size()));
  image.format = PNG_FORMAT_BGRA;
  std::vector<std::uint32_t> pixels(std::size_t{image.width} * image.height);
  ASSERT_TRUE(png_image_finish_read(&image, nullptr, pixels.data(), 0, nullptr));
  EXPECT_EQ(std::count(pixels.begin(), pixels.end(), 0xFF000000 | drawing.ink()),
            47 * drawing.grid().dot_width * drawing.grid().dot_height);

  const Xml svg(ScreenImage(part, result.screen, ImageFormat::kSvg));
  const std::string dark = svg["//path[@class='dark']/@d"];
  EXPECT_EQ(std::count(dark.begin(), dark.end(), 'M'), 47);
  EXPECT_THAT(svg["//title"], HasSubstr("█<"));
}

TEST(Recording, GivesBackALongRunAndEachViolation) {
  TestBus bus;
  const Recording recording(bus.checker);
  Initialise(bus);
  std::vector<Time> falls;
  for (int i = 0; i < 10'000; ++i) {
    bus.Write(std::string(1, static_cast<char>('A' + i % 26)));
    if (i % 3000 != 0) continue;
    WriteHastily(bus);
    falls.push_back(bus.now - 200us);
  }
  const Result result = bus.Finish();
  ASSERT_EQ(recording.bus.step_count(), 10'009);
  EXPECT_EQ(recording.bus.step(5).transfer.value, 'A');
  EXPECT_EQ(recording.bus.step(5).ready_at - recording.bus.step(5).transfer.end, 38us);
  for (const Time fall : falls) {
    EXPECT_EQ(recording.bus.step(recording.bus.StepsUntil(fall) - 1).transfer.value, '!');
    EXPECT_EQ(recording.bus.sample(recording.bus.SamplesUntil(fall) - 2).at, fall - 200ns);
  }
  EXPECT_EQ(recording.violations.Times(result.findings.at(0)), falls);
}

TEST(Html, StaysUnderFiveMegabytesAndSaysWhatItLeftOut) {
  TestBus bus(With({{"geometry", "20x4"}}));
  const Recording recording(bus.checker);
  Initialise(bus);
  // Every limit of the page is reached well before this. docs/views.md has a longer run's size.
  for (int i = 0; i < 20'000; ++i) {
    bus.Write(std::string(1, static_cast<char>(0x20 + i % 223)));
    if (i % 7 == 0) WriteHastily(bus);
  }
  const Report report(bus.Finish());
  const std::string page = HtmlReport(report, report.result, recording);
  EXPECT_LT(page.size(), 5'000'000);
  EXPECT_LT(recording.screens.frames().size(), 2 * ScreenHistory::kFrames);
  // 5 + 20,000 + 2,858 transfers, less the first 2,000 and the last 500.
  EXPECT_NE(page.find("20363 transfers left out"), std::string::npos);
  EXPECT_NE(page.find("Left out: after its first 1000 states"), std::string::npos);
}

// The page and the waveform of a run, the latter with its spaces unescaped.
struct Views {
  Views(const Result& result, const Recording& recording)
      : page(HtmlReport(Report(result), result, recording)) {
    const process::ScratchFolder folder;
    WriteDecodedWave(folder.path() / "w.vcd", recording, Report(result));
    std::getline(std::ifstream(folder.path() / "w.vcd"), wave, '\0');
    for (std::size_t at = 0; (at = wave.find("\\040", at)) != std::string::npos;)
      wave.replace(at, 4, " ");
  }

  void ExpectInBoth(std::initializer_list<const char*> texts) const {
    for (const char* text : texts) {
      EXPECT_NE(page.find(text), std::string::npos) << "The page lacks " << text;
      EXPECT_NE(wave.find(text), std::string::npos) << "The waveform lacks " << text;
    }
  }

  std::string page;
  std::string wave;
};

Views ViewsOf(const std::string& script) {
  const SerialHost host(script);
  Checker checker(host.ToOptions());
  const Recording recording(checker);
  const Result result = host.Feed(checker);
  EXPECT_EQ(JsonReport(Report(result)), JsonReport(Report(host.Check()))) << "Watching changed it";
  return {result, recording};
}

TEST(Views, DecodeEachSerialBus) {
  ViewsOf("set controller RW1063\nset bus i2c\ni2c start 0x78 0x00 0x01 0x0C stop")
      .ExpectInBoth({"Clear Display 0x01", "Display Control 0x0C", "An access comes"});
  ViewsOf("set controller RW1063\nset bus i2c\ni2c nack start 0x78 0x40 0x41 stop")
      .ExpectInBoth({"address 0x3C write, no ACK"});
  ViewsOf("set controller RW1063\nset bus spi\nwith data-setup 1ns\nspi select 0x0C deselect")
      .ExpectInBoth({"Display Control 0x0C", "spi-data-setup", "SID"});
  // Another device in the expander's range comes first, and must not be taken for the LCD.
  ViewsOf("set bus pcf8574\ni2c start 0x40 0x55 stop start 0x4E 0x38 0x3D 0x39 stop")
      .ExpectInBoth({"'?' at ", "addr-setup", "0x3D"});
}

TEST(Html, WordsTheDisplaysStateAsTheTextReportDoes) {
  TestBus bus;
  const Recording recording(bus.checker);
  Initialise(bus);
  bus.Write("Hi");
  bus.Instruct(0x0F);  // Display, cursor and blink on
  bus.Instruct(0x08);  // All off
  const Report report(bus.Finish());
  const std::string page = HtmlReport(report, report.result, recording);
  EXPECT_THAT(TextReport(report), HasSubstr("Display OFF: the glass is blank."));
  for (const char* caption : {"</b> Display on, blinking cursor at row 1, column 3.<",
                              "</b> Display OFF: the glass is blank. Hidden: &#34;Hi&#34;.<"}) {
    EXPECT_NE(page.find(caption), std::string::npos) << caption;
  }
}

TEST(Views, KeepTheTwoControllersOfA40x4Apart) {
  TestBus bus(With({{"geometry", "40x4"}}));
  const Recording recording(bus.checker);
  bus.Send(false, 0x01);
  bus.SetUp(1us, false, false, Bus::Driven(0x0E));
  for (const Level level : {Level::kHigh, Level::kLow}) {
    bus.pins.e2 = level;
    bus.After(1us);
  }
  const Result result = bus.Finish();
  Views(result, recording).ExpectInBoth({"E1: Clear Display", "E2: Display Control"});
  EXPECT_EQ(recording.bus.step(1).ready_at - bus.now, 38us);
  const std::vector<Dots> cells = ScreenDots(result.screen, kDotRows);
  EXPECT_EQ(cells[0].back(), 0);
  EXPECT_EQ(cells[80].back(), 0x1F);
}

TEST(Outputs, RefusesBeforeAnyWorkAndLeavesNothing) {
  const process::ScratchFolder folder;
  const std::string wave = folder.path() / "w.fst";
  const std::string view = folder.path() / "w.gtkw";
  const Settings waves = Settings().Set("waves", wave);
  const auto refusal = [](const Settings& settings, const std::vector<std::string>& inputs = {}) {
    return Refusal([&] { const Outputs outputs(settings, inputs); });
  };
  EXPECT_THAT(refusal(waves, {view}), HasSubstr("w.gtkw: this would overwrite an input"));
  EXPECT_THAT(refusal(Settings(waves).Set("html", view)), HasSubstr("another output"));
  EXPECT_THAT(refusal(Settings(waves).Set("image", wave + ".jpg")), HasSubstr(".png or .svg"));
  EXPECT_THAT(refusal("--html -"), HasSubstr("Name a file"));
  EXPECT_TRUE(std::filesystem::is_empty(folder.path()));

  folder.Write("w.gtkw", "[*] The user's own\ntop.clk\n");
  EXPECT_THAT(refusal(waves), HasSubstr("which lcdcheck did not write"));
  folder.Write("w.gtkw", "[*] Saved again by GTKWave\ndecoded.transfer\n");
  EXPECT_THAT(refusal(waves), Not(HasSubstr("overwrite")));
}

}  // namespace
}  // namespace lcdcheck
