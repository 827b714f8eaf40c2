// The LCD at pin level. `Width` is 8, or 4 for DB7..4. `Bit` is bool or sc_logic. `Word` is an
// integer type, sc_uint, sc_bv or sc_lv; std::uint32_t is what Verilator's --sc gives.
#pragma once

#include <type_traits>

#include "lcdcheck/bit_string.h"
#include "lcdcheck/sc_module.h"

namespace lcdcheck::systemc {
namespace internal {

inline Level LevelOf(bool bit) { return ToLevel(bit); }
inline Level LevelOf(const sc_dt::sc_logic& bit) { return *LevelOfLetter(bit.to_char()); }

template <int Width, typename Word>
Bus BusOf(const Word& word) {
  sc_dt::sc_lv<Width> lines;
  lines = word;
  Bus bus;
  for (int i = 0; i < Width; ++i) {
    bus.SetLine(8 - Width + i, LevelOf(sc_dt::sc_logic(lines.get_bit(i))));
  }
  return bus;
}

// A module that samples its pins at every change. A derived constructor adds its ports to
// `sensitive`.
class WiredModule : public Module {
 protected:
  SC_HAS_PROCESS(WiredModule);

  WiredModule(const sc_core::sc_module_name& module_name, const Settings& settings, Mode mode,
              Wires wires, Connector connector)
      : Module(module_name, settings, mode, wires, connector) {
    SC_METHOD(Sample);
    sensitive << wake_;
  }

  virtual Pins ReadPins() const = 0;
  virtual void Drive(const Attachment::Answer& /*answer*/) {}

 private:
  void Sample() {
    const Attachment::Answer answer =
        attachment().Sample(ToTime(sc_core::sc_time_stamp()), ReadPins());
    Drive(answer);
    if (answer.wake_after) wake_.notify(ToScTime(*answer.wake_after));
  }

  sc_core::sc_event_queue wake_{"wake"};
};

// The control pins that every module on the parallel bus has.
template <int Width, typename Bit>
class PinModule : public WiredModule {
  static_assert(Width == 4 || Width == 8, "Width is 4 or 8");

 public:
  sc_core::sc_in<Bit> e{"e"};    ///< The enable
  sc_core::sc_in<Bit> rs{"rs"};  ///< Register select
  sc_core::sc_in<Bit> rw{"rw"};  ///< Bind a signal that stays low if the board ties it so.

  /// For the lower half of a 40x4. Otherwise leave it unbound.
  sc_core::sc_port<sc_core::sc_signal_in_if<Bit>, 1, sc_core::SC_ZERO_OR_MORE_BOUND> e2{"e2"};

 protected:
  PinModule(const sc_core::sc_module_name& module_name, const Settings& settings, Mode mode,
            Wires wires)
      : WiredModule(module_name, settings, mode, wires, Connector::kParallel) {
    sensitive << e << rs << rw << e2;
  }

  virtual Bus ReadBus() const = 0;

 private:
  Pins ReadPins() const override {
    return Pins::Parallel(LevelOf(e.read()), LevelOf(rs.read()), LevelOf(rw.read()), ReadBus(),
                          e2.size() == 0 ? Level::kLow : LevelOf(e2->read()));
  }
};

}  // namespace internal

/// An LCD that answers reads on a resolved bus. Bind `e`, `rs`, `rw` and `db`. The lines float
/// until the data is valid.
template <int Width, typename Bit = bool>
class ResolvedLcd : public internal::PinModule<Width, Bit> {
 public:
  /// `settings` are the options, as in "--supply 3V --expect Hello".
  explicit ResolvedLcd(const sc_core::sc_module_name& module_name, const Settings& settings = {})
      : internal::PinModule<Width, Bit>(module_name, settings, Mode::kResponder,
                                        Wires::kFourState) {
    this->sensitive << db;
    db.initialize(sc_dt::sc_lv<Width>(sc_dt::SC_LOGIC_Z));
  }

  sc_core::sc_inout_rv<Width> db{"db"};  ///< The data lines

 private:
  Bus ReadBus() const override { return internal::BusOf<Width>(db.read()); }

  void Drive(const Attachment::Answer& answer) override {
    sc_dt::sc_lv<Width> lines(sc_dt::SC_LOGIC_Z);
    for (int i = 0; i < Width; ++i) {
      const Level level = answer.drive.Line(8 - Width + i);
      if (IsDefined(level)) lines[i] = level == Level::kHigh;
    }
    db.write(lines);
  }
};

/// An LCD that answers reads on plain signals. Bind `e`, `rs`, `rw` and the three data ports.
/// Outside the time when the data is valid, it gives the data's complement.
template <int Width, typename Word = std::uint32_t, typename Bit = bool>
class PlainLcd : public internal::PinModule<Width, Bit> {
 public:
  /// `settings` are the options, as in "--supply 3V --expect Hello".
  explicit PlainLcd(const sc_core::sc_module_name& module_name, const Settings& settings = {})
      : internal::PinModule<Width, Bit>(module_name, settings, Mode::kResponder, Wires::kSeparate) {
    this->sensitive << db << db_oe;
  }

  sc_core::sc_in<Word> db{"db"};         ///< What the host drives
  sc_core::sc_in<Bit> db_oe{"db_oe"};    ///< High while the host drives
  sc_core::sc_out<Word> db_in{"db_in"};  ///< The LCD's answer, for the host's input

 private:
  Bus ReadBus() const override {
    const Level enable = internal::LevelOf(db_oe.read());
    // With an unknown enable, every line that is wired is unknown.
    if (!IsDefined(enable)) return {0, static_cast<std::uint8_t>(~kUnwired), kUnwired};
    return enable == Level::kHigh ? internal::BusOf<Width>(db.read()) : Bus{};
  }

  void Drive(const Attachment::Answer& answer) override {
    db_in.write(static_cast<Word>(static_cast<unsigned>(answer.drive.value) >> (8 - Width)));
  }

  static constexpr std::uint8_t kUnwired = Width == 4 ? kLowerLines : 0;
};

/// Watches a bus that is only written, or that something else answers. Bind `e`, `rs`, `rw` and
/// `db`. For a resolved bus, `Word` is sc_lv<Width>.
template <int Width, typename Word = std::uint32_t, typename Bit = bool>
class Monitor : public internal::PinModule<Width, Bit> {
 public:
  /// `settings` are the options, as in "--supply 3V --expect Hello".
  explicit Monitor(const sc_core::sc_module_name& module_name, const Settings& settings = {})
      : internal::PinModule<Width, Bit>(
            module_name, settings, Mode::kMonitor,
            std::is_same_v<Word, sc_dt::sc_lv<Width>> ? Wires::kFourState : Wires::kTwoState) {
    this->sensitive << db;
  }

  sc_core::sc_in<Word> db{"db"};  ///< The data lines, whoever drives them

 private:
  Bus ReadBus() const override { return internal::BusOf<Width>(db.read()); }
};

}  // namespace lcdcheck::systemc
