#include "csv/csv_clock.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "lcdcheck/error.h"
#include "model/text.h"

namespace lcdcheck {
namespace {

using namespace std::chrono_literals;

bool IsAmong(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

// The unit in a heading such as "Time [s]", "time unit: ns", "time_us" or "Second". A bare "Time"
// gives an empty string, and a heading that is not of times gives nothing.
std::optional<std::string> TimeUnitOf(const Heading& heading) {
  if (ExponentOfTimeUnit(heading.unit)) return heading.unit;
  const std::string name = ToLower(heading.name);
  if (name.size() > 2 && ExponentOfTimeUnit(name)) return name;
  const std::string first = name.substr(0, name.find_first_of(" _/:("));
  const std::string last = name.substr(name.find_last_of(" _/:") + 1);
  if (IsAmong(first, {"time", "timestamp", "t"}) && ExponentOfTimeUnit(last)) return last;
  if (IsAmong(name, {"time", "timestamp", "t", "x", "x-axis"}) || name.starts_with("time unit")) {
    return heading.unit;
  }
  return std::nullopt;
}

// The number and unit that a note states for the first of `keys` that it has: "1.5 MHz" from
// "Sample rate: 1,5 MHz, 8 channels". Empty if there is none.
std::string FirstQuantity(const CsvTable& table, std::initializer_list<std::string_view> keys) {
  for (const std::string_view key : keys) {
    std::optional<std::string> value = table.Stated(key);
    if (!value) continue;
    const std::size_t comma = value->find(',');
    if (comma != std::string::npos && comma == value->find_first_not_of("-0123456789")) {
      const std::size_t decimals =
          (*value + ' ').find_first_not_of("0123456789", comma + 1) - comma - 1;
      // "1,000 kHz" can be read two ways, so it states nothing.
      if (decimals == 3 && comma <= 3 && !value->starts_with('0')) return "";
      if (decimals > 0) (*value)[comma] = '.';
    }
    return value->substr(0, value->find(','));
  }
  return "";
}

// The period that a note states, or that Rigol's oscilloscopes put under the heading Increment.
std::optional<Timescale> StatedInterval(const CsvTable& table) {
  std::string text = FirstQuantity(table, {"sample interval", "sample period", "tinc"});
  std::string scratch;
  for (const Heading& heading : table.headings) {
    if (EqualsIgnoringCase(heading.name, "increment")) text = PlainNumber(heading.unit, scratch);
  }
  return Timescale::Parse(ParseReal(text) ? text + 's' : text);
}

// A first column that nearly always rises holds the times, whatever its heading says.
bool FirstColumnRises(const std::vector<Cells>& rows) {
  std::size_t rises = 0;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    const std::optional<double> before = ParseReal(SplitUnit(rows[i - 1][0]).number);
    rises += before && before < ParseReal(SplitUnit(rows[i][0]).number) ? 1U : 0U;
  }
  return rows.size() > 2 && 4 * rises > 3 * (rows.size() - 1);
}

// SignalTap lists every sample, so a period that is given is the step of its times.
bool IsRescaled(const CsvTable& table, const ReadOptions& options) {
  return table.tool == CsvTool::kSignalTap && options.sample_period && options.timescale.empty();
}

// How likely a column is to hold the times, or 0. `unit` is TimeUnitOf() its heading.
int RankAsTimes(const Heading& heading, const std::optional<std::string>& unit) {
  if (unit) return ExponentOfTimeUnit(*unit) ? 4 : 3;
  if (EqualsIgnoringCase(heading.name, "sample in window")) return 1;  // It restarts in each window
  return IsCounter(heading) ? 2 : 0;
}

// The digits before the point, if the number has no exponent.
std::optional<std::int64_t> WholePart(std::string_view number) {
  std::int64_t whole = 0;
  const auto [rest, error] = std::from_chars(number.data(), number.data() + number.size(), whole);
  const bool plain = error == std::errc() && whole > 0 &&
                     (rest == number.data() + number.size() || *rest == '.') &&
                     number.find_first_of("eE") == std::string_view::npos;
  return plain ? std::optional(whole) : std::nullopt;
}

}  // namespace

bool IsCounter(const Heading& heading) {
  return heading.unit == "sequence" || heading.unit == "samples" ||
         IsAmong(ToLower(heading.name), {"sample in buffer", "sample in window", "sample",
                                         "samples", "sample number", "sample index", "index"});
}

NumberStyle CountingStyle(const CsvTable& table, std::size_t place) {
  const Cells numbers = table.NumbersAt(place);
  // These tools write only whole numbers, so a point or a comma groups thousands. The exception is
  // a column that starts as "1.000" does, to which a spreadsheet has added decimals.
  const bool whole = (table.IsFromFpga() || table.tool == CsvTool::kSigrok) && !numbers.empty() &&
                     numbers[0].find_first_of(".,") != 1;
  return {numbers, table.separator, whole};
}

CsvClock::CsvClock(const CsvTable& table) {
  FindColumn(table);
  if (!column_) return;
  style_ = CountingStyle(table, *column_);
  units_in_cells_ = ExponentOfTimeUnit(SplitUnit(table.rows.back()[*column_]).unit).has_value();
}

void CsvClock::Calibrate(const CsvTable& table, const ReadOptions& options, bool analogue,
                         WaveInfo& info) {
  const bool scaled = ChooseScale(table, options);
  if (scaled) ChooseOrigin(table, info);
  std::vector<Time> times;
  for (const Cells& row : table.rows) {
    const std::optional<Time> time = TimeOf(column_ ? row[*column_] : "", times.size());
    if (time) times.push_back(*time);
  }
  if (column_ && 2 * times.size() < table.rows.size()) {
    info.time_problem = UnreadMessage(table);
    counts_rows_ = true;
  } else if (units_in_cells_ && !options.timescale.empty()) {
    info.time_problem = "each time has its own unit. Leave --timescale out.";
  } else if (!scaled) {
    info.time_problem = MissingScaleMessage(table);
  }
  info.has_time_unit = info.time_problem.empty();
  if (!info.has_time_unit) return;

  if (table.IsFromFpga()) PlaceWindows(table, options, times, info);
  ChoosePeriod(times, analogue, info);
  if (options.sample_period) {
    period_ = options.sample_period;
    period_check_.reset();
  }

  // SignalTap writes sample numbers, under a unit, until it is told its clock's period.
  if (table.tool == CsvTool::kSignalTap && exponent_ && !options.sample_period && period_ &&
      (period_->Floor(1) >= 1s || period_->Floor(1) <= 1ns)) {
    info.time_problem =
        "SignalTap has written sample numbers as times. Give the period of its clock, as in "
        "--sample-period 20ns.";
  }
}

// Dates, and seconds since 1970, are too far from zero to be kept as they are.
void CsvClock::ChooseOrigin(const CsvTable& table, WaveInfo& info) {
  if (!column_ || units_in_cells_) return;
  const std::string_view first = table.rows[0][*column_];
  std::string scratch;
  if (!TimeOf(first, 0)) epoch_ = WholePart(style_.Plain(first, scratch).value_or(""));
  if (!origin_ && !epoch_) return;
  info.time_note =
      fmt::format("counted from {}", epoch_ ? std::to_string(*epoch_) : Printable(first));
}

std::string CsvClock::UnreadMessage(const CsvTable& table) const {
  const auto unread = std::find_if(table.rows.begin(), table.rows.end(),
                                   [this](const Cells& row) { return !TimeOf(row[*column_], 0); });
  return fmt::format("the column {} cannot be read as times: {}",
                     Quote(table.headings[*column_].text),
                     WhyNoTime((unread == table.rows.end() ? table.rows[0] : *unread)[*column_]));
}

void CsvClock::PlaceWindows(const CsvTable& table, const ReadOptions& options,
                            std::vector<Time>& times, WaveInfo& info) {
  info.windowed = true;
  const bool rescaled = IsRescaled(table, options);
  windows_.emplace(times,
                   rescaled ? std::optional(Timescale::Of(*options.sample_period)) : std::nullopt);
  if (rescaled) period_ = options.sample_period;
  if (rescaled && exponent_ && windows_->step() != period_->Floor(1)) {
    info.time_note = fmt::format("each step of {} in the file is taken as {} (--sample-period)",
                                 Format(windows_->step()), Format(period_->Floor(1)));
  }
  SampleWindows trial = *windows_;
  for (std::size_t i = 0; i < times.size(); ++i) {
    const std::optional<SampleWindows::Place> place = trial.Next(times[i], /*marked=*/false);
    // The reader refuses such a row at its line.
    if (!place || (i > 0 && place->at < times[i - 1])) return times.resize(i);
    times[i] = place->at;
  }
}

void CsvClock::ChoosePeriod(const std::vector<Time>& times, bool analogue, WaveInfo& info) {
  if (!period_) {
    period_ = SampleGrid(times, analogue);
    info.period_is_bound = period_.has_value();
  }
  info.sample_period = period_;
  if (!period_) return;
  // An instrument that states its period may round its times to nearly as much.
  period_check_.emplace(*period_, PeriodCheck::Fit::kAtLeastOne);
  PeriodCheck grid(*period_, analogue ? PeriodCheck::Fit::kOne : PeriodCheck::Fit::kWhole);
  if (info.period_is_bound && grid.AllowsAll(times)) period_check_ = grid;
}

void CsvClock::FindColumn(const CsvTable& table) {
  const std::size_t columns = std::min(table.headings.size(), table.rows[0].size());
  int best = 0;
  for (std::size_t i = 0; i < columns; ++i) {
    const bool counter = IsCounter(table.headings[i]);
    const std::optional<std::string> unit = counter ? std::nullopt : TimeUnitOf(table.headings[i]);
    // An ILA has only sample numbers. A column called "time" is a probe of the design.
    if (table.tool == CsvTool::kXilinxIla && !counter) continue;
    const int rank = RankAsTimes(table.headings[i], unit);
    if (rank <= best) continue;
    best = rank;
    column_ = i;
    unit_ = unit.value_or("");
    counts_samples_ = counter;
  }
  if (!column_ && FirstColumnRises(table.rows)) column_ = 0;
  counts_rows_ = !column_;
  if (column_) origin_ = ParseInstant(table.rows[0][*column_]);
  if (column_ && unit_.empty()) unit_ = ToLower(FirstQuantity(table, {"horizontal units"}));
}

// Finds what a number in the column stands for. False if neither the file nor the user says.
bool CsvClock::ChooseScale(const CsvTable& table, const ReadOptions& options) {
  const std::optional<Frequency> rate =
      ParseRate(FirstQuantity(table, {"samplerate", "sample rate", "sampling rate"}));
  const std::optional<Timescale> stated = rate ? Timescale::OfRate(*rate) : StatedInterval(table);
  if (stated) period_ = stated->AsPeriod();
  const bool given = options.sample_period.has_value();

  if (!options.timescale.empty()) {
    step_ = Timescale::OfOption(options.timescale);
  } else if (counts_rows_ || counts_samples_) {
    if (!stated && !given) return false;
    step_ = stated ? *stated : Timescale::Of(*options.sample_period);
  } else {
    exponent_ = ExponentOfTimeUnit(unit_);
    if (table.tool == CsvTool::kSigrok && rate) UseSigrokScale(table, *rate);
    return exponent_ || origin_ || units_in_cells_ || IsRescaled(table, options) ||
           (table.tool == CsvTool::kSigrok && rate);
  }
  if (counts_rows_ || counts_samples_) period_ = step_.AsPeriod();
  return true;
}

// sigrok takes the largest unit in which a period is at least 1. Version 0.5 drops the period's
// fraction, and counts in multiples of what is left: 41, 82, 123 ns at 24 MHz.
void CsvClock::UseSigrokScale(const CsvTable& table, Frequency rate) {
  int exponent = 12;
  std::int64_t per_second = 1;
  for (; exponent > 0 && (exponent_ ? exponent > *exponent_ : per_second < rate.hertz);
       exponent -= 3) {
    per_second *= 1000;
  }
  exponent_ = exponent;
  const std::int64_t period = per_second / rate.hertz;
  if (period == 0 || per_second % rate.hertz == 0) return;
  const auto is_multiple = [&](const Cells& row) {
    std::string scratch;
    return ParseDecimal(style_.Plain(row[*column_], scratch).value_or(""), 0).value_or(0) %
               period ==
           0;
  };
  if (std::all_of(table.rows.begin(), table.rows.end(), is_multiple)) {
    exponent_.reset();
    step_ = Timescale::Of(1s, rate.hertz * period);
  }
}

std::string CsvClock::MissingScaleMessage(const CsvTable& table) const {
  if (counts_rows_ || counts_samples_) {
    return "the file has samples with no times, and no sample period. Give the period, as in "
           "--sample-period 10ns.";
  }
  return fmt::format(
      "the column {} has no unit of time. Say what 1 stands for in it, as in --timescale 1s or "
      "--timescale 1us.",
      Quote(table.headings[*column_].text));
}

std::optional<Time> CsvClock::TimeOf(std::string_view cell, std::uint64_t index) const {
  if (counts_rows_) return step_.TimeOf(index);
  if (origin_) {
    const std::optional<Instant> instant = ParseInstant(cell);
    const std::chrono::seconds whole(instant ? instant->seconds - origin_->seconds : 0);
    if (!instant || abs(whole) >= duration_cast<std::chrono::seconds>(kMaxTime) - 1s)
      return std::nullopt;
    return whole + Time(instant->picoseconds - origin_->picoseconds);
  }
  if (units_in_cells_) return WithOwnUnit(cell);
  if (style_.PointIsDecimal() && !epoch_) {
    if (const std::optional<Time> time = Scaled(cell)) return time;
  }
  std::string scratch;
  const std::optional<std::string_view> number = style_.Plain(cell, scratch);
  if (!number) return std::nullopt;
  return epoch_ ? SinceEpoch(*number) : Scaled(*number);
}

std::optional<Time> CsvClock::WithOwnUnit(std::string_view cell) const {
  const Quantity quantity = SplitUnit(cell);
  if (cell == "0") return Time(0);
  const std::optional<int> exponent =
      quantity.unit.empty() ? exponent_ : ExponentOfTimeUnit(quantity.unit);
  std::string scratch;
  const std::optional<std::string_view> number = style_.Plain(quantity.number, scratch);
  const std::optional<std::int64_t> count =
      number && exponent ? ParseDecimal(*number, *exponent) : std::nullopt;
  return count ? std::optional(Time(*count)) : std::nullopt;
}

std::optional<Time> CsvClock::SinceEpoch(std::string_view number) const {
  const std::optional<std::int64_t> whole = WholePart(number);
  if (!whole || whole < epoch_) return std::nullopt;
  return Scaled(fmt::format("{}{}", *whole - *epoch_,
                            number.substr(std::min(number.find('.'), number.size()))));
}

std::string CsvClock::WhyNoTime(std::string_view cell) const {
  const Quantity quantity = SplitUnit(cell);
  std::string scratch;
  const std::optional<std::string_view> number = style_.Plain(quantity.number, scratch);
  if (!number) return AmbiguityMessage(cell);
  if (IsSpreadsheetError(cell)) {
    return fmt::format(
        "{} is a spreadsheet's error, where a time should be. Mend the cell, or use the "
        "instrument's own export.",
        Quote(cell));
  }
  if (cell.starts_with('#') || cell.starts_with(';')) {
    return fmt::format("{} makes a comment of a row of samples. Restore the row, or delete it.",
                       Quote(cell));
  }
  // A cell that has the column's form can only have failed by its size.
  const bool well_formed = ParseInstant(cell) ? origin_.has_value()
                                              : ParseReal(*number) && quantity.unit.empty() &&
                                                    !origin_ && !units_in_cells_;
  if (well_formed) {
    return fmt::format(
        "{} is past the limit of {} days from zero, or from the first row. Count the times from "
        "the start of the capture.",
        Quote(cell), kMaxTime / std::chrono::days(1));
  }
  return fmt::format(
      "{} is not a time. Write every time in one form, such as 0.00125 under the heading 'Time "
      "[s]'.",
      Quote(cell));
}

std::optional<Time> CsvClock::Scaled(std::string_view number) const {
  if (exponent_) {
    const std::optional<std::int64_t> count = ParseDecimal(number, *exponent_);
    return count ? std::optional(Time(*count)) : std::nullopt;
  }
  // Keep as many decimals as fit in 64 bits, so that no picosecond is lost if a step is a second.
  for (int decimals = number.find_first_of(".eE") == std::string_view::npos ? 0 : 12; decimals >= 0;
       decimals -= 6) {
    const std::optional<std::int64_t> count = ParseDecimal(number, decimals);
    if (count) return step_.TimeOfDecimal(*count, decimals);
  }
  return std::nullopt;
}

bool CsvClock::IsRounded(std::string_view cell) const {
  if (cell.starts_with('-')) cell.remove_prefix(1);
  // A spreadsheet shows three digits, as in 1.23E-05. The last must be worth at most a period.
  if (counts_rows_ || !period_ || cell.size() != 8 || cell[4] != 'E' || cell[0] == '0')
    return false;
  return Scaled(fmt::format("0.01{}", cell.substr(4))) > period_->Ceiling(1);
}

}  // namespace lcdcheck
