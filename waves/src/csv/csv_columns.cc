#include "csv/csv_columns.h"

#include <algorithm>
#include <map>

#include "csv/csv_clock.h"
#include "model/text.h"
#include "pins/pin_names.h"
#include "reading/bit_range.h"

namespace lcdcheck {
namespace {

constexpr int kWidestBus = 4096;

// SignalTap defines a bus as in "db[1..0] =, db[1], db[0], hex".
std::map<std::string, std::vector<std::string_view>> GroupsOf(const CsvTable& table) {
  std::map<std::string, std::vector<std::string_view>> groups;
  if (table.tool != CsvTool::kSignalTap) return groups;
  for (const std::string& note : table.notes) {
    const std::vector<std::string_view> cells = Split(note, ',');
    if (cells.size() < 3 || !cells[0].ends_with('=')) continue;
    groups[ToLower(Trim(cells[0].substr(0, cells[0].size() - 1)))] = {cells.begin() + 1,
                                                                      cells.end()};
  }
  return groups;
}

// A column's cells in the first rows, without those that are empty or undefined.
class FirstValues {
 public:
  FirstValues(const CsvTable& table, std::size_t place) {
    for (const Cells& row : table.rows) {
      if (!row[place].empty() && !IsUndefined(row[place])) {
        cells_.push_back(row[place]);
      }
    }
  }

  template <typename Test>
  bool All(const Test& test) const {
    return std::all_of(cells_.begin(), cells_.end(), test);
  }

  bool AreLevels() const { return All(ParseLevel); }
  bool AreReals() const { return All(ParseReal); }
  bool AreMarkedAsVolts() const {
    return !cells_.empty() && VoltsPer(SplitUnit(cells_.back()).unit);
  }
  bool AreWhole() const {
    return All(
        [](std::string_view cell) { return cell.find_first_of(".,-") == std::string::npos; });
  }
  bool Fit(Radix radix, int width) const {
    std::string bits;
    return All([&](std::string_view cell) { return ParseBus(cell, radix, width, bits); });
  }
  bool AreShorterThan(std::size_t size) const {
    return All([size](std::string_view cell) { return cell.size() < size; });
  }

 private:
  Cells cells_;
};

// The one radix that the values fit, or the tool's own where several do.
std::optional<Radix> FindRadix(const FirstValues& values, int width, CsvTool tool) {
  const auto hex_digits = static_cast<std::size_t>(width + 3) / 4;
  if (values.Fit(Radix::kBinary, width) && !values.AreShorterThan(hex_digits + 2)) {
    return Radix::kBinary;
  }
  const bool hex = values.Fit(Radix::kHex, width);
  if (hex != values.Fit(Radix::kDecimal, width)) return hex ? Radix::kHex : Radix::kDecimal;
  if (tool == CsvTool::kDigilent) return Radix::kDecimal;
  // Both fit. It is hex only if every value has 0x or is one digit, which reads the same in both.
  const bool marked = values.All([](std::string_view cell) {
    return cell.size() == 1 || cell.starts_with("0x") || cell.starts_with("0X");
  });
  // On a bus of over four lines, single digits leave open how a later 10 is meant.
  const bool certain = marked && (hex_digits == 1 || !values.AreShorterThan(2));
  return certain || tool == CsvTool::kXilinxIla ? std::optional(Radix::kHex) : std::nullopt;
}

// With no range in its heading, a bus is the narrowest usual one that holds its first values.
void DescribeBareBus(const FirstValues& values, CsvTool tool, CsvColumn& column) {
  // A heading that gives a radix and no range is Saleae Logic 1's, which puts all of its channels
  // into one word of 16 bits or more.
  for (const int width : {column.radix ? 16 : 4, column.radix ? 16 : 8, 16, 32, 64}) {
    if (column.radix ? values.Fit(*column.radix, width)
                     : values.Fit(Radix::kDecimal, width) || values.Fit(Radix::kHex, width) ||
                           values.Fit(Radix::kBinary, width)) {
      column.width = width;
      if (!column.radix) column.radix = FindRadix(values, width, tool);
      return;
    }
  }
  // Otherwise it stays one line, so that a stray cell among levels is reported at its place.
}

void Describe(const Heading& heading, const CsvTable& table, CsvColumn& column) {
  const FirstValues values(table, column.place);
  const std::optional<RangedName> range = SplitRange(heading.name);
  if (range) column.width = range->Width();
  if (!column.radix) column.radix = RadixOfName(heading.unit);

  if (VoltsPer(heading.unit) || heading.unit.starts_with('v') || values.AreMarkedAsVolts()) {
    column.kind = SignalKind::kAnalogue;
    column.volts_per_unit = VoltsPer(heading.unit).value_or(1);
    if (column.volts_per_unit < 1 || values.AreMarkedAsVolts()) {
      column.style.emplace(table.NumbersAt(column.place), table.separator, /*whole=*/false);
    }
  } else if (column.width > kWidestBus || heading.unit == "ascii") {
    column.kind = SignalKind::kOther;
  } else if (column.width > 1) {
    if (!column.radix) column.radix = FindRadix(values, column.width, table.tool);
  } else if (!table.IsFromFpga() && !range && (column.radix || !values.AreLevels())) {
    if (!column.radix && values.AreReals() && !values.AreWhole()) {
      column.kind = SignalKind::kAnalogue;
    } else if (column.radix || !NamesOneLine(heading.name)) {
      DescribeBareBus(values, table.tool, column);
    }
  }
}

}  // namespace

std::vector<CsvColumn> DescribeColumns(const CsvTable& table,
                                       std::optional<std::size_t> time_column) {
  const auto groups = GroupsOf(table);
  std::vector<CsvColumn> columns;
  for (std::size_t place = 0; place < std::min(table.headings.size(), table.rows[0].size());
       ++place) {
    const Heading& heading = table.headings[place];
    if (place == time_column || heading.name.empty() || IsCounter(heading)) continue;
    CsvColumn& column = columns.emplace_back(CsvColumn{place, heading.name});
    if (const auto group = groups.find(ToLower(heading.text)); group != groups.end()) {
      column.width = static_cast<int>(group->second.size()) - 1;
      column.radix = RadixOfName(group->second.back());
      // If the bus's bits have columns of their own, those are used in its place. They need no
      // radix, and a spreadsheet cannot have changed them.
      const auto is_first_bit = [&group](const Heading& other) {
        return EqualsIgnoringCase(other.text, group->second[0]);
      };
      if (SplitRange(heading.name) && SplitRange(group->second[0]) &&
          EqualsIgnoringCase(SplitRange(heading.name)->base, SplitRange(group->second[0])->base) &&
          std::any_of(table.headings.begin(), table.headings.end(), is_first_bit)) {
        columns.pop_back();
        continue;
      }
    }
    Describe(heading, table, column);
  }
  // Beside channels in volts, one that starts with "0.00" is in volts too.
  if (std::any_of(columns.begin(), columns.end(), IsAnalogue)) {
    for (CsvColumn& column : columns) {
      const FirstValues values(table, column.place);
      if (column.width == 1 && values.AreReals() && !values.AreWhole()) {
        column.kind = SignalKind::kAnalogue;
      }
    }
  }
  return columns;
}

}  // namespace lcdcheck
