// Where a writer opens and closes scopes as it declares a list of columns.
#pragma once

#include <cstddef>
#include <vector>

#include "waves/wave_writer.h"

namespace lcdcheck {

inline bool OpensScope(const std::vector<Column>& columns, std::size_t i) {
  return i == 0 || columns[i].scope != columns[i - 1].scope;
}

inline bool ClosesScope(const std::vector<Column>& columns, std::size_t i) {
  return i + 1 == columns.size() || OpensScope(columns, i + 1);
}

}  // namespace lcdcheck
