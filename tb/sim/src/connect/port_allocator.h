#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "connect/connections.h"

namespace lcdcheck::sim {

/// Hands out a design's ports, each input once. Its functions throw InputError.
class PortAllocator {
 public:
  using Bits = std::vector<SignalBit>;

  explicit PortAllocator(const Top& top);

  /// The bits that `name` selects, from the left. `width` 0 is any.
  Bits Select(std::string_view name, std::size_t width) const;

  /// Takes a leading ~ or ! off `name`, and says whether there was one.
  static bool TakeInversion(std::string_view& name);

  /// Gives `bit` to `user`, who may ask again. Returns its slot.
  std::size_t Claim(SignalBit bit, const std::string& user);
  Control ClaimControl(std::string_view name, const std::string& user);

  void Watch(int place, SignalBit bit);

  /// The one-bit inputs, or with `width` 0 all, that nothing has claimed and whose name `fits`.
  std::vector<std::string> FreeInputs(int width,
                                      const std::function<bool(std::string_view)>& fits) const;

  /// Each bit of an input that nothing has claimed.
  std::vector<SignalBit> FreeBits() const;

  const Top& top() const { return connections.wiring.top; }

  Connections connections;

 private:
  std::vector<Signal> signals_;
  std::vector<std::string> users_;  // By slot
};

struct Halves {
  std::string_view before;
  std::string_view after;
};

/// These two cut an option's text at its last `mark`. If it has none, CutSuffix() gives all of it
/// as `before`, which suits LEVEL[@TIME], and CutPrefix() as `after`, which suits [PORT=]FREQUENCY.
Halves CutSuffix(std::string_view text, char mark);
Halves CutPrefix(std::string_view text, char mark);

/// Runs `action`, and puts `option` before any InputError's message.
void ForOption(std::string_view option, const std::function<void()>& action);

/// The steps of Connect().
void ConnectClocks(PortAllocator& allocator, const Setup& setup);
void ConnectHandshake(PortAllocator& allocator, const Setup& setup);
void ConnectStimulus(PortAllocator& allocator, const Setup& setup);
void ConnectLcd(PortAllocator& allocator, const Setup& setup);
void ConnectI2c(PortAllocator& allocator, const Setup& setup);
void ConnectReset(PortAllocator& allocator, const Setup& setup);

}  // namespace lcdcheck::sim
