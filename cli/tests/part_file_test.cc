// Part files that a vector names, or that `run` must name again.

#include "program_testing/program_test.h"

namespace lcdcheck {
namespace {

using nlohmann::json;
using testing::AllOf;
using testing::HasSubstr;

class VectorsPartFile : public ProgramTest {
 protected:
  VectorsPartFile() {
    folder.Write("d/my part.toml", "version = 1\nmodule.geometry = '20x4'\nmodule.supply = '3V'");
    folder.Write("d/v.vec", "part \"my part.toml\"\ntext \"A\"");
  }

  static Words OnOneBench(Words words) {
    words.insert(words.begin(), {"run", "--bench", "4bit-wait-1MHz-any"});
    return words;
  }
};

TEST_F(VectorsPartFile, IsReadFromTheVectorsFolderAndBringsItsSupply) {
  folder.Write("my part.toml", "version = 1\nmodule.geometry = '40x2'");
  const json conditions = Json(OnOneBench({"d/v.vec"}))["conditions"];
  EXPECT_EQ(conditions["geometry"], "20x4");
  EXPECT_EQ(conditions["supply"], "3V");
  EXPECT_EQ(Json(OnOneBench({"d/v.vec", "--supply", "5V"}))["conditions"]["supply"], "5V");
}

TEST_F(VectorsPartFile, IsNeverOverwritten) {
  EXPECT_THAT(Refused(OnOneBench({"d/v.vec", "--json", "d/my part.toml"})),
              HasSubstr("overwrite an input"));
  EXPECT_THAT(Read("d/my part.toml"), HasSubstr("20x4"));
}

TEST_F(VectorsPartFile, ThatIsNotBesideTheVectorMustBeGivenWithPart) {
  folder.Write("d/w.vec", "\npart long.toml\ntext \"A\"");
  folder.Write("long.toml", "version = 1\nmodule.geometry = '40x2'");
  EXPECT_THAT(Refused(OnOneBench({"d/w.vec"})),
              AllOf(HasSubstr("d/w.vec:2:"), HasSubstr("d/long.toml")));
  EXPECT_EQ(Json(OnOneBench({"d/w.vec", "--part", "long.toml"}))["conditions"]["geometry"], "40x2");
}

TEST_F(VectorsPartFile, IsNamedByAShrunkVectorInAnotherFolder) {
  folder.Write("out/readme", "");
  EXPECT_EQ(Json({"run", "--random", "5", "--bench", "broken-short-e", "--part", "d/my part.toml",
                  "--shrunk", "out/s.vec"})["verdict"],
            "fail");
  EXPECT_THAT(Read("out/s.vec"), HasSubstr("part \"../d/my part.toml\"\n"));
  const json again = Json({"run", "out/s.vec"});
  EXPECT_EQ(Fired(again).count("e-high"), 1U);
  EXPECT_EQ(again["conditions"]["supply"], "3V");
}

TEST_F(VectorsPartFile, IsQuotedInTheCommandThatRepeatsARun) {
  folder.Write("bad.vec", "text \"B\"\nexpect screen \"C\"");
  const json report = Json(OnOneBench({"d/v.vec", "bad.vec", "--part", "d/my part.toml"}));
  EXPECT_THAT(report.value("rerun", ""), testing::EndsWith("--part 'd/my part.toml'"));
}

}  // namespace
}  // namespace lcdcheck
