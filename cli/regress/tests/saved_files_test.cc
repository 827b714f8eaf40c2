// Cases, golden logs and vectors as editors save them, and what --update leaves of them.

#include "regress_fixture.h"

namespace lcdcheck {
namespace {

namespace fs = std::filesystem;

class SavedFiles : public Regress {
 protected:
  std::string Updated(const std::string& text) {
    EXPECT_THAT(With(text, {"--update"}).out, HasSubstr("1 updated")) << text;
    EXPECT_EQ(Lcdcheck({"regress", "t"}).status, 0) << text;
    return Read("t/case.toml");
  }

  static std::string Utf16(std::string_view ascii) {
    std::string bytes = "\xFF\xFE";
    for (const char c : ascii) bytes += {c, '\0'};
    return bytes;
  }

  // What Wave() sends before its text.
  const std::string init_ = "c 30\r\nc 30\r\nc 30\r\nc 38\r\nc 0C\r\nc 01\r\nc 06\r\n";
  const std::string logged_ = "wave = 'good.vcd'\nexpect.transfers = 'good.log'";
};

TEST_F(SavedFiles, UpdateKeepsTheEncodingAndTheLineEnds) {
  const std::string before = "wave = 'short.vcd'\r\n[expect]\r\nscreen = ['Ho', '']";
  const std::string after =
      "wave = 'short.vcd'\r\n[expect]\r\nrules = [\"e-high\"]\r\nscreen = [\"Hi\", '']";
  for (const std::string start :
       {"\xEF\xBB\xBF", "# Za\xBF\xF3\xB3\xE6 \x9D\r\n", "# \x83\x65\x95\x5C\r\n"})
    EXPECT_EQ(Updated(start + before), start + after);
  EXPECT_EQ(Updated(Utf16(before)), Utf16(after));
}

TEST_F(SavedFiles, UpdateWritesOnlyAsciiIntoACodePage) {
  folder.Write("t/good.vcd", Wave("\xE1"));  // An a with two dots, in the A00 ROM
  EXPECT_EQ(Updated("wave = 'good.vcd' # \xB0\nexpect.screen = 'a'"),
            "wave = 'good.vcd' # \xB0\nexpect.screen = [\"\\u00E4\", \"\"]");
}

TEST_F(SavedFiles, UpdateKeepsCommentsInsideLists) {
  const std::string start = "wave = 'short.vcd'\n[expect]\n";
  EXPECT_EQ(
      Updated(start + "screen = [ # rows\n 'Ho', # top\n '  ' # low\n]\n"
                      "rules = [\n 'busy', # old\n 'e-low',\n 'E-High' # stays\n , 'e-cycle']\n"),
      start +
          "screen = [ # rows\n \"Hi\", # top\n '  ' # low\n]\n"
          "rules = [\n # old\n 'E-High' # stays\n ]\n");
  EXPECT_EQ(Updated(start + "rules = ['busy' # a, b\n ,]\nscreen = ['Hi', '', 'x']"),
            start + "rules = [\"e-high\" # a, b\n ]\nscreen = ['Hi', '']");
}

TEST_F(SavedFiles, UpdateAddsAKeyToATableInAnyForm) {
  const std::string start = "wave = 'short.vcd'\n";
  EXPECT_EQ(Updated(start + "expect = { screen = ['Hi'] } # c"),
            start + "expect = { screen = ['Hi'], rules = [\"e-high\"] } # c");
  EXPECT_EQ(Updated(start + "expect = {}"),
            start + "expect = {screen = [\"Hi\", \"\"], rules = [\"e-high\"]}");
  EXPECT_EQ(Updated(start + "expect.screen = [\n'Hi'] # c\n[options]"),
            start + "expect.screen = [\n'Hi'] # c\nexpect.rules = [\"e-high\"]\n[options]");
  EXPECT_EQ(Updated(start + "[Expect]"),
            start + "[Expect]\nrules = [\"e-high\"]\nscreen = [\"Hi\", \"\"]");
}

TEST_F(SavedFiles, UpdateKeepsALinkAndThePermissions) {
  const fs::path target = folder.Write("t/case.toml", "wave = 'good.vcd'");
  fs::permissions(target, fs::perms::owner_all);
  Link("link.toml", "t/case.toml");
  EXPECT_THAT(Lcdcheck({"regress", "link.toml", "--update"}).out, HasSubstr("1 updated"));
  EXPECT_TRUE(fs::is_symlink(folder.path() / "link.toml"));
  EXPECT_THAT(Read("t/case.toml"), HasSubstr("\"Hi\""));
  EXPECT_EQ(fs::status(target).permissions(), fs::perms::owner_all);
}

TEST_F(SavedFiles, UpdateKeepsTheRestOfAGoldenLog) {
  const std::string head = "# Mine \xB0\r\nlcdcheck transfers 1\r\n" + init_;
  folder.Write("t/good.log", head + "d 48 # H\r\n<<<<<<<\r\n# why\r\nd 00\r\nd 69 # i");
  Updated(logged_);
  EXPECT_EQ(Read("t/good.log"), head + "d 48 # H\r\n# why\r\nd 69 # i");
  folder.Write("t/good.vcd", Wave("Hxyi"));
  Updated(logged_);
  EXPECT_THAT(Read("t/good.log"), AllOf(testing::StartsWith(head + "d 48 # H\r\nd 78 "),
                                        HasSubstr("\r\nd 79 "), EndsWith("\r\n# why\r\nd 69 # i")));
  folder.Write("t/good.log", "");
  Updated(logged_);
}

TEST_F(SavedFiles, WhatLooksLikeATransferIsOneOrIsRefused) {
  const std::string head = "lcdcheck\u00A0transfers 1\n" + init_;
  folder.Write("t/good.log", head + "d\u00A048\u200B\n\u00A0\n\uFEFFd 69\n");
  EXPECT_EQ(With(logged_).status, 0);
  folder.Write("t/good.log", head + "d 48\n\u0501 69\n");  // A Cyrillic letter that looks like d
  EXPECT_THAT(Broken(logged_), HasSubstr("t/good.log:10:"));
}

TEST_F(SavedFiles, InvisibleCharactersChangeNoVerdict) {
  folder.Write("t/a.vec", "part\u00A0MC21605G6W-GPR\u200B\n\u3000text \"H\u200Bi\u202F!\"");
  EXPECT_EQ(
      With("vector = 'a.vec'\n[options]\nbench = '4bit-wait-27MHz\u200B'\nexpect = '\uFEFFHi !'\n"
           "[expect]\nscreen = ['Hi\u2009!\u200E']")
          .status,
      0);
  EXPECT_EQ(With("wave = 'short.vcd'\nexpect.rules = ['e-high\u00A0']").status, 0);
  EXPECT_THAT(Broken("\nwave\u00A0= 'good.vcd'"),
              AllOf(HasSubstr("t/case.toml:2:"), HasSubstr("no-break")));
}

TEST_F(SavedFiles, AGuessedCodePageIsNamedWhereItMatters) {
  const Words run = {"run", "a.vec", "--bench", "4bit-wait-27MHz", "--part", "MC21605G6W-GPR"};
  folder.Write("a.vec", "text \"25\x81\x8B\"");  // A degree sign in code page 932
  const json report = Json(run);
  EXPECT_THAT(report["screen"]["codes"][0], testing::StartsWith("3235df"));
  EXPECT_THAT(report["facts"]["encoding"], AllOf(HasSubstr("a.vec:1:"), HasSubstr("CP932")));
  folder.Write("a.vec", "\ntext \"\xC4\xE3\xBA\xC3\"");  // Chinese, in GBK
  EXPECT_THAT(Refused(run), testing::StartsWith("lcdcheck: a.vec:2: the file is not UTF-8"));
  folder.Write("a.vec", "text \"Hi\" # \xCE\xC2\xB6\xC8");
  EXPECT_FALSE(Json(run)["facts"].contains("encoding"));

  EXPECT_THAT(Broken("wave = 'good.vcd'\nexpect.screen = ['B\xB3\xB9\x64']"),
              HasSubstr("t/case.toml:2: the file is not UTF-8"));
  folder.Write("t/good.vcd", Wave("\xDF"));
  EXPECT_THAT(With("wave = 'good.vcd'\nexpect.screen = ['\xB0']").out,
              AllOf(HasSubstr("Note: t/case.toml:2: the file is not UTF-8"), HasSubstr("PASS")));
}

}  // namespace
}  // namespace lcdcheck
