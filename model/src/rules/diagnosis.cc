#include "rules/diagnosis.h"

#include <algorithm>

#include "model/text.h"

namespace lcdcheck {
namespace {

// The glasses whose addresses are mistaken for one another.
std::vector<Geometry> LookAlikes(Geometry geometry) {
  if (geometry.rows == 4) return {{20, 4}, {16, 4}};
  if (geometry.rows == 1 && geometry.columns == 16) return {{16, 1, !geometry.split}};
  return {};
}

bool WasSentSwapped(std::string_view row, Rom rom, const RecentData& recent) {
  std::vector<std::uint8_t> codes = Encode(rom, Trim(row));
  if (codes.size() < 2 || recent.Contains(codes)) return false;
  for (std::uint8_t& code : codes) code = static_cast<std::uint8_t>(code << 4 | code >> 4);
  return recent.Contains(codes);
}

// Whether `later` is a known consequence of `cause`.
bool Explains(const Finding& cause, const Finding& later, const Options& options) {
  using enum RuleInfo::Group;
  using enum RuleInfo::FoldsUnder;
  const RuleInfo& earlier = Info(cause.rule);
  const RuleInfo& info = Info(later.rule);
  const bool from_wrong_bytes = info.folds_under == kGarbledBytes;
  switch (cause.rule) {
    case Rule::kNibblePair:  // Every byte from here on is put together from halves of two.
      return info.folds_under != kNothing || later.cause == Cause::kInsideByte;
    case Rule::kExpanderWiring:  // The LCD's pins are all mixed up, but the host's wires are not.
      return info.group != kSerialTiming && info.group != kSerialFraming;
    case Rule::kExpanderClock:  // The other limits are those of 100 kHz too.
      return info.group == kSerialTiming && later.rule != cause.rule;
    case Rule::kStartupEdge:  // It explains a warning about the byte that it happened to carry.
      return later.severity == Severity::kWarning && later.count == 1 && from_wrong_bytes &&
             later.first.transfer && cause.first.transfer &&
             later.first.transfer->number == cause.first.transfer->number;
    default:
      const bool dropped_write =
          options.drop_violations && earlier.bound == Bound::kMinimum && !JudgesTheLcd(cause.rule);
      return from_wrong_bytes && (earlier.Has(RuleInfo::kGarblesBytes) || dropped_write);
  }
}

}  // namespace

bool RecentData::Contains(const std::vector<std::uint8_t>& codes) const {
  std::vector<std::uint8_t> in_order;
  for (std::size_t i = count_ - std::min(count_, bytes_.size()); i < count_; ++i) {
    in_order.push_back(bytes_[i % bytes_.size()]);
  }
  return std::search(in_order.begin(), in_order.end(), codes.begin(), codes.end()) !=
         in_order.end();
}

void ExplainScreen(const ExpectedScreen& expected, const ControllerState& state, const Part& part,
                   const RecentData& recent, Mismatch& mismatch) {
  const auto shows = [&](const ControllerState& other, Geometry geometry) {
    return !expected.Compare(RenderScreen(other, geometry, part.rom));
  };
  for (const Geometry geometry : LookAlikes(part.geometry)) {
    if (!shows(state, geometry)) continue;
    mismatch.hint = Hint::kOtherGeometry;
    mismatch.geometry = geometry;
    return;
  }
  ControllerState unshifted = state;
  unshifted.shift = 0;
  const auto [wanted, shown] = std::mismatch(
      mismatch.expected_rows.begin(), mismatch.expected_rows.end(), mismatch.observed_rows.begin());
  const bool on_second_line = (wanted - mismatch.expected_rows.begin()) % 2 == 1 ||
                              (part.geometry.split && !shown->empty());
  // A cell that is expected to be unknown has no code.
  const bool has_codes = wanted->find("░") == std::string::npos;
  if (shows(unshifted, part.geometry)) {
    mismatch.hint = Hint::kShifted;
  } else if (has_codes && WasSentSwapped(*wanted, part.rom, recent)) {
    mismatch.hint = Hint::kSwappedNibbles;
  } else if (!state.two_lines && on_second_line) {
    mismatch.hint = Hint::kOneLine;
  } else if (shown->find("░") != std::string::npos && !state.known.All()) {
    mismatch.hint = Hint::kNotSeen;
  } else if (has_codes && !shown->empty() && wanted->starts_with(*shown) &&
             !recent.Contains(Encode(part.rom, *wanted))) {
    mismatch.hint = Hint::kNotYetWritten;
  }
}

void FoldConsequences(std::vector<Finding>& findings, const Options& options) {
  for (Finding& later : findings) {
    if (later.waived) continue;
    for (const Finding& cause : findings) {
      if (cause.severity != Severity::kError && cause.rule != Rule::kStartupEdge) continue;
      if (cause.waived || cause.follows || &cause == &later) continue;
      // At one instant a cause is recorded first, so it is also earlier in the list.
      const bool in_time = &cause < &later || Info(cause.rule).Has(RuleInfo::kExplainsAll);
      if (!in_time || !Explains(cause, later, options)) continue;
      later.follows = cause.rule;
      break;
    }
  }
}

}  // namespace lcdcheck
