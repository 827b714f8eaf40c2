#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "lcdcheck/error.h"
#include "lcdcheck/text.h"

namespace lcdcheck {

/// The value that goes with `word`, in any case. Throws InputError with the valid words.
template <typename Value>
Value Choose(std::string_view word,
             std::initializer_list<std::pair<std::string_view, Value>> choices) {
  std::vector<std::string> words;
  for (const auto& [name, value] : choices) {
    if (EqualsIgnoringCase(name, Trim(word))) return value;
    words.emplace_back(name);
  }
  throw InputError(Quote(word) + " is not valid here. " + Suggest(word, words));
}

}  // namespace lcdcheck
