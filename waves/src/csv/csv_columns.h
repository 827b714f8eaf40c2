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
  std::optional<Radix> radix;  ///< Of a bus; empty if nothing tells
  double volts_per_unit = 1;
  std::optional<NumberStyle> style;  ///< Of voltages that may run into thousands
};

inline bool IsAnalogue(const CsvColumn& column) { return column.kind == SignalKind::kAnalogue; }

/// What each column but that of the times holds, by its heading or else by its first values.
std::vector<CsvColumn> DescribeColumns(const CsvTable& table,
                                       std::optional<std::size_t> time_column);

}  // namespace lcdcheck
