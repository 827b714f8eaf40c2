#include "device_side.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "lcdcheck/bit_string.h"

namespace lcdcheck::lockstep {
namespace {

// The clocks that lcd_device may take after E falls: to release DB, to update its state, and to
// clear its RAM. See docs/rtl.md.
constexpr int kReleaseClocks = 2;
constexpr int kStateClocks = 4;
constexpr int kClearClocks = 84;

constexpr auto kFlags = std::to_array<std::pair<std::string_view, bool ControllerState::*>>({
    {"CGRAM select", &ControllerState::cgram_selected},
    {"I/D", &ControllerState::increment},
    {"S", &ControllerState::entry_shift},
    {"D", &ControllerState::display_on},
    {"C", &ControllerState::cursor_on},
    {"B", &ControllerState::blink_on},
    {"DL", &ControllerState::eight_bit},
    {"N", &ControllerState::two_lines},
    {"F", &ControllerState::tall_font},
});

}  // namespace

DeviceSide::DeviceSide(std::unique_ptr<Device> device, Scoreboard& scoreboard)
    : device_(std::move(device)),
      scoreboard_(scoreboard),
      checker_(scoreboard.checker()),
      view_(device_->View()),
      model_ready_at_(checker_.ReadyAt()),
      settled_at_(Clocks(kClearClocks)),
      state_check_(settled_at_) {
  ExpectBusy(Time(0), device_->power_on());
  checker_.AddListener([this](const Transfer& transfer) { OnTransfer(transfer); });
}

Time DeviceSide::Horizon(Time /*now*/) const {
  return Reading() || view_.drive.floating != kAllLines ? device_->clock().next() : kMaxTime;
}

Bus DeviceSide::Drive(Time /*now*/) const {
  Bus drive = view_.drive;
  drive.value |= drive.floating;  // The pads have pull-ups.
  return drive;
}

void DeviceSide::RunUntil(Time now) {
  while (device_->clock().next() <= now && !scoreboard_.failed()) {
    const Time due = std::min({phase_check_, busy_check_, state_check_, now});
    OnEdge(device_->RunUntil(std::max(due, device_->clock().next())));
  }
}

void DeviceSide::SetHostPins(Time now, const Pins& pins) {
  if (Reading()) release_by_ = now + Clocks(kReleaseClocks);
  if (host_.e == Level::kHigh && pins.e != Level::kHigh) phase_check_ = now + Clocks(kStateClocks);
  host_ = pins;
  UpdateWire(now);
  checker_.Settle();
}

void DeviceSide::UpdateWire(Time now) {
  CheckDrive(now);
  Pins wire = host_;
  wire.db = Resolve(host_.db, view_.drive);
  device_->SetPins(wire);
  checker_.Update(now, wire);
}

void DeviceSide::OnTransfer(const Transfer& transfer) {
  const Operation operation = transfer.operation();
  if (operation == Operation::kReadStatus) return;
  executed_ = transfer;
  // The checker accepts any value for a stale read, but lcd_device must give what the model holds.
  if (transfer.rw && data_register_)
    Compare(transfer.end, "read data", *data_register_, transfer.value);
  data_register_ = checker_.state().data_register;
  // The instruction 0x00, or a write that the model drops, must leave the busy time as it was.
  if (model_ready_at_ != checker_.ReadyAt()) {
    model_ready_at_ = checker_.ReadyAt();
    ExpectBusy(transfer.end, model_ready_at_ - transfer.end);
  }
  const int latency = operation == Operation::kClear ? kClearClocks : kStateClocks;
  state_check_ = settled_at_ = std::max(settled_at_, transfer.end + Clocks(latency));
  scanned_cell_ = -1;
}

// The flag falls one to two clocks before `duration`, rounded down to clocks. That leaves room for
// the phase of E against the clock and for the rounding of an edge, and for nothing else.
void DeviceSide::ExpectBusy(Time from, Time duration) {
  constexpr std::int64_t kSecond = Time(std::chrono::seconds(1)).count();
  const std::int64_t hertz = device_->frequency().hertz;
  const std::int64_t clocks = duration.count() * hertz / kSecond;
  busy_from_ = from;
  busy_at_least_ = from + Time((clocks - 2) * kSecond / hertz);
  busy_until_ = from + Time((clocks - 1) * kSecond / hertz + 1);
  busy_due_ = true;
  busy_check_ = from + Clocks(kStateClocks);
}

void DeviceSide::OnEdge(Time edge) {
  const DeviceView before = std::exchange(view_, device_->View());
  if (ChangedLines(before.drive, view_.drive) != 0) UpdateWire(edge);
  if (before.busy != view_.busy || edge >= busy_check_) CheckBusy(edge);
  if (edge >= phase_check_) {
    Compare(edge, "nibble phase", checker_.MidByte(), view_.nibble_phase);
    phase_check_ = kMaxTime;
  }
  if (edge < state_check_) return;
  // After each transfer the registers are compared, and then one cell of each RAM on each clock.
  if (scanned_cell_ < 0) {
    CheckRegisters(edge);
  } else {
    CheckCell(edge, scanned_cell_);
  }
  if (++scanned_cell_ < kDdramSize) {
    device_->SetVideoAddresses(scanned_cell_, scanned_cell_ % kCgramSize);
  } else {
    scoreboard_.Match();
    state_check_ = kMaxTime;
  }
}

// The device may drive DB only in a read, and only those lines of the bus that the host releases.
void DeviceSide::CheckDrive(Time now) {
  const auto driven = static_cast<std::uint8_t>(~view_.drive.floating);
  const bool in_read = Reading() || now <= release_by_;
  const std::uint8_t bus_lines = checker_.state().eight_bit ? kAllLines : kUpperLines;
  const std::uint8_t allowed = in_read ? bus_lines : 0;
  if ((driven & ~(allowed & host_.db.floating)) != 0 || (was_driving_ && !in_read)) {
    scoreboard_.Mismatch(now, FieldName("drive"), "those lines released",
                         "0b" + LettersOf(view_.drive));
  }
  was_driving_ = driven != 0;
}

void DeviceSide::CheckBusy(Time edge) {
  if (busy_due_ && view_.busy && edge <= busy_until_) {
    busy_check_ = busy_until_ + Time(1);
    return;
  }
  if (busy_due_ && !view_.busy && edge >= busy_at_least_ && edge <= busy_until_) {
    scoreboard_.Match();
  } else if (busy_due_) {
    scoreboard_.Mismatch(edge, FieldName("busy time"),
                         fmt::format("{} to {}", Format(busy_at_least_ - busy_from_),
                                     Format(busy_until_ - busy_from_)),
                         (view_.busy ? "over " : "") + Format(edge - busy_from_));
  } else {
    Compare(edge, "busy flag", 0, view_.busy);
  }
  busy_due_ = false;
  busy_check_ = kMaxTime;
}

void DeviceSide::CheckRegisters(Time edge) {
  const ControllerState& model = checker_.state();
  ControllerState device = model;
  device_->ReadRegisters(device);
  Compare(edge, "address counter", model.address, device.address);
  Compare(edge, "display shift", model.shift, device.shift);
  for (const auto& [name, flag] : kFlags) Compare(edge, name, model.*flag, device.*flag);
}

void DeviceSide::CheckCell(Time edge, int cell) {
  const ControllerState& model = checker_.state();
  const Cell ddram = model.ddram[static_cast<std::size_t>(cell)];
  if (ddram && *ddram != view_.ddram_data)
    Compare(edge, fmt::format("DDRAM cell {}", cell), *ddram, view_.ddram_data);
  const Cell cgram = model.cgram[static_cast<std::size_t>(cell % kCgramSize)];
  if (cgram && *cgram != view_.cgram_data) {
    Compare(edge, "CGRAM byte " + Hex(cell % kCgramSize), *cgram, view_.cgram_data);
  }
}

void DeviceSide::Compare(Time at, std::string_view field, int expected, int observed) {
  if (expected != observed)
    scoreboard_.Mismatch(at, FieldName(field), Hex(expected), Hex(observed));
}

std::string DeviceSide::FieldName(std::string_view field) const {
  return fmt::format("After {}, the device's {}",
                     executed_ ? Describe(*executed_, checker_.conditions().part.rom) : "reset",
                     field);
}

}  // namespace lcdcheck::lockstep
