// Sends a vector's requests to a user's core through its handshake.

#include <algorithm>
#include <array>
#include <deque>
#include <random>

#include "hosts/lockstep_sides.h"

namespace lcdcheck::sim {
namespace {

using namespace std::chrono_literals;
using lockstep::Request;

// The pause between the requests that prepare the LCD. It is longer than any instruction takes.
constexpr Time kPreparationGap = 5ms;

// Some cores are ready only while there is a request, so a pause that waits for ready ends after
// this long in any case.
constexpr Time kLongestGap = 200us;
constexpr Time kLongestIdle = 5ms;

// This host acts as logic on the core's clock would: it samples the handshake just before a rising
// edge, and drives it just after. It skips the edges at which nothing can happen, and the simulator
// runs through those at full speed.
//
// To find bugs, it does all that the protocol allows. It sends its first request as soon as the
// reset ends, sends the next one either at once or after a random pause, and inverts the data as
// soon as the core should have taken them.
class CoreHost final : public lockstep::Host {
 public:
  CoreHost(std::unique_ptr<RunningDesign> dut, const Connections& connections, const Setup& setup,
           CoreInit init, SentPreparation& sent)
      : dut_(std::move(dut)),
        ports_(*connections.handshake),
        setup_(setup),
        four_bit_(connections.BusWidth() == 4),
        clock_(connections.wiring.clock),
        init_(std::move(init)),
        sent_(sent) {
    pins_ = dut_->HostPins();
  }

  // Decides whether the first request comes during the core's init. It does not if the core leaves
  // the power-on wait, or the wait after Clear, to its host.
  void Observe(const Checker& checker) override {
    checker_ = &checker;
    asks_early_ = init_.ended && !setup_.first_request && setup_.clear_wait == Time(0) &&
                  ports_.kind != Protocol::kStrobeDone &&
                  (init_.writes > 0 ||
                   (init_.first_ready >= checker.ReadyAt() && init_.first_ready != kMaxTime));
  }

  void SetSdaPulled(bool pulled) override { dut_->PullSda(pulled); }
  bool Ended() const override { return dut_->ended(); }

  Time RunUntil(Time limit, Bus lcd) override {
    handshake_ = {.ready = handshake_.ready, .manner = handshake_.manner};
    const bool was_ready = handshake_.ready;
    dut_->DriveDb(lcd);
    for (;;) {
      const Time rise = dut_->NextRise();
      const bool samples_rise = rise >= wake_;
      const Levels before = dut_->outputs();
      const Time now = dut_->RunUntil(std::min(limit, samples_rise ? rise : wake_));
      if (dut_->outputs() != before) {
        wake_ = now;
      } else if (samples_rise && now == rise && rise < limit) {
        dut_->RunUntil(rise, Boundary::kThroughEdge);
        OnRise(rise, before);
        dut_->Settle();
        if (dut_->outputs() != before) wake_ = now;
      }
      const Pins pins = dut_->HostPins();
      if (pins.e != pins_.e || pins.e2 != pins_.e2 || pins.scl != pins_.scl) last_pulse_ = now;
      const bool news = handshake_.accepted || handshake_.response || handshake_.ready != was_ready;
      const bool moved = pins != pins_;
      pins_ = pins;
      if (moved || news || now >= limit || dut_->ended()) return now;
    }
  }

  void Offer(std::optional<Request> request) override {
    if (request && !offer_) wake_ = dut_->now();
    offer_ = request;
  }

  void Reset() override {
    SetRequest(false);
    if (ports_.rs) dut_->Set(ports_.rs->slot, ports_.rs->For(false));
    dut_->StartReset();
    pins_ = dut_->HostPins();
    handshake_ = {};
    phase_ = Phase::kInit;
    state_ = State::kIdle;
    wake_ = dut_->now();
    first_power_up_ = asks_early_ = data_stale_ = false;
    ready_since_.reset();
    preparation_.clear();
  }

 private:
  // kInit waits for the core's own init to end. In kAskedEarly a request has been raised during
  // that init. kPreparing sends what the init left out, and kServing the vector's requests.
  enum class Phase : std::uint8_t { kInit, kAskedEarly, kPreparing, kServing };
  // The progress of one request: not raised, raised but not yet taken, or taken but not yet done.
  enum class State : std::uint8_t { kIdle, kRequesting, kWorking };

  // Whether `time` has come. If it has not, this also makes the host wake up for it.
  bool Reached(Time now, Time time) {
    if (now < time) wake_ = std::min(wake_, time);
    return now >= time;
  }

  Time Clocks(std::uint64_t count) const {
    return EdgeTime(clock_, 2 * static_cast<std::int64_t>(count));
  }

  std::uint64_t Writes() const {
    return checker_->counts().instructions + checker_->counts().data_writes;
  }

  // An LCD in 8-bit mode takes each nibble from a 4-bit core for a whole instruction.
  std::uint64_t WritesPerRequest(bool lcd_eight_bit) const {
    return four_bit_ && lcd_eight_bit ? 2 : 1;
  }

  // Acts on one rising clock edge. `levels` are the core's outputs from just before it.
  void OnRise(Time now, const Levels& levels) {
    wake_ = kMaxTime;
    const bool answer = levels.At(watch::kHandshakeReply) == ToLevel(!ports_.answer_active_low);
    const bool no_answer = levels.At(watch::kHandshakeReply) == ToLevel(ports_.answer_active_low);
    const bool valid_ready = ports_.kind == Protocol::kValidReady;
    const bool free = valid_ready ? answer : no_answer;
    const bool may_ask = free || ports_.kind != Protocol::kStrobeBusy;
    const State state = state_;
    if (ports_.has_read_valid && levels.High(watch::kReadValid) && phase_ == Phase::kServing)
      Respond(levels);
    if (state_ != State::kIdle) TrackRequest(now, levels, answer, no_answer);
    const bool just_ended = state != State::kIdle && state_ == State::kIdle;

    if (phase_ == Phase::kInit && asks_early_ && Reached(now, dut_->reset_ends()) && may_ask)
      AskEarly();
    if (phase_ == Phase::kAskedEarly && Writes() >= init_.writes) AdmitEarlyRequest();
    if (phase_ == Phase::kInit && InitIsOver(now, free)) EndInit();

    const bool able = state_ == State::kIdle &&
                      (phase_ == Phase::kPreparing || phase_ == Phase::kServing) &&
                      Reached(now, not_before_) && may_ask;
    // A strobe is low for at least a clock between requests, and its data stay for that clock.
    if (state_ == State::kIdle && (valid_ready || !just_ended)) {
      if (able && phase_ == Phase::kPreparing) Prepare(now);
      if (able && phase_ == Phase::kServing && GapIsOver(now, free && !just_ended))
        Serve(just_ended ? "in the clock after the one before it was taken" : "");
      if (data_stale_) InvertData();
    }
    if (state_ != state || handshake_.response) wake_ = now;
    handshake_.ready = able && phase_ == Phase::kServing && state_ == State::kIdle;
  }

  // Raises the first request while the core's init may still be running.
  void AskEarly() {
    constexpr std::string_view kManner = "as soon as the reset had ended";
    asks_early_ = false;
    preparation_ = init_.preparation;
    if (preparation_.empty() && !offer_) return;
    phase_ = Phase::kAskedEarly;
    writes_due_ = 0;
    if (preparation_.empty()) return Start(*offer_, kManner);
    writes_due_ = init_.writes + WritesPerRequest(init_.leaves_eight_bit);
    StartPreparation(kManner);
  }

  // Called once the init's writes have all arrived. Only now is the vector told that its request
  // was taken, or it would compare that request with the init's first write.
  void AdmitEarlyRequest() {
    phase_ = writes_due_ > 0 ? Phase::kPreparing : Phase::kServing;
    if (phase_ == Phase::kPreparing) return;
    offer_.reset();
    handshake_.accepted = true;
  }

  bool InitIsOver(Time now, bool free) {
    const Time start = dut_->reset_ends();
    if (setup_.first_request) return Reached(now, start + *setup_.first_request);
    if (!Reached(now, start)) return false;
    ready_since_ = free ? ready_since_.value_or(now) : std::optional<Time>();
    // A core that never wrote and was never ready by itself has no init, and is waiting for valid.
    if (ports_.kind == Protocol::kValidReady && init_.ended && init_.writes == 0 &&
        init_.first_ready == kMaxTime)
      return true;
    if (first_power_up_ && Writes() < init_.writes) return false;
    if (ports_.kind != Protocol::kStrobeDone && ready_since_ &&
        (first_power_up_ || init_.writes == 0 || init_.shows_its_end))
      return Reached(now, *ready_since_ + Clocks(kReadyClocks));
    const bool may_wait_for_valid = ports_.kind == Protocol::kValidReady && last_pulse_ > start;
    return (ports_.kind == Protocol::kStrobeDone || may_wait_for_valid || free) &&
           Reached(now, std::max(start, last_pulse_) + kInitSilence);
  }

  void EndInit() {
    phase_ = Phase::kPreparing;
    preparation_.clear();
    if (setup_.prepare && ports_.rs) preparation_ = Preparation(checker_->state(), four_bit_);
    writes_due_ = 0;
  }

  // Sends the next preparing request, once the one before it has reached the LCD and had its time.
  void Prepare(Time now) {
    if (Writes() < writes_due_ || (writes_due_ > 0 && !Reached(now, last_pulse_ + kPreparationGap)))
      return;
    if (preparation_.empty()) {
      phase_ = Phase::kServing;
      return;
    }
    if (!Reached(now, checker_->ReadyAt() + kPreparationGap)) return;
    writes_due_ = Writes() + WritesPerRequest(checker_->state().eight_bit);
    StartPreparation("");
  }

  void StartPreparation(std::string_view manner) {
    sent_.Add(preparation_.front());
    Start(preparation_.front(), manner);
    preparation_.pop_front();
  }

  // Chooses the pause before the next request. There is none between a vector's first two requests,
  // so that even the shortest vector tests requests that come back to back.
  void PlanGap(Time now) {
    enum class Pause : std::uint8_t { kNone, kFewClocks, kUntilReady };
    constexpr std::array kChoices = {Pause::kNone, Pause::kNone, Pause::kFewClocks,
                                     Pause::kUntilReady};
    const Pause gap = first_gap_ ? Pause::kNone : kChoices[random_() % kChoices.size()];
    first_gap_ = false;
    gap_awaits_ready_ = gap == Pause::kUntilReady;
    gap_ends_ = now;
    if (gap == Pause::kFewClocks) gap_ends_ += Clocks(1 + random_() % 3);
    if (gap == Pause::kUntilReady) gap_ends_ += kLongestGap;
  }

  bool GapIsOver(Time now, bool free) {
    if (gap_awaits_ready_) {
      if (!free && !Reached(now, gap_ends_)) return false;
      gap_awaits_ready_ = false;
      // Now and then the core is left idle for long enough to time out or fall asleep.
      const std::uint64_t idle = random_() % 8 == 0 ? 16U << random_() % 9 : random_() % 4;
      gap_ends_ = now + std::min(Clocks(idle), kLongestIdle);
    }
    return Reached(now, gap_ends_);
  }

  // Raises the vector's next request. A core may write to the LCD before it answers the handshake,
  // so the request counts as taken from the start.
  void Serve(std::string_view manner) {
    if (!offer_) return;
    Start(*std::exchange(offer_, std::nullopt), manner);
    handshake_.accepted = true;
  }

  void Start(const Request& request, std::string_view manner) {
    DriveRequestData(current_ = request);
    SetRequest(true);
    state_ = State::kRequesting;
    handshake_.manner = manner;
    wake_ = dut_->now();
  }

  void InvertData() {
    DriveRequestData({!current_.rs, !current_.rw, static_cast<std::uint8_t>(~current_.data)});
  }

  void DriveRequestData(const Request& request) {
    dut_->SetByte(ports_.data, Bus::Driven(request.data));
    if (ports_.rs) dut_->Set(ports_.rs->slot, ports_.rs->For(request.rs));
    if (ports_.rw) dut_->Set(ports_.rw->slot, ports_.rw->For(request.rw));
    data_stale_ = false;
  }

  // Moves the current request on, by the core's answer at this edge. `answer` and `no_answer` are
  // both false while that output is X or Z.
  void TrackRequest(Time now, const Levels& levels, bool answer, bool no_answer) {
    if (state_ == State::kRequesting) {
      if (!answer && ports_.kind != Protocol::kStrobeDone) return;
      SetRequest(false);
      state_ = State::kWorking;
      done_was_low_ = no_answer;
      if (ports_.kind != Protocol::kValidReady) return;
    } else if (ports_.kind == Protocol::kStrobeBusy ? !no_answer : !(answer && done_was_low_)) {
      done_was_low_ = done_was_low_ || no_answer;
      return;
    }
    state_ = State::kIdle;
    data_stale_ = true;
    if (phase_ == Phase::kServing) PlanGap(now);
    if (current_.rw && !ports_.has_read_valid) Respond(levels);
    const Operation operation = Decode(current_.rs, current_.rw, current_.data);
    if (operation == Operation::kClear || operation == Operation::kHome)
      not_before_ = now + setup_.clear_wait;
  }

  void SetRequest(bool active) { dut_->Set(ports_.request.slot, ports_.request.For(active)); }

  void Respond(const Levels& levels) {
    handshake_.response = static_cast<std::uint8_t>(levels.value >> watch::kReadData);
  }

  std::unique_ptr<RunningDesign> dut_;
  HandshakePorts ports_;
  const Setup& setup_;
  bool four_bit_;
  Frequency clock_;
  CoreInit init_;
  SentPreparation& sent_;
  const Checker* checker_ = nullptr;

  Phase phase_ = Phase::kInit;
  State state_ = State::kIdle;
  bool first_power_up_ = true;  // There has been no reset but the first
  bool asks_early_ = false;
  std::optional<Request> offer_;
  Request current_;
  bool data_stale_ = false;  // The request is over, and its data are still on the ports
  std::deque<Request> preparation_;
  // What Writes() will be once the last preparing request has reached the LCD.
  std::uint64_t writes_due_ = 0;
  bool done_was_low_ = false;
  std::optional<Time> ready_since_;
  // The next rising edge to act on is the first one at or after this time.
  Time wake_{};
  // The end of the user's --clear-wait.
  Time not_before_{};
  Time last_pulse_{};

  std::mt19937_64 random_{1};  // A run must repeat exactly
  bool first_gap_ = true;
  bool gap_awaits_ready_ = false;
  Time gap_ends_{};
};

}  // namespace

std::unique_ptr<lockstep::Host> MakeCoreHost(std::unique_ptr<RunningDesign> dut,
                                             const Connections& connections, const Setup& setup,
                                             const CoreInit& init, SentPreparation& sent) {
  return std::make_unique<CoreHost>(std::move(dut), connections, setup, init, sent);
}

}  // namespace lcdcheck::sim
