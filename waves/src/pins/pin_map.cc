#include "waves/pin_map.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "lcdcheck/error.h"
#include "model/text.h"
#include "reading/bit_range.h"

namespace lcdcheck {
namespace {

constexpr std::array<std::string_view, kPinCount> kPinNames = {"db0", "db1", "db2", "db3", "db4",
                                                               "db5", "db6", "db7", "rs",  "rw",
                                                               "e",   "e2",  "scl", "sda", "csb"};

// What a map must and may name.
struct Needs {
  bool Takes(Pin pin) const {
    if (UsesI2c(bus)) return pin == Pin::kScl || pin == Pin::kSda;
    if (bus == Interface::kSpi) return pin >= Pin::kScl || pin == Pin::kRs;
    return pin <= Pin::kE || (pin == Pin::kE2 && two_controllers);
  }

  std::string_view NameOf(Pin pin) const {
    if (bus == Interface::kSpi && pin == Pin::kScl) return "sclk";
    if (bus == Interface::kSpi && pin == Pin::kSda) return "sid";
    return kPinNames[static_cast<std::size_t>(pin)];
  }

  std::string_view Example() const {
    if (UsesI2c(bus)) return "scl=A,sda=B";
    if (bus == Interface::kSpi) return "sclk=A,sid=B,csb=C,rs=D";
    return two_controllers ? "rs=A,rw=B,e=C,e2=D,db=E[7:4]" : "rs=A,rw=B,e=C,db=D[7:4]";
  }

  Interface bus = Interface::kParallel;
  bool two_controllers = false;
};

constexpr int kWidestSelection = 1 << 16;

// The signals under one path: a vector, or a bus that is declared bit by bit.
using Group = std::vector<std::size_t>;

enum class Fit : std::uint8_t { kNone, kTailInAnyCase, kTail, kWhole };

Fit FitOf(std::string_view path, std::string_view name) {
  if (path == name) return Fit::kWhole;
  if (path.size() < name.size()) return Fit::kNone;
  const std::size_t cut = path.size() - name.size();
  if (cut > 0 && std::string_view("./|:").find(path[cut - 1]) == std::string_view::npos)
    return Fit::kNone;
  if (path.substr(cut) == name) return Fit::kTail;
  return EqualsIgnoringCase(path.substr(cut), name) ? Fit::kTailInAnyCase : Fit::kNone;
}

std::map<std::string_view, Group> BestFits(std::string_view name,
                                           const std::vector<Signal>& signals) {
  std::map<std::string_view, Group> groups;
  Fit best = Fit::kTailInAnyCase;
  for (std::size_t i = 0; i < signals.size(); ++i) {
    const Fit fit = FitOf(signals[i].path, name);
    if (fit > best) groups.clear();
    best = std::max(best, fit);
    if (fit == best) groups[signals[i].path].push_back(i);
  }
  return groups;
}

std::optional<SignalBit> BitAt(int index, const Group& group, const std::vector<Signal>& signals) {
  for (const std::size_t i : group) {
    const Signal& signal = signals[i];
    if (index >= std::min(signal.left, signal.right) &&
        index <= std::max(signal.left, signal.right)) {
      return SignalBit{i, std::abs(index - signal.right)};
    }
  }
  return std::nullopt;
}

RangedName WholeRange(const Group& group, const std::vector<Signal>& signals) {
  RangedName range = {signals[group[0]].path, signals[group[0]].left, signals[group[0]].right};
  if (range.left < range.right) return range;
  for (const std::size_t i : group) {
    range.left = std::max(range.left, signals[i].left);
    range.right = std::min(range.right, signals[i].right);
  }
  return range;
}

std::vector<SignalBit> BitsOf(const Group& group, const std::optional<RangedName>& selection,
                              const std::vector<Signal>& signals) {
  const RangedName whole = WholeRange(group, signals);
  const RangedName range = selection.value_or(whole);
  if ((!signals[group[0]].logic && !signals[group[0]].analogue) ||
      range.Width() > kWidestSelection) {
    throw InputError(fmt::format("{} is not a few lines of logic. Name another signal, or a slice.",
                                 Quote(whole.base)));
  }
  std::vector<SignalBit> bits;
  const int step = range.left > range.right ? -1 : 1;
  for (int index = range.left; index != range.right + step; index += step) {
    const std::optional<SignalBit> bit = BitAt(index, group, signals);
    if (!bit) {
      throw InputError(fmt::format("{} has no bit {}. Its bits are [{}:{}].", Quote(whole.base),
                                   index, whole.left, whole.right));
    }
    bits.push_back(*bit);
  }
  return bits;
}

bool IsSameWire(SignalBit a, SignalBit b, const std::vector<Signal>& signals) {
  return signals[a.signal].net == signals[b.signal].net && a.offset == b.offset;
}

bool AreAliases(const Group& a, const Group& b, const std::vector<Signal>& signals) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                    [&signals](std::size_t x, std::size_t y) {
                      return signals[x].net == signals[y].net && signals[x].left == signals[y].left;
                    });
}

// "db" is DB7, the first of its lines.
Pin FindPin(std::string_view name, Needs needs) {
  const std::string key = ToLower(name);
  const std::string_view usual = key == "db"     ? "db7"
                                 : key == "e1"   ? "e"
                                 : key == "sclk" ? "scl"
                                 : key == "sid"  ? "sda"
                                                 : std::string_view(key);
  const auto* const known = std::find(kPinNames.begin(), kPinNames.end(), usual);
  if (known == kPinNames.end()) {
    std::vector<std::string> names;
    for (std::size_t i = 0; i < kPinCount; ++i) {
      if (needs.Takes(static_cast<Pin>(i))) names.emplace_back(needs.NameOf(static_cast<Pin>(i)));
    }
    if (needs.Takes(Pin::kDb7)) names.emplace_back("db");
    throw InputError(fmt::format("there is no pin {}. {}", Quote(name), Suggest(name, names)));
  }
  const auto pin = static_cast<Pin>(known - kPinNames.begin());
  if (needs.Takes(pin)) return pin;
  const std::string_view cure =
      needs.bus != Interface::kParallel ? "Leave it out, or change --bus."
      : pin == Pin::kE2                 ? "For a glass with two controllers, add --geometry 40x4."
      : key == "scl" || key == "sda"
          ? "Add --bus pcf8574 for a backpack, or --bus i2c for the controller's own I2C."
          : "Add --bus spi.";
  throw InputError(
      fmt::format("{} is no pin of this LCD on --bus {}. {}", key, Name(needs.bus), cure));
}

void AssignByName(PinMap& map, std::string_view pin, std::string_view name,
                  const std::vector<Signal>& signals, Needs needs) {
  const std::string key = ToLower(pin);
  auto place = static_cast<std::size_t>(FindPin(pin, needs));
  const std::vector<SignalBit> bits = SelectBits(name, signals);
  if (key == "db" ? bits.size() != 4 && bits.size() != 8 : bits.size() != 1) {
    throw InputError(fmt::format("{} has a width of {}, and {} takes {}. Give a slice, as in {}.",
                                 Quote(name), bits.size(), key,
                                 key == "db" ? "4 or 8 bits" : "1 bit",
                                 key == "db" ? "db=NAME[7:4]" : key + "=NAME[0]"));
  }
  for (const SignalBit bit : bits) {
    if (map.bits[place]) {
      throw InputError(
          fmt::format("{} is given twice. Keep one.", needs.NameOf(static_cast<Pin>(place))));
    }
    map.bits[place--] = bit;
  }
}

void RequireComplete(const PinMap& map, const std::vector<Signal>& signals, Needs needs) {
  const bool eight_lines = map[Pin::kDb0] || map[Pin::kDb1] || map[Pin::kDb2] || map[Pin::kDb3];
  std::vector<std::string_view> missing;
  for (std::size_t i = eight_lines ? 0 : 4; i < kPinCount; ++i) {
    const auto pin = static_cast<Pin>(i);
    if (!map[pin] && needs.Takes(pin) && pin != Pin::kRw && pin != Pin::kCsb)
      missing.push_back(needs.NameOf(pin));
  }
  if (!missing.empty()) {
    throw InputError(fmt::format("nothing is given for {}. A whole map is as in {}.",
                                 fmt::join(missing, ", "), needs.Example()));
  }
  const Pin strobe = needs.bus == Interface::kParallel ? Pin::kE : Pin::kScl;
  for (std::size_t i = 0; i < kPinCount; ++i) {
    const auto pin = static_cast<Pin>(i);
    if (pin != strobe && map[pin] && IsSameWire(*map[pin], *map[strobe], signals)) {
      throw InputError(fmt::format("{} and {} are the same wire. Name another for one of them.",
                                   needs.NameOf(pin), needs.NameOf(strobe)));
    }
  }
}

PinMap ParseEntries(std::string_view text, const std::vector<Signal>& signals, Needs needs) {
  PinMap map;
  for (const std::string_view entry : Split(text, ',')) {
    const std::size_t equals = entry.find('=');
    if (equals == std::string_view::npos) {
      throw InputError(
          fmt::format("{} is not PIN=SIGNAL. Write as in {}.", Quote(entry), needs.Example()));
    }
    AssignByName(map, Trim(entry.substr(0, equals)), Trim(entry.substr(equals + 1)), signals,
                 needs);
  }
  return map;
}

PinMap Parse(std::string_view text, const std::vector<Signal>& signals, Needs needs) {
  const PinMap map = ParseEntries(text, signals, needs);
  RequireComplete(map, signals, needs);
  return map;
}

int IndexOf(SignalBit bit, const std::vector<Signal>& signals) {
  const Signal& signal = signals[bit.signal];
  return signal.left >= signal.right ? signal.right + bit.offset : signal.right - bit.offset;
}

std::string FormatBit(SignalBit bit, const std::vector<Signal>& signals) {
  const Signal& signal = signals[bit.signal];
  return signal.width == 1 ? signal.Name()
                           : fmt::format("{}[{}]", signal.path, IndexOf(bit, signals));
}

}  // namespace

std::vector<SignalBit> SelectBits(std::string_view text, const std::vector<Signal>& signals) {
  // An element of an array is named as if it were a bit.
  std::optional<RangedName> selection;
  std::map<std::string_view, Group> groups = BestFits(text, signals);
  if (groups.empty()) selection = SplitRange(text);
  const std::string_view name = selection ? selection->base : text;
  if (selection) groups = BestFits(name, signals);

  std::vector<std::string> names;
  if (groups.empty()) {
    for (const Signal& signal : signals) {
      if (names.empty() || names.back() != signal.path) names.push_back(signal.path);
    }
    throw InputError(fmt::format("there is no signal {}. {}", Quote(name), Suggest(name, names)));
  }
  const Group& first = groups.begin()->second;
  bool aliases = true;
  for (const auto& [path, group] : groups) {
    names.emplace_back(path);
    aliases = aliases && AreAliases(first, group, signals);
  }
  if (!aliases) {
    throw InputError(fmt::format("{} fits {} signals, so give more of its path. {}", Quote(name),
                                 names.size(), Suggest(name, names)));
  }
  return BitsOf(first, selection, signals);
}

PinMap ParsePinMap(std::string_view text, const std::vector<Signal>& signals) {
  return Parse(text, signals, {});
}

PinMap ParsePinMap(std::string_view text, const std::vector<Signal>& signals,
                   const Conditions& conditions) {
  return Parse(text, signals, {conditions.interface, conditions.two_controllers});
}

PinMap ParseSomePins(std::string_view text, const std::vector<Signal>& signals,
                     const Conditions& conditions) {
  return ParseEntries(text, signals, {conditions.interface, conditions.two_controllers});
}

std::string Format(const PinMap& map, const std::vector<Signal>& signals,
                   const Conditions& conditions) {
  if (conditions.interface != Interface::kSpi) return Format(map, signals);
  std::vector<std::string> entries;
  for (const Pin pin : {Pin::kScl, Pin::kSda, Pin::kCsb, Pin::kRs}) {
    if (map[pin])
      entries.push_back(
          fmt::format("{}={}", Needs{Interface::kSpi}.NameOf(pin), FormatBit(*map[pin], signals)));
  }
  return fmt::format("{}", fmt::join(entries, ","));
}

std::string Format(const PinMap& map, const std::vector<Signal>& signals) {
  std::vector<std::string> entries;
  const auto add = [&](std::size_t pin) {
    if (map.bits[pin])
      entries.push_back(fmt::format("{}={}", kPinNames[pin], FormatBit(*map.bits[pin], signals)));
  };
  for (auto pin = static_cast<std::size_t>(Pin::kRs); pin < kPinCount; ++pin) add(pin);
  if (!map[Pin::kDb7]) return fmt::format("{}", fmt::join(entries, ","));

  const std::size_t lowest = map[Pin::kDb0] ? 0 : 4;
  const std::string& path = signals[map[Pin::kDb7]->signal].path;
  const int left = IndexOf(*map[Pin::kDb7], signals);
  const int step = IndexOf(*map[Pin::kDb6], signals) < left ? -1 : 1;
  bool one_slice = true;
  for (std::size_t pin = lowest; pin < 8; ++pin) {
    const SignalBit bit = *map.bits[pin];
    one_slice = one_slice && signals[bit.signal].path == path &&
                IndexOf(bit, signals) == left + step * static_cast<int>(7 - pin);
  }
  if (one_slice) {
    entries.push_back(fmt::format("db={}[{}:{}]", path, left, IndexOf(*map.bits[lowest], signals)));
  } else {
    for (std::size_t pin = 8; pin-- > 0;) add(pin);
  }
  return fmt::format("{}", fmt::join(entries, ","));
}

}  // namespace lcdcheck
