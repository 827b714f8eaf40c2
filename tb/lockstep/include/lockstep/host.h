#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "lcdcheck/checker.h"
#include "lcdcheck/pins.h"
#include "lcdcheck/units.h"
#include "lockstep/vector.h"

namespace lcdcheck::lockstep {

/// A host's request side, just after a clock edge.
struct Handshake {
  bool ready = false;                    ///< It can take a request
  bool accepted = false;                 ///< The edge took the request on offer
  bool timeout = false;                  ///< It gave up on the busy flag
  std::optional<std::uint8_t> response;  ///< The result of a read
  bool nack = false;                     ///< A frame on I2C went unacknowledged
  std::string_view manner;  ///< When the last request was made, if that was as early as it could be
};

/// What a bench may hold a host to.
struct HostTraits {
  int bus_width = 8;
  bool polls = true;           ///< It may read the status unasked
  bool known_init = false;     ///< Init leaves two lines, cleared, incrementing, display on
  bool changes_width = false;  ///< It follows the DL bit of a Function Set
  bool instructs = true;       ///< It takes instructions, and not only data
  bool reads = true;           ///< If not, a vector's status reads are passed over
  bool resets = true;

  /// How long it may take over its init or one request: by default, twice lcd_host's init.
  Time patience = std::chrono::milliseconds(100);

  /// How long a request is on the wires. A random reset comes within this time of one.
  Time transfer_time = std::chrono::nanoseconds(1500);

  bool skips_init = false;  ///< Host::SkipInit() works
  bool open_drain =
      false;  ///< It gives Level::kFloating, and not kHigh, for an SDA that it lets go
};

/// The side of a bench that drives the LCD's pins.
class Host {
 public:
  virtual ~Host() = default;

  /// Runs up to, but not through, `limit`, with the LCD driving `lcd`. Stops early, and returns the
  /// time, where the pins change or the handshake has news.
  virtual Time RunUntil(Time limit, Bus lcd) = 0;

  /// Whether the LCD holds SDA low during the next RunUntil().
  virtual void SetSdaPulled(bool /*pulled*/) {}

  virtual void Offer(std::optional<Request> request) = 0;

  /// Pulses the reset.
  virtual void Reset() = 0;

  /// Shows it the checker of its run, before that starts.
  virtual void Observe(const Checker& /*checker*/) {}

  /// Leaves the LCD in its power-on state, but for the bus width. Call it before the run.
  virtual void SkipInit() {}

  /// Its simulation cannot go on.
  virtual bool Ended() const { return false; }

  const Pins& pins() const { return pins_; }
  const Handshake& handshake() const { return handshake_; }

 protected:
  Pins pins_;
  Handshake handshake_;
};

}  // namespace lcdcheck::lockstep
