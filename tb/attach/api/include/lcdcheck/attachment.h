#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "lcdcheck/lcd.h"

#pragma GCC visibility push(default)
namespace lcdcheck {

/// What a simulator shows a responder of DB and SDA.
enum class Wires : std::uint8_t {
  kSeparate,   ///< The host's own drive
  kFourState,  ///< One net. The adapter drives an unknown line weakly, or not at all.
  kTwoState,   ///< One net. The adapter drives Bus::value on every line that does not float.
};

/// An Lcd inside a simulator, which owns the process. The SystemC and HDL adapters share it.
///
/// It takes the process's +lcdcheck+ arguments on top of its settings. If it fails, the process
/// exits with status 1 whenever it ends, and after any InputError from here with status 2. A bench
/// that calls lcd().Finish() itself takes the verdict into its own hands.
class Attachment {
 public:
  struct Answer {
    Bus drive;
    std::optional<Time> wake_after;  ///< Call Sample() again then. Earlier requests still stand.
    bool pulls_sda = false;
  };

  /// `name` is the instance's dotted path. While E is high, answers come early by `lead`, for a
  /// simulator in which a clock edge does not see a change made at its own time. A serial
  /// `connector` implies --bus i2c or --bus spi, unless the settings name another that it fits.
  Attachment(const std::string& name, const Settings& settings, Mode mode, Wires wires,
             Time lead = {}, Connector connector = Connector::kParallel);
  Attachment(const Attachment&) = delete;
  Attachment& operator=(const Attachment&) = delete;
  ~Attachment();

  /// Call at the start, at every change of the pins, and when an Answer asks.
  Answer Sample(Time now, const Pins& wire);

  /// `clock` tells Conclude() the simulator's time. Without it, the run ends at lcd().now().
  void SetClock(std::function<Time()> clock) { clock_ = std::move(clock); }

  /// Publishes the report, unless that is done. So do the destructor and the end of the process.
  void Conclude() noexcept;

  Lcd& lcd() { return lcd_; }
  const Lcd& lcd() const { return lcd_; }

 private:
  Answer Follow(Time now, const Pins& wire);

  Lcd lcd_;
  Wires wires_;
  Time lead_;
  std::function<Time()> clock_;
  std::optional<Pins> pins_;
  std::optional<Time> last_event_;
  std::optional<Time> awaited_;  // The drive's next change, once it has been asked for
};

}  // namespace lcdcheck
#pragma GCC visibility pop
