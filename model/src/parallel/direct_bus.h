#pragma once

#include <memory>
#include <optional>

#include "lcd_bus.h"

namespace lcdcheck {

/// The parallel bus, on which the host's wires are the module's own pins.
class DirectBus final : public LcdBus {
 public:
  static void SetLimits(const Options& options, Conditions& conditions);
  static std::unique_ptr<LcdBus> Make(const BusContext& context);

  DirectBus(Module& module, Mode mode) : module_(module), responds_(mode == Mode::kResponder) {}

  void OnEvent(Time now, const Pins& pins) override;
  Bus Drive(Time at, const PinEvent& latest) const override;
  std::optional<Time> NextDriveChange(Time at, const PinEvent& latest) const override;
  void JudgeEdge(Time at, Time duration, bool rising) override {
    module_.JudgeEdge(at, duration, rising);
  }
  void Restart() override { module_.Restart(); }
  bool saw_traffic() const override { return module_.saw_traffic(); }
  void AddWatcher(Watcher watcher) override;
  void ShowDriveChanges(const PinEvent& latest, Time end) override;

 private:
  // Shows the wire at `at`, with what a responder drives at `at + lead`.
  void ShowWire(Time at, Pins wire, Time lead = {}) const;

  Module& module_;
  bool responds_;
  Time shown_until_ = -kMaxTime;
};

}  // namespace lcdcheck
