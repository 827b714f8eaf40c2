#include "pins/candidate_maps.h"

#include <fmt/format.h>

#include <algorithm>

namespace lcdcheck {
namespace {

bool HaveSameWires(const PinMap& a, const PinMap& b, const std::vector<Signal>& signals) {
  return std::equal(a.bits.begin(), a.bits.end(), b.bits.begin(), [&signals](auto x, auto y) {
    return x && y ? IsSameWire(*x, *y, signals) : !x && !y;
  });
}

// `map` as an option to paste into a shell.
std::string PinsOption(const std::string& map) {
  std::string quoted;
  for (const char c : map) quoted += c == '\'' ? "'\\''" : std::string(1, c);
  return fmt::format("--pins '{}'", quoted);
}

}  // namespace

bool IsSameWire(SignalBit a, SignalBit b, const std::vector<Signal>& signals) {
  return signals[a.signal].net == signals[b.signal].net && a.offset == b.offset;
}

std::vector<PinMap> DistinctMaps(const std::vector<CandidateMap>& candidates,
                                 const std::vector<Signal>& signals) {
  std::vector<PinMap> maps;
  for (const CandidateMap& candidate : candidates) {
    const auto is_above = [&candidate](const CandidateMap& other) {
      return other.scope != candidate.scope && candidate.scope.starts_with(other.scope);
    };
    const auto is_alias = [&](const PinMap& map) {
      return HaveSameWires(map, candidate.map, signals);
    };
    if (std::none_of(candidates.begin(), candidates.end(), is_above) &&
        std::none_of(maps.begin(), maps.end(), is_alias)) {
      maps.push_back(candidate.map);
    }
  }
  return maps;
}

std::string ChooseOneMessage(const std::vector<std::string>& maps) {
  std::string message = "the names fit more than one set of LCD pins. Choose one:";
  for (std::size_t i = 0; i < std::min(maps.size(), kMostMapsShown); ++i) {
    message += "\n  " + PinsOption(maps[i]);
  }
  if (maps.size() > kMostMapsShown) message += "\n  and more";
  return message;
}

std::string ListSignals(const std::vector<Signal>& signals) {
  constexpr std::size_t kMostListed = 24;
  std::vector<std::string> names;
  for (std::size_t i = 0; i < std::min(signals.size(), kMostListed); ++i)
    names.push_back(signals[i].Name());
  if (signals.size() > kMostListed)
    names.push_back(fmt::format("and {} more", signals.size() - kMostListed));
  return names.empty() ? "none" : fmt::format("{}", fmt::join(names, ", "));
}

}  // namespace lcdcheck
