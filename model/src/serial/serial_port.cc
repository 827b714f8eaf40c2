#include "serial/serial_port.h"

#include <fmt/core.h>

#include "lcdcheck/error.h"
#include "rules/init_judge.h"

namespace lcdcheck {
namespace {

constexpr std::uint8_t kEightBitBus = 0x10;  // DL

bool IsStepOfInit(Operation operation) {
  return operation == Operation::kFunctionSet || operation == Operation::kDisplayControl ||
         operation == Operation::kClear || operation == Operation::kEntryMode;
}

}  // namespace

void SerialPort::SetLimits(const Options& options, Conditions& conditions) {
  const ChipSpec& chip = *conditions.part.chip;
  const std::optional<SerialTiming>& serial =
      options.supply == Supply::k5V ? chip.serial_5v : chip.serial_3v;
  if (!serial) {
    throw InputError(fmt::format(
        "the {} has no {} timing at {}. Use --controller RW1063, or --bus pcf8574 for a backpack.",
        chip.name, Name(options.bus), Name(options.supply)));
  }
  conditions.serial = *serial;
}

SerialPort::SerialPort(const Options& options, Module& module, Ledger& ledger)
    : module_(module),
      ledger_(ledger),
      in_init_(options.start == Start::kReset && options.role == Role::kHost) {}

void SerialPort::Write(const ShiftedByte& byte, Level rs, ByteMeter& meter) {
  Chip& chip = module_.first_chip();
  Transfer transfer;
  chip.Begin(byte.start, transfer);
  ledger_.CountBegun();
  transfer.end = byte.end;
  transfer.rs = LatchesHigh(rs);
  transfer.value = byte.value;
  transfer.unknown = byte.unknown;
  transfer.complete = true;

  const std::uint64_t faults = ledger_.transfer_faults();
  meter.Judge(ledger_, &transfer);
  if (!ledger_.Holds(Rule::kUnknownLevel, IsDefined(rs))) {
    ledger_.Record(Rule::kUnknownLevel, Cause::kRs, {.at = transfer.end, .transfer = transfer});
  }
  chip.timer().JudgeAccess(transfer.end, transfer, ledger_);
  if (in_init_) JudgeInit(transfer);
  // What a chip does with DL=0 is not stated. Whole bytes go on, so that one cause is one finding.
  Transfer taken = transfer;
  if (transfer.operation() == Operation::kFunctionSet) {
    taken.value |= kEightBitBus;
    if (!ledger_.Holds(Rule::kSerialWidth,
                       ((transfer.value | transfer.unknown) & kEightBitBus) != 0)) {
      ledger_.Record(Rule::kSerialWidth, Cause::kNone, {.at = transfer.end, .transfer = transfer});
    }
  }
  chip.Execute(taken, /*broke_rule=*/ledger_.transfer_faults() != faults);
  last_ = transfer;
  module_.Announce(transfer);
}

void SerialPort::JudgeHolds(ByteMeter& meter) {
  const std::uint64_t faults = ledger_.transfer_faults();
  meter.Judge(ledger_, last_.complete ? &last_ : nullptr);
  if (ledger_.transfer_faults() != faults) module_.first_chip().NoteLastBrokeHold();
}

void SerialPort::JudgeInit(const Transfer& transfer) {
  in_init_ = IsStepOfInit(transfer.operation());
  if (!last_.complete) return;
  in_init_ = in_init_ && last_.operation() != Operation::kEntryMode;  // The flow's last step
  if (module_.first_chip().timer().forgotten()) return;
  const bool clear = last_.operation() == Operation::kClear;
  const Time waited = transfer.end - last_.end;
  const Time limit = clear ? kSerialClearWait : kSerialStepWait;
  if (!ledger_.AtLeast(Rule::kSerialInit, transfer.end, waited, limit)) {
    ledger_.Record(Rule::kSerialInit, clear ? Cause::kAfterClear : Cause::kAfterInstruction,
                   {transfer.end, waited, limit, transfer, last_});
  }
}

}  // namespace lcdcheck
