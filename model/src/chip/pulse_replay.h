#pragma once

#include <cstdint>
#include <optional>

#include "chip/put_byte.h"
#include "lcdcheck/controller.h"
#include "lcdcheck/pins.h"
#include "lcdcheck/transfer.h"

namespace lcdcheck {

/// A second controller that gets the E pulses of the model's transfers, but starts in another
/// state. It may therefore pair the nibbles otherwise.
class PulseReplay {
 public:
  /// `pending` is the upper nibble that it holds, if it starts in mid-byte.
  explicit PulseReplay(const ControllerState& start, std::optional<int> pending = std::nullopt)
      : controller_(start), pending_(pending) {}

  /// Calls `on_byte` with each byte that the pulses of `transfer` complete.
  template <typename OnByte>
  void Play(const Transfer& transfer, const OnByte& on_byte) {
    Pulse(transfer, transfer.four_bit ? transfer.value | kLowerLines : transfer.value, on_byte);
    if (transfer.four_bit)
      Pulse(transfer, (transfer.value << 4 & kUpperLines) | kLowerLines, on_byte);
  }

  const ControllerState& state() const { return controller_.state(); }
  bool mid_byte() const { return pending_.has_value(); }

 private:
  template <typename OnByte>
  void Pulse(const Transfer& transfer, int lines, const OnByte& on_byte) {
    if (!state().eight_bit && !pending_) {
      pending_ = lines >> 4;
      return;
    }
    const auto byte = static_cast<std::uint8_t>(pending_ ? *pending_ << 4 | lines >> 4 : lines);
    pending_.reset();
    PutByte(controller_, transfer, byte);
    on_byte(byte);
  }

  Controller controller_;
  std::optional<int> pending_;
};

}  // namespace lcdcheck
