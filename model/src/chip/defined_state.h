#pragma once

#include "lcdcheck/controller.h"
#include "lcdcheck/transfer.h"

namespace lcdcheck {

/// As much of a controller's state as the datasheets define. Where they are silent the model has to
/// choose, and another implementation may choose otherwise. Here what depends on that is unknown.
class DefinedState {
 public:
  explicit DefinedState(const ControllerState& start) : controller_(start) {}

  void Follow(const Transfer& transfer);

  const ControllerState& state() const { return controller_.state(); }

  /// Whether the datasheets define what the last read gave.
  bool read_was_defined() const { return read_was_defined_; }

 private:
  Controller controller_;
  bool read_was_defined_ = true;
};

}  // namespace lcdcheck
