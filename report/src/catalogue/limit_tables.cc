#include "catalogue/limit_tables.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "model/buses.h"
#include "rules/findings.h"
#include "wording/bus_text.h"

namespace lcdcheck {
namespace {

// Whether any controller's table of bus timing has a figure for the rule.
bool HasParallelLimit(Rule rule) {
  return std::any_of(Chips().begin(), Chips().end(),
                     [rule](const ChipSpec& chip) { return Limit(chip.at_5v, rule).has_value(); });
}

std::string LimitText(Rule rule, const std::optional<BusTiming>& bus) {
  const std::optional<Time> limit = bus ? Limit(*bus, rule) : std::nullopt;
  return limit ? Format(*limit) : "-";
}

// A row with `label` and a cell for each chip.
template <typename CellOf>
Page::Row ChipRow(std::string_view label, CellOf cell_of, Ink ink = Ink::kPlain) {
  Page::Row row = {{std::string(label)}, ink};
  for (const ChipSpec& chip : Chips()) row.cells.emplace_back(cell_of(chip));
  return row;
}

Page::Row ChipHeading(std::string_view label) {
  return ChipRow(
      label, [](const ChipSpec& chip) { return chip.name; }, Ink::kBold);
}

Page::Row LimitRow(std::string_view label, Rule rule, Supply supply) {
  return ChipRow(label, [=](const ChipSpec& chip) {
    return LimitText(rule, supply == Supply::k5V ? chip.at_5v : chip.at_3v);
  });
}

// The limit that `bus` has for the rule, if the rule applies to it.
std::optional<std::string> SerialLimitText(Rule rule, Interface bus, Supply supply) {
  if (!AppliesTo(rule, bus)) return std::nullopt;
  const SerialTiming timing = DatasheetTiming(bus, supply);
  const std::optional<Time> limit = Limit(timing, rule);
  if (!limit) return std::nullopt;
  // Limit() gives the rise time, and the same rule limits the fall.
  const bool own_fall = rule == Rule::kI2cEdge && timing.i2c.fall != *limit;
  return Format(*limit) + (own_fall ? ", fall " + Format(timing.i2c.fall) : "");
}

// The limit on the controller's own I2C or SPI, whichever the rule is about.
std::string ControllerPortLimitText(Rule rule, Supply supply) {
  for (const BusInfo& bus : Buses()) {
    if (UsesE(bus.bus)) continue;
    if (const auto text = SerialLimitText(rule, bus.bus, supply)) return *text;
  }
  return "-";
}

Page::Row SerialHeading(std::string_view label) {
  Page::Row row = {{std::string(label), "RW1063 at 5V", "RW1063 at 3V"}, Ink::kBold};
  for (const BusInfo& bus : Buses()) {
    if (bus.has_expander()) row.cells.emplace_back(bus.expander);
  }
  return row;
}

Page::Row SerialRow(std::string_view label, Rule rule) {
  Page::Row row = {{std::string(label), ControllerPortLimitText(rule, Supply::k5V),
                    ControllerPortLimitText(rule, Supply::k3V)}};
  for (const BusInfo& bus : Buses()) {
    if (bus.has_expander())
      row.cells.push_back(SerialLimitText(rule, bus.bus, Supply::k5V).value_or("-"));
  }
  return row;
}

}  // namespace

void WriteParallelLimits(Page& page, Supply supply) {
  std::vector<Page::Row> rows = {ChipHeading(fmt::format("Limit at {}", Name(supply)))};
  for (const RuleInfo& info : Rules()) {
    if (HasParallelLimit(info.rule)) rows.push_back(LimitRow(info.name, info.rule, supply));
  }
  page.Table(rows, "lr");
}

void WriteExecutionTimes(Page& page) {
  using Chip = const ChipSpec&;
  page.Table({ChipHeading("Execution"),
              ChipRow("Clear, Home", [](Chip chip) { return Format(chip.typical.clear); }),
              ChipRow("instruction", [](Chip chip) { return Format(chip.typical.instruction); }),
              ChipRow("data", [](Chip chip) { return Format(chip.typical.data); }),
              ChipRow("at fosc", [](Chip chip) { return Format(chip.oscillator.typical); }),
              ChipRow("slow fosc", [](Chip chip) { return Format(chip.oscillator.slow); }),
              ChipRow("fast fosc", [](Chip chip) { return Format(chip.oscillator.fast); }),
              ChipRow("worst Clear",
                      [](Chip chip) { return chip.worst ? Format(chip.worst->clear) : "-"; }),
              ChipRow("worst other",
                      [](Chip chip) { return chip.worst ? Format(chip.worst->data) : "-"; })},
             "lr");
}

void WriteSerialLimits(Page& page) {
  std::vector<Page::Row> rows = {SerialHeading("Serial limit")};
  for (const RuleInfo& info : Rules()) {
    if (IsSerialTiming(info.rule)) rows.push_back(SerialRow(info.name, info.rule));
  }
  page.Table(rows, "lr");
}

void WriteLimits(Page& page, const RuleInfo& info) {
  const std::string_view bound = info.bound == Bound::kMaximum ? "Maximum" : "Minimum";
  if (IsSerialTiming(info.rule)) {
    page.Line();
    page.Table({SerialHeading(""), SerialRow(bound, info.rule)}, "lr");
  } else if (LimitsExecutionTime(info.rule)) {
    page.Line();
    WriteExecutionTimes(page);
  } else if (HasParallelLimit(info.rule)) {
    page.Line();
    page.Table({ChipHeading(bound), LimitRow("at 5V", info.rule, Supply::k5V),
                LimitRow("at 3V", info.rule, Supply::k3V)},
               "lr");
  }
}

}  // namespace lcdcheck
