#include <algorithm>
#include <array>
#include <limits>
#include <random>

#include "clock_edges.h"
#include "lcdcheck/transfer.h"
#include "qualify/host_contract.h"

namespace lcdcheck::qualify {
namespace {

using lockstep::Host;
using lockstep::Request;

// The phases of a bit. With the SERIAL_ parameters, no other bus limit makes any of them longer.
constexpr Edge kSdaHold = Clocks(SERIAL_SdaHoldNs);
constexpr Edge kSclLow = Clocks(SERIAL_SclLowNs);
constexpr Edge kSclHigh = Clocks(SERIAL_SclCycleNs) - kSclLow;
constexpr Edge kStartSetup = std::max(kSclHigh, Clocks(SERIAL_StartSetupNs));
constexpr Edge kSclkPulse = Clocks(SERIAL_SclkPulseNs);

constexpr int kAddressByte = 0x3C << 1;
constexpr int kControlForData = 0x40;

constexpr int kResets = 4;
constexpr int kRequestsBetweenResets = 40;

// Its functions spell out the waveform that the host must give. Each call of Hold() runs the host
// for some clocks, and compares its outputs after every one.
class SerialContract {
 public:
  SerialContract(Host& host, Interface bus, std::uint64_t seed)
      : host_(host), spi_(bus == Interface::kSpi), random_(seed) {}

  // From a reset, through some requests, to a random place in one more frame.
  void RunSession() {
    Reset();
    Hold(Clocks(HOST_PowerOnNs));
    // A step of initialisation begins one clock after its wait, as a request would.
    Send({.data = 0x38}, Clocks(SERIAL_InitStepNs) + 1);
    Send({.data = 0x0C}, Clocks(SERIAL_InitStepNs) + 1);
    Send({.data = 0x01}, Clocks(SERIAL_InitClearNs) + 1);
    Send({.data = 0x06}, Clocks(SERIAL_InitStepNs));
    for (int i = 0; i < kRequestsBetweenResets; ++i) Serve();
    const int frame = static_cast<int>(spi_ ? 16 * kSclkPulse : 18 * (kSclLow + kSclHigh));
    stop_at_ = edge_ + 1 + Below(frame);
    Serve();
  }

 private:
  int Below(int bound) { return static_cast<int>(random_() % static_cast<std::uint64_t>(bound)); }

  void Reset() {
    host_.Reset();
    stop_at_ = std::numeric_limits<Edge>::max();
    expected_ = {};
    expected_.scl = spi_ ? Level::kHigh : Level::kFloating;
    expected_.sda = spi_ ? Level::kLow : Level::kFloating;
    expected_.csb = ToLevel(spi_);
    expected_.rs = Level::kLow;
    ready_ = takes_ = nack_ = false;
    Compare();
  }

  void Serve() {
    ready_ = true;
    do {
      Hold(1);
    } while (!offer_ && edge_ < stop_at_);
    ready_ = false;
    takes_ = true;
    const Request request = offer_.value_or(Request());
    const Operation operation = Decode(request.rs, false, request.data);
    const bool slow = operation == Operation::kClear || operation == Operation::kHome;
    Send(request, Clocks(slow ? SERIAL_ClearNs : SERIAL_ExecNs));
  }

  void Send(Request request, Edge wait) {
    spi_ ? SpiFrame(request) : I2cFrame(request);
    Hold(wait);
  }

  void SpiFrame(Request request) {
    expected_.csb = Level::kLow;
    expected_.rs = ToLevel(request.rs);
    Hold(Clocks(SERIAL_CsbSetupNs) - kSclkPulse);
    for (int bit = 7; bit >= 0; --bit) {
      expected_.scl = Level::kLow;
      expected_.sda = ToLevel((request.data >> bit & 1) != 0);
      Hold(kSclkPulse);
      expected_.scl = Level::kHigh;
      Hold(bit > 0 ? kSclkPulse : Clocks(SERIAL_CsbHoldNs));
    }
    expected_.csb = Level::kHigh;
  }

  void I2cFrame(Request request) {
    if (!ReadsSdaHigh()) {
      SclPulse(true, kStartSetup);
      nack_ = !ReadsSdaHigh();
      if (nack_) return;
    }
    expected_.sda = Level::kLow;
    Hold(Clocks(SERIAL_StartHoldNs));
    for (const int byte : {kAddressByte, request.rs ? kControlForData : 0, int{request.data}}) {
      for (int bit = 7; bit >= 0; --bit) SclPulse((byte >> bit & 1) != 0, kSclHigh);
      acknowledging_ = true;
      SclPulse(true, kSclHigh);
      acknowledging_ = false;
      nack_ = ReadsSdaHigh();
      if (nack_) break;
    }
    SclPulse(false, Clocks(SERIAL_StopSetupNs));
    expected_.sda = Level::kFloating;
  }

  void SclPulse(bool sda, Edge high) {
    expected_.scl = Level::kLow;
    Hold(kSdaHold);
    expected_.sda = sda ? Level::kFloating : Level::kLow;
    Hold(kSclLow - kSdaHold);
    expected_.scl = Level::kFloating;
    Hold(high);
  }

  // The next edge acts on the level that has been through both flip-flops of the synchroniser.
  bool ReadsSdaHigh() const { return sda_history_.back(); }

  void Hold(Edge clocks) {
    for (; clocks > 0 && edge_ < stop_at_; --clocks) {
      host_.RunUntil(TimeOf(++edge_) + Time(1), {});
      Compare();
      takes_ = nack_ = false;
      ChangeInputs();
    }
  }

  // Every input changes at random in every clock. SDA is wrong one time in five.
  void ChangeInputs() {
    const bool pulled = acknowledging_ != (Below(5) == 0);
    host_.SetSdaPulled(pulled);
    sda_history_ = {!pulled && expected_.sda != Level::kLow, sda_history_[0], sda_history_[1]};
    offer_ = Below(2) == 0 ? std::nullopt : std::optional(RandomRequest());
    host_.Offer(offer_);
  }

  // Half of them are Clear, Home or 0x00 with at most one bit changed, RS included.
  Request RandomRequest() {
    const int bits = Below(2) == 0 ? Below(512) : Below(4) ^ (4 << Below(8));
    return {.rs = (bits & 0x100) != 0, .data = static_cast<std::uint8_t>(bits)};
  }

  void Compare() const {
    const Pins& pins = host_.pins();
    const lockstep::Handshake& handshake = host_.handshake();
    Require(pins.scl == expected_.scl, spi_ ? "SCLK" : "SCL", edge_);
    Require(pins.sda == expected_.sda, spi_ ? "SID" : "SDA", edge_);
    Require(pins.csb == expected_.csb, "CSB", edge_);
    Require(pins.rs == expected_.rs, "RS", edge_);
    Require(handshake.ready == ready_, "req_ready_o", edge_);
    Require(handshake.accepted == takes_, "the taking of a request", edge_);
    Require(handshake.nack == nack_, "nack_o", edge_);
  }

  Host& host_;
  bool spi_;
  std::mt19937_64 random_;
  Edge edge_ = 0;     // The latest clock edge
  Edge stop_at_ = 0;  // Where this session ends, whatever the host is doing

  std::optional<Request> offer_;
  std::array<bool, 3> sda_history_{};  // The wire in this clock, and in the two before
  bool acknowledging_ = false;

  Pins expected_;
  bool ready_ = false;
  bool takes_ = false;
  bool nack_ = false;
};

}  // namespace

void HoldToSerialContract(Host& host, Interface bus, std::uint64_t seed) {
  SerialContract contract(host, bus, seed);
  for (int session = 0; session <= kResets; ++session) contract.RunSession();
}

}  // namespace lcdcheck::qualify
