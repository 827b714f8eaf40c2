// Guesses which input is the clock. Its frequency comes only from the user or a constraint file.

#include <fmt/format.h>

#include <algorithm>

#include "connect/port_allocator.h"
#include "connect/port_names.h"
#include "guess/guess.h"
#include "model/text.h"
#include "netlist/cone.h"
#include "support/pattern.h"
#include "waves/pin_detection.h"

namespace lcdcheck::sim {
namespace {

// A clock among wider inputs is the user's to name.
constexpr int kWidestClockPort = 4;

// An input that may be the clock. `feeds` is whether it can affect the LCD's pins, and
// `clocked_bits` counts the flip-flops behind those pins that it clocks.
struct ClockCandidate {
  std::string name;
  bool feeds = false;
  bool named_like = false;
  const StatedClock* stated = nullptr;
  int clocked_bits = 0;
};

// Whether it is named as the negative line of a differential clock, such as clk_n.
bool IsNegativeHalf(const std::string& name) {
  return Match(ToLower(name), "(_n|clkn|_neg|_m)(_i|_in)?$").has_value();
}

bool IsAnotherChips(const std::string& name) {
  return Match(ToLower(name), "ps2|kb|spi|i2c|aud|jtag|cam|eth").has_value();
}

// Whether the name has the frequency in it, as CLOCK_50 has 50 MHz.
bool NamesFrequency(const std::string& name, std::string_view figure) {
  const auto number = Match(name, R"((\d{1,4}))");
  return number && !figure.empty() &&
         ParseFrequency(figure).hertz == std::stoll(number->at(1)) * 1'000'000;
}

// The frequency as an option spells it, such as "33.333333MHz".
std::string Exactly(Frequency frequency) {
  std::string text = Format(frequency);
  std::erase(text, ' ');
  return text;
}

class ClockGuesser {
 public:
  ClockGuesser(const Top& top, const Evidence& evidence, Guess& guess)
      : top_(top), evidence_(evidence), guess_(guess), allocator_(top) {
    ConnectHandshake(allocator_, guess.setup);
    ConnectStimulus(allocator_, guess.setup);
  }

  void Complete() {
    std::vector<std::string>& clocks = guess_.setup.clocks;
    for (const std::string& text : clocks) {
      if (const std::string_view port = CutPrefix(text, '=').before; !port.empty())
        allocator_.Claim(allocator_.Select(port, 1)[0], "a clock");
    }
    for (std::string& text : clocks) {
      const auto [port, figure] = CutPrefix(text, '=');
      if (port.empty() && !EqualsIgnoringCase(text, "none")) text = WithPort(std::string(figure));
    }
    if (clocks.empty()) clocks = Stated();
  }

 private:
  // Turns a --clock with no port, such as "50MHz", into "clk=50MHz", or into "none".
  std::string WithPort(const std::string& figure) {
    ParseFrequency(figure);
    const std::optional<ClockCandidate> clock = Choose(figure);
    if (!clock) {
      guess_.reasons["Clock"] += ", so --clock is not used";
      return "none";
    }
    allocator_.Claim(allocator_.Select(clock->name, 1)[0], "a clock");
    if (const StatedClock* const stated = clock->stated;
        stated != nullptr && stated->frequency &&
        stated->frequency->hertz != ParseFrequency(figure).hertz) {
      std::string& reason = guess_.reasons["Clock"];
      reason += fmt::format("{}{} says {}", reason.empty() ? "" : "; ", stated->place,
                            Format(*stated->frequency));
    }
    return fmt::format("{}={}", clock->name, figure);
  }

  // The clocks when the user gives none: the main one, and then each other one in the constraints
  // that can affect the LCD.
  std::vector<std::string> Stated() {
    if (IsClocklessDevice()) return {"none"};
    const std::optional<ClockCandidate> main = Choose("");
    if (!main) return {"none"};
    std::vector<std::string> clocks = {FromConstraints(*main)};
    guess_.reasons["Clock"] = "as " + main->stated->place + " says";
    for (const ClockCandidate& other : Candidates()) {
      if (other.name != main->name && other.stated != nullptr && other.feeds &&
          !IsNegativeHalf(other.name))
        clocks.push_back(FromConstraints(other));
    }
    return clocks;
  }

  std::string FromConstraints(const ClockCandidate& clock) const {
    const auto refuse = [&clock](const std::string& problem) {
      return InputError(fmt::format("{}. Give it, as in --clock {}=50MHz.", problem, clock.name));
    };
    if (clock.stated == nullptr)
      throw refuse(fmt::format("the clock is {}, but its frequency is never guessed", clock.name));
    for (const StatedClock& other : evidence_.stated_clocks) {
      if (!EqualsIgnoringCase(other.port, clock.stated->port)) continue;
      if (!other.frequency)
        throw refuse(
            fmt::format("{}: the frequency of {} is no plain number", other.place, clock.name));
      if (other.frequency->hertz != clock.stated->frequency->hertz) {
        throw refuse(fmt::format("{} and {} differ on the frequency of {}", clock.stated->place,
                                 other.place, clock.name));
      }
    }
    return fmt::format("{}={}", clock.name, Exactly(*clock.stated->frequency));
  }

  bool IsClocklessDevice() {
    if (guess_.setup.options.role != Role::kDevice) return false;
    const Connections connections = Connect(top_, guess_.setup);
    if (!std::all_of(connections.held.begin(), connections.held.end(),
                     [this](SignalBit bit) { return LooksLikeReset(top_.Name(bit)); }))
      return false;
    guess_.reasons["Clock"] = "no input is left to be one";
    return true;
  }

  std::vector<ClockCandidate> Candidates(const netlist::Netlist* netlist = nullptr) const {
    std::optional<netlist::Cone> cone;
    if (netlist != nullptr)
      cone.emplace(*netlist, Strobes(*netlist), netlist::Cone::Depth::kLastRegisters);
    std::vector<ClockCandidate> candidates;
    // A device's E may clock its logic, but the bench drives E as a pin and not as a clock.
    const PinMap bus =
        guess_.setup.options.role == Role::kDevice ? DetectSomePins(top_.Signals()) : PinMap();
    for (const SignalBit bit : allocator_.FreeBits()) {
      const Port& port = top_.ports[bit.signal];
      if (port.signal.width > kWidestClockPort || bus[Pin::kE] == bit) continue;
      ClockCandidate& candidate = candidates.emplace_back(
          ClockCandidate{top_.Name(bit), evidence_.Feeds(port), LooksLikeClock(port.signal.path)});
      for (const StatedClock& stated : evidence_.stated_clocks) {
        if (candidate.stated == nullptr && EqualsIgnoringCase(stated.port, candidate.name))
          candidate.stated = &stated;
      }
      const netlist::Net net = cone ? NetOf(*netlist, top_, bit) : netlist::kUndefined;
      if (net != netlist::kUndefined) candidate.clocked_bits = cone->BitsClockedBy(net);
    }
    return candidates;
  }

  // The nets whose clock is sought: E if a port is named so, and otherwise every output.
  netlist::Nets Strobes(const netlist::Netlist& netlist) const {
    std::vector<Signal> outputs = top_.Signals();
    for (Signal& signal : outputs)
      signal.logic = signal.logic && top_.ports[signal.net].direction != Direction::kInput;
    const std::optional<SignalBit> e = DetectSomePins(outputs)[Pin::kE];
    netlist::Nets nets;
    for (const SignalBit bit : e ? std::vector{*e} : OutputBits(top_))
      nets.push_back(NetOf(netlist, top_, bit));
    return nets;
  }

  // The likeliest clock input; empty for a design that makes its own clock. Throws if there is a
  // tie. `figure` is the frequency that the user gave, if any.
  std::optional<ClockCandidate> Choose(const std::string& figure) {
    const auto is_likely = [](const ClockCandidate& each) {
      return each.feeds && (each.named_like || each.stated != nullptr);
    };
    std::vector<ClockCandidate> candidates = Candidates();
    if (evidence_.has_oscillator && std::none_of(candidates.begin(), candidates.end(), is_likely)) {
      guess_.reasons["Clock"] = "the design makes its own";
      return std::nullopt;
    }
    if (candidates.empty()) {
      throw InputError(fmt::format(
          "{} has no one-bit input. Name a bit, as in clk[0]=50MHz, or give none.", top_.name));
    }
    const auto feeding = std::count_if(candidates.begin(), candidates.end(),
                                       [](const ClockCandidate& each) { return each.feeds; });
    if (feeding > 1 || std::none_of(candidates.begin(), candidates.end(), is_likely))
      candidates = Candidates(evidence_.netlist());
    // In the netlist, an enable that gates a clock reaches as many flip-flops as the clock itself.
    // So the names count too.
    const auto merit = [&figure](const ClockCandidate& each) {
      const bool clocks = each.clocked_bits > 0 && !LooksLikeReset(each.name);
      const bool named = each.named_like && !IsAnotherChips(each.name);
      return std::tuple(
          clocks, clocks && (named || each.stated != nullptr), clocks ? each.clocked_bits : 0,
          each.feeds && each.stated != nullptr, each.feeds && named, named, each.named_like,
          named && NamesFrequency(each.name, figure), named && !IsNegativeHalf(each.name));
    };
    std::stable_sort(
        candidates.begin(), candidates.end(),
        [&](const ClockCandidate& a, const ClockCandidate& b) { return merit(a) > merit(b); });
    std::vector<std::string> equals;
    for (const ClockCandidate& each : candidates) {
      if (merit(each) == merit(candidates[0])) equals.push_back(each.name);
    }
    const ClockCandidate& best = candidates[0];
    if (equals.size() > 1 ||
        (best.clocked_bits == 0 && !best.named_like && best.stated == nullptr)) {
      throw InputError(fmt::format("the clock could be {}. Name it, as in --clock {}={}.",
                                   fmt::join(equals, ", "), best.name,
                                   figure.empty() ? "50MHz" : figure));
    }
    guess_.reasons["Clock"] = best.clocked_bits > 0 ? "it clocks the LCD's pins" : "by its name";
    return best;
  }

  const Top& top_;
  const Evidence& evidence_;
  Guess& guess_;
  PortAllocator allocator_;
};

}  // namespace

void GuessClocks(const Top& top, const Evidence& evidence, Guess& guess) {
  ClockGuesser guesser(top, evidence, guess);
  ForOption("--clock", [&guesser] { guesser.Complete(); });
}

}  // namespace lcdcheck::sim
