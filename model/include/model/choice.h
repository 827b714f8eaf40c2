#pragma once

#include <functional>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "lcdcheck/error.h"
#include "model/text.h"

namespace lcdcheck {

/// The entry of `table` for which `name_of` gives `word`, in any case. Throws InputError with the
/// valid words.
template <typename Table, typename NameOf>
const auto& ChooseEntry(std::string_view word, const Table& table, NameOf name_of) {
  std::vector<std::string> words;
  for (const auto& entry : table) {
    words.emplace_back(std::invoke(name_of, entry));
    if (EqualsIgnoringCase(words.back(), Trim(word))) return entry;
  }
  throw InputError(Quote(word) + " is not valid here. " + Suggest(word, words));
}

/// The value that goes with `word`, as for ChooseEntry().
template <typename Value>
Value Choose(std::string_view word,
             std::initializer_list<std::pair<std::string_view, Value>> choices) {
  return ChooseEntry(word, choices, &std::pair<std::string_view, Value>::first).second;
}

/// The entry of `table` whose `name` begins with these letters, in any case. Throws InputError,
/// which calls an entry a `kind`, unless there is exactly one.
template <typename Table>
const auto& FindByPrefix(const Table& table, std::string_view name, std::string_view kind) {
  const std::string prefix = ToLower(Trim(name));
  std::vector<std::string> all;
  std::vector<std::string> matches;
  const typename Table::value_type* match = nullptr;
  for (const auto& entry : table) {
    all.emplace_back(entry.name);
    if (!ToLower(entry.name).starts_with(prefix)) continue;
    matches.emplace_back(entry.name);
    match = &entry;
  }
  if (match == nullptr) {
    throw InputError("there is no " + std::string(kind) + " " + Quote(name) + ". " +
                     Suggest(name, all));
  }
  if (matches.size() > 1) {
    throw InputError(Quote(name) + " fits more than one " + std::string(kind) + ". " +
                     Suggest(name, matches));
  }
  return *match;
}

}  // namespace lcdcheck
