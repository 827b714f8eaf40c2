#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "lcdcheck/bit_string.h"
#include "lcdcheck/error.h"
#include "lcdcheck/wave_reader.h"
#include "timescale.h"
#include "vcd_header.h"

namespace lcdcheck {
namespace {

struct Stamp {
  std::uint64_t steps = 0;
  std::uint32_t millionths = 0;

  auto operator<=>(const Stamp&) const = default;  // NOLINT(modernize-use-nullptr): the implied 0
};

std::optional<Stamp> ParseStamp(std::string_view text) {
  Stamp stamp;
  const char* const end = text.data() + text.size();
  const auto [rest, error] = std::from_chars(text.data(), end, stamp.steps);
  if (error != std::errc()) return std::nullopt;
  if (rest == end) return stamp;
  const std::optional<std::int64_t> fraction = ParseDecimal({rest, end}, 6);
  if (*rest != '.' || !fraction || *fraction > 1'000'000) return std::nullopt;
  stamp.millionths = static_cast<std::uint32_t>(*fraction);
  return stamp;
}

class VcdReader final : public WaveReader {
 public:
  VcdReader(std::unique_ptr<ByteSource> source, const ReadOptions& options)
      : tokens_(std::move(source)),
        header_(ReadVcdHeader(tokens_)),
        timescale_(ChooseTimescale(options)) {}

  const std::vector<Signal>& signals() const override { return header_.signals; }

  TraceEnd Read(const std::vector<std::size_t>& nets, ChangeSink& sink) override {
    sink_ = &sink;
    wanted_width_.assign(header_.nets.size(), 0);
    for (const Signal& signal : header_.signals) {
      if (std::find(nets.begin(), nets.end(), signal.net) == nets.end()) continue;
      wanted_width_[signal.net] =
          std::max(wanted_width_[signal.net], static_cast<std::size_t>(signal.width));
    }
    for (std::string_view token = tokens_.Next(); !token.empty(); token = tokens_.Next()) {
      ReadItem(token);
    }
    if (in_block_) FailCutOff(tokens_, "a block of values");
    if (suspended_at_) return {*suspended_at_, /*cut_off=*/false};
    return {Now(), tokens_.EndedInToken()};
  }

 private:
  Timescale ChooseTimescale(const ReadOptions& options) const {
    const bool given = !options.timescale.empty();
    const std::optional<Timescale> timescale =
        Timescale::Parse(given ? options.timescale : header_.timescale);
    if (given && !timescale) {
      throw InputError(
          fmt::format("--timescale: {} is not a time step. Write it as in 1ns or 10ps.",
                      Quote(options.timescale)));
    }
    // 1 s is what Icarus writes for a design with no `timescale, and every limit would pass.
    if (!timescale || (!given && timescale->TimeOf(1) >= std::chrono::seconds(1))) {
      tokens_.Fail(
          fmt::format("the header has no usable $timescale ({}). Say what one time step is, "
                      "as in --timescale 1ns.",
                      Quote(header_.timescale)));
    }
    return *timescale;
  }

  void ReadItem(std::string_view token) {
    switch (token[0]) {
      case '#':
        return ReadStamp(token);
      case '$':
        return ReadKeyword(token);
      case 'b':
      case 'B': {
        const std::size_t net = NetOf(tokens_.Next());
        return Deliver(net, tokens_.Previous().substr(1));
      }
      case 'r':
      case 'R':
      case 's':
      case 'S':
        if (wanted_width_[NetOf(tokens_.Next())] != 0) FailValue(tokens_.Previous());
        return;
      default:
        break;
    }
    const char letter = token[0];
    if (!LevelOfLetter(letter)) {
      tokens_.Fail(fmt::format(
          "{} is neither a time nor a value change. The file is damaged: write it again.",
          Quote(token)));
    }
    Deliver(NetOf(token.size() > 1 ? token.substr(1) : tokens_.Next()), {&letter, 1});
  }

  void ReadStamp(std::string_view token) {
    const std::optional<Stamp> stamp = ParseStamp(token.substr(1));
    if (!stamp || *stamp < stamp_) {
      if (tokens_.EndedInToken()) FailCutOff(tokens_, "a time stamp");
      tokens_.Fail(
          fmt::format("{} is not a time at or after #{}. The file is damaged: write it again.",
                      Quote(token), stamp_.steps));
    }
    stamp_ = *stamp;
    in_block_ = false;  // Some writers never close $dumpvars.
  }

  void ReadKeyword(std::string_view keyword) {
    if (keyword == "$end") {
      in_block_ = false;
    } else if (keyword == "$dumpvars" || keyword == "$dumpall") {
      in_block_ = true;
    } else if (keyword == "$dumpoff") {
      in_block_ = true;
      if (!suspended_at_) suspended_at_ = Now();
    } else if (keyword == "$dumpon") {
      in_block_ = true;
      if (suspended_at_) sink_->OnGap(*suspended_at_);
      suspended_at_.reset();
    } else {
      SkipDirective(tokens_);
    }
  }

  std::size_t NetOf(std::string_view code) const {
    const std::optional<std::size_t> net = code.empty() ? std::nullopt : header_.nets.Find(code);
    if (net) return *net;
    if (code.empty() || tokens_.EndedInToken()) FailCutOff(tokens_, "a value change");
    tokens_.Fail(fmt::format("no $var declares the code {}. The file is damaged: write it again.",
                             Quote(code)));
  }

  void Deliver(std::size_t net, std::string_view bits) {
    if (wanted_width_[net] == 0 || suspended_at_) return;
    if (bits.empty() || bits.size() > wanted_width_[net] ||
        !std::all_of(bits.begin(), bits.end(),
                     [](char c) { return LevelOfLetter(c).has_value(); })) {
      FailValue(bits);
    }
    sink_->OnChange(Now(), net, bits);
  }

  [[noreturn]] void FailValue(std::string_view value) const {
    tokens_.Fail(
        fmt::format("the value {} does not fit its signal. The file is damaged: write it again.",
                    Quote(value)));
  }

  Time Now() const {
    const std::optional<Time> now = timescale_.TimeOf(stamp_.steps, stamp_.millionths);
    if (!now)
      tokens_.Fail(
          fmt::format("the time is past the limit of {}. Check the timescale.", Format(kMaxTime)));
    return *now;
  }

  TokenStream tokens_;
  VcdHeader header_;
  Timescale timescale_;
  ChangeSink* sink_ = nullptr;
  std::vector<std::size_t> wanted_width_;  // By net; 0 if it is not wanted
  Stamp stamp_;
  bool in_block_ = false;
  std::optional<Time> suspended_at_;
};

}  // namespace

std::unique_ptr<WaveReader> OpenWave(std::unique_ptr<ByteSource> source,
                                     const ReadOptions& options) {
  return std::make_unique<VcdReader>(std::move(source), options);
}

}  // namespace lcdcheck
