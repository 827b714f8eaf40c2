// Builds a Top from a list of names, for the tests that need no compiler.
#pragma once

#include <cstdlib>
#include <string_view>

#include "connect/ports.h"

namespace lcdcheck::sim {

using Names = std::initializer_list<std::string_view>;

/// Names may have a range, as in "db[7:0]".
inline Top TopWith(Names inputs, Names outputs = {"lcd_e", "lcd_rs", "lcd_rw", "lcd_db[7:0]"}) {
  Top top{"dut"};
  for (const auto& [names, direction] :
       {std::pair(inputs, Direction::kInput), std::pair(outputs, Direction::kOutput)}) {
    for (const std::string_view name : names) {
      const std::size_t open = name.find('[');
      std::optional<std::pair<int, int>> range;
      if (open != std::string_view::npos)
        range = {std::atoi(&name[open + 1]), std::atoi(&name[name.find(':') + 1])};
      top.Add(std::string(name.substr(0, open)), direction, range);
    }
  }
  return top;
}

}  // namespace lcdcheck::sim
