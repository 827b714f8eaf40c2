// The base of an adapter for a simulator. A bench that uses the shipped SystemC or HDL modules does
// not need this header.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lcdcheck/lcd.h"

#pragma GCC visibility push(default)
namespace lcdcheck {

/// What an adapter sees of DB and SDA, the lines that both the host and the LCD drive.
enum class Wires : std::uint8_t {
  kSeparate,   ///< The host's own drive, apart from the LCD's
  kFourState,  ///< One net. The adapter drives an unknown line weakly, or not at all.
  kTwoState,   ///< One net. The adapter drives Bus::value on every line that does not float.
};

/// An Lcd inside a simulator, which owns the process. Make one for each LCD, call Sample() as the
/// pins change, and call Conclude() when the simulation ends.
///
/// The simulation's +lcdcheck+ arguments override its settings. If the process would exit with
/// status 0, it exits with 1 if an LCD failed, and with 2 after an InputError from this class. Any
/// other status is left alone. A bench that calls lcd().Finish() itself gets the verdict from that
/// call, and this LCD then has no effect on the status.
class Attachment {
 public:
  /// What the adapter must do after a call of Sample().
  struct Answer {
    Bus drive;                       ///< Put this on DB.
    std::optional<Time> wake_after;  ///< Call Sample() again then. Earlier requests still stand.
    bool pulls_sda = false;          ///< Pull SDA low, or else let it go.
  };

  /// What the adapter can learn from its simulator. The first Attachment's holds for the process.
  struct Simulator {
    /// The simulation's arguments. Leave it empty if the simulator cannot list them, and the
    /// process's own are read.
    std::vector<std::string> arguments;

    /// For a simulator that turns an uncaught exception into status 1: whether it has met one.
    /// After an InputError, that status is not the bench's own, and becomes 2.
    std::function<bool()> met_uncaught_exception;
  };

  /// `name` is the instance's dotted path. While E is high, answers come early by `lead`, for a
  /// simulator in which a clock edge does not see a change made at its own time. A serial
  /// `connector` implies --bus i2c or --bus spi, unless the settings name another bus that has the
  /// same wires. Throws InputError.
  Attachment(const std::string& name, const Settings& settings, Mode mode, Wires wires,
             Time lead = {}, Connector connector = Connector::kParallel,
             const Simulator& simulator = {});
  Attachment(const Attachment&) = delete;
  Attachment& operator=(const Attachment&) = delete;
  ~Attachment();

  /// Call it at the start, at every change of the pins, and when an Answer asks. `wire` has the
  /// levels that the simulator shows. Throws InputError.
  Answer Sample(Time now, const Pins& wire);

  /// `clock` tells Conclude() the simulator's time. Without it, the run ends at lcd().now().
  void SetClock(std::function<Time()> clock) { clock_ = std::move(clock); }

  /// Prints the report and writes its files, once. If the adapter never calls it, the destructor or
  /// the end of the process does.
  void Conclude() noexcept;

  /// For bad input that the adapter cannot throw at the bench: prints `reason`, stops all further
  /// reports, and has the process exit with status 2. The adapter then ends the simulation.
  static void Refuse(std::string_view reason);

  /// The LCD, for its screen and its errors. Give it pins only through Sample().
  Lcd& lcd() { return lcd_; }
  const Lcd& lcd() const { return lcd_; }

 private:
  Answer Follow(Time now, const Pins& wire);

  Lcd lcd_;
  Wires wires_;
  Time lead_;
  std::function<Time()> clock_;
  std::optional<Pins> pins_;        // What the host drove at the last call
  std::optional<Time> last_event_;  // When that last changed
  std::optional<Time> awaited_;     // The next change of the drive, once a call is booked for it
};

}  // namespace lcdcheck
#pragma GCC visibility pop
