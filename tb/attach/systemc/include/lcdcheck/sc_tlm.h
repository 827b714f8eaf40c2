// The LCD on a TLM-2.0 bus. Address 0 is the instruction and status register, and address 1 the
// data register. An access is one byte, and one E pulse at the initiator's annotated time.
#pragma once

#include <tlm_utils/simple_initiator_socket.h>
#include <tlm_utils/simple_target_socket.h>

#include <algorithm>
#include <tlm>

#include "lcdcheck/sc_module.h"

namespace lcdcheck::systemc {

/// What becomes of an access that comes while the LCD is busy.
enum class WhenBusy : std::uint8_t {
  kReport,  ///< It is a violation, as on the real bus
  kStall,   ///< The rest of the busy time is added to its delay. A status read never waits.
};

/// An ignorable extension. Set one on a payload, and a TlmLcd fills it in.
struct BusyTime : tlm::tlm_extension<BusyTime> {
  /// What TLM requires of every extension.
  tlm::tlm_extension_base* clone() const override { return new BusyTime(*this); }
  void copy_from(const tlm::tlm_extension_base& other) override {
    remaining = static_cast<const BusyTime&>(other).remaining;
  }

  sc_core::sc_time remaining;  ///< From the end of the access until the LCD is ready
};

namespace internal {

// The response to an access: an error unless it is one byte at address 0 or 1.
inline tlm::tlm_response_status CheckAccess(const tlm::tlm_generic_payload& payload) {
  if (payload.get_address() > 1) return tlm::TLM_ADDRESS_ERROR_RESPONSE;
  if (payload.get_byte_enable_ptr() != nullptr) return tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE;
  if (payload.get_data_length() != 1) return tlm::TLM_BURST_ERROR_RESPONSE;
  return payload.get_data_ptr() == nullptr ? tlm::TLM_GENERIC_ERROR_RESPONSE : tlm::TLM_OK_RESPONSE;
}

}  // namespace internal

/// The LCD as a target. It adds the bus cycle to each access's delay.
template <unsigned BusWidth = 32>
class TlmLcd : public Module {
 public:
  /// `settings` are the options, as in "--supply 3V --expect Hello".
  explicit TlmLcd(const sc_core::sc_module_name& module_name, const Settings& settings = {},
                  WhenBusy when_busy = WhenBusy::kReport)
      : Module(module_name, settings, Mode::kResponder, Wires::kSeparate), when_busy_(when_busy) {
    socket.register_b_transport(this, &TlmLcd::Transport);
    if (when_busy == WhenBusy::kStall) {
      attachment().lcd().NoteBlindSpot(
          "The bus waits for the LCD, so the host's waits are not tested.");
    }
  }

  /// Bind the initiator to it.
  tlm_utils::simple_target_socket<TlmLcd, BusWidth> socket{"socket"};

 private:
  void Transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    payload.set_response_status(internal::CheckAccess(payload));
    if (!payload.is_response_ok() || payload.get_command() == tlm::TLM_IGNORE_COMMAND) return;
    Lcd& model = lcd();
    const bool rs = payload.get_address() == 1;
    Time start = std::max(model.now(), ToTime(sc_core::sc_time_stamp() + delay));
    if (when_busy_ == WhenBusy::kStall && (rs || payload.is_write())) {
      start = std::max(start, model.checker().ReadyAt());
    }
    model.AdvanceTo(start);
    unsigned char& byte = *payload.get_data_ptr();
    if (payload.is_read()) {
      byte = model.Strobe(rs, true, 0);
    } else {
      model.Strobe(rs, false, byte);
    }
    delay = ToScTime(model.now()) - sc_core::sc_time_stamp();
    if (auto* busy = payload.get_extension<BusyTime>()) {
      busy->remaining = ToScTime(std::max(model.checker().ReadyAt() - model.now(), Time(0)));
    }
  }

  WhenBusy when_busy_;
};

/// Goes between an initiator and an LCD model of your own, and changes no access.
template <unsigned BusWidth = 32>
class TlmMonitor : public Module {
 public:
  /// `settings` are the options, as in "--supply 3V --expect Hello".
  explicit TlmMonitor(const sc_core::sc_module_name& module_name, const Settings& settings = {})
      : Module(module_name, settings, Mode::kMonitor, Wires::kSeparate) {
    socket.register_b_transport(this, &TlmMonitor::Transport);
  }

  /// Bind the initiator to it.
  tlm_utils::simple_target_socket<TlmMonitor, BusWidth> socket{"socket"};

  /// Bind it to your LCD.
  tlm_utils::simple_initiator_socket<TlmMonitor, BusWidth> onward{"onward"};

 private:
  void Transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    const bool valid = internal::CheckAccess(payload) == tlm::TLM_OK_RESPONSE;
    const bool rs = payload.get_address() == 1;
    onward->b_transport(payload, delay);
    if (!payload.is_response_ok() || payload.get_command() == tlm::TLM_IGNORE_COMMAND) return;
    Lcd& model = lcd();
    // The target may have stalled it, so the access is placed where it ends.
    model.AdvanceTo(std::max(model.now(), ToTime(sc_core::sc_time_stamp() + delay)));
    if (valid) {
      model.Strobe(rs, payload.is_read(), *payload.get_data_ptr());
    } else {
      model.checker().NoteMismatch(
          model.now(), {"The target's response to an access that is not one byte at address 0 or 1",
                        "an error",
                        "OK",
                        {}});
    }
  }
};

}  // namespace lcdcheck::systemc
