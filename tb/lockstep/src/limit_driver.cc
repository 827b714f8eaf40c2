// A host in C++ that tests a device at the very limits of the datasheet.

#include <algorithm>
#include <deque>
#include <random>

#include "lcdcheck/transfer.h"
#include "lockstep/bench.h"

namespace lcdcheck::lockstep {
namespace {

using namespace std::chrono_literals;

// The datasheets give no time for the LCD to release the bus. lcd_host allows the same.
constexpr Time kBusRelease = 200ns;

// After half of its operations this host waits exactly the execution time, and after the others it
// polls. Outside their setup and hold times RS, R/W and DB are inverted.
class LimitDriver final : public Host {
 public:
  LimitDriver(const Conditions& conditions, int bus_width, Time after_undefined)
      : bus_(conditions.bus),
        execution_(conditions.execution),
        after_undefined_(after_undefined),
        wired_eight_bit_(bus_width == 8) {
    LimitDriver::Reset();
    ready_at_ = bus_.power_on;
  }

  Time RunUntil(Time limit, Bus lcd) override {
    handshake_ = {.ready = handshake_.ready};
    if (events_.empty() && !QueueNext()) {
      if (!handshake_.ready) {
        handshake_.ready = true;
        return now_;
      }
      return now_ = limit;
    }
    if (handshake_.accepted) return now_;
    if (events_.front().at >= limit) return now_ = limit;
    const Event event = events_.front();
    events_.pop_front();
    now_ = event.at;
    Apply(event, lcd);
    return now_;
  }

  void Offer(std::optional<Request> request) override { offer_ = request; }

  void Reset() override {
    // The last transfer before the reset may have been a Clear, so wait as long as that takes.
    ready_at_ = std::max(now_, last_rise_) + bus_.e_cycle + execution_.clear;
    events_.clear();
    pins_ = {};
    handshake_ = {};
    eight_bit_ = true;
    poll_due_ = false;
    init_ = {{0x30, 4100us}, {0x30, 100us}, {0x30}};
    if (!wired_eight_bit_) init_.push_back({0x20});
    for (const int code : {wired_eight_bit_ ? 0x38 : 0x28, 0x08, 0x01, 0x06, 0x0C}) {
      init_.push_back({static_cast<std::uint8_t>(code)});
    }
  }

  // A 4-bit host must still set the width. Its first Function Set cannot carry N and F, which are
  // on the four lines that it lacks, so a second one puts them back to their power-on values.
  void SkipInit() override { init_.assign(wired_eight_bit_ ? 0 : 2, {0x20}); }

 private:
  enum class Action : std::uint8_t { kAddress, kData, kRise, kFall, kFallAndSample };

  struct Event {
    Time at;
    Action action;
    Pins pins;  // Only the pins that the action drives are used
  };

  struct InitStep {
    std::uint8_t code;
    Time wait{};
  };

  // Queues the next transfer, if there is one.
  bool QueueNext() {
    polling_ = poll_due_;
    if (polling_) {
      Queue({.rw = true}, now_);
    } else if (!init_.empty()) {
      const InitStep step = init_.front();
      init_.pop_front();
      Execute({.data = step.code}, step.wait);
    } else if (offer_ && handshake_.ready) {
      handshake_ = {.accepted = true};
      Execute(*offer_, Time(0));
      const Operation operation = Decode(offer_->rs, offer_->rw, offer_->data);
      poll_due_ = operation != Operation::kReadStatus && Chance(2) &&
                  (operation != Operation::kUndefined || after_undefined_ == Time(0));
    }
    return !events_.empty();
  }

  void Execute(Request request, Time least_wait) {
    // An access is judged at the fall of E. A status read must find the answer settled at the rise.
    const Operation operation = Decode(request.rs, request.rw, request.data);
    const bool status = operation == Operation::kReadStatus;
    const Time fall =
        Queue(request, status ? ready_at_ + execution_.address_update : ready_at_ - bus_.e_high);
    if (operation == Operation::kFunctionSet) eight_bit_ = (request.data & 0x10) != 0;
    if (operation == Operation::kUndefined && after_undefined_ > Time(0))
      ready_at_ = fall + after_undefined_;
    if (status || operation == Operation::kUndefined) return;
    ready_at_ = fall + std::max(least_wait, ExecutionTime(request, operation));
  }

  Time ExecutionTime(const Request& request, Operation operation) const {
    if (request.rs) return execution_.data;
    const bool slow = operation == Operation::kClear || operation == Operation::kHome;
    return slow ? execution_.clear : execution_.instruction;
  }

  // Queues the one or two pulses of a transfer, and returns the time at which E last falls.
  Time Queue(Request request, Time earliest_rise) {
    const Time lead = std::max(bus_.address_setup, bus_.data_setup - bus_.e_high);
    Time rise =
        std::max({earliest_rise, last_rise_ + bus_.e_cycle, now_ + lead, release_at_ + lead});
    // A delay of up to 100 ns tries every phase against the device's clock.
    if (Chance(2)) rise += Time(static_cast<std::int64_t>(random_() % 100'000));
    pulses_left_ = eight_bit_ ? 1 : 2;
    QueuePulse(rise, request, request.data);
    if (!eight_bit_)
      QueuePulse(rise + bus_.e_cycle, request, static_cast<std::uint8_t>(request.data << 4));
    std::stable_sort(events_.begin(), events_.end(),
                     [](const Event& a, const Event& b) { return a.at < b.at; });
    return last_rise_ + bus_.e_high;
  }

  void QueuePulse(Time rise, Request request, std::uint8_t data) {
    const Time fall = rise + bus_.e_high;
    events_.push_back({rise - bus_.address_setup,
                       Action::kAddress,
                       {.rs = ToLevel(request.rs), .rw = ToLevel(request.rw)}});
    events_.push_back({rise - bus_.address_setup,
                       Action::kData,
                       {.db = request.rw ? Bus() : Bus::Driven(static_cast<std::uint8_t>(~data))}});
    events_.push_back({rise, Action::kRise});
    events_.push_back({fall, request.rw ? Action::kFallAndSample : Action::kFall});
    events_.push_back({fall + bus_.address_hold,
                       Action::kAddress,
                       {.rs = ToLevel(!request.rs), .rw = ToLevel(!request.rw)}});
    if (request.rw) {
      release_at_ = fall + kBusRelease;
    } else {
      // In 4-bit mode DB3..0 carry noise, which the device must ignore.
      const auto meant = static_cast<std::uint8_t>(
          eight_bit_ ? data : (data & kUpperLines) | (random_() & kLowerLines));
      events_.push_back({fall - bus_.data_setup, Action::kData, {.db = Bus::Driven(meant)}});
      events_.push_back({fall + bus_.data_hold,
                         Action::kData,
                         {.db = Bus::Driven(static_cast<std::uint8_t>(~meant))}});
    }
    last_rise_ = rise;
  }

  void Apply(const Event& event, Bus lcd) {
    if (event.action == Action::kAddress) {
      pins_.rs = event.pins.rs;
      pins_.rw = event.pins.rw;
    } else if (event.action == Action::kData) {
      pins_.db = event.pins.db;
    } else {
      pins_.e = ToLevel(event.action == Action::kRise);
    }
    if (event.action != Action::kFallAndSample) return;
    sampled_ = static_cast<std::uint8_t>(eight_bit_ ? lcd.value : sampled_ << 4 | lcd.value >> 4);
    if (--pulses_left_ > 0) return;
    if (!polling_) {
      handshake_.response = sampled_;
    } else if ((sampled_ & 0x80) == 0) {
      poll_due_ = false;
      ready_at_ = std::min(ready_at_, now_);
    }
  }

  bool Chance(std::uint64_t one_in) { return random_() % one_in == 0; }

  BusTiming bus_;
  ExecutionTimes execution_;
  Time after_undefined_;
  bool wired_eight_bit_;
  std::mt19937_64 random_{1};  // A run must repeat exactly

  std::deque<Event> events_;
  std::deque<InitStep> init_;
  std::optional<Request> offer_;
  Time now_{};
  Time last_rise_{};
  Time ready_at_{};
  Time release_at_{};
  bool eight_bit_ = true;
  bool poll_due_ = false;
  bool polling_ = false;
  int pulses_left_ = 0;
  std::uint8_t sampled_ = 0;
};

}  // namespace

std::unique_ptr<Host> MakeLimitDriver(const Conditions& conditions, int bus_width,
                                      Time after_undefined) {
  return std::make_unique<LimitDriver>(conditions, bus_width, after_undefined);
}

}  // namespace lcdcheck::lockstep
