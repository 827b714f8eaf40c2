#include "recording/recording.h"

#include <fmt/core.h>

#include <algorithm>

#include "lcdcheck/bit_string.h"

namespace lcdcheck {

std::string Wire::Letters(const Pins& pins) const {
  return pin != nullptr ? std::string(1, LetterOf(pins.*pin)) : LettersOf(pins.db);
}

std::vector<Wire> Wires(const Conditions&) {
  return {{"rs", "RS", &Pins::rs},
          {"rw", "R/W", &Pins::rw},
          {"e", "E", &Pins::e},
          {"db", "DB", nullptr}};
}

Span MeasuredSpan(const Occurrence& occurrence) {
  return {occurrence.at - *occurrence.measured, occurrence.at};
}

Span RequiredSpan(Rule rule, const Occurrence& occurrence) {
  const Span measured = MeasuredSpan(occurrence);
  if (Name(rule).ends_with("-setup")) return {measured.to - occurrence.limit, measured.to};
  return {measured.from, measured.from + occurrence.limit};
}

Span WholeSpan(Rule rule, const Occurrence& occurrence) {
  if (occurrence.measured) {
    const Span measured = MeasuredSpan(occurrence);
    const Span required = RequiredSpan(rule, occurrence);
    return {std::min(measured.from, required.from), std::max(measured.to, required.to)};
  }
  if (!occurrence.transfer) return {occurrence.at, occurrence.at};
  return {std::min(occurrence.at, occurrence.transfer->start),
          std::max(occurrence.at, occurrence.transfer->end)};
}

std::string Requirement(Rule rule, const Occurrence& occurrence) {
  return (Info(rule).bound == Bound::kMaximum ? "allows " : "needs ") + Format(occurrence.limit);
}

std::string Caption(const Transfer& transfer, Rom rom) {
  if (!transfer.rs || !transfer.complete) return Describe(transfer, rom);
  const std::string_view text = CharacterText(rom, transfer.value);
  std::string caption = transfer.rw ? "read " : "";
  caption += transfer.unknown != 0                 ? "unknown"
             : text.size() == 1 && !transfer.cgram ? fmt::format("'{}'", text)
                                                   : fmt::format("0x{:02X}", transfer.value);
  if (!transfer.address_known) return caption;
  return fmt::format("{} at {}0x{:02X}", caption, transfer.cgram ? "CGRAM " : "", transfer.address);
}

}  // namespace lcdcheck
