// The HTML page as the program writes it, and as a real browser shows it.

#include <fmt/core.h>
#include <unistd.h>

#include "program_testing/program_test.h"

namespace lcdcheck {
namespace {

using nlohmann::json;
using ::testing::Contains;
using ::testing::HasSubstr;

class HtmlTest : public ProgramTest {
 protected:
  /// What page_probe.js finds in `page` once Chromium has loaded it.
  json Probe(const std::string& page) const {
    folder.Write("probed.html", fmt::format("{}<script>{}</script>", Read(page),
                                            Read(SOURCE_DIR "/report/tests/page_probe.js")));
    Words words = {"chromium",
                   "--headless",
                   "--disable-gpu",
                   "--disable-quic",
                   "--no-first-run",
                   "--disable-background-networking",
                   "--disable-component-update",
                   "--disable-sync",
                   "--user-data-dir=" + (folder.path() / "profile").string(),
                   "--window-size=1280,900",
                   "--virtual-time-budget=5000",
                   "--dump-dom",
                   (folder.path() / "probed.html").string()};
    if (geteuid() == 0) words.emplace_back("--no-sandbox");  // It does not start as root otherwise
    const process::Outcome outcome = Tool(words);
    const std::size_t start = outcome.out.find('{');
    const std::size_t end = outcome.out.rfind('}');
    if (!outcome.out.starts_with("<!DOCTYPE html>\n<html lang=\"en\"><!--{"))
      throw std::runtime_error(outcome.err);
    return json::parse(outcome.out.substr(start, end + 1 - start));
  }
};

TEST_F(HtmlTest, ExplainsAFaultAndKeepsHostileTextAsText) {
  const std::string hostile = R"(<img src=x onerror="document.title=1"><!--'&amp;.vec)";
  folder.Write(hostile, "version 1\ndisplay on blink\ntext \"</script><b>\"\n");
  ASSERT_EQ(Lcdcheck({"run", hostile, "--bench", "broken-short-e", "--expect", "</pre><img>",
                      "--html", "r.html"})
                .status,
            1);
  const json page = Probe("r.html");

  EXPECT_EQ(page["verdict"], "FAIL");
  EXPECT_THAT(page["subject"].get<std::string>(), HasSubstr(hostile));
  EXPECT_THAT(page["title"].get<std::string>(), HasSubstr(hostile));
  EXPECT_THAT(page["rows"].get<std::string>(), HasSubstr("</pre><img>"));
  EXPECT_THAT(page["rows"].get<std::string>(), HasSubstr("</script><b>"));
  EXPECT_EQ(page["images"], 0);
  EXPECT_EQ(page["requests"], 0);
  EXPECT_EQ(page["overflows"], false);
  EXPECT_EQ(page["deadLinks"], 0);

  EXPECT_THAT(page["findings"], Contains("e-high"));
  EXPECT_EQ(page["required"]["label"], "needs 230 ns");
  const double measured = std::stod(page["measured"]["label"].get<std::string>().substr(9));
  EXPECT_NEAR(page["measured"]["width"].get<double>() / page["required"]["width"].get<double>(),
              measured / 230, 0.01);

  // The script draws the last frame just as the program did, and the first is blank.
  EXPECT_GT(page["darkAtLoad"].get<std::string>().size(), 0);
  EXPECT_EQ(page["darkAtEnd"], page["darkAtLoad"]);
  EXPECT_EQ(page["darkAtStart"], "");
  EXPECT_EQ(page["blinkingDots"], 40);
  EXPECT_THAT(page["momentBeforeEnd"].get<std::string>(), HasSubstr("Write Data 0x3E '>'"));
  EXPECT_EQ(page["filtered"], 12);
  EXPECT_EQ(page["downloads"],
            json({"screen.svg data:image/svg+xml", "screen.png data:image/png"}));
}

TEST_F(HtmlTest, ShowsAWaivedFindingUnderAPass) {
  const std::string wave = SOURCE_DIR "/vectors/rules/e-high.vcd";
  ASSERT_EQ(Lcdcheck({"check", wave, "--waive", "e-high", "--html", "r.html"}).status, 0);
  const json page = Probe("r.html");
  EXPECT_EQ(page["verdict"], "PASS");
  EXPECT_EQ(page["waived"], json({"e-high"}));
}

TEST_F(HtmlTest, DrawsEveryRulesExample) {
  int drawn = 0;
  for (const auto& entry : std::filesystem::directory_iterator(SOURCE_DIR "/vectors/rules")) {
    if (entry.path().extension() != ".vcd") continue;
    const process::Outcome outcome = Lcdcheck({"check", entry.path(), "--html", "r.html"});
    if (outcome.status == 2) continue;  // It needs its case's options
    const std::string page = Read("r.html");
    for (const char* fault : {"\"nan", "\"-nan", "\"inf", "width=\"-"}) {
      EXPECT_EQ(page.find(fault), std::string::npos) << fault << " in " << entry.path();
    }
    drawn += page.find("<svg class=\"timing\"") != std::string::npos ? 1 : 0;
  }
  EXPECT_GE(drawn, 25);
}

}  // namespace
}  // namespace lcdcheck
