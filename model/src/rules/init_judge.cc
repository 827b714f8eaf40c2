#include "rules/init_judge.h"

#include <algorithm>

#include "chip/pulse_replay.h"
#include "lcdcheck/pins.h"

namespace lcdcheck {
namespace {

bool SetsEightBit(const Transfer& transfer) {
  return !transfer.four_bit && (transfer.value & kUpperLines) == 0x30;
}

}  // namespace

InitJudge::InitJudge(const Options& options, const Conditions& conditions)
    : open_(options.start == Start::kReset),
      waits_due_(conditions.part.chip->init_waits && UsesE(options.bus)) {
  init_.reserve(kLongestInit);
}

void InitJudge::Extend(const Transfer& transfer, const ControllerState& state, Ledger& ledger) {
  // A start-up edge is nothing that the host meant, unless it carries the init's first code.
  if (ledger.in_startup_edge() && (transfer.rs || !SetsEightBit(transfer))) return;
  if (transfer.rs || init_.size() == kLongestInit) {
    Finish(state, ledger);
    open_ = false;
  } else if (!transfer.rw) {
    init_.push_back(transfer);
    if (waits_due_) JudgeWaits(ledger);
  }
}

void InitJudge::JudgeWaits(Ledger& ledger) {
  if (init_.size() < 3 || !std::all_of(init_.end() - 3, init_.end(), SetsEightBit)) return;
  waits_due_ = false;
  for (std::size_t i = 0; i < kInitWaits.size(); ++i) {
    if (after_gap_[init_.size() - 2 + i]) continue;
    const Transfer& earlier = init_[init_.size() - 3 + i];
    const Transfer& later = init_[init_.size() - 2 + i];
    const Time waited = later.end - earlier.end;
    ledger.NoteInitWait(i, waited);
    if (!ledger.AtLeast(Rule::kInitWait, later.end, waited, kInitWaits[i])) {
      ledger.Record(Rule::kInitWait, i == 0 ? Cause::kFirstWait : Cause::kSecondWait,
                    {later.end, waited, kInitWaits[i], later, earlier});
    }
  }
}

// `pending` is the nibble that the LCD holds, if it starts in mid-byte.
WarmStart InitJudge::Replay(WarmStart::From from, int pending, const ControllerState& meant) const {
  ControllerState start;
  start.eight_bit = from == WarmStart::From::kEightBit;
  PulseReplay lcd(start, from == WarmStart::From::kMidByte ? std::optional(pending) : std::nullopt);
  WarmStart replay = {from};
  for (const Transfer& transfer : init_)
    lcd.Play(transfer, [&replay](std::uint8_t byte) { replay.bytes.push_back(byte); });
  replay.recovers =
      !lcd.mid_byte() && !lcd.state().eight_bit && lcd.state().two_lines == meant.two_lines;
  return replay;
}

void InitJudge::Finish(const ControllerState& state, Ledger& ledger) const {
  // A host that never leaves 8-bit mode cannot have left the LCD in another.
  if (!open_ || init_.empty() || state.eight_bit || after_gap_.any()) return;
  using enum WarmStart::From;
  std::vector<WarmStart> starts = {Replay(kEightBit, 0, state), Replay(kFourBit, 0, state),
                                   Replay(kMidByte, 0, state)};
  for (int pending = 1; pending < 16 && starts.back().recovers; ++pending) {
    starts.back() = Replay(kMidByte, pending, state);
  }
  const auto recovers = [](const WarmStart& start) { return start.recovers; };
  if (!ledger.Holds(Rule::kWarmStart, std::all_of(starts.begin(), starts.end(), recovers))) {
    ledger.Record(Rule::kWarmStart, Cause::kNone, {.at = init_[0].end, .transfer = init_[0]})
        .warm_starts = std::move(starts);
  }
}

}  // namespace lcdcheck
