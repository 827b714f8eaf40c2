#include "csv/csv_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "csv/csv_clock.h"
#include "csv/csv_columns.h"
#include "lcdcheck/error.h"
#include "model/text.h"
#include "reading/dump_clock.h"
#include "reading/other_formats.h"

namespace lcdcheck {
namespace {

std::string FormatName(CsvTool tool) {
  switch (tool) {
    case CsvTool::kSigrok:
      return "sigrok CSV";
    case CsvTool::kXilinxIla:
      return "Xilinx ILA CSV";
    case CsvTool::kSignalTap:
      return "SignalTap CSV";
    case CsvTool::kDigilent:
      return "WaveForms CSV";
    case CsvTool::kOther:
      break;
  }
  return "CSV";
}

class CsvReader final : public WaveReader {
 public:
  CsvReader(std::unique_ptr<ByteSource> text, const ReadOptions& options)
      : info_{.name = text->name(), .capture = true}, lines_(std::move(text)) {
    const CsvTable table(lines_, info_.name);
    info_.format = FormatName(table.tool);
    clock_.emplace(table);
    columns_ = DescribeColumns(table, clock_->column());
    clock_->Calibrate(table, options, std::any_of(columns_.begin(), columns_.end(), IsAnalogue),
                      info_);
    info_.interpolated = !info_.sample_period;
    for (std::size_t net = 0; net < columns_.size(); ++net) {
      const CsvColumn& column = columns_[net];
      if (!list_.Add(column.name, column.kind, column.width, net)) {
        lines_.Fail(SignalList::LimitMessage());
      }
    }
    separator_ = table.separator;
    note_count_ = table.notes.size();
    cell_count_ = table.headings.size();
    row_width_ = table.RowWidth();
    windows_ = clock_->windows();
    period_check_ = clock_->period_check();
    if (table.tool == CsvTool::kXilinxIla) FindIlaColumns(table);
  }

  const WaveInfo& info() const override { return info_; }
  const std::vector<Signal>& signals() const override { return list_.signals(); }

  TraceEnd Read(const std::vector<std::size_t>& nets, ChangeSink& sink) override {
    for (const Signal* signal : list_.Select(nets, columns_.size())) {
      if (signal != nullptr) wanted_.push_back({signal->net, {}});
    }
    for (std::size_t i = 0; i < note_count_; ++i) lines_.Next();
    while (const std::optional<std::string_view> line = lines_.Next()) {
      const std::size_t count = SplitCells(*line, separator_, cells_);
      if (IsBlankOrComment(cells_, row_width_)) continue;
      RequireShape(count);
      ReadRow(sink);
    }
    return {gap_from_.value_or(now_.value_or(Time(0))), cut_off_};
  }

 private:
  struct WantedColumn {
    std::size_t net;
    std::string cell;  // The last cell that was passed to the sink
  };

  void FindIlaColumns(const CsvTable& table) {
    window_column_ = table.Find("sample in window");
    if (window_column_) window_style_ = CountingStyle(table, *window_column_);
    trigger_column_ = table.Find("trigger");
    gap_column_ = table.Find("gap");
  }

  // In a row that has lost or gained a cell, the others are under the wrong headings.
  void RequireShape(std::size_t count) const {
    if (cells_.size() > cell_count_) {
      lines_.Fail(fmt::format(
          "this row has {} cells under {} headings. Export the file again; with decimal commas or "
          "thousands separators, separate the cells by semicolons.",
          cells_.size(), cell_count_));
    }
    if (count >= row_width_) return;
    if (lines_.EndedInLine()) FailCutOff();
    lines_.Fail(fmt::format(
        "this row, from {}, has {} where the others have {}. Mend it, or export the file again.",
        Quote(cells_[0]), count == 1 ? "1 cell" : fmt::format("{} cells", count), row_width_));
  }

  void ReadRow(ChangeSink& sink) {
    const auto [now, new_window] = ReadTime();
    const std::optional<Time> before = std::exchange(now_, now);
    if (now < before) {
      if (lines_.EndedInLine() && clock_->column() == cells_.size() - 1) FailCutOff();
      lines_.Fail(fmt::format("the time falls back from {} to {}. Sort the rows by time.",
                              Format(*before), Format(now)));
    }
    if (before && period_check_ && !period_check_->Allows(now - *before)) FailPeriod(now - *before);
    // Analysers write X throughout where they did not record.
    const auto has_no_sample = [this](const CsvColumn& column) {
      return (column.place < cells_.size() && IsUndefined(cells_[column.place])) ||
             column.place == trigger_column_ || column.place == gap_column_;
    };
    const bool unrecorded = std::all_of(columns_.begin(), columns_.end(), has_no_sample);
    if (recorded_ && !gap_from_ && (unrecorded || new_window))
      gap_from_ = new_window ? before : now_;
    if (unrecorded) return;
    if (gap_from_) {
      sink.OnGap(*gap_from_);
      gap_from_.reset();
      for (WantedColumn& wanted : wanted_) wanted.cell.clear();
    }
    recorded_ = true;
    for (WantedColumn& wanted : wanted_) Deliver(wanted, now_ == before, sink);
  }

  SampleWindows::Place ReadTime() {
    const std::string_view cell = clock_->column() ? Cell(*clock_->column()) : "";
    const std::optional<Time> time = clock_->TimeOf(cell, row_count_++);
    if (!time) lines_.Fail(clock_->WhyNoTime(cell));
    if (clock_->IsRounded(cell)) FailRounded(fmt::format("{} has too few digits", Quote(cell)));
    // With no unit the file can only be listed, not checked. The row's number then stands in for
    // its time, so that no rounding makes two rows seem to share one.
    if (!info_.has_time_unit) return {Time(static_cast<std::int64_t>(row_count_))};
    if (!windows_) return {*time};
    const std::optional<SampleWindows::Place> place = windows_->Next(*time, WindowRestarts());
    if (!place) lines_.Fail(DumpClock::LimitMessage());
    return *place;
  }

  bool WindowRestarts() {
    if (!window_column_) return false;
    const std::string_view cell = Cell(*window_column_);
    const std::optional<double> index = ParseReal(window_style_.Plain(cell, scratch_).value_or(""));
    if (!index)
      lines_.Fail(fmt::format("{} is not a sample's number. Mend this row.", Quote(cell)));
    const bool restarts = index <= index_in_window_;
    index_in_window_ = index;
    return restarts;
  }

  double ReadVolts(const CsvColumn& column, std::string_view cell) {
    if (!column.style) {
      if (const std::optional<double> value = ParseReal(cell))
        return *value * column.volts_per_unit;
    }
    if (IsUndefined(cell)) return NAN;
    const Quantity quantity = SplitUnit(cell);
    const std::optional<std::string_view> number =
        column.style ? column.style->Plain(quantity.number, scratch_) : quantity.number;
    if (!number) lines_.Fail(AmbiguityMessage(cell));
    const std::optional<double> value = ParseReal(*number);
    const std::optional<double> unit =
        quantity.unit.empty() ? column.volts_per_unit : VoltsPer(quantity.unit);
    if (!value || !unit) FailValue(column, cell, "a voltage. Mend this row");
    return *value * *unit;
  }

  void Deliver(WantedColumn& wanted, bool same_time, ChangeSink& sink) {
    const CsvColumn& column = columns_[wanted.net];
    const std::string_view cell = Cell(column.place);
    const bool analogue = IsAnalogue(column);
    const bool changed = cell != wanted.cell;
    if (!changed && !analogue) return;
    if (changed && same_time && !wanted.cell.empty() && !(analogue && info_.interpolated)) {
      FailRounded("this row has the time of the one before");
    }
    // If the file's last cell is the start of the one above, as "4" is of "4F", it may be cut off.
    if (changed && lines_.EndedInLine() && column.place + 1 == cells_.size()) {
      cut_off_ = column.width > 1 && wanted.cell.starts_with(cell);
    }
    wanted.cell = cell;
    if (analogue) {
      sink.OnVoltage(*now_, wanted.net, ReadVolts(column, cell));
    } else if (column.width == 1) {
      const std::optional<char> level = ParseLevel(cell);
      if (!level) FailValue(column, cell, "0, 1 or X. If it is in volts, add (V) to the heading");
      sink.OnChange(*now_, wanted.net, {&*level, 1});
    } else {
      if (!column.radix)
        FailValue(column, cell, "in a known radix. Add [hex], [dec] or [bin] to the heading");
      if (!ParseBus(cell, *column.radix, column.width, bits_)) {
        FailValue(column, cell,
                  fmt::format("a value of {} bits. Give the range and the radix in the heading, as "
                              "in db[7:0] [hex]",
                              column.width));
      }
      sink.OnChange(*now_, wanted.net, bits_);
    }
  }

  std::string_view Cell(std::size_t place) const {
    if (place < cells_.size() && !cells_[place].empty()) return cells_[place];
    if (lines_.EndedInLine()) FailCutOff();
    lines_.Fail(fmt::format("column {} is empty. Mend this row.", place + 1));
  }

  [[noreturn]] void FailCutOff() const {
    lines_.Fail("the file is cut off in this row. Export or copy it again.");
  }

  [[noreturn]] void FailValue(const CsvColumn& column, std::string_view cell,
                              std::string_view expected) const {
    lines_.Fail(fmt::format("{} under {} is not {}.", Quote(cell), Quote(column.name), expected));
  }

  [[noreturn]] void FailPeriod(Time step) const {
    lines_.Fail(
        fmt::format("this row comes {} after the one before, which contradicts the sample period "
                    "of {} that the {}. Give the instrument's own, as in --sample-period 10ns.",
                    Format(step), Format(period_check_->period().Ceiling(1)),
                    info_.period_is_bound ? "first rows suggest" : "file states"));
  }

  [[noreturn]] void FailRounded(std::string_view evidence) const {
    lines_.Fail(fmt::format(
        "{}: the times were rounded, which merges edges. Use the instrument's own export. If there "
        "is a row for every sample, you can delete the times and give --sample-period.",
        evidence));
  }

  WaveInfo info_;
  LineStream lines_;
  std::optional<CsvClock> clock_;
  std::vector<CsvColumn> columns_;  // By net
  SignalList list_;
  char separator_ = ',';
  std::size_t note_count_ = 0;
  std::size_t cell_count_ = 0;
  std::size_t row_width_ = 0;
  std::optional<SampleWindows> windows_;
  std::optional<PeriodCheck> period_check_;

  // An ILA's own columns.
  std::optional<std::size_t> window_column_;
  std::optional<std::size_t> trigger_column_;
  std::optional<std::size_t> gap_column_;
  NumberStyle window_style_;
  std::optional<double> index_in_window_;

  std::vector<WantedColumn> wanted_;
  Cells cells_;
  std::string bits_;
  std::string scratch_;
  std::uint64_t row_count_ = 0;
  std::optional<Time> now_;
  std::optional<Time> gap_from_;
  bool recorded_ = false;  // Some row has had a sample
  bool cut_off_ = false;
};

}  // namespace

bool IsCsv(std::string_view head) { return head.find('\0') == std::string_view::npos; }

std::unique_ptr<WaveReader> OpenCsv(std::unique_ptr<PeekSource> text, const ReadOptions& options) {
  RefuseByContent(text->name(), Trim(text->head()));
  return std::make_unique<CsvReader>(std::move(text), options);
}

}  // namespace lcdcheck
