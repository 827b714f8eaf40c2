#include "guess/pin_behaviour.h"

#include <algorithm>
#include <cstdlib>

#include "lcdcheck/controller.h"
#include "lcdcheck/transfer.h"

namespace lcdcheck::sim {
namespace {

constexpr std::size_t kMostPulses = 256;

using Lines = std::vector<std::size_t>;  // Indices of traces; data lines go from DB7 down
using Samples = std::vector<bool>;       // One output just before each fall of E

// One way to assign the pins. Its merit is the score, then 1 for doing without R/W, and then how
// many of RS and the data share a port with E.
struct Choice {
  std::size_t e = 0;
  std::size_t rs = 0;
  std::optional<std::size_t> rw;
  Lines data;
  std::tuple<int, int, int> merit;
};

class Search {
 public:
  Search(const Top& top, const std::vector<OutputTrace>& traces, const PinMap& known)
      : top_(top), traces_(traces), known_(known) {}

  std::optional<PinMap> Run() {
    const std::vector<Lines> buses = Buses();
    for (const std::size_t e : Options(Pin::kE)) {
      Sample(e);
      for (const Lines& data : buses) {
        if (!Usable(data, e) || !StartsLikeAnInit(data)) continue;
        for (const std::size_t rs : Options(Pin::kRs)) TrySelect(e, rs, data);
      }
    }
    if (!best_ || ambiguous_) return std::nullopt;
    PinMap map = known_;
    map[Pin::kE] = traces_[best_->e].bit;
    map[Pin::kRs] = traces_[best_->rs].bit;
    if (const std::optional<std::size_t> rw = best_->rw ? best_->rw : StillLineBetween())
      map[Pin::kRw] = known_[Pin::kRw].value_or(traces_[*rw].bit);
    for (std::size_t i = 0; i < best_->data.size(); ++i)
      map.bits[7 - i] = traces_[best_->data[i]].bit;
    return map;
  }

 private:
  // The traces that could be `pin`: the known one, or else every one that changes.
  Lines Options(Pin pin) const {
    Lines options;
    for (std::size_t i = 0; i < traces_.size(); ++i) {
      if (known_[pin] ? known_[pin] == traces_[i].bit : !traces_[i].changes.empty())
        options.push_back(i);
    }
    return options;
  }

  // Every candidate for the data bus: 8 or 4 neighbouring bits of one port, or as many one-bit
  // ports that are declared in a row, in either order.
  std::vector<Lines> Buses() const {
    if (known_[Pin::kDb7]) {
      Lines data;
      for (int line = 7; line >= (known_[Pin::kDb0] ? 0 : 4); --line) {
        for (const std::size_t place : Options(static_cast<Pin>(line))) data.push_back(place);
      }
      return {data};
    }
    std::vector<Lines> buses;
    for (const std::size_t width : {8U, 4U}) {
      for (std::size_t first = 0; first + width <= traces_.size(); ++first) {
        Lines data;
        for (std::size_t i = first; i < first + width; ++i) {
          const std::size_t port = traces_[i].bit.signal;
          if (port == traces_[first].bit.signal || (IsSingle(i) && IsSingle(first)))
            data.push_back(i);
        }
        if (data.size() < width) continue;
        buses.push_back(data);
        buses.emplace_back(data.rbegin(), data.rend());
      }
    }
    return buses;
  }

  bool IsSingle(std::size_t place) const {
    return top_.ports[traces_[place].bit.signal].signal.width == 1;
  }

  // Samples every trace just before each fall of the trace `e`.
  void Sample(std::size_t e) {
    const std::vector<Time>& edges = traces_[e].changes;
    pulses_ = std::min(edges.size() / 2, kMostPulses);
    samples_.assign(traces_.size(), {});
    for (std::size_t i = 0; i < traces_.size() && pulses_ > 0; ++i) {
      const std::vector<Time>& changes = traces_[i].changes;
      // An output that has used up its kMostChanges by then changes far too often to be a pin.
      if (changes.size() == OutputTrace::kMostChanges && changes.back() < edges[2 * pulses_ - 1])
        continue;
      for (std::size_t pulse = 0; pulse < pulses_; ++pulse) {
        const auto before = std::lower_bound(changes.begin(), changes.end(), edges[2 * pulse + 1]);
        samples_[i].push_back((before - changes.begin()) % 2 == 1);
      }
    }
  }

  bool Usable(const Lines& lines, std::size_t e) const {
    return std::none_of(lines.begin(), lines.end(),
                        [&](std::size_t line) { return line == e || samples_[line].empty(); });
  }

  // The byte on DB7..0 at this pulse, with 0 on any lines that are not wired.
  std::uint8_t Byte(const Lines& data, std::size_t pulse) const {
    int byte = 0;
    for (std::size_t i = 0; i < data.size(); ++i) byte |= samples_[data[i]][pulse] ? 0x80 >> i : 0;
    return static_cast<std::uint8_t>(byte);
  }

  bool StartsLikeAnInit(const Lines& data) const {
    constexpr std::size_t kLatest = 8;
    for (std::size_t pulse = 0; pulse < std::min(pulses_, kLatest); ++pulse) {
      if (Decode(false, false, Byte(data, pulse)) == Operation::kFunctionSet) return true;
    }
    return false;
  }

  // Decodes the pulses with these pins. A printable character scores 4, and another character or an
  // undefined instruction -1. The score is 0 unless the display is turned on.
  int Score(std::size_t rs, std::optional<std::size_t> rw, const Lines& data) const {
    bool in_pairs = false;
    bool display_on = false;
    int score = 0;
    int upper = -1;  // The first nibble of a pair
    for (std::size_t pulse = 0; pulse < pulses_; ++pulse) {
      if (rw && samples_[*rw][pulse]) continue;
      std::uint8_t byte = Byte(data, pulse);
      if (in_pairs && upper < 0) {
        upper = byte;
        continue;
      }
      if (upper >= 0) byte = static_cast<std::uint8_t>((upper & kUpperLines) | byte >> 4);
      upper = -1;
      const Operation operation = Decode(samples_[rs][pulse], false, byte);
      if (operation == Operation::kFunctionSet) in_pairs = (byte & 0x10) == 0;
      if (operation == Operation::kDisplayControl && (byte & 0x04) != 0) display_on = true;
      if (operation == Operation::kWriteData) score += byte >= kSpace && byte < 0x7F ? 4 : -1;
      if (operation == Operation::kUndefined) --score;
    }
    return display_on ? score : 0;
  }

  // Scores this E, RS and data bus with no R/W, and then with each line that could be R/W.
  void TrySelect(std::size_t e, std::size_t rs, const Lines& data) {
    const auto is_free = [&](std::size_t line) {
      return Usable({line}, e) && std::count(data.begin(), data.end(), line) == 0;
    };
    // The init comes first, and it has RS low.
    if (!is_free(rs) || samples_[rs][std::min<std::size_t>(1, pulses_ - 1)]) return;
    Offer({e, rs, std::nullopt, data});
    for (const std::size_t rw : Options(Pin::kRw)) {
      if (rw != rs && is_free(rw)) Offer({e, rs, rw, data});
    }
  }

  void Offer(Choice choice) {
    const int score = Score(choice.rs, choice.rw, choice.data);
    if (score <= 0) return;
    const auto port = [this](std::size_t line) { return traces_[line].bit.signal; };
    const int together = (port(choice.e) == port(choice.rs) ? 1 : 0) +
                         (port(choice.e) == port(choice.data[0]) ? 1 : 0);
    choice.merit = {score, choice.rw ? 0 : 1, together};
    if (!best_ || choice.merit > best_->merit) {
      best_ = std::move(choice);
      ambiguous_ = false;
    } else if (choice.merit == best_->merit && !Alike(choice, *best_)) {
      ambiguous_ = true;
    }
  }

  // Whether two choices differ only in outputs that are copies of each other. Those give the same
  // verdict, so a tie between them does no harm.
  bool Alike(const Choice& a, const Choice& b) const {
    const auto same = [this](std::size_t x, std::size_t y) {
      return traces_[x].changes == traces_[y].changes;
    };
    return same(a.e, b.e) && same(a.rs, b.rs) && (!a.rw || same(*a.rw, *b.rw)) &&
           std::equal(a.data.begin(), a.data.end(), b.data.begin(), b.data.end(), same);
  }

  // The line between RS and E, if it never changes. An LCD's connector has R/W there, and a design
  // that never reads leaves it low.
  std::optional<std::size_t> StillLineBetween() const {
    const auto [low, high] = std::minmax(best_->e, best_->rs);
    const bool fits = high == low + 2 && traces_[low].bit.signal == traces_[high].bit.signal &&
                      traces_[low + 1].changes.empty();
    return fits ? std::optional(low + 1) : std::nullopt;
  }

  const Top& top_;
  const std::vector<OutputTrace>& traces_;
  const PinMap& known_;
  std::size_t pulses_ = 0;
  std::vector<Samples> samples_;  // By trace; empty for one that cannot be a pin
  std::optional<Choice> best_;
  bool ambiguous_ = false;
};

}  // namespace

std::optional<PinMap> FindPinsByBehaviour(const Top& top, const std::vector<OutputTrace>& traces,
                                          const PinMap& known) {
  return Search(top, traces, known).Run();
}

}  // namespace lcdcheck::sim
