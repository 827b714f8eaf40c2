#include "csv/csv_table.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "csv/csv_cells.h"
#include "formats.h"
#include "lcdcheck/error.h"
#include "lcdcheck/units.h"
#include "model/text.h"
#include "reading/input_limits.h"
#include "reading/other_formats.h"
#include "support/text_source.h"

namespace lcdcheck {
namespace {

constexpr std::size_t kNone = std::string_view::npos;

bool IsNumber(std::string_view cell) {
  if (ParseReal(cell) || ParseInstant(cell)) return true;
  const Quantity quantity = SplitUnit(cell);
  return VoltsPer(quantity.unit) && ParseReal(quantity.number);
}

bool IsDigits(std::string_view cell) {
  return cell.find_first_of("0123456789") == 0 &&
         cell.find_first_not_of("0123456789abcdefABCDEFxXh") == kNone;
}

bool IsValue(std::string_view cell) {
  return IsNumber(cell) || IsDigits(cell) || IsUndefined(cell) || ParseLevel(cell);
}

// Anything that starts with a digit may be a time. It may have a unit or thousands separators, and
// CsvClock refuses a form that it cannot read.
bool MayBeTime(std::string_view cell) {
  if (cell.starts_with('-')) cell.remove_prefix(1);
  return cell.find_first_of("0123456789") == 0;
}

bool StartsAsComment(const Cells& cells) {
  return cells[0].starts_with('#') || cells[0].starts_with(';');
}

// Most cells of a row of data are values, and those of a heading or a note are words.
bool IsData(const Cells& cells) {
  std::size_t numbers = 0;
  std::size_t values = 0;
  std::size_t filled = 0;
  for (const std::string_view cell : cells) {
    if (cell.empty()) continue;
    const bool number = IsNumber(cell);
    const bool value = number || IsValue(cell);
    // A row that starts with no value is data only if that is a time. "X,1,2" is the heading of an
    // oscilloscope that numbers its channels.
    if (filled++ == 0 && (!value || IsUndefined(cell))) {
      return MayBeTime(cell) && cells.size() > 1 && cell == cells[0] &&
             std::all_of(cells.begin() + 1, cells.end(), IsValue);
    }
    numbers += number ? 1 : 0;
    values += value ? 1 : 0;
  }
  return numbers > 0 && values >= 2 && 2 * values >= filled;
}

struct Shape {
  char separator = ',';
  std::size_t rows = 0;
  std::size_t columns = 0;  // How many cells most rows have
};

// Finds the separator that gives the most rows of data of one length. Tabs and semicolons are tried
// before commas, which may be decimal signs.
Shape FindShape(const std::vector<std::string_view>& lines) {
  constexpr std::size_t kEnoughRows = 200;
  Shape best;
  Cells cells;
  for (const char separator : {'\t', ';', ',', '|', ' '}) {
    std::map<std::size_t, std::size_t> rows_by_columns;
    for (const std::string_view line : lines) {
      if (line.find(separator) == kNone) continue;
      SplitCells(line, separator, cells);
      if (!IsData(cells)) continue;
      const std::size_t rows = ++rows_by_columns[cells.size()];
      if (rows > best.rows) best = {separator, rows, cells.size()};
      if (rows == kEnoughRows) return best;
    }
  }
  return best;
}

bool IsUnit(const std::string& word) {
  constexpr std::string_view kUnits[] = {"sequence", "logic", "", "ascii", "samples", "trigger"};
  return std::find(std::begin(kUnits), std::end(kUnits), word) != std::end(kUnits) ||
         ExponentOfTimeUnit(word) || VoltsPer(word) || RadixOfName(word);
}

std::string UnitOf(std::string_view cell) {
  std::string unit = cell == "-" ? "" : ToLower(ToUtf8(std::string(cell)));
  if (unit.starts_with("radix")) unit.erase(0, unit.find_first_not_of(" -:", 5));
  if (unit.size() > 2 && (unit[0] == '(' || unit[0] == '[')) unit = unit.substr(1, unit.size() - 2);
  return unit;
}

// Whether `cells` is a row of units. With over three columns, one cell may be any word, since a
// user may have added a column.
bool IsUnitRow(const Cells& cells, std::size_t columns) {
  if (ToLower(cells[0]).starts_with("radix")) return true;
  // Rigol ends this row with the start time and the increment.
  const auto is_sequence = [](std::string_view cell) {
    return EqualsIgnoringCase(cell, "sequence");
  };
  const auto is_volt = [](std::string_view cell) { return EqualsIgnoringCase(cell, "volt"); };
  if (std::any_of(cells.begin(), cells.end(), is_sequence) &&
      std::any_of(cells.begin(), cells.end(), is_volt))
    return true;
  const auto is_unit = [](std::string_view cell) { return IsUnit(UnitOf(cell)); };
  const auto units = static_cast<std::size_t>(std::count_if(cells.begin(), cells.end(), is_unit));
  return cells.size() >= columns && units + (columns > 3 ? 1 : 0) >= columns;
}

// Whether a line just above the data is a damaged row of samples, and not the headings. It is if it
// has a spreadsheet's error, or repeats a value: headings differ, even where they are numbers.
bool IsDamagedData(const Cells& cells) {
  const auto is_sample = [](std::string_view cell) {
    return IsValue(cell) || IsSpreadsheetError(cell);
  };
  if (std::any_of(cells.begin(), cells.end(), IsSpreadsheetError) &&
      std::all_of(cells.begin(), cells.end(), is_sample)) {
    return cells.size() > 1;
  }
  Cells levels;
  std::copy_if(cells.begin(), cells.end(), std::back_inserter(levels),
               [](std::string_view cell) { return IsNumber(cell) || IsUndefined(cell); });
  std::sort(levels.begin(), levels.end());
  return 2 * levels.size() > cells.size() &&
         std::adjacent_find(levels.begin(), levels.end()) != levels.end();
}

// "Time [s]", "CH1 (V)" and "Data[Hex]" have a unit; "db[7:4]" has not.
Heading ReadHeading(std::string_view cell) {
  Heading heading = {.text = ToUtf8(std::string(cell))};
  // In a quoted cell, two quotes stand for one.
  for (std::size_t at = 0; (at = heading.text.find(R"("")", at)) != kNone; ++at) {
    heading.text.erase(at, 1);
  }
  heading.name = heading.text;
  const std::size_t open = heading.text.find_last_of("([");
  if (open != kNone && open > 0 && (cell.ends_with(')') || cell.ends_with(']'))) {
    const std::string unit = UnitOf(heading.text.substr(open));
    if (IsUnit(unit))
      heading = {heading.text, std::string(Trim(heading.text.substr(0, open))), unit};
  }
  return heading;
}

// sigrok names its channels in a note, and may put a time before them and a trigger after.
void NameSigrokChannels(CsvTable& table, std::size_t columns) {
  const std::optional<std::string> list = table.Stated("channels");
  if (!list || list->find("):") == kNone) return;
  const std::vector<std::string_view> names =
      Split(std::string_view(*list).substr(list->find("):") + 2), ',');
  // With its times anywhere but first, the columns were moved and the list no longer fits them.
  const auto is_time = [](const Heading& heading) { return heading.unit.ends_with("seconds"); };
  if (names.size() > columns ||
      std::any_of(table.headings.begin() + 1, table.headings.end(), is_time))
    return;
  const std::string& unit = table.headings[0].unit;
  const bool timed =
      names.size() < columns && (unit.empty() ? !ParseLevel(table.rows.back()[0])
                                              : unit.ends_with("seconds") || unit == "samples");
  if (timed) table.headings[0].text = table.headings[0].name = "Time";
  for (std::size_t i = 0; i < names.size(); ++i) {
    Heading& heading = table.headings[i + (timed ? 1 : 0)];
    heading.text = heading.name = names[i];
  }
}

// Goes up from the data to a row of units, if there is one, and then to the names.
void ReadHeadings(CsvTable& table, const std::vector<std::string_view>& lines,
                  std::size_t columns) {
  Cells cells;
  Cells units;
  for (std::size_t i = table.notes.size(); i-- > 0 && table.headings.empty();) {
    SplitCells(lines[i], table.separator, cells);
    if (cells.empty()) continue;
    if (units.empty() && IsUnitRow(cells, columns)) {
      units = cells;
      continue;
    }
    // Some programs make their heading a comment, but a note is as in "; Channels (7/7): RS, RW".
    const bool note = (StartsAsComment(cells) || (table.separator == ';' && cells[0].empty())) &&
                      table.notes[i].find(": ") != kNone;
    if (cells.size() < columns || note) continue;
    if (StartsAsComment(cells)) cells[0] = Trim(cells[0].substr(1));
    for (const std::string_view cell : cells) table.headings.push_back(ReadHeading(cell));
  }
  const bool named = !table.headings.empty();
  if (!named) table.headings.resize(columns);
  for (std::size_t i = 0; i < std::min(units.size(), table.headings.size()); ++i) {
    if (!UnitOf(units[i]).empty()) table.headings[i].unit = UnitOf(units[i]);
  }
  if (!named) NameSigrokChannels(table, columns);
  for (std::size_t i = 0; i < columns && !named; ++i) {
    Heading& heading = table.headings[i];
    if (heading.name.empty()) heading.text = heading.name = fmt::format("column{}", i + 1);
  }
}

CsvTool FindTool(const CsvTable& table) {
  for (const Heading& heading : table.headings) {
    const std::string text = ToLower(heading.text);
    if (text.starts_with("time unit")) return CsvTool::kSignalTap;
    if (text == "sample in buffer" || text == "sample in window") return CsvTool::kXilinxIla;
  }
  // The space keeps out DSView's "libsigrok4DSL", whose times need none of sigrok's corrections.
  if (table.Stated("libsigrok ") || (table.Stated("samplerate") && table.Stated("channels ("))) {
    return CsvTool::kSigrok;
  }
  return table.Stated("digilent") ? CsvTool::kDigilent : CsvTool::kOther;
}

}  // namespace

CsvTable::CsvTable(const LineStream& stream, const std::string& name) {
  constexpr std::size_t kMostCellsKept = 1 << 18;
  const std::vector<std::string_view> lines = stream.Preview();
  const Shape shape = FindShape(lines);
  if (shape.rows == 0) {
    const std::string limit = fmt::format(" within the limit of its first {} MiB or {} lines",
                                          kLongestLine >> 20, kMostFirstLines);
    RefuseByExtension(name);
    const std::span<const WaveFormat> formats = WaveFormats();
    throw InputError(fmt::format(
        "{}: this is not {}, and as CSV it has no rows of samples{}. "
        "Export the capture's raw data as one of those.",
        name, ListNames(formats.first(formats.size() - 1)), stream.OutlastsPreview() ? limit : ""));
  }
  if (shape.columns > kMostColumns) {
    throw InputError(fmt::format("{}: over the limit of {} columns. Export only the LCD's pins.",
                                 name, kMostColumns));
  }
  separator = shape.separator;
  Cells cells;
  bool in_data = false;
  for (const std::string_view line : lines) {
    SplitCells(line, separator, cells);
    const bool data = IsData(cells);
    // A date and a time of day, on a line of their own, are a note.
    in_data = in_data || (data && (IsValue(cells[0]) || cells.size() >= shape.columns));
    if (!in_data) notes.push_back(ToUtf8(fmt::format("{}", fmt::join(cells, ","))));
    if (data && cells.size() >= shape.columns) rows.emplace_back(cells).resize(shape.columns);
    if (rows.size() * shape.columns > kMostCellsKept) break;
  }
  // A first row with a bad cell is not the heading, and is refused at its place.
  for (std::size_t i = notes.size(); i-- > 0;) {
    SplitCells(lines[i], separator, cells);
    if (cells.empty()) continue;
    if (!IsDamagedData(cells)) break;
    notes.resize(i);
  }
  ReadHeadings(*this, lines, shape.columns);
  tool = FindTool(*this);
}

std::optional<std::string> CsvTable::Stated(std::string_view key) const {
  for (const std::string& note : notes) {
    const std::size_t place = ToLower(note).find(key);
    if (place == kNone) continue;
    return note.substr(std::min(note.size(), note.find_first_not_of(" :=,", place + key.size())));
  }
  return std::nullopt;
}

std::optional<std::size_t> CsvTable::Find(std::string_view name) const {
  for (std::size_t place = 0; place < headings.size(); ++place) {
    if (EqualsIgnoringCase(headings[place].name, name)) return place;
  }
  return std::nullopt;
}

Cells CsvTable::NumbersAt(std::size_t place) const {
  Cells numbers;
  for (const Cells& row : rows) {
    if (place < row.size()) numbers.push_back(SplitUnit(row[place]).number);
  }
  return numbers;
}

std::size_t CsvTable::RowWidth() const {
  return static_cast<std::size_t>(rows[0].rend() -
                                  std::find_if(rows[0].rbegin(), rows[0].rend(), IsValue));
}

bool IsBlankOrComment(const Cells& cells, std::size_t width) {
  if (cells.empty()) return true;
  if (!StartsAsComment(cells)) return false;
  const bool ruled_line = cells.size() == 1 && cells[0].ends_with('#');
  if (IsSpreadsheetError(cells[0]) && !ruled_line) return false;
  const auto values =
      static_cast<std::size_t>(std::count_if(cells.begin() + 1, cells.end(), IsValue));
  return cells.size() < width || 2 * values < cells.size();
}

}  // namespace lcdcheck
