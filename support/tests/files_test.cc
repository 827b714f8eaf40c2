// Text that people save, and files that the program writes.

#include "model_testing/test_bus.h"
#include "support/byte_source.h"
#include "support/output_file.h"
#include "support/scratch_folder.h"
#include "support/text_source.h"

namespace lcdcheck {
namespace {

using namespace std::string_literals;
using ::testing::AllOf;
using ::testing::HasSubstr;
namespace fs = std::filesystem;

std::string Bytes(const fs::path& path) { return ReadText(path, 1 << 20); }

std::string Repeated(std::string_view text, std::size_t times) {
  std::string all;
  while (times-- > 0) all += text;
  return all;
}

class Files : public ::testing::Test {
 protected:
  std::string Text(const std::string& bytes) const {
    return ReadText(folder.Write("saved.txt", bytes), 1 << 20);
  }
  std::ptrdiff_t FileCount() const {
    return std::distance(fs::directory_iterator(folder.path()), {});
  }

  process::ScratchFolder folder;
};

TEST_F(Files, TextIsTheSameHoweverItWasSaved) {
  for (const std::string& bytes :
       {"a\n\u00B0C\n"s,
        "\xEF\xBB\xBF"
        "a\r\n\u00B0C\r\n"s,
        "a\r\xB0"
        "C\r"s,
        "a\n\xB0"
        "C\r"s,
        "\xFF\xFE"
        "a\0\r\0\n\0\xB0\0C\0\r\0\n\0"s,
        "\xFE\xFF\0a\0\n\0\xB0\0C\0\n"s, "a\0\n\0\xB0\0C\0\n\0"s, "\0a\0\r\0\xB0\0C\0\r"s,
        "\xFF\xFE\0\0a\0\0\0\n\0\0\0\xB0\0\0\0C\0\0\0\n\0\0\0"s}) {
    EXPECT_EQ(Text(bytes), "a\n\u00B0C\n") << Quote(bytes);
  }
}

TEST_F(Files, ALegacyCodePageIsFoundFromTheScript) {
  EXPECT_EQ(Text("Gr\xF6\xDF"
                 "e"),
            "Gr\u00F6\u00DFe");
  EXPECT_EQ(Text("Gr\xF6\xDF"
                 "e, Gr\xFC\xDF"
                 "e"),
            "Gr\u00F6\u00DFe, Gr\u00FC\u00DFe");
  EXPECT_EQ(Text("5 \x80"), "5 \u20AC");
  EXPECT_EQ(Text("text \"\xCC\xE8\xF0\""), "text \"\u041C\u0438\u0440\"");
  EXPECT_EQ(Text("text \"\xC4\xE0\""), "text \"\u0414\u0430\"");
  EXPECT_EQ(Text("text \"\xB1\xB2\xC3\""), "text \"\uFF71\uFF72\uFF83\"");
  EXPECT_EQ(Text("# \x83\x65\x83\x58\x83\x67"), "# \u30C6\u30B9\u30C8");
  EXPECT_EQ(Text("25\x81\x8B"), "25\u00B0");
}

TEST_F(Files, AGuessIsInDoubtOnlyOutsideComments) {
  const auto doubt = [](const char* bytes) { return TextFile(OpenMemory("f", bytes), 99).Doubt(); };
  EXPECT_EQ(doubt("a \"\u00B0\""), "");
  EXPECT_EQ(doubt("# \xB0\na \"\\\\\" '\\' # \xB0"), "");
  EXPECT_THAT(doubt("# \xB0\na \"\\\" # \xB0\""), AllOf(HasSubstr("f:2:"), HasSubstr("CP1252")));
  EXPECT_THAT(doubt("a '# \xB0'"), HasSubstr("f:1:"));
}

TEST_F(Files, AnEditKeepsEveryOtherByte) {
  // Each file has a character that is not ASCII, a line end, and an x to replace with two lines.
  for (const auto& [before, after] : std::vector<std::pair<std::string, std::string>>{
           {"\xEF\xBB\xBF\u00B0\r\nx\n", "\xEF\xBB\xBF\u00B0\r\ny\r\nz\n"},
           {"\xB0\rx", "\xB0\ry\rz"},
           {"\x83\x65\x95\x5C\xB1\nx\r\n", "\x83\x65\x95\x5C\xB1\ny\nz\r\n"},
           {"\xFF\xFE\x3D\xD8\0\xDE\r\0\n\0x\0"s, "\xFF\xFE\x3D\xD8\0\xDE\r\0\n\0y\0\r\0\n\0z\0"s},
           {"\0\xB0\0\n\0x"s, "\0\xB0\0\n\0y\0\n\0z"s},
           {"\xFF\xFE\0\0\xB0\0\0\0\n\0\0\0x\0\0\0"s,
            "\xFF\xFE\0\0\xB0\0\0\0\n\0\0\0y\0\0\0\n\0\0\0z\0\0\0"s}}) {
    const fs::path path = folder.Write("edited", before);
    TextFile file(OpenFile(path), 99);
    const std::size_t x = file.text().find('x');
    file.Apply({{x, x + 1, "y\nz"}});
    file.Save();
    std::string bytes(99, '\0');
    bytes.resize(OpenFile(path)->Read(bytes.data(), bytes.size()));
    EXPECT_EQ(bytes, after);
  }
}

TEST(Invisibles, BecomeWhatTheyLookLike) {
  EXPECT_EQ(WithoutInvisibles("\uFEFFx\u00A0y\u200B\u202Fz\u3000\u00AD\x1A"), "x y z ");
  EXPECT_EQ(WithoutInvisibles("\t\u00A1\u2010\u2070\u3001\xA0\n"),
            "\t\u00A1\u2010\u2070\u3001\xA0\n");
}

TEST_F(Files, AWideCharacterMayStraddleTwoBlocks) {
  EXPECT_EQ(Text("\xFF\xFE"
                 "a\0"s +
                 Repeated("\x3D\xD8\x00\xDE"s, 40'000)),
            "a" + Repeated("\U0001F600", 40'000));
}

TEST_F(Files, BadTextIsRefused) {
  EXPECT_THAT(Refusal([&] { Text("\xFF\xFE\n\0\0\xDCx\0"s); }),
              HasSubstr("saved.txt:2: the UTF-16LE"));
  EXPECT_THAT(Refusal([&] {
                Text(
                    "\xFF\xFE"
                    "a\0b"s);
              }),
              HasSubstr("damaged"));
  EXPECT_THAT(Refusal([&] { Text(std::string(2 << 20, 'a')); }), HasSubstr("limit of 1 MiB"));
  EXPECT_THAT(Refusal([&] { OpenFile(folder.path() / "saevd.txt"); }),
              AllOf(HasSubstr("saevd.txt: No such file"), HasSubstr("saved.txt")));
  EXPECT_THAT(Refusal([&] { ReadText(folder.path(), 1); }), HasSubstr("Is a directory"));
}

TEST_F(Files, AnOutputAppearsWholeOrNotAtAll) {
  const fs::path path = folder.Write("report", "old");
  OutputFile(path).Append("abandoned");
  EXPECT_EQ(Bytes(path), "old");
  EXPECT_EQ(FileCount(), 1);

  OutputFile file(path);
  file.Append("new");
  EXPECT_EQ(Bytes(path), "old");
  file.Commit();
  EXPECT_EQ(Bytes(path), "new");
  EXPECT_EQ(FileCount(), 1);
}

TEST_F(Files, AnOutputGoesThroughALink) {
  const fs::path target = folder.Write("target", "old");
  fs::create_symlink(target, folder.path() / "link");
  OutputFile file(folder.path() / "link");
  file.Append("new");
  file.Commit();
  EXPECT_TRUE(fs::is_symlink(folder.path() / "link"));
  EXPECT_EQ(Bytes(target), "new");
}

TEST_F(Files, AnOutputThatCannotBeWrittenFailsAtOnce) {
  for (const fs::path& path : {folder.path() / "no" / "report", folder.path()}) {
    EXPECT_THAT(Refusal([&] { const OutputFile file(path); }), HasSubstr("cannot write it"));
  }
}

TEST_F(Files, AnOutputMayNotBeAnInputUnderAnyName) {
  const fs::path input = folder.Write("in", "");
  fs::create_symlink(input, folder.path() / "soft");
  fs::create_hard_link(input, folder.path() / "hard");
  for (const char* name : {"in", "./in", "soft", "hard"}) {
    EXPECT_THAT(Refusal([&] { RequireDistinctFiles({input}, {folder.path() / name}); }),
                HasSubstr("would overwrite an input"));
  }
  EXPECT_THAT(Refusal([] {
                RequireDistinctFiles({}, {"new", "./new"});
              }),
              HasSubstr("another output"));
  EXPECT_NO_THROW(RequireDistinctFiles({"-", input}, {"-", "", "", "new"}));
}

}  // namespace
}  // namespace lcdcheck
