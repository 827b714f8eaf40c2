// The times of a CSV file's rows: their column, unit, origin and sample period.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "csv/csv_cells.h"
#include "csv/csv_table.h"
#include "csv/number_style.h"
#include "csv/sample_grid.h"
#include "csv/sample_windows.h"
#include "reading/timescale.h"
#include "waves/wave_reader.h"

namespace lcdcheck {

/// Gives each row of a CSV file its time.
class CsvClock {
 public:
  /// Finds the column of times.
  explicit CsvClock(const CsvTable& table);

  /// Finds their scale, and fills in what `info` says about time. `analogue` says that the file has
  /// voltages, of which an instrument lists every sample and not only the changes. Throws
  /// InputError for a bad option.
  void Calibrate(const CsvTable& table, const ReadOptions& options, bool analogue, WaveInfo& info);

  /// The place of the column of times. Empty if there is none, and the rows are only counted.
  std::optional<std::size_t> column() const { return column_; }

  /// The time of row `index`, whose cell in column() is `cell`. Empty if that is no time.
  std::optional<Time> TimeOf(std::string_view cell, std::uint64_t index) const;

  /// Why TimeOf() has no time for `cell`, and the cure.
  std::string WhyNoTime(std::string_view cell) const;

  /// For an analyser in an FPGA, each time from TimeOf() must go through this. Otherwise empty.
  const std::optional<SampleWindows>& windows() const { return windows_; }

  /// What the later rows must fit, if the sample period comes from the file.
  const std::optional<PeriodCheck>& period_check() const { return period_check_; }

  /// Whether `cell` is as a spreadsheet shows it, with too few digits to tell one sample from
  /// the next.
  bool IsRounded(std::string_view cell) const;

 private:
  void FindColumn(const CsvTable& table);
  bool ChooseScale(const CsvTable& table, const ReadOptions& options);
  void UseSigrokScale(const CsvTable& table, Frequency rate);
  std::string MissingScaleMessage(const CsvTable& table) const;
  void ChooseOrigin(const CsvTable& table, WaveInfo& info);
  std::string UnreadMessage(const CsvTable& table) const;
  void PlaceWindows(const CsvTable& table, const ReadOptions& options, std::vector<Time>& times,
                    WaveInfo& info);
  void ChoosePeriod(const std::vector<Time>& times, bool analogue, WaveInfo& info);
  std::optional<Time> WithOwnUnit(std::string_view cell) const;
  std::optional<Time> SinceEpoch(std::string_view number) const;
  std::optional<Time> Scaled(std::string_view number) const;

  std::optional<std::size_t> column_;
  std::string unit_;
  bool counts_samples_ = false;  // The column holds sample numbers
  bool counts_rows_ = false;     // The row's number is used, whatever the column holds
  bool units_in_cells_ = false;  // As in "1.5 us"
  NumberStyle style_;
  // A number in the column is 10^`exponent_` picoseconds, or one `step_` if that is empty.
  std::optional<int> exponent_;
  Timescale step_ = Timescale::Of(Time(1));
  std::optional<Instant> origin_;      // The first row's, if times are dates or times of day
  std::optional<std::int64_t> epoch_;  // Taken off each number, as for seconds since 1970
  std::optional<SamplePeriod> period_;
  std::optional<SampleWindows> windows_;
  std::optional<PeriodCheck> period_check_;
};

/// How the times or the sample numbers in a column are written.
NumberStyle CountingStyle(const CsvTable& table, std::size_t place);

/// Whether a heading is of a column that numbers the samples.
bool IsCounter(const Heading& heading);

}  // namespace lcdcheck
