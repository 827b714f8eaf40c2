// What each simulator implements: a Toolchain that compiles a design, and a Simulator that runs it.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "connect/ports.h"
#include "exchange.h"
#include "prepare/prepared.h"
#include "sim/supervisor.h"

namespace lcdcheck::sim {

/// When a clock that starts low makes its edge `number`. They count from 1, so the odd ones rise.
inline Time EdgeTime(Frequency clock, std::int64_t number) {
  return Time(MultiplyDivide(number, kHalfSecond, clock.hertz));
}

/// How many edges such a clock makes up to and including `time`.
inline std::int64_t EdgesThrough(Frequency clock, Time time) {
  const std::int64_t most = MultiplyDivide(time.count() + 1, clock.hertz, kHalfSecond);
  return most > 0 && EdgeTime(clock, most) > time ? most - 1 : most;
}

/// Whether a run up to some time includes a clock edge that falls at exactly that time.
enum class Boundary : std::uint8_t { kBeforeEdge, kThroughEdge };

/// One running copy of a design, in its wrapper.
class Simulator {
 public:
  virtual ~Simulator() = default;

  /// Sets one input, with effect from the next RunUntil(). If `level` is X or Z, a two-state
  /// simulator gives the input the value `fallback`.
  virtual void Set(std::size_t slot, Level level, bool fallback) = 0;

  /// Applies the inputs, and runs to `limit`. Stops early where the outputs change, or where it
  /// cannot go on. Returns the time reached. Throws InputError.
  virtual Time RunUntil(Time limit, Boundary boundary) = 0;

  /// The first few registers that are at X or U, the outermost first.
  virtual std::vector<std::string> UnknownRegisters() { return {}; }

  const Levels& outputs() const { return outputs_; }

  /// Every clock edge up to and including this time has been run.
  Time edges_run_to() const { return edges_run_to_; }

  /// Why the simulation cannot go on, as a clause; empty while it can.
  const std::string& stopped() const { return stopped_; }

 protected:
  Levels outputs_;
  Time edges_run_to_{};
  std::string stopped_;
};

/// A simulator's compiler. Its functions throw InputError, and CompileError if it refuses.
class Toolchain {
 public:
  virtual ~Toolchain() = default;

  /// Compiles the design far enough to list the top's ports. Call it before the other functions.
  virtual Top ReadTop(const Prepared& design) = 0;

  /// The whole design as one Verilog text with no macros, for Yosys; empty if that cannot be made.
  virtual std::string AsVerilog(const Prepared& design) = 0;
  /// Compiles the design inside a wrapper that has this wiring.
  virtual void Build(const Prepared& design, const Wiring& wiring) = 0;

  /// Starts a new run of what Build() made. Any thread may call it.
  virtual std::unique_ptr<Simulator> Start(const Wiring& wiring) const = 0;

  /// Its name for the report, such as "Verilator (built earlier)".
  virtual std::string Description() const = 0;

  /// What its runs cannot show, as sentences.
  virtual std::vector<std::string> BlindSpots() const { return {}; }
};

}  // namespace lcdcheck::sim
