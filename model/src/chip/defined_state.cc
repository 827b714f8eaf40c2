#include "chip/defined_state.h"

#include <algorithm>
#include <cstdlib>

#include "chip/put_byte.h"

namespace lcdcheck {
namespace {

bool MovesAddress(const Transfer& transfer) {
  return transfer.rs || (transfer.operation() == Operation::kShift && (transfer.value & 0x08) == 0);
}

// The only wrap that is stated is from the end of the first line to the second (HD44780U p27).
bool IsStatedStep(const ControllerState& before, const ControllerState& after) {
  return std::abs(after.address - before.address) == 1 ||
         (before.address == kLineLength - 1 && after.address == kSecondLine);
}

}  // namespace

void DefinedState::Follow(const Transfer& transfer) {
  const ControllerState before = state();
  const Operation operation = transfer.operation();
  if (transfer.rw) {
    read_was_defined_ = before.known.Addressing() &&
                        (!transfer.rs || (before.data_register && !before.data_register_stale));
    if (!transfer.rs) return;
  }
  PutByte(controller_, transfer, transfer.value);

  ControllerState after = state();
  if (operation == Operation::kWriteData && !before.known.address) {  // It may land in any cell.
    before.cgram_selected ? after.cgram.fill(std::nullopt) : after.ddram.fill(std::nullopt);
  }
  if (operation == Operation::kUndefined) {  // Some decoders take it for a Clear.
    after.ddram.fill(std::nullopt);
    after.known.address = false;
    after.known.direction = after.known.direction && after.increment;
  }
  // Which cells of one line mode are which of the other is stated only for the first 40.
  auto* const second_half = after.ddram.begin() + kLineLength;
  if (after.two_lines != before.two_lines &&
      std::count(second_half, after.ddram.end(), kSpace) != kLineLength) {
    std::fill(second_half, after.ddram.end(), std::nullopt);
    after.data_register.reset();
  }
  const bool lost = transfer.rs && !before.known.direction;
  if (!after.AddressMapped() || lost || (MovesAddress(transfer) && !IsStatedStep(before, after)))
    after.known.address = false;
  if (!after.known.address) after.data_register.reset();
  controller_ = Controller(after);
}

}  // namespace lcdcheck
