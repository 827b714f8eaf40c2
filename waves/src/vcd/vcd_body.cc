#include "vcd/vcd_body.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

#include "lcdcheck/bit_string.h"
#include "lcdcheck/error.h"

namespace lcdcheck {
namespace {

constexpr std::string_view kDamaged = "The file is damaged or cut off: write it again.";

std::optional<VcdBody::Stamp> ParseStamp(std::string_view text) {
  VcdBody::Stamp stamp;
  const char* const end = text.data() + text.size();
  const auto [rest, error] = std::from_chars(text.data(), end, stamp.steps);
  if (error != std::errc()) return std::nullopt;
  if (rest == end) return stamp;
  const std::optional<std::int64_t> fraction = ParseDecimal({rest, end}, 6);
  if (*rest != '.' || !fraction || *fraction > 1'000'000) return std::nullopt;
  stamp.millionths = static_cast<std::uint32_t>(*fraction);
  return stamp;
}

// A real with no value is written as NaN, or as if it were logic at x.
std::optional<double> ParseVolts(std::string_view value) {
  if (value[0] != 'r' && value[0] != 'R') {
    const std::optional<Level> level = LevelOfLetter(value.back());
    return level && !IsDefined(*level) ? std::optional<double>(NAN) : std::nullopt;
  }
  double volts = 0;
  const char* const end = value.data() + value.size();
  const auto [rest, error] = std::from_chars(value.data() + 1, end, volts);
  return error == std::errc() && rest == end ? std::optional(volts) : std::nullopt;
}

}  // namespace

void VcdBody::Parse(const VcdChunk& chunk) {
  chunk_ = &chunk;
  place_ = chunk.text.data();
  line_ = next_line_;
  next_line_ += chunk.line_count;

  // The filter takes each line for a whole item. That is wrong if the chunk starts inside one.
  if (chunk.filtered && value_.empty() && !in_directive_) {
    for (const std::string_view line : chunk.kept) ParseWords(line);
  } else {
    ParseWords(chunk.text);
  }
  if (!value_.empty()) {
    saved_value_ = std::string(value_);
    value_ = saved_value_;
  }

  // Any error from here on is reported at the chunk's last line.
  place_ = chunk.text.data() + chunk.text.size();
  if (chunk.long_word) Fail(LongWordMessage());
}

TraceEnd VcdBody::Finish() {
  const bool ends_in_word = !chunk_->text.empty() && !IsSpace(chunk_->text.back());
  if (!value_.empty()) Fail(CutOffMessage("a value change"));
  if (in_directive_) Fail(CutOffMessage("a directive"));
  if (in_block_) Fail(CutOffMessage("a block of values"));
  if (suspended_at_) return {*suspended_at_, /*cut_off=*/false, damage_};
  return {Now(), ends_in_word, damage_};
}

void VcdBody::ParseWords(std::string_view text) {
  const char* next = text.data();
  const char* const end = next + text.size();
  for (;;) {
    while (next != end && IsSpace(*next)) ++next;
    if (next == end) return;
    place_ = next;
    while (next != end && !IsSpace(*next)) ++next;
    ReadWord({place_, next});
  }
}

inline void VcdBody::ReadWord(std::string_view word) {
  if (!value_.empty()) return ReadChange(std::exchange(value_, {}), word);
  if (in_directive_) {
    in_directive_ = !word.ends_with("$end");
    return;
  }
  switch (word[0]) {
    case '#':
      return ReadStamp(word);
    case '$':
      return ReadKeyword(word);
    case 'b':
    case 'B':
    case 'r':
    case 'R':
    case 's':
    case 'S':
      value_ = word;
      return;
    case 'p':
      Fail(kExtendedVcdMessage);
    default:
      break;
  }
  if (!LevelOfLetter(word[0])) {
    Fail(fmt::format("{} is neither a time nor a value change. {}", Quote(word), kDamaged));
  }
  if (word.size() > 1) return ReadChange(word.substr(0, 1), word.substr(1));
  value_ = word;
}

void VcdBody::ReadStamp(std::string_view word) {
  const std::optional<Stamp> stamp = ParseStamp(word.substr(1));
  in_block_ = false;  // Some writers never close $dumpvars.
  if (stamp && *stamp >= stamp_) {
    stamp_ = *stamp;
    now_.reset();
    return;
  }
  // A time that runs backwards is only noted if no net is wanted: see TraceEnd::damage.
  if (stamp && !damage_.empty()) return;
  damage_ = WithPlace(EndsFile(word) ? CutOffMessage("a time stamp")
                                     : fmt::format("{} is not a time at or after #{}. {}",
                                                   Quote(word), stamp_.steps, kDamaged));
  const auto is_wanted = [](const Signal* signal) { return signal != nullptr; };
  if (!stamp || std::any_of(context_.wanted.begin(), context_.wanted.end(), is_wanted)) {
    throw InputError(damage_);
  }
}

void VcdBody::ReadKeyword(std::string_view keyword) {
  if (keyword == "$end") {
    in_block_ = false;
  } else if (keyword == "$dumpvars" || keyword == "$dumpall") {
    in_block_ = true;
  } else if (keyword == "$dumpoff") {
    in_block_ = true;
    if (!suspended_at_) suspended_at_ = Now();
  } else if (keyword == "$dumpon") {
    in_block_ = true;
    if (suspended_at_) sink_.OnGap(*suspended_at_);
    suspended_at_.reset();
  } else {
    in_directive_ = true;
  }
}

inline void VcdBody::ReadChange(std::string_view value, std::string_view code) {
  const std::optional<std::size_t> net = context_.nets.Find(code);
  if (!net) {
    Fail(EndsFile(code) ? CutOffMessage("a value change")
                        : fmt::format("no $var declares the code {}. {}", Quote(code), kDamaged));
  }
  const Signal* const signal = context_.wanted[*net];
  if (signal != nullptr && !suspended_at_) Deliver(value, *net, *signal);
}

void VcdBody::Deliver(std::string_view value, std::size_t net, const Signal& signal) {
  if (signal.analogue) {
    if (const std::optional<double> volts = ParseVolts(value)) {
      return sink_.OnVoltage(Now(), net, *volts);
    }
  } else if (const std::string_view bits = value.substr(value[0] == 'b' || value[0] == 'B' ? 1 : 0);
             Fits(bits, signal)) {
    return sink_.OnChange(Now(), net, bits);
  }
  Fail(fmt::format("the value {} does not fit {}. {}", Quote(value), Quote(signal.Name()),
                   kDamaged));
}

Time VcdBody::Now() {
  if (!now_) now_ = context_.clock.TimeOf(stamp_.steps, stamp_.millionths);
  if (!now_) Fail(DumpClock::LimitMessage());
  return *now_;
}

bool VcdBody::EndsFile(std::string_view word) const {
  return chunk_->last && word.data() + word.size() == chunk_->text.data() + chunk_->text.size();
}

std::string VcdBody::WithPlace(std::string_view message) const {
  const auto in_chunk = std::count(chunk_->text.data(), place_, '\n');
  return fmt::format("{}:{}: {}", context_.name, line_ + static_cast<std::uint64_t>(in_chunk),
                     message);
}

void VcdBody::Fail(std::string_view message) const { throw InputError(WithPlace(message)); }

}  // namespace lcdcheck
