// WaveCheck, as a program uses it.

#include "lcdcheck/wave_check.h"

#include "wave_test.h"

namespace lcdcheck {
namespace {

// A capture of one Function Set, 1 ms after its start. That is too soon after a power-on at 0.
constexpr const char* kEarlyCapture =
    "t [us],RS,E,DB[7:0] [hex]\n0,0,0,38\n1000,0,1,38\n1002,0,0,38\n2000,0,0,38\n";

bool PassesEarlyCapture(const Options& options) {
  return WaveCheck(OpenMemory("input", kEarlyCapture), options).Run().Passed();
}

TEST(WaveCheck, JudgesACapturesPowerOnOnlyIfItIsSetOrAssigned) {
  EXPECT_TRUE(PassesEarlyCapture({}));
  EXPECT_FALSE(PassesEarlyCapture(With({{"power-on", "0"}})));
  Options assigned;
  assigned.power_on = 1us;
  EXPECT_FALSE(PassesEarlyCapture(assigned));
}

TEST(WaveCheck, TakesPinsAndATimescale) {
  const std::string text = "Time,a,b,c[7:0] [hex]\n0,1,0,41\n10,1,1,41\n12,1,0,41\n99,1,0,41\n";
  WaveCheck check(OpenMemory("input", text), With({{"start", "8bit"}}), "rs=a,e=b,db=c", "1us");
  std::vector<Transfer> transfers;
  check.checker().AddListener([&](const Transfer& transfer) { transfers.push_back(transfer); });
  check.Run();
  ASSERT_EQ(transfers.size(), 1);
  EXPECT_EQ(transfers[0].value, 'A');
  EXPECT_EQ(transfers[0].end, 12us);
  EXPECT_THAT(check.Facts(),
              testing::Contains(testing::Pair("Pins", "rs=a,e=b,db=c[7:0] (R/W tied low)")));
}

TEST(WaveCheck, DoesNotGoOnAfterAnError) {
  WaveCheck check(OpenMemory("input", std::string(kEarlyCapture) + "3000,0,?,38\n"));
  EXPECT_THAT(Refusal([&] { check.Run(); }), StartsWith("input:6: "));
  EXPECT_THAT(Refusal([&] { check.Run(); }), HasSubstr("Run() was called before"));
}

}  // namespace
}  // namespace lcdcheck
