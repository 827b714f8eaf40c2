#include "fuzz/targets.h"

#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <map>
#include <stdexcept>

#include "lcdcheck/error.h"
#include "lcdcheck/wave_check.h"
#include "reading/signal_list.h"

namespace lcdcheck::fuzz {
namespace {

void Require(bool promise, const char* what) {
  if (!promise) throw std::logic_error(what);
}

// Writes down what a reader delivers, and holds it to the contract of ChangeSink.
class Recorder final : public ChangeSink {
 public:
  explicit Recorder(std::string& text) : text_(text) {}

  void Read(WaveReader& reader, std::size_t stride) {
    std::vector<std::size_t> nets;
    for (const Signal& signal : reader.signals()) {
      if (signal.net % stride != 0 || (!signal.logic && !signal.analogue)) continue;
      if (names_.emplace(signal.net, signal.path.substr(signal.path.rfind('.') + 1)).second) {
        nets.push_back(signal.net);
      }
    }
    const TraceEnd end = reader.Read(nets, *this);
    Write(end.time, end.cut_off ? "cut off" + end.damage : "end");
  }

  void OnChange(Time now, std::size_t net, std::string_view bits) override {
    Require(Fits(bits, {.width = static_cast<int>(bits.size())}), "a value is not of levels");
    Write(now, fmt::format("{}={}", names_.at(net), bits));
  }
  void OnVoltage(Time now, std::size_t net, double volts) override {
    Write(now, fmt::format("{}={:g}V", names_.at(net), volts));
  }
  void OnGap(Time from) override { Write(from, "gap"); }

 private:
  void Write(Time now, const std::string& event) {
    constexpr std::size_t kLongest = 4 << 20;
    Require(now >= latest_ && now <= kMaxTime, "a time is out of order or of range");
    latest_ = now;
    if (text_.size() < kLongest) text_ += fmt::format("{} {}\n", Format(now), event);
  }

  std::string& text_;
  std::map<std::size_t, std::string> names_;
  Time latest_ = -kMaxTime;
};

void CompareVcdPaths(const std::string& text) {
  const std::size_t stride = 1 + text.size() % 3;
  const VcdTuning fast = {.chunk_size = 16 + text.size() % 241};
  Require(VcdTranscript(text, fast, stride) == VcdTranscript(text, {.vectorise = false}, stride),
          "the fast and the plain path differ");
}

// ZIP's checksum would stop almost every mutation. So an input of the form "METADATA~SAMPLES" is
// packed into a session here, after it has been mutated.
std::string AsSession(const std::string& bytes) {
  const std::size_t cut = bytes.find('~');
  if (bytes.starts_with("PK") || cut == std::string::npos) return bytes;
  const std::string samples = bytes.substr(cut + 1);
  return Zip({{"metadata", bytes.substr(0, cut)},
              {"logic-1-2", samples.substr(samples.size() / 2)},
              {"logic-1-1", samples.substr(0, samples.size() / 2)},
              {"analog-1-9-1", samples}});
}

std::string LittleEndian(std::size_t number, int bytes) {
  std::string digits;
  for (; bytes > 0; --bytes, number >>= 8) digits += static_cast<char>(number & 0xFF);
  return digits;
}

}  // namespace

void Try(std::string_view reader, const std::string& bytes) {
  if (reader == "vcd") CompareVcdPaths(bytes);
  const std::string file = reader == "sigrok" ? AsSession(bytes) : bytes;
  // The input's size chooses the options, so that the fuzzer varies them too.
  Options options;
  if (bytes.size() % 2 == 0) options.Set("sample-period", "24MHz");
  if (bytes.size() % 3 == 0) options.Set("start", "4bit");
  const std::string timescale = bytes.size() % 7 == 0 ? "3ns" : "";
  try {
    Transcript(*OpenWave(OpenMemory("input", file), {timescale, options.sample_period}));
    WaveCheck check(OpenMemory("input", file), options, /*pins=*/"", timescale);
    check.Run();
    check.Facts();
  } catch (const InputError& error) {
    Require(std::string_view(error.what()).starts_with("input"), error.what());
  }
}

std::string Transcript(WaveReader& reader, std::size_t stride) {
  std::string text;
  Recorder(text).Read(reader, stride);
  return text;
}

std::string VcdTranscript(const std::string& text, const VcdTuning& tuning, std::size_t stride) {
  std::string transcript;
  try {
    Recorder(transcript).Read(*OpenTunedVcd(OpenMemory("input", text), {}, tuning), stride);
  } catch (const InputError& error) {
    transcript += error.what();
  }
  return transcript;
}

std::string Zip(const std::vector<std::pair<std::string, std::string>>& members) {
  std::string archive;
  std::string directory;
  for (const auto& [name, bytes] : members) {
    const uLong sum = crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
    const std::string fields = LittleEndian(20, 2) + LittleEndian(0, 8) + LittleEndian(sum, 4) +
                               LittleEndian(bytes.size(), 4) + LittleEndian(bytes.size(), 4) +
                               LittleEndian(name.size(), 2) + LittleEndian(0, 2);
    directory += fmt::format("PK\1\2{}{}{}{}{}", LittleEndian(20, 2), fields, LittleEndian(0, 10),
                             LittleEndian(archive.size(), 4), name);
    archive += fmt::format("PK\3\4{}{}{}", fields, name, bytes);
  }
  return fmt::format("{0}{1}PK\5\6{2}{3}{3}{4}{5}{6}", archive, directory, LittleEndian(0, 4),
                     LittleEndian(members.size(), 2), LittleEndian(directory.size(), 4),
                     LittleEndian(archive.size(), 4), LittleEndian(0, 2));
}

}  // namespace lcdcheck::fuzz
