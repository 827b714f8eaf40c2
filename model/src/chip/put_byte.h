#pragma once

#include <cstdint>

#include "lcdcheck/controller.h"
#include "lcdcheck/transfer.h"

namespace lcdcheck {

/// Has a second controller execute `transfer`, with `byte` as what it latched, and judges nothing.
inline void PutByte(Controller& controller, const Transfer& transfer, std::uint8_t byte) {
  if (transfer.rw) {
    if (transfer.rs) controller.ReadData();
  } else if (transfer.rs) {
    controller.WriteData(transfer.unknown == 0 ? Cell(byte) : std::nullopt);
  } else {
    controller.WriteInstruction(byte);
  }
}

}  // namespace lcdcheck
