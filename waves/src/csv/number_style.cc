#include "csv/number_style.h"

#include <fmt/core.h>

#include <algorithm>

#include "csv/csv_cells.h"
#include "lcdcheck/error.h"

namespace lcdcheck {
namespace {

// How many digits `text` starts with, or with `digits` false, how many other characters.
std::size_t RunOf(bool digits, std::string_view text) {
  const auto ends = [digits](char c) { return (c >= '0' && c <= '9') != digits; };
  return static_cast<std::size_t>(std::find_if(text.begin(), text.end(), ends) - text.begin());
}

// The mark in a number whose digits may be in groups of three, as the comma in "50,001".
struct Grouping {
  std::string_view mark;
  bool certain = false;  // The mark cannot be a decimal sign
};

std::optional<Grouping> FindGrouping(std::string_view number) {
  constexpr std::string_view kMarks[] = {".", ",", " ", "'", "\u2019", "\u00A0", "\u202F", "\xA0"};
  number.remove_prefix(RunOf(/*digits=*/false, number));
  if (number.starts_with('0')) return std::nullopt;
  const std::size_t lead = RunOf(/*digits=*/true, number.substr(0, 4));
  if (lead > 3) return std::nullopt;
  number.remove_prefix(lead);
  const std::string_view mark = number.substr(0, RunOf(/*digits=*/false, number));
  int groups = 0;
  while (number.starts_with(mark) && RunOf(/*digits=*/true, number.substr(mark.size(), 4)) == 3) {
    number.remove_prefix(mark.size() + 3);
    ++groups;
  }
  const bool decimals =
      (number.starts_with('.') || number.starts_with(',')) && !number.starts_with(mark);
  if (groups == 0 || (!number.empty() && !decimals) ||
      std::find(std::begin(kMarks), std::end(kMarks), mark) == std::end(kMarks)) {
    return std::nullopt;
  }
  return Grouping{mark, groups > 1 || decimals || (mark != "." && mark != ",")};
}

// What a column's numbers show of one mark.
struct MarkEvidence {
  bool decimals = false;
  bool thousands = false;
  bool follows_larger = false;  // As in 999 and then 1,000
  bool padded = false;          // As in 0 and then 50,000: decimals would be on both or on neither
};

MarkEvidence WeighMark(const Cells& numbers, std::string_view mark) {
  MarkEvidence evidence;
  std::optional<double> last_bare;
  for (const std::string_view number : numbers) {
    if (number.find(mark) == std::string_view::npos) {
      if (number.find(mark == "." ? ',' : '.') == std::string_view::npos)
        last_bare = ParseReal(number);
      continue;
    }
    const std::optional<Grouping> grouping = FindGrouping(number);
    if (!grouping || grouping->mark != mark) {
      evidence.decimals = true;
      continue;
    }
    evidence.thousands |= grouping->certain;
    evidence.follows_larger |= !grouping->certain && last_bare > ParseReal(number);
    evidence.padded |= last_bare && number.ends_with('0');
  }
  return evidence;
}

}  // namespace

NumberStyle::NumberStyle(const Cells& numbers, char separator, bool whole) {
  const MarkEvidence point = WeighMark(numbers, ".");
  const MarkEvidence comma = WeighMark(numbers, ",");
  const auto use = [whole](const MarkEvidence& own, const MarkEvidence& other, bool usual) {
    if (own.decimals) return own.thousands ? Use::kUnknown : Use::kDecimals;
    if (own.thousands || whole || own.follows_larger) return Use::kThousands;
    return other.thousands || (usual && !own.padded) ? Use::kDecimals : Use::kUnknown;
  };
  // A spreadsheet that groups digits with a point never separates its cells with commas or spaces.
  // With those separators, a point stays the decimal sign.
  if (whole || (separator != ',' && separator != ' ')) point_ = use(point, comma, separator != ';');
  comma_ = use(comma, point, separator == ';');
}

std::optional<std::string_view> NumberStyle::Plain(std::string_view number,
                                                   std::string& scratch) const {
  const std::optional<Grouping> grouping = FindGrouping(number);
  if (!grouping) return PlainNumber(number, scratch);
  Use use = Use::kThousands;
  if (!grouping->certain) use = grouping->mark == "." ? point_ : comma_;
  if (use == Use::kUnknown) return std::nullopt;
  if (use == Use::kDecimals) return PlainNumber(number, scratch);
  std::string digits(number);
  for (std::size_t at = 0; (at = digits.find(grouping->mark, at)) != std::string::npos;) {
    digits.erase(at, grouping->mark.size());
  }
  scratch = std::string(PlainNumber(digits, scratch));
  return scratch;
}

std::string AmbiguityMessage(std::string_view cell) {
  return fmt::format(
      "{} may have three decimals or a thousands separator. Save the column with no thousands "
      "separators, or with four decimals or more.",
      Quote(cell));
}

}  // namespace lcdcheck
