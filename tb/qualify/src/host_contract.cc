#include "qualify/host_contract.h"

#include <algorithm>
#include <deque>

#include "clock_edges.h"
#include "lcdcheck/transfer.h"

namespace lcdcheck::qualify {
namespace {

using lockstep::Host;
using lockstep::HostTraits;
using lockstep::Request;

// The phases of a pulse. With the HOST_ parameters, no other bus limit makes any of them longer.
constexpr Edge kSetup = Clocks(HOST_AddrSetupNs);
constexpr Edge kHigh = Clocks(HOST_EHighNs);
constexpr Edge kHold = Clocks(HOST_CycleNs) - kHigh - kSetup;

constexpr Request kPoll = {.rw = true};
constexpr std::uint8_t kBusyFlag = 0x80;

class Contract final : public Host {
 public:
  Contract(std::unique_ptr<Host> host, HostTraits traits, bool stuck_busy)
      : host_(std::move(host)), traits_(traits), stuck_busy_(stuck_busy) {
    Restart();
  }

  Time RunUntil(Time limit, Bus lcd) override {
    if (stuck_busy_ && polling_) lcd.value |= kBusyFlag;
    if (!due_.empty()) limit = std::min(limit, TimeOf(due_.front().at) + Time(1));
    const Time now = host_->RunUntil(limit, lcd);
    edge_ = std::max(edge_, EdgesBefore(now < limit ? now + Time(1) : limit));
    responds_ = times_out_ = false;
    if (host_->handshake().accepted) {
      Require(ready_ && offer_, "the taking of a request", edge_);
      ready_ = false;
      Begin(edge_, {offer_.value_or(Request())});
    }
    while (!due_.empty() && due_.front().at <= edge_) {
      const Event event = due_.front();
      due_.pop_front();
      Apply(event, lcd);
    }
    Compare();
    return now;
  }

  void Offer(std::optional<Request> request) override { host_->Offer(offer_ = request); }

  void Reset() override {
    host_->Reset();
    Restart();
  }

 private:
  enum class Action : std::uint8_t { kPins, kRise, kFall, kTimeout, kReady };

  struct Event {
    Edge at;
    Action action;
    Pins pins{};
  };

  struct Step {
    Request request;
    bool lone_pulse = false;  // The width is not set, and BF cannot be read
    Edge to_next_rise = 0;    // If not 0, in place of the execution time
  };

  void Restart() {
    const bool narrow = traits_.bus_width == 4;
    init_ = {{{.data = 0x30}, true, Clocks(HOST_InitFirstNs)},
             {{.data = 0x30}, true, Clocks(HOST_InitSecondNs)},
             {{.data = 0x30}, true}};
    if (narrow) init_.push_back({{.data = 0x20}, true});
    for (const int code : {narrow ? 0x28 : 0x38, 0x08, 0x01, 0x06, 0x0C}) {
      init_.push_back({{.data = static_cast<std::uint8_t>(code)}});
    }
    due_.clear();
    expected_ = {};
    ready_ = responds_ = times_out_ = false;
    // The first edge may come as soon as the reset ends, so it does not count.
    Free(edge_ + Clocks(HOST_PowerOnNs) - kSetup);
    Compare();
  }

  // The LCD can take another operation at `at`.
  void Free(Edge at) {
    if (init_.empty()) return due_.push_back({at, Action::kReady});
    Begin(at + 1, init_.front());
    init_.pop_front();
  }

  void Begin(Edge at, Step step, bool poll = false) {
    step_ = step;
    polling_ = poll;
    pulses_ = traits_.bus_width == 4 && !step.lone_pulse ? 2 : 1;
    fallen_ = 0;
    const Request& request = step.request;
    for (int pulse = 0; pulse < pulses_; ++pulse, at += kSetup + kHigh + kHold) {
      const Bus db = Bus::Driven(static_cast<std::uint8_t>(request.data << 4 * pulse),
                                 traits_.bus_width == 4 ? kUpperLines : kAllLines);
      due_.push_back(
          {at,
           Action::kPins,
           {Level::kLow, ToLevel(request.rs), ToLevel(request.rw), request.rw ? Bus() : db}});
      due_.push_back({at + kSetup, Action::kRise});
      due_.push_back({at + kSetup + kHigh, Action::kFall});
    }
  }

  void Apply(const Event& event, Bus lcd) {
    switch (event.action) {
      case Action::kPins:
        expected_ = event.pins;
        break;
      case Action::kRise:
        expected_.e = Level::kHigh;
        break;
      case Action::kFall:
        expected_.e = Level::kLow;
        if (fallen_++ == 0) busy_seen_ = (lcd.value & kBusyFlag) != 0 ? event.at : 0;
        if (fallen_ == pulses_) polling_ ? AfterPoll(event.at) : AfterOperation(event.at);
        break;
      case Action::kTimeout:
        times_out_ = true;
        break;
      case Action::kReady:
        ready_ = true;
        break;
    }
  }

  void AfterOperation(Edge fall) {
    const Request request = step_.request;
    const Operation operation = Decode(request.rs, request.rw, request.data);
    responds_ = request.rw;
    if (operation == Operation::kReadStatus) {
      Free(fall + kHold);
    } else if (step_.to_next_rise != 0) {
      Free(fall + step_.to_next_rise - kSetup - 1);
    } else if (traits_.polls && !step_.lone_pulse) {
      give_up_ = fall + Clocks(HOST_TimeoutNs);
      Begin(fall + kHold, {kPoll}, /*poll=*/true);
    } else {
      const bool slow = operation == Operation::kClear || operation == Operation::kHome;
      Free(fall + Clocks(slow ? HOST_ClearNs : HOST_ExecNs));
    }
  }

  void AfterPoll(Edge fall) {
    if (busy_seen_ != 0 && busy_seen_ < give_up_) return Begin(fall + kHold, {kPoll}, true);
    if (busy_seen_ != 0) due_.push_back({fall + kHold, Action::kTimeout});
    Free(fall + Clocks(HOST_ReadyDelayNs));
  }

  void Compare() {
    pins_ = host_->pins();
    handshake_ = host_->handshake();
    Require(pins_.e == expected_.e, "E", edge_);
    Require(pins_ == expected_, "RS, R/W or DB", edge_);
    Require(handshake_.ready == ready_, "req_ready_o", edge_);
    Require(handshake_.response.has_value() == responds_, "rsp_valid_o", edge_);
    Require(handshake_.timeout == times_out_, "timeout_o", edge_);
    handshake_.timeout = false;  // This one was expected, and the sequencer would fail on it.
  }

  std::unique_ptr<Host> host_;
  HostTraits traits_;
  bool stuck_busy_;
  std::optional<Request> offer_;
  Edge edge_ = 0;  // The latest clock edge

  std::deque<Step> init_;
  std::deque<Event> due_;
  Step step_;
  bool polling_ = false;
  int pulses_ = 0;
  int fallen_ = 0;
  Edge busy_seen_ = 0;  // When this transfer read BF = 1, if it did
  Edge give_up_ = 0;

  Pins expected_;
  bool ready_ = false;
  bool responds_ = false;
  bool times_out_ = false;
};

}  // namespace

std::unique_ptr<Host> UnderContract(std::unique_ptr<Host> host, HostTraits traits,
                                    bool stuck_busy) {
  return std::make_unique<Contract>(std::move(host), traits, stuck_busy);
}

}  // namespace lcdcheck::qualify
