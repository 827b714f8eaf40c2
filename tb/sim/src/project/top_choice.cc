#include "project/top_choice.h"

#include <fmt/core.h>

#include <algorithm>

#include "connect/port_names.h"
#include "lcdcheck/error.h"
#include "model/text.h"
#include "project/hierarchy.h"
#include "support/pattern.h"
#include "waves/pin_detection.h"

namespace lcdcheck::sim {
namespace {

// A score for how surely a unit's ports are an LCD's pins. A greater one is surer.
enum Likeness : int { kUnlike, kSerial, kNamedLcd, kParallel };

// The ports that could be pins: a host's outputs, or a device's inputs. A width that depends on a
// parameter is taken to be 8, so that the port can pass for the data bus.
std::vector<Signal> FacingSignals(const Unit& unit, bool device) {
  std::vector<Signal> signals;
  for (const DeclaredPort& port : unit.ports) {
    if (port.direction == (device ? Direction::kOutput : Direction::kInput)) continue;
    const int width = port.width == 0 ? 8 : port.width;
    signals.push_back({port.name, width, width - 1, 0, width > 1, true, signals.size()});
  }
  return signals;
}

Likeness LikenessOf(const Unit& unit, bool device) {
  constexpr int kFewestPins = 6;
  const std::vector<Signal> signals = FacingSignals(unit, device);
  int bits = 0;
  int lcd_bits = 0;
  for (const Signal& signal : signals) {
    bits += signal.width;
    if (ToLower(signal.path).find("lcd") != std::string::npos) lcd_bits += signal.width;
  }
  const PinMap named = DetectSomePins(signals);
  if (named[Pin::kRs] && bits >= kFewestPins && (named[Pin::kE] || named[Pin::kDb7]))
    return kParallel;
  if (lcd_bits >= kFewestPins) return kNamedLcd;
  const auto has = [&signals](std::string_view line) {
    return std::any_of(signals.begin(), signals.end(),
                       [line](const Signal& signal) { return Mentions(signal.path, line); });
  };
  return (has("scl") || has("sclk") || has("sck")) && (has("sda") || has("sid") || has("mosi"))
             ? kSerial
             : kUnlike;
}

bool IsNamedLikeBench(const Unit& unit) {
  return Match(ToLower(unit.name), "(^|_)(tb|test|testbench|bench|sim)\\d*($|_)").has_value();
}

bool IsNamedLikeTop(const Unit& unit) { return Match(ToLower(unit.name), "top|main").has_value(); }

bool HasPortInAnyCase(const Unit& unit, std::string_view name) {
  return std::any_of(unit.ports.begin(), unit.ports.end(), [name](const DeclaredPort& port) {
    return EqualsIgnoringCase(port.name, name);
  });
}

class Ranker {
 public:
  Ranker(const Project& project, const TopHints& hints) : project_(project), hints_(hints) {}

  std::vector<TopCandidate> Rank(const std::set<const Unit*>& passed_over) {
    std::vector<UnitRef> eligible;
    std::set<const Unit*> instantiated;
    for (const HdlFile& file : project_.files()) {
      for (const Unit& unit : file.units) {
        const UnitRef source = {&file, &unit};
        if (passed_over.contains(&unit) || !IsEligible(source)) continue;
        eligible.push_back(source);
        for (const UnitRef child : Children(source)) {
          // A unit that is instantiated is no candidate, unless it has more of the ports that the
          // options name than its parent does. The user then means the core, and not the board
          // around it.
          if (child.unit != &unit && HintsMet(unit) >= HintsMet(*child.unit))
            instantiated.insert(child.unit);
        }
      }
    }
    std::vector<TopCandidate> candidates;
    for (const UnitRef source : eligible) {
      if (!instantiated.contains(source.unit) || IsProjectTop(source))
        candidates.push_back(Weigh(source));
    }
    std::stable_sort(candidates.begin(), candidates.end(), [](const auto& a, const auto& b) {
      return std::pair(a.merit, FileMerit(a.source)) > std::pair(b.merit, FileMerit(b.source));
    });
    // Of candidates with the same name, the later ones are dropped as copies. One stays if it ranks
    // the same as the first but has another text, so that the caller refuses the tie.
    std::map<std::string, TopCandidate> firsts;
    std::erase_if(candidates, [&firsts](const TopCandidate& candidate) {
      const UnitRef source = candidate.source;
      const auto [first, is_first] = firsts.emplace(source.unit->name, candidate);
      const UnitRef other = first->second.source;
      return !is_first &&
             (source.file->origin == Origin::kNamed || candidate.merit != first->second.merit ||
              FileMerit(source) != FileMerit(other) ||
              source.tokens().Text(source.unit->span) == other.tokens().Text(other.unit->span));
    });
    return candidates;
  }

 private:
  bool IsProjectTop(UnitRef source) const {
    const ProjectFile* const owner = project_.ProjectOf(source);
    return owner != nullptr && IsNamed(source, owner->top);
  }

  bool IsEligible(UnitRef source) {
    const Unit& unit = *source.unit;
    return unit.kind == Unit::Kind::kModule && !unit.ports.empty() && !unit.black_box &&
           (source.file->origin != Origin::kNearby || IsProjectTop(source)) &&
           !(IsNamedLikeBench(unit) && OwnLikeness(unit) == kUnlike && !IsProjectTop(source) &&
             HintsMet(unit) == 0 && !Children(source).empty());
  }

  int HintsMet(const Unit& unit) const {
    return static_cast<int>(
        std::count_if(hints_.ports.begin(), hints_.ports.end(),
                      [&unit](const std::string& name) { return HasPortInAnyCase(unit, name); }));
  }

  Likeness OwnLikeness(const Unit& unit) {
    const auto [known, is_new] = likeness_.try_emplace(&unit);
    if (is_new) known->second = LikenessOf(unit, hints_.device);
    return known->second;
  }

  const std::vector<UnitRef>& Children(UnitRef source) {
    const auto [known, is_new] = children_.try_emplace(source.unit);
    if (!is_new) return known->second;
    std::vector<UnitRef> parts = project_.Bodies(source);
    parts.push_back(source);
    for (const UnitRef part : parts) {
      for (const Instance& instance : part.unit->instances) {
        if (const std::optional<UnitRef> child = project_.Find(instance.unit, *part.file))
          known->second.push_back(*child);
      }
    }
    return known->second;
  }

  TopCandidate Weigh(UnitRef source) {
    TopCandidate candidate = {source};
    Likeness best = kUnlike;
    std::set<const Unit*> below = {source.unit};
    for (std::vector<UnitRef> waiting = {source}; !waiting.empty();) {
      const UnitRef next = waiting.back();
      waiting.pop_back();
      best = std::max(best, OwnLikeness(*next.unit));
      if (OwnLikeness(*next.unit) != kUnlike) candidate.lcd_units.insert(next.unit);
      for (const UnitRef child : Children(next)) {
        if (below.insert(child.unit).second) waiting.push_back(child);
      }
    }
    const Unit& unit = *source.unit;
    const bool project_top = IsProjectTop(source);
    candidate.named_by_project = project_top;
    candidate.merit = {HintsMet(unit),
                       project_top && best != kUnlike,
                       best,
                       project_top,
                       !IsNamedLikeBench(unit) || below.size() > 1,
                       source.file->listed,
                       IsNamedLikeTop(unit) && !IsNamedLikeBench(unit),
                       best == kUnlike ? 0 : static_cast<int>(below.size())};
    candidate.reason = ReasonFor(source, best);
    return candidate;
  }

  // `best` is the greatest likeness of the unit and those below it.
  std::string ReasonFor(UnitRef source, Likeness best) {
    if (IsProjectTop(source)) return fmt::format("as {} says", project_.ProjectOf(source)->path);
    if (OwnLikeness(*source.unit) != kUnlike) return "the outermost unit with LCD pins";
    if (best != kUnlike) return "the outermost unit over the driver";
    if (HintsMet(*source.unit) > 0) return "which has the ports that the options name";
    return "which no other unit instantiates";
  }

  const Project& project_;
  const TopHints& hints_;
  std::map<const Unit*, Likeness> likeness_;
  std::map<const Unit*, std::vector<UnitRef>> children_;
};

}  // namespace

std::vector<TopCandidate> RankTops(const Project& project, const TopHints& hints,
                                   const std::set<const Unit*>& passed_over) {
  return Ranker(project, hints).Rank(passed_over);
}

UnitRef NamedTop(const Project& project, const std::string& name) {
  std::vector<std::string> names;
  std::optional<UnitRef> top;
  const auto merit = [](UnitRef source) {
    return std::tuple(!source.unit->black_box, source.file->listed,
                      source.file->origin != Origin::kNearby, FileMerit(source));
  };
  for (const HdlFile& file : project.files()) {
    for (const Unit& unit : file.units) {
      const UnitRef source = {&file, &unit};
      if (!unit.configures.empty() && IsNamed(source, name))
        top = project.Find(unit.configures, file);
      if (unit.kind != Unit::Kind::kModule) continue;
      names.push_back(unit.name);
      if (IsNamed(source, name) && (!top || merit(source) > merit(*top))) top = source;
    }
  }
  if (top) return *top;
  throw InputError(fmt::format(
      "there is no module or entity {}. {} Check the name after --top, or leave that out to have "
      "the top found.",
      Quote(name), Suggest(name, names)));
}

std::vector<std::string> PossiblePins(UnitRef top, const TopHints& hints) {
  const std::vector<Signal> signals = FacingSignals(*top.unit, /*device=*/false);
  const PinMap named = DetectSomePins(signals);
  const bool settled = !hints.device && named[Pin::kE] && named[Pin::kRs] && named[Pin::kDb7];
  std::vector<std::string> pins;
  for (const Signal& signal : signals) {
    const auto is_on = [&signal](const std::optional<SignalBit>& bit) {
      return bit && bit->signal == signal.net;
    };
    const auto is_hinted = [&signal](const std::string& name) {
      return EqualsIgnoringCase(name, signal.path);
    };
    if (!settled || std::any_of(named.bits.begin(), named.bits.end(), is_on) ||
        std::any_of(hints.ports.begin(), hints.ports.end(), is_hinted) ||
        LooksLikeEnable(signal.path, signals[named[Pin::kDb7]->signal].path))
      pins.push_back(signal.path);
  }
  return pins;
}

}  // namespace lcdcheck::sim
