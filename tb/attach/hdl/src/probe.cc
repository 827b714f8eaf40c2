#include "probe.h"

#include <algorithm>
#include <climits>
#include <cstdio>
#include <memory>
#include <mutex>
#include <vector>

namespace lcdcheck::hdl {
namespace {

// A clock edge in HDL does not see a change that is made at its own time.
constexpr Time kLead{1};

// This only owns them. Destroying a Probe removes the files of a report that it never finished. As
// the list is made before a bench's static objects, it outlives one that calls final().
std::vector<std::unique_ptr<Probe>> open_probes;
std::mutex open_probes_mutex;

// The user's instance: without the probe's own name, or the scope that Verilator puts above the
// top.
std::string InstanceName(std::string_view path) {
  if (path.starts_with("TOP.")) path.remove_prefix(4);
  return std::string(path.substr(0, path.rfind(".u_probe")));
}

Settings SettingsOf(const std::string& name, const Probe::Parameters& parameters) {
  try {
    Settings settings;
    if (!parameters.part.empty()) settings.Set("part", parameters.part);
    const Settings given(parameters.options);
    for (const auto& [option, value] : given.entries()) settings.Set(option, value);
    return settings;
  } catch (const InputError& error) {
    throw InputError(name + ": " + error.what());
  }
}

Connector ConnectorNamed(const std::string& name) {
  if (name == "parallel") return Connector::kParallel;
  if (name == "i2c") return Connector::kI2c;
  if (name == "spi") return Connector::kSpi;
  throw InputError("lcdcheck_probe has no Connector " + Quote(name) +
                   ". Use a module such as lcdcheck_lcd.");
}

}  // namespace

Level LogicVector::Bit(int index) const {
  const bool a = (aval >> index & 1) != 0;
  if ((bval >> index & 1) == 0) return ToLevel(a);
  return a ? Level::kUnknown : Level::kFloating;
}

Probe& Probe::Open(const Parameters& parameters) {
  const std::lock_guard lock(open_probes_mutex);
  return *open_probes.emplace_back(new Probe(InstanceName(parameters.path), parameters));
}

Probe::Probe(const std::string& name, const Parameters& parameters)
    : attachment_(name, SettingsOf(name, parameters), parameters.mode, parameters.wires, kLead,
                  ConnectorNamed(parameters.connector), parameters.simulator),
      bus_width_(parameters.bus_width),
      wires_(parameters.wires) {
  attachment_.lcd().OnError([name](const Finding& finding, const std::string& message) {
    const std::string line = "lcdcheck: " + name + " at " + Format(finding.first.at) + ": " +
                             std::string(Name(finding.rule)) + ": " + message + "\n";
    std::fflush(stdout);
    std::fputs(line.c_str(), stderr);
  });
}

Attachment::Answer Probe::Sample(Time now, const Pins& wire) {
  if (!has_timescale_) RequireTimescale(now, wire);
  return attachment_.Sample(now, wire);
}

Bus Probe::FromPort(LogicVector port) const {
  Bus bus;
  for (int bit = 0; bit < bus_width_; ++bit) bus.SetLine(8 - bus_width_ + bit, port.Bit(bit));
  return bus;
}

LogicVector Probe::ToPort(Bus bus) const {
  const std::uint32_t floating = bus.floating;
  const std::uint32_t unknown = wires_ == Wires::kTwoState ? 0U : bus.unknown;
  const int shift = 8 - bus_width_;
  return {((bus.value | unknown) & ~floating) >> shift, (unknown | floating) >> shift};
}

int Probe::ErrorCount(Time now) {
  attachment_.lcd().AdvanceTo(now);
  return static_cast<int>(std::min<std::uint64_t>(attachment_.lcd().ErrorCount(), INT_MAX));
}

const std::string& Probe::Row(Time now, int row) {
  attachment_.lcd().AdvanceTo(now);
  row_ = attachment_.lcd().Row(row);
  return row_;
}

bool Probe::Conclude(Time now) {
  Lcd& lcd = attachment_.lcd();
  lcd.AdvanceTo(now);
  attachment_.Conclude();
  return lcd.finished() && lcd.Finish();  // After bad input, it is never finished.
}

// A bench with no `timescale counts in seconds under Icarus, and so would meet every minimum time.
void Probe::RequireTimescale(Time now, const Pins& wire) {
  const bool parallel = attachment_.lcd().connector() == Connector::kParallel;
  const bool high =
      parallel ? wire.e == Level::kHigh || wire.e2 == Level::kHigh : wire.scl != Level::kLow;
  const bool fell = strobe_high_ && !high && now > Time(0);
  strobe_high_ = high;
  if (!fell) return;
  has_timescale_ = now % std::chrono::seconds(1) != Time(0);
  if (has_timescale_) return;
  throw InputError(attachment_.lcd().name() + ": " + (parallel ? "E" : "the serial clock") +
                   " first falls at a whole second, so the bench seems to have no time unit. Start "
                   "it with `timescale 1ns / 1ps, or if it has one, start its clock 1 ns later.");
}

}  // namespace lcdcheck::hdl
