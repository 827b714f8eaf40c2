// Building the list of a file's signals.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "waves/wave_reader.h"

namespace lcdcheck {

enum class SignalKind : std::uint8_t { kLogic, kAnalogue, kOther };

/// Collects a file's declarations, within the limits.
class SignalList {
 public:
  /// Enter() opens a scope, Add() declares a signal in it, and Leave() closes it. False means that
  /// a limit is passed, and the caller then fails with LimitMessage().
  [[nodiscard]] bool Enter(std::string_view scope);
  [[nodiscard]] bool Add(std::string_view name, SignalKind kind, int width, std::size_t net);
  void Leave();

  static std::string LimitMessage();

  const std::vector<Signal>& signals() const { return signals_; }

  /// A table of the nets from 0 to `count` - 1. A net that is among `wanted` has its widest signal
  /// there, and any other has null.
  std::vector<const Signal*> Select(const std::vector<std::size_t>& wanted,
                                    std::size_t count) const;

 private:
  std::vector<Signal> signals_;
  std::string scope_;
  std::vector<std::size_t> scope_starts_;
  std::size_t name_bytes_ = 0;
};

/// Whether `bits` is a value that `signal` can have, as VCD writes it.
bool Fits(std::string_view bits, const Signal& signal);

}  // namespace lcdcheck
