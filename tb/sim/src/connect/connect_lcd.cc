// The LCD's pins: on inout ports, on plain ones, or on a bus that is split into in, out and enable.

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "connect/find_pins.h"
#include "connect/port_allocator.h"
#include "connect/port_names.h"
#include "lcdcheck/error.h"

namespace lcdcheck::sim {
namespace {

class LcdConnector {
 public:
  LcdConnector(PortAllocator& allocator, const Setup& setup)
      : allocator_(allocator),
        connections_(allocator.connections),
        setup_(setup),
        conditions_(setup.options),
        device_(setup.options.role == Role::kDevice) {}

  void Connect() {
    ForOption("--pins", [this] { ConnectPins(); });
    std::string fact = connections_.pins = Format(map_, allocator_.top().Signals(), conditions_);
    if (connections_.connector == Connector::kParallel) fact += ConnectDataBus();
    connections_.facts.emplace_back("Pins", reason_.empty() ? fact : fact + "; " + reason_);
  }

 private:
  // Returns what the report should add to the pins.
  std::string ConnectDataBus() {
    const std::string& other_half = device_ ? setup_.db_out : setup_.db_in;
    if (!(device_ ? setup_.db_in : setup_.db_out).empty()) {
      throw InputError(
          device_ ? "--db-in: a device's inputs are its --pins. Name its outputs with --db-out."
                  : "--db-out: a host's outputs are its --pins. Name its inputs with --db-in.");
    }
    const bool inout = DataPort().direction == Direction::kInout;
    if (inout && !(other_half + setup_.db_enable).empty())
      throw InputError(
          fmt::format("{} is an inout, so it has no other half. Leave the --db- options out.",
                      DataPort().signal.path));
    std::string other;
    std::string enable;
    if (!inout) {
      ForOption(device_ ? "--db-out" : "--db-in", [&] { other = ConnectOtherHalf(other_half); });
      ForOption("--db-oe", [&] { enable = ConnectEnable(!other.empty()); });
    }
    if (device_ && (!map_[Pin::kRw] || (!inout && other.empty()))) {
      throw InputError(
          "a device is compared with the model through reads. Name its R/W in --pins, and its data "
          "outputs with --db-out.");
    }
    connections_.db_follows_rw = !other.empty() && enable.empty();

    std::string fact = map_[Pin::kRw] ? "" : " (R/W tied low)";
    if (!other.empty())
      fact += fmt::format("; {} {}", device_ ? "answers on" : "reads from", other);
    if (!enable.empty()) fact += "; drives while " + enable;
    if (connections_.db_follows_rw) fact += "; its pads are taken to follow R/W";
    return fact;
  }

  const Port& DataPort() const { return allocator_.top().ports[map_[Pin::kDb7]->signal]; }

  void ConnectPins() {
    const FoundPins found = FindPins(connections_.wiring, setup_);
    map_ = found.map;
    reason_ = found.reason;
    connections_.pins_by_elimination = found.by_elimination;
    const auto connect = [this](Pin pin, int place, Slot& input) {
      if (!map_[pin]) return;
      const bool is_data = place >= watch::kDb && place < watch::kDb + 8;
      const bool inout =
          is_data && allocator_.top().ports[map_[pin]->signal].direction == Direction::kInout;
      if (device_ || inout) input = allocator_.Claim(*map_[pin], "a pin of the LCD");
      if (!device_ || inout) allocator_.Watch(place, *map_[pin]);
    };
    connect(Pin::kE, watch::kE, connections_.e_in);
    connect(Pin::kRs, watch::kRs, connections_.rs_in);
    connect(Pin::kRw, watch::kRw, connections_.rw_in);
    for (const auto& [pin, place] : {std::pair(Pin::kE2, watch::kE2),
                                     {Pin::kScl, watch::kScl},
                                     {Pin::kSda, watch::kSda},
                                     {Pin::kCsb, watch::kCsb}}) {
      if (map_[pin]) allocator_.Watch(place, *map_[pin]);
    }
    for (int line = 0; line < 8; ++line) {
      connect(static_cast<Pin>(line), watch::kDb + line,
              connections_.db_in[static_cast<std::size_t>(line)]);
      if (map_[static_cast<Pin>(line)])
        connections_.db_lines |= static_cast<std::uint8_t>(1 << line);
    }
  }

  // Calls `action` with each wired data line and the bit of the port `name` that goes with it. If
  // that port is as wide as the data port it is sliced in the same way, so db_i[7:4] goes with
  // db_o[7:4]. If `shared`, one bit may serve every line, as an output enable does.
  template <typename Action>
  void ForEachLine(std::string_view name, bool shared, Action action) {
    const auto wired = static_cast<std::size_t>(std::popcount(connections_.db_lines));
    PortAllocator::Bits bits = allocator_.Select(name, 0);
    const bool twin = bits.size() != wired &&
                      std::cmp_equal(bits.size(), DataPort().signal.width) && bits.size() > 1;
    if (!twin && !(shared && bits.size() == 1)) bits = allocator_.Select(name, wired);
    for (std::size_t i = 0; i < wired; ++i) {
      const std::size_t line = 7 - i;
      std::size_t index = bits.size() == 1 ? 0 : i;
      if (twin) index = bits.size() - 1 - static_cast<std::size_t>(map_.bits[line]->offset);
      action(line, bits.at(index));
    }
  }

  // The unused port whose name `fits` that of the data port, if there is one. Throws if several do.
  std::vector<std::string> Candidates(Direction direction,
                                      bool (*fits)(std::string_view, std::string_view)) const {
    std::vector<std::string> names;
    const std::vector<std::string> free =
        allocator_.FreeInputs(0, [](std::string_view) { return true; });
    for (const Port& port : allocator_.top().ports) {
      const std::string& name = port.signal.path;
      const bool taken =
          direction == Direction::kInput
              ? std::count(free.begin(), free.end(), name) == 0
              : std::any_of(map_.bits.begin(), map_.bits.end(), [&port](const auto& bit) {
                  return bit && bit->signal == port.signal.net;
                });
      if (port.direction == direction && !taken && fits(name, DataPort().signal.path))
        names.push_back(name);
    }
    if (names.size() > 1)
      throw InputError(fmt::format("it could be {}. Name one.", fmt::join(names, " or ")));
    return names;
  }

  // Connects the rest of a split bus: a host's data inputs, or a device's data outputs. An empty
  // `name` is looked for. Returns the port's name, or an empty string if there is none.
  std::string ConnectOtherHalf(std::string name) {
    if (name.empty()) {
      const std::vector<std::string> found =
          Candidates(device_ ? Direction::kOutput : Direction::kInput, SameBus);
      // Without R/W the design never reads the LCD, so a data_in beside data_out is for its
      // requests.
      if (found.empty() || !map_[Pin::kRw]) return "";
      name = found[0];
    }
    if (name == "none") return "";
    ForEachLine(name, false, [this](std::size_t line, SignalBit bit) {
      if (device_) {
        allocator_.Watch(watch::kDb + static_cast<int>(line), bit);
      } else {
        connections_.db_in[line] = allocator_.Claim(bit, "the LCD's data");
      }
    });
    return name;
  }

  // Connects the data bus's output enable. Returns a clause for the report, such as "db_oe is
  // high".
  std::string ConnectEnable(bool split) {
    std::string text = setup_.db_enable;
    if (text.empty()) {
      const std::vector<std::string> found = Candidates(Direction::kOutput, LooksLikeEnable);
      // Beside a bus that is only ever written, a bare "oe" is some other chip's.
      if (found.empty() || (!split && IsBareEnable(found[0]))) return "";
      if (!EnableHasKnownSense(found[0])) {
        throw InputError(
            fmt::format("{0} seems to turn the bus around, but its name does not say which way. "
                        "Give --db-oe {0} if "
                        "high drives, --db-oe ~{0} if low does, or --db-oe none.",
                        found[0]));
      }
      text = (EnableIsActiveLow(found[0]) ? "~" : "") + found[0];
    }
    if (text == "none") return "";
    std::string_view name = text;
    connections_.has_db_enable = true;
    connections_.db_enable_low = PortAllocator::TakeInversion(name);
    ForEachLine(name, true, [this](std::size_t line, SignalBit bit) {
      allocator_.Watch(watch::kDbEnable + static_cast<int>(line), bit);
    });
    return fmt::format("{} is {}", name, connections_.db_enable_low ? "low" : "high");
  }

  PortAllocator& allocator_;
  Connections& connections_;
  const Setup& setup_;
  Conditions conditions_;
  bool device_;
  PinMap map_;
  std::string reason_;
};

}  // namespace

void ConnectLcd(PortAllocator& allocator, const Setup& setup) {
  LcdConnector(allocator, setup).Connect();
}

}  // namespace lcdcheck::sim
