#include "guess/buttons.h"

#include <fmt/format.h>

#include <algorithm>

#include "connect/port_names.h"

namespace lcdcheck::sim {
namespace {

using namespace std::chrono_literals;
using std::chrono::milliseconds;

constexpr std::size_t kMostButtons = 8;

// As a person would, the bench presses a button only after the power-on wait, and holds it for
// longer than any debouncer needs.
constexpr milliseconds kEarliest = 100ms;
constexpr milliseconds kPress = 100ms;
constexpr milliseconds kAfterwards = 100ms;

struct Press {
  std::string name;
  milliseconds from;
  std::optional<milliseconds> until;  // Empty: it stays, as a switch does
};

Setup WithPresses(Setup setup, const std::vector<Press>& presses) {
  for (const Press& press : presses) {
    setup.sets.push_back(fmt::format("{}=1@{}ms", press.name, press.from.count()));
    if (press.until)
      setup.sets.push_back(fmt::format("{}=0@{}ms", press.name, press.until->count()));
  }
  return setup;
}

std::string Describe(const std::vector<Press>& presses) {
  std::vector<std::string> clauses;
  clauses.reserve(presses.size());
  for (const Press& press : presses) {
    clauses.push_back(fmt::format("{} from {}{}", press.name, Format(press.from),
                                  press.until ? " to " + Format(*press.until) : " on"));
  }
  return fmt::format("{}; nothing was shown without that", fmt::join(clauses, ", then "));
}

// Drops the presses that began after the time `text`, when the text appeared. If one is still held
// then, a button is released, so that it does not repeat its text, and a switch stays on.
void EndAt(Time text, std::vector<Press>& presses) {
  std::erase_if(presses, [text](const Press& press) { return press.from >= text; });
  if (presses.empty() || *presses.back().until <= text) return;
  presses.back().until.reset();
  if (LooksLikeButton(presses.back().name))
    presses.back().until = std::chrono::ceil<milliseconds>(text);
}

}  // namespace

std::vector<SignalBit> LikelyButtons(const Top& top, std::vector<SignalBit> inputs) {
  const auto port = [&top](SignalBit bit) -> const Signal& { return top.ports[bit.signal].signal; };
  std::erase_if(inputs, [&](SignalBit bit) {
    const std::string& name = port(bit).path;
    return (port(bit).width > 1 && (port(bit).width > 8 || !LooksLikeButton(name))) ||
           LooksLikeClock(name) || LooksLikeReset(name) || Mentions(name, "sda") ||
           Mentions(name, "scl");
  });
  std::stable_partition(inputs.begin(), inputs.end(),
                        [&](SignalBit bit) { return LooksLikeButton(port(bit).path); });
  inputs.resize(std::min(inputs.size(), kMostButtons));
  return inputs;
}

std::optional<TrialResult> TryReleasing(const Trials& trials, const Top& top,
                                        const std::vector<SignalBit>& buttons, Guess& guess) {
  for (const SignalBit button : buttons) {
    const std::string name = top.Name(button);
    if (LooksLikeButton(name) && !LooksLikeKey(name)) continue;
    Guess released = guess;
    if (guess.has_no_reset) {
      released.reset_port = name;
      released.reset_certain = true;
      SetResetLevel(released, /*low=*/true, "in a trial run, the design started only when it rose");
    } else {
      HoldHigh(name, "as the design sent nothing without that", released);
    }
    const TrialResult result = trials.Run(released.setup);
    // It must send a Function Set. A request input that is held high also makes traffic, but that
    // is one byte over and over.
    if (!result.seen.set_up) continue;
    guess = released;
    return result;
  }
  return std::nullopt;
}

bool TryButtons(const Trials& trials, const Top& top, const std::vector<SignalBit>& buttons,
                const TrialResult& idle, Guess& guess) {
  // The first press comes 20 ms after the init's last write. That time is bounded, since some
  // designs never stop writing.
  const milliseconds start = std::clamp(
      std::chrono::ceil<milliseconds>(idle.seen.last_write + 20ms), kEarliest,
      std::max(kEarliest, std::chrono::ceil<milliseconds>(trials.TimeLimit(guess.setup))));
  std::vector<std::vector<Press>> plans;
  std::vector<Press> in_turn;
  for (const SignalBit button : buttons) {
    plans.push_back({{top.Name(button), start, start + kPress}});
    const milliseconds from = in_turn.empty() ? start : *in_turn.back().until + kAfterwards;
    in_turn.push_back({top.Name(button), from, from + kPress});
  }
  if (in_turn.size() > 1) plans.push_back(in_turn);

  for (std::vector<Press>& presses : plans) {
    if (start >= trials.latest()) return false;
    const TrialResult result = trials.Run(WithPresses(guess.setup, presses),
                                          *presses.back().until + kAfterwards, /*needs_text=*/true);
    if (!result.seen.legible) continue;
    // The text may have come only because this trial was longer, so it is repeated with no press.
    EndAt(result.seen.last_write, presses);
    if (presses.empty() || trials.Run(guess.setup, result.seen.last_write + kAfterwards).seen.shown)
      return false;
    guess.setup = WithPresses(guess.setup, presses);
    guess.reasons["Raised"] = Describe(presses);
    return true;
  }
  return false;
}

}  // namespace lcdcheck::sim
