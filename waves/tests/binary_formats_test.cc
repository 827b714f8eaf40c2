// FST, sigrok sessions and gzip.

#include <zlib.h>

#include <csignal>
#include <set>

#include "model/text.h"
#include "support/isolated_task.h"
#include "support/scratch_folder.h"
#include "wave_test.h"
#include "waves/wave_writer.h"

namespace lcdcheck {
namespace {

using namespace std::string_literals;
using fuzz::Zip;

std::string Gzip(const std::string& bytes) {
  const process::ScratchFolder folder;
  gzFile file = gzopen((folder.path() / "file").c_str(), "wb1");
  gzwrite(file, bytes.data(), static_cast<unsigned>(bytes.size()));
  gzclose(file);
  return Bytes(folder.path() / "file");
}

TEST(Gzip, WrapsEveryFormat) {
  for (const char* name :
       {"vcd/plain.vcd", "csv/sigrok.csv", "fst/lz4.fst", "sigrok/deflated.sr"}) {
    const std::string bytes = Bytes(kSeeds / name);
    EXPECT_EQ(Events(Gzip(bytes)), Events(bytes)) << name;
    EXPECT_EQ(Events(Gzip(bytes.substr(0, 99)) + Gzip(bytes.substr(99)) + '\0'), Events(bytes));
  }
}

TEST(Gzip, RefusesDamageNestingAndBombs) {
  std::string packed = Gzip(Bytes(kSeeds / "vcd/plain.vcd"));
  EXPECT_THAT(Fault(packed.substr(0, packed.size() - 1)), HasSubstr("gzip data is cut off"));
  EXPECT_THAT(Fault(Gzip(packed)), HasSubstr("gzipped twice"));
  packed[packed.size() - 6] ^= 1;  // In the checksum
  EXPECT_THAT(Fault(packed), HasSubstr("gzip data is damaged"));
  const std::string bomb = Gzip("PK\3\4") + Repeated(Gzip(std::string(1 << 20, '\0')), 500);
  EXPECT_THAT(Fault(bomb), HasSubstr("expands past the limit of 100 times"));
}

TEST(Format, ThatIsNotReadIsNamed) {
  EXPECT_THAT(Fault(" \n"), StartsWith("input: the file is empty"));
  EXPECT_THAT(Fault("GHDLwave\n"), HasSubstr("--fst"));
  EXPECT_THAT(Fault("BZh91AY"), HasSubstr("bzcat"));
  EXPECT_THAT(Fault("\177ELF\2\1\1\0 and more"s), HasSubstr("this is not VCD, FST"));
  EXPECT_THAT(Fault(Zip({{"xl/workbook.xml", ""}})), HasSubstr("not a sigrok session"));
}

// FST orders the changes of one time as it likes, and writes vectors in full.
std::multiset<std::string> LinesOn(const std::string& events, std::string_view signal) {
  std::multiset<std::string> lines;
  for (const std::string_view line : Split(events, '\n')) {
    if (line.find(signal) != std::string::npos || line.ends_with("gap")) lines.emplace(line);
  }
  return lines;
}

TEST(Fst, HoldsWhatItsVcdDoes) {
  for (const auto& [fst, vcd] : {std::pair("lz4", "plain"), std::pair("fastlz", "plain"),
                                 std::pair("wrapped", "volts"), std::pair("zlib", "suspended")}) {
    const std::string packed = Bytes(kSeeds / fmt::format("fst/{}.fst", fst));
    const std::string text = Bytes(kSeeds / fmt::format("vcd/{}.vcd", vcd));
    EXPECT_EQ(Names(*Open(packed)), Names(*Open(text)));
    EXPECT_EQ(LinesOn(Events(packed), "lcd_e"), LinesOn(Events(text), "lcd_e")) << fst;
    EXPECT_EQ(LinesOn(Events(packed), "gain"), LinesOn(Events(text), "gain")) << fst;
  }
}

TEST(Fst, TakesEveryTimescale) {
  constexpr std::size_t kExponentPlace = 73;
  std::string bytes = Bytes(kSeeds / "fst/zlib.fst");  // It ends at step 9500.
  for (const auto& [exponent, end] :
       {std::pair(-14, "\n95 ps end\n"), {-12, "\n9.5 ns end\n"}, {-4, "\n950 ms end\n"}}) {
    bytes[kExponentPlace] = static_cast<char>(exponent);
    EXPECT_EQ(Open(bytes)->info().time_problem, "");
    EXPECT_THAT(Events(bytes), EndsWith(end));
  }
}

TEST(Writers, WriteWhatTheReadersRead) {
  const process::ScratchFolder folder;
  for (const char* name : {"out.vcd", "out.FST"}) {
    const auto writer = CreateWave(folder.path() / name, {{"db", 4}});
    writer->Change(0ns, 0, "xxzz");
    writer->Change(Time(1001), 0, "0110");
    EXPECT_FALSE(std::filesystem::exists(folder.path() / name));
    writer->Commit(5s);
    EXPECT_EQ(Events(Bytes(folder.path() / name)), "0 ns db=xxzz\n1.001 ns db=0110\n5 s end\n");
  }
  EXPECT_THAT(Refusal([&] { CreateWave(folder.path() / "out.txt", {}); }),
              HasSubstr(".fst or .vcd"));
}

TEST(Formats, SayWhatASessionOrAProjectIs) {
  const auto refusal = [](const char* name, const std::string& bytes) {
    return Refusal([&] { OpenWave(OpenMemory(name, bytes)); });
  };
  EXPECT_THAT(refusal("a", "<session jtag_chain=\"USB\">\n0, 1\n"),
              HasSubstr("a SignalTap session"));
  EXPECT_THAT(refusal("a", "<?xml version=\"1.0\"?>\n<wave_config>"), HasSubstr("Vivado"));
  EXPECT_THAT(refusal("a", "{\n\"probes\": [\n0, 1\n]}"), HasSubstr("this is JSON"));
  EXPECT_THAT(refusal("a.ila", Zip({{"waveform.dmp", ""}})), HasSubstr("write_hw_ila_data"));
  EXPECT_THAT(refusal("a.SAL", Zip({{"meta.json", ""}})), HasSubstr("Saleae"));
  EXPECT_THAT(refusal("a.wlf", "\1\0\2\3"s), HasSubstr("wlf2vcd"));
  EXPECT_EQ(OpenWave(OpenMemory("misnamed.stp", "t [s],E\n0,1\n"))->info().format, "CSV");
}

TEST(Fst, IsRefusedWhereverItIsCutOff) {
  const std::string whole = Bytes(kSeeds / "fst/lz4.fst");
  for (std::size_t size = 9; size < whole.size(); ++size) {
    EXPECT_THAT(Fault(whole.substr(0, size)), StartsWith("input: the FST file is cut off")) << size;
  }
}

TEST(Fst, OutlivesDamageToAnyByte) {
  constexpr std::size_t kHeaderSize = 330;
  const std::string whole = Bytes(kSeeds / "fst/lz4.fst");
  int refused = 0;
  for (std::size_t place = kHeaderSize; place < whole.size(); place += 3) {
    std::string bytes = whole;
    bytes[place] = static_cast<char>(~bytes[place]);
    refused += Fault(bytes).starts_with("input: ") ? 1 : 0;
  }
  EXPECT_GT(refused, 50);
}

TEST(IsolatedTask, OutlivesACrashAnExitALoopAndGreed) {
  const auto finishes = [](void (*misbehave)()) {
    IsolatedTask task(STDIN_FILENO, {1s, 64 << 20}, [misbehave](std::FILE* out) {
      misbehave();
      std::fputc('!', out);
    });
    char mark = 0;
    return task.Read(&mark, 1);
  };
  EXPECT_TRUE(finishes([] {}));
  EXPECT_FALSE(finishes([] { std::raise(SIGSEGV); }));
  EXPECT_FALSE(finishes([] { std::exit(0); }));
  EXPECT_FALSE(finishes([] { std::string(1 << 30, 'x').clear(); }));
  EXPECT_FALSE(finishes([] {
    for (;;) getppid();
  }));
}

std::string Metadata(std::string_view settings) {
  return fmt::format("[global]\nprobe2=no\n[device 1]\ncapturefile = logic-1\n{}\n", settings);
}

TEST(Sigrok, JoinsChunksInNumericOrderWhereverTheyAreCut) {
  // Twelve samples of five bytes. Probe 40 is high in the eleventh only.
  std::string samples(60, '\0');
  samples[54] = '\x80';
  std::vector<std::pair<std::string, std::string>> members = {
      {"metadata", Metadata("samplerate = 12.500000 MHz\nunitsize=5\nprobe40=E\nprobe41=unsaved")}};
  for (std::size_t chunk = 15; chunk > 0; --chunk) {
    members.emplace_back(fmt::format("logic-1-{}", chunk), samples.substr(4 * (chunk - 1), 4));
  }
  const std::string expected = "0 ns E=0\n800 ns E=1\n880 ns E=0\n960 ns end\n";
  EXPECT_EQ(Events(Zip(members)), expected);
  EXPECT_EQ(Events(Zip({members[0], {"logic-1", samples}})), expected);
  members.erase(members.begin() + 3);
  EXPECT_THAT(Fault(Zip(members)), HasSubstr("'logic-1-13' is missing"));
}

TEST(Sigrok, FindsEachChangeInALongCapture) {
  std::string samples(100'000, '\2');
  for (const std::size_t place : {16'383UL, 32'768UL, 99'999UL}) samples[place] = '\3';
  EXPECT_EQ(Events(Zip({{"metadata", Metadata("samplerate=1000000\nunitsize=1\nprobe1=E")},
                        {"logic-1", samples}})),
            "0 ns E=0\n16.383 ms E=1\n16.384 ms E=0\n32.768 ms E=1\n32.769 ms E=0\n"
            "99.999 ms E=1\n100 ms end\n");
}

TEST(Sigrok, ReadsAnalogueChannels) {
  const std::string volts = "\0\0\0\x3F\0\0\xA0\x40"s;  // 0.5 and 5 as floats
  EXPECT_EQ(
      Events(Zip({{"metadata", Metadata("samplerate=1 kHz\nunitsize=1\nprobe1=RS\nanalog2=E")},
                  {"logic-1-1", "\1\1"},
                  {"analog-1-2-1", volts}})),
      "0 ns RS=1\n0 ns E=0.5V\n1 ms E=5V\n2 ms end\n");
}

TEST(Sigrok, AsksForAMissingRateAndRefusesDamage) {
  const std::string session =
      Zip({{"metadata", Metadata("unitsize=1\nprobe1=E")}, {"logic-1", "000111"}});
  EXPECT_THAT(Open(session)->info().time_problem, HasSubstr("--sample-period"));
  EXPECT_THAT(Events(session, Period("24MHz")), HasSubstr("125 ns E=1"));
  EXPECT_THAT(Fault(session.substr(0, session.size() - 30)), HasSubstr("damaged or cut off"));
  std::string changed = session;
  changed[changed.find("000111")] = '1';
  EXPECT_THAT(Fault(changed), HasSubstr("CRC"));
  std::string overlapping = session;
  overlapping[overlapping.rfind("PK\1\2") + 22] = 1;  // Its packed size grows by 64 KiB.
  EXPECT_THAT(Fault(overlapping), HasSubstr("overlap"));
  EXPECT_THAT(Fault(Zip({{"metadata", Metadata("unitsize=0")}, {"logic-1", "0"}})),
              HasSubstr("unitsize"));
}

}  // namespace
}  // namespace lcdcheck
