// Working out what each column of a CSV file holds: a line, a bus or a voltage.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "csv/csv_cells.h"
#include "csv/csv_table.h"
#include "csv/number_style.h"
#include "reading/signal_list.h"

namespace lcdcheck {

/// A column that holds a signal.
struct CsvColumn {
  std::size_t place = 0;
  std::string name;
  SignalKind kind = SignalKind::kLogic;
  int width = 1;
  std::optional<Radix> radix;  ///< A bus's radix; empty if it is not known
  double volts_per_unit = 1;
  std::optional<NumberStyle> style;  ///< Set for voltages such as "3,300" mV
};

inline bool IsAnalogue(const CsvColumn& column) { return column.kind == SignalKind::kAnalogue; }

/// What each column but that of the times holds, by its heading or else by its first values.
std::vector<CsvColumn> DescribeColumns(const CsvTable& table,
                                       std::optional<std::size_t> time_column);

}  // namespace lcdcheck
