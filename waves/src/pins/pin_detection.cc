#include "waves/pin_detection.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "lcdcheck/error.h"
#include "model/buses.h"
#include "pins/candidate_maps.h"
#include "pins/pin_names.h"
#include "pins/serial_detection.h"

namespace lcdcheck {
namespace {

// What a signal gains by sharing its family, the prefix of its name, or its scope with E.
constexpr int kSameFamilyBonus = 6;
constexpr int kSameFamilyRsBonus = 14;  // Designs name E and RS alike, even where DB differs.
constexpr int kSameScopeBonus = 20;

// A signal, or a bus of several, that may be one kind of pin.
struct Candidate {
  PinName name;
  std::string_view scope;
  std::vector<SignalBit> bits;  // From the left
};

// The bus, from the left, that single `lines` with these indices make. They must be four or eight
// in a row, or else include 7 to 4, which are then taken alone. Otherwise it is empty.
std::vector<SignalBit> DataLines(const std::map<int, SignalBit>& lines) {
  const int highest = lines.rbegin()->first;
  const int span = highest - lines.begin()->first + 1;
  const bool whole = (span == 4 || span == 8) && static_cast<int>(lines.size()) == span;
  if (!whole && highest != 7) return {};
  std::vector<SignalBit> bits;
  for (int index = highest; index > highest - (whole ? span : 4); --index) {
    if (!lines.contains(index)) return {};
    bits.push_back(lines.at(index));
  }
  return bits;
}

// Two bits can only be the E lines of a 40x4, and more can only be the data lines.
bool SuitsWidth(PinKind kind, int width) {
  if (width == 2) return kind == PinKind::kE;
  return width == 1 || kind == PinKind::kData;
}

std::vector<Candidate> FindCandidates(const std::vector<Signal>& signals) {
  std::vector<Candidate> candidates;
  std::map<std::pair<std::string_view, std::string>, std::pair<PinName, std::map<int, SignalBit>>>
      split_buses;  // Data lines that are signals of their own, by scope and stem
  for (std::size_t i = 0; i < signals.size(); ++i) {
    const Signal& signal = signals[i];
    if (!signal.logic && !signal.analogue) continue;
    if (signal.width > 2 && signal.width != 4 && signal.width != 8) continue;
    const std::string_view path = signal.path;
    const std::string_view scope = path.substr(0, LeafStart(path));
    std::optional<PinName> name = ReadPinName(path.substr(scope.size()));
    if (!name || signal.width < 1) continue;
    if (name->kind == PinKind::kE && signal.width == 1 && signal.ranged && !name->index)
      name->index = signal.left;
    if (name->kind == PinKind::kData && signal.width == 1) {
      if (!name->index && !signal.ranged) continue;
      auto& [bus_name, lines] = split_buses[{scope, name->stem}];
      lines.emplace(signal.ranged && !name->index ? signal.left : *name->index, SignalBit{i, 0});
      bus_name = *name;
    } else if (SuitsWidth(name->kind, signal.width)) {
      Candidate& candidate = candidates.emplace_back(Candidate{std::move(*name), scope, {}});
      for (int offset = signal.width; offset-- > 0;) candidate.bits.push_back({i, offset});
    }
  }
  // A bus that is listed whole and also bit by bit is one candidate.
  std::set<std::pair<std::string_view, std::string>> whole;
  for (const Candidate& candidate : candidates) whole.emplace(candidate.scope, candidate.name.stem);
  for (const auto& [key, bus] : split_buses) {
    std::vector<SignalBit> bits = DataLines(bus.second);
    if (!bits.empty() && !whole.contains(key)) {
      candidates.push_back({bus.first, key.first, std::move(bits)});
    }
  }
  return candidates;
}

// The two E lines of a 40x4 as one candidate, like e[1:0]: from e1 and e2, e0 and e1, or e and e2.
std::vector<Candidate> PairEnables(const std::vector<Candidate>& candidates) {
  std::vector<Candidate> pairs;
  std::map<std::pair<std::string_view, std::string>, std::map<int, const Candidate*>> lines;
  for (const Candidate& candidate : candidates) {
    if (candidate.name.kind != PinKind::kE) continue;
    if (candidate.bits.size() == 2) {
      pairs.push_back(candidate);
    } else {
      lines[{candidate.scope, candidate.name.stem}][candidate.name.index.value_or(-1)] = &candidate;
    }
  }
  for (const auto& [key, group] : lines) {
    if (group.size() != 2) continue;
    pairs.push_back(*group.rbegin()->second);
    pairs.back().bits.push_back(group.begin()->second->bits[0]);
  }
  return pairs;
}

void Assign(PinMap& map, const Candidate& candidate) {
  switch (candidate.name.kind) {
    case PinKind::kE:
      map[Pin::kE] = candidate.bits.back();
      if (candidate.bits.size() == 2) map[Pin::kE2] = candidate.bits[0];
      break;
    case PinKind::kRs:
      map[Pin::kRs] = candidate.bits[0];
      break;
    case PinKind::kRw:
      map[Pin::kRw] = candidate.bits[0];
      break;
    case PinKind::kData:
      for (std::size_t i = 0; i < candidate.bits.size(); ++i)
        map[kDataLines[7 - i]] = candidate.bits[i];
      break;
  }
}

// How well `other` goes with `e`; 0 if it does not.
int Affinity(const Candidate& e, const Candidate& other) {
  const bool same_family = e.name.family == other.name.family;
  const bool same_scope = e.scope == other.scope;
  if (!same_family && (other.name.foreign || (e.name.foreign && other.name.kind == PinKind::kRs))) {
    return 0;
  }
  if (other.name.input && !e.name.input) return 0;
  // R/W may be absent, so another module's must not be taken for it.
  if (other.name.kind == PinKind::kRw && !same_scope && (!same_family || e.name.family.empty())) {
    return 0;
  }
  const int family_bonus = other.name.kind == PinKind::kRs ? kSameFamilyRsBonus : kSameFamilyBonus;
  return 4 + other.name.score + (same_family ? family_bonus : 0) +
         (same_scope ? kSameScopeBonus : 0);
}

// Finds the pins of the parallel bus. Each candidate for E gets the RS, DB and R/W that go best
// with it, and the map with the best score wins.
class Detector {
 public:
  Detector(const std::vector<Signal>& signals, bool two_controllers)
      : signals_(signals), two_controllers_(two_controllers), candidates_(FindCandidates(signals)) {
    const std::vector<Candidate> pairs =
        two_controllers ? PairEnables(candidates_) : std::vector<Candidate>();
    std::erase_if(candidates_, [=](const Candidate& candidate) {
      return candidate.name.kind == PinKind::kE && (two_controllers || candidate.bits.size() == 2);
    });
    candidates_.insert(candidates_.end(), pairs.begin(), pairs.end());
    // Only the best few are tried across scopes, which keeps a huge design's search linear.
    constexpr std::size_t kMostTried = 32;
    std::stable_sort(candidates_.begin(), candidates_.end(),
                     [](const auto& a, const auto& b) { return a.name.score > b.name.score; });
    for (const Candidate& candidate : candidates_) {
      for (Candidates* list :
           {&by_scope_[{candidate.name.kind, candidate.scope}], &by_kind_[candidate.name.kind]}) {
        if (list->size() < kMostTried) list->push_back(&candidate);
      }
    }
  }

  PinMap Detect() {
    constexpr std::size_t kMostKept = 256;
    std::vector<CandidateMap> best;
    for (const Candidate& e : candidates_) {
      if (e.name.kind != PinKind::kE) continue;
      for (const CandidateMap& choice : ChoicesFor(e)) {
        if (!best.empty() && choice.score > best[0].score) best.clear();
        if (best.empty() || (choice.score == best[0].score && best.size() < kMostKept)) {
          best.push_back(choice);
        }
      }
    }
    if (best.empty()) FailMissing();
    const std::vector<PinMap> maps = DistinctMaps(best, signals_);
    if (maps.size() > 1) FailAmbiguous(maps);
    return maps[0];
  }

  // For when there is no whole map: takes each pin alone, if one candidate is clearly the best.
  PinMap DetectEach() {
    PinMap map;
    for (const auto& [kind, found] : by_kind_) {
      const auto fits = [](const Candidate* each) {
        return !each->name.foreign && !each->name.input;
      };
      const auto best = std::find_if(found.begin(), found.end(), fits);
      if (best == found.end()) continue;
      const auto next = std::find_if(best + 1, found.end(), fits);
      if (next == found.end() || (*next)->name.score < (*best)->name.score) Assign(map, **best);
    }
    return map;
  }

 private:
  using Candidates = std::vector<const Candidate*>;

  // The candidates of one kind that go best with `e`, and how well.
  std::pair<Candidates, int> Partners(const Candidate& e, PinKind kind) {
    Candidates best;
    int most = 0;
    for (const Candidates* list : {&by_scope_[{kind, e.scope}], &by_kind_[kind]}) {
      for (const Candidate* other : *list) {
        const int affinity = Affinity(e, *other);
        if (affinity > most) best.clear();
        most = std::max(most, affinity);
        if (affinity > 0 && affinity == most) best.push_back(other);
      }
      if (!best.empty()) break;
    }
    return {best, most};
  }

  // Whether `rw` is an input of the design and not the LCD's pin. Among rs, rw, lcd_rs and lcd_e,
  // for example, rw belongs with rs, and the LCD's R/W is tied low.
  bool IsHostSide(const Candidate& e, const Candidate& rw) {
    const Candidates& selects = by_scope_[{PinKind::kRs, e.scope}];
    const auto has_rs = [&selects](const Candidate& pin) {
      return std::any_of(selects.begin(), selects.end(), [&pin](const Candidate* rs) {
        return rs->name.family == pin.name.family;
      });
    };
    return rw.name.family != e.name.family && has_rs(e) && has_rs(rw);
  }

  std::vector<CandidateMap> ChoicesFor(const Candidate& e) {
    std::vector<CandidateMap> choices = {{.scope = e.scope, .score = e.name.score}};
    Assign(choices[0].map, e);
    for (const PinKind kind : {PinKind::kRs, PinKind::kData, PinKind::kRw}) {
      const auto [partners, affinity] = Partners(e, kind);
      if (kind == PinKind::kRw && (partners.empty() || IsHostSide(e, *partners[0]))) continue;
      std::vector<CandidateMap> longer;
      for (const CandidateMap& choice : choices) {
        for (const Candidate* partner : partners) {
          if (longer.size() == 4 * kMostMapsShown) break;
          longer.push_back(choice);
          longer.back().score += kind == PinKind::kRw ? 1 : affinity;
          Assign(longer.back().map, *partner);
        }
      }
      choices = std::move(longer);
    }
    return choices;
  }

  [[noreturn]] void FailAmbiguous(const std::vector<PinMap>& maps) const {
    std::vector<std::string> texts;
    texts.reserve(maps.size());
    for (const PinMap& map : maps) texts.push_back(Format(map, signals_));
    std::string message = ChooseOneMessage(texts);
    if (!two_controllers_ && !PairEnables(candidates_).empty()) {
      message += "\nIf both strobe one glass with two controllers, give --geometry 40x4.";
    }
    throw InputError(message);
  }

  [[noreturn]] void FailMissing() {
    std::vector<std::string_view> missing;
    std::vector<std::string> entries;
    for (const auto& [kind, pin] : {std::pair(PinKind::kRs, "rs"), std::pair(PinKind::kRw, "rw"),
                                    std::pair(PinKind::kE, "e"), std::pair(PinKind::kData, "db")}) {
      Candidates found = by_kind_[kind];
      std::stable_partition(found.begin(), found.end(), [](const Candidate* each) {
        return !each->name.foreign && !each->name.input;
      });
      if (kind == PinKind::kE && two_controllers_) {
        if (found.empty()) missing.emplace_back("e1 and e2");
        entries.emplace_back("e1=NAME,e2=NAME");
        continue;
      }
      if (found.empty() || found[0]->name.foreign || found[0]->name.input) {
        if (kind == PinKind::kRw) continue;
        missing.emplace_back(pin);
        entries.push_back(kind == PinKind::kData ? "db7=NAME,db6=NAME,db5=NAME,db4=NAME"
                                                 : fmt::format("{}=NAME", pin));
        continue;
      }
      const std::vector<SignalBit>& bits = found[0]->bits;
      const bool split = bits.front().signal != bits.back().signal;
      for (std::size_t i = 0; i < (split ? bits.size() : 1); ++i) {
        entries.push_back(fmt::format("{}{}={}", pin, split ? std::to_string(7 - i) : "",
                                      signals_[bits[i].signal].Name()));
      }
    }
    const std::string bus = SuggestBus(signals_);
    throw InputError(fmt::format(
        "{}. {} the pins, with a slice such as db=NAME[7:4] or e=NAME[2] for part of a vector:\n"
        "  --pins '{}'\nThe signals are: {}.",
        missing.empty()
            ? "the names do not make one set of LCD pins"
            : fmt::format("no signal has a usual name for {}", fmt::join(missing, ", ")),
        bus.empty() ? "Name" : bus + " Or name", fmt::join(entries, ","), ListSignals(signals_)));
  }

  const std::vector<Signal>& signals_;
  bool two_controllers_;
  std::vector<Candidate> candidates_;
  std::map<std::pair<PinKind, std::string_view>, Candidates> by_scope_;
  std::map<PinKind, Candidates> by_kind_;
};

PinMap DetectByName(const std::vector<Signal>& signals, const Conditions& conditions) {
  if (IsSerialBus(conditions.interface)) return DetectSerialPins(signals, conditions);
  return Detector(signals, conditions.two_controllers).Detect();
}

// Detects the pins as if each double name, such as "RS (PB0)", were only its first or its second
// `side`. Empty if there are no such names, or they make no map.
std::optional<PinMap> DetectBySide(const std::vector<Signal>& signals, const Conditions& conditions,
                                   std::size_t side, bool only_bracketed) try {
  std::vector<Signal> renamed;
  for (std::size_t i = 0; i < signals.size(); ++i) {
    const std::optional<Label> label = SplitLabel(signals[i].path);
    if (!label || (only_bracketed && !label->bracketed)) continue;
    if (renamed.empty()) renamed = signals;
    renamed[i].path = label->sides.at(side);
  }
  return renamed.empty() ? std::nullopt : std::optional(DetectByName(renamed, conditions));
} catch (const InputError&) {
  return std::nullopt;
}

std::ptrdiff_t CountPins(const std::optional<PinMap>& map) {
  return map ? std::ssize(map->bits) - std::count(map->bits.begin(), map->bits.end(), std::nullopt)
             : 0;
}

// Uses the side of the double names that gives more pins. If both give as many and they differ, as
// they may with "D4 (D5)", it is empty.
std::optional<PinMap> DetectByLabel(const std::vector<Signal>& signals,
                                    const Conditions& conditions, bool only_bracketed) {
  const std::optional<PinMap> first = DetectBySide(signals, conditions, 0, only_bracketed);
  const std::optional<PinMap> second = DetectBySide(signals, conditions, 1, only_bracketed);
  if (CountPins(first) != CountPins(second))
    return CountPins(first) > CountPins(second) ? first : second;
  return first && second && first->bits == second->bits ? first : std::nullopt;
}

}  // namespace

PinMap DetectPins(const std::vector<Signal>& signals) {
  return Detector(signals, /*two_controllers=*/false).Detect();
}

PinMap DetectSomePins(const std::vector<Signal>& signals) try {
  return DetectPins(signals);
} catch (const InputError&) {
  return Detector(signals, /*two_controllers=*/false).DetectEach();
}

PinMap DetectPins(const std::vector<Signal>& signals, const Conditions& conditions) try {
  const PinMap map = DetectByName(signals, conditions);
  // A pin that may be absent, such as R/W, may be the only one with a label.
  const std::optional<PinMap> labelled =
      DetectByLabel(signals, conditions, /*only_bracketed=*/true);
  return CountPins(labelled) > CountPins(map) ? *labelled : map;
} catch (const InputError&) {
  for (const bool only_bracketed : {true, false}) {
    if (const std::optional<PinMap> map = DetectByLabel(signals, conditions, only_bracketed))
      return *map;
  }
  throw;
}

PinMap ChoosePins(const WaveReader& reader, std::string_view text,
                  const Conditions& conditions) try {
  return text.empty() ? DetectPins(reader.signals(), conditions)
                      : ParsePinMap(text, reader.signals(), conditions);
} catch (const InputError& error) {
  throw InputError(
      fmt::format("{}: {}{}", reader.info().name, text.empty() ? "" : "--pins: ", error.what()));
}

}  // namespace lcdcheck
