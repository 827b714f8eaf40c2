// A sigrok session is a ZIP archive: INI text in `metadata`, and raw samples in other members.

#include "sigrok/sigrok_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cstring>
#include <map>
#include <utility>

#include "model/text.h"
#include "reading/dump_clock.h"
#include "reading/input_limits.h"
#include "reading/other_formats.h"
#include "reading/signal_list.h"
#include "sigrok/zip_archive.h"

namespace lcdcheck {
namespace {

constexpr std::size_t kWidestSample = 128;  // Bytes
constexpr std::size_t kSamplesPerBlock = 1 << 14;

using DeviceSettings = std::map<std::string, std::string, std::less<>>;

std::optional<std::size_t> ParseCount(std::string_view text) {
  std::size_t count = 0;
  const auto [rest, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  return error == std::errc() && rest == text.data() + text.size() ? std::optional(count)
                                                                   : std::nullopt;
}

DeviceSettings ReadDeviceSettings(const ZipArchive& archive) {
  const std::vector<std::uint64_t> members = archive.Chunks("metadata");
  if (members.empty()) {
    RefuseByExtension(archive.name());
    archive.Fail("this ZIP archive is not a sigrok session. Export the capture as CSV or VCD.");
  }
  if (archive.SizeOf(members) > kLongestLine) {
    archive.Fail(fmt::format("its metadata is over the limit of {} MiB. Save the session again.",
                             kLongestLine >> 20));
  }
  std::string text(archive.SizeOf(members) + 1, '\0');
  text.resize(ZipArchive::Stream(archive, members).Read(text.data(), text.size()));
  DeviceSettings settings;
  bool in_device = false;
  for (const std::string_view line : Split(text, '\n')) {
    const std::size_t equals = line.find('=');
    if (line.starts_with('[')) {
      in_device = line == "[device 1]";
    } else if (in_device && equals != std::string_view::npos) {
      settings[std::string(Trim(line.substr(0, equals)))] = Trim(line.substr(equals + 1));
    }
  }
  return settings;
}

// The first sample from `from` on that differs from the one before it, or else `count`. A sample
// has `unit` bytes.
std::size_t NextChange(const unsigned char* samples, std::size_t unit, std::size_t from,
                       std::size_t count) {
  const std::size_t end = count * unit;
  std::size_t at = from * unit;
  while (at + 32 <= end && std::memcmp(samples + at, samples + at - unit, 32) == 0) at += 32;
  while (at < end && samples[at] == samples[at - unit]) ++at;
  return at / unit;
}

class SigrokReader final : public WaveReader {
 public:
  SigrokReader(std::unique_ptr<ByteSource> source, const ReadOptions& options)
      : info_{.name = source->name(), .format = "sigrok session", .capture = true},
        archive_(std::move(source)) {
    DeviceSettings settings = ReadDeviceSettings(archive_);
    ChooseTimescale(settings["samplerate"], options);
    if (!settings["capturefile"].empty()) logic_members_ = archive_.Chunks(settings["capturefile"]);
    if (!logic_members_.empty()) {
      sample_size_ = ParseCount(settings["unitsize"]).value_or(0);
      if (sample_size_ == 0) archive_.FailDamaged("it has no usable unitsize");
      if (sample_size_ > kWidestSample) {
        archive_.Fail(
            fmt::format("its unitsize is over the limit of {} bytes. Save only the LCD's channels.",
                        kWidestSample));
      }
      sample_count_ = archive_.SizeOf(logic_members_) / sample_size_;
    }
    AddChannels(settings, "probe", SignalKind::kLogic);
    AddChannels(settings, "analog", SignalKind::kAnalogue);
    if (channel_numbers_.empty())
      archive_.Fail("the session holds no samples. Capture them again.");
    if (logic_members_.empty()) sample_count_ = archive_.SizeOf(AnalogueChunks(0)) / sizeof(float);
  }

  const WaveInfo& info() const override { return info_; }
  const std::vector<Signal>& signals() const override { return list_.signals(); }

  TraceEnd Read(const std::vector<std::size_t>& nets, ChangeSink& sink) override {
    std::vector<Probe> probes;
    std::vector<Analogue> analogues;
    for (const Signal* signal : list_.Select(nets, channel_numbers_.size())) {
      if (signal == nullptr) continue;
      if (signal->analogue) {
        analogues.push_back({signal->net, {archive_, AnalogueChunks(signal->net)}, {}});
      } else {
        probes.push_back({signal->net, channel_numbers_[signal->net] - 1});
      }
    }
    ZipArchive::Stream logic(archive_, logic_members_);
    std::vector<unsigned char> samples(kSamplesPerBlock * sample_size_);
    std::uint64_t first = 0;
    for (std::size_t count = kSamplesPerBlock; count == kSamplesPerBlock; first += count) {
      if (sample_size_ > 0) count = logic.Read(samples.data(), samples.size()) / sample_size_;
      for (Analogue& analogue : analogues) {
        analogue.volts.resize(kSamplesPerBlock);
        count = std::min(
            count, analogue.stream.Read(analogue.volts.data(), kSamplesPerBlock * sizeof(float)) /
                       sizeof(float));
      }
      if (sample_size_ == 0 && analogues.empty()) return {TimeOf(sample_count_)};
      for (std::size_t i = 0; i < count;) {
        Deliver(first + i, samples.data() + i * sample_size_, probes, sink);
        for (const Analogue& analogue : analogues) {
          sink.OnVoltage(TimeOf(first + i), analogue.net, analogue.volts[i]);
        }
        i = analogues.empty() ? NextChange(samples.data(), sample_size_, i + 1, count) : i + 1;
      }
    }
    return {TimeOf(first), /*cut_off=*/first < sample_count_};
  }

 private:
  struct Probe {
    std::size_t net;
    std::size_t bit;
    char level = 'x';
  };
  struct Analogue {
    std::size_t net;
    ZipArchive::Stream stream;
    std::vector<float> volts;
  };

  void ChooseTimescale(const std::string& stated, const ReadOptions& options) {
    std::optional<Frequency> rate = ParseRate(stated);
    if (!rate) rate = ParseRate(stated + "Hz");
    if (!options.timescale.empty()) {
      timescale_ = Timescale::OfOption(options.timescale);
    } else if (rate) {
      timescale_ = Timescale::OfRate(*rate);
    } else if (options.sample_period) {
      timescale_ = Timescale::Of(*options.sample_period);
    } else {
      info_.has_time_unit = false;
      info_.time_problem = "the session has no sample rate. Give it, as in --sample-period 1us.";
      return;
    }
    info_.sample_period = timescale_.AsPeriod();
  }

  // Each channel in use has a key such as probe3, numbered from 1.
  void AddChannels(const DeviceSettings& settings, std::string_view prefix, SignalKind kind) {
    std::map<std::size_t, std::string> names;
    for (const auto& [key, name] : settings) {
      if (!key.starts_with(prefix)) continue;
      if (const auto number = ParseCount(key.substr(prefix.size()))) names[*number] = name;
    }
    for (auto& [number, name] : names) {
      // sigrok may name probes that it did not save.
      if (kind == SignalKind::kLogic && (number == 0 || number > 8 * sample_size_)) continue;
      if (!list_.Add(name, kind, 1, channel_numbers_.size()))
        archive_.Fail(SignalList::LimitMessage());
      channel_numbers_.push_back(number);
    }
  }

  std::vector<std::uint64_t> AnalogueChunks(std::size_t net) const {
    return archive_.Chunks(fmt::format("analog-1-{}", channel_numbers_[net]));
  }

  void Deliver(std::uint64_t index, const unsigned char* sample, std::vector<Probe>& probes,
               ChangeSink& sink) const {
    for (Probe& probe : probes) {
      const char level = (sample[probe.bit / 8] >> probe.bit % 8 & 1) != 0 ? '1' : '0';
      if (level == probe.level) continue;
      probe.level = level;
      sink.OnChange(TimeOf(index), probe.net, {&level, 1});
    }
  }

  Time TimeOf(std::uint64_t index) const {
    const std::optional<Time> time = timescale_.TimeOf(index);
    if (!time) archive_.Fail(DumpClock::LimitMessage());
    return *time;
  }

  WaveInfo info_;
  ZipArchive archive_;
  Timescale timescale_ = Timescale::Of(Time(1));
  SignalList list_;
  std::vector<std::size_t> channel_numbers_;  // By net
  std::vector<std::uint64_t> logic_members_;
  std::size_t sample_size_ = 0;  // In bytes; 0 if there are only analogue channels
  std::uint64_t sample_count_ = 0;
};

}  // namespace

bool IsSigrok(std::string_view head) { return head.starts_with("PK\x03\x04"); }

std::unique_ptr<WaveReader> OpenSigrok(std::unique_ptr<PeekSource> file,
                                       const ReadOptions& options) {
  return std::make_unique<SigrokReader>(std::move(file), options);
}

}  // namespace lcdcheck
