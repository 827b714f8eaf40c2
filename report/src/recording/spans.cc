#include "recording/spans.h"

#include <algorithm>

namespace lcdcheck {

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

}  // namespace lcdcheck
