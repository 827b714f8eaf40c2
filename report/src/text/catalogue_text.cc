#include <fmt/format.h>

#include <optional>

#include "report/report.h"
#include "report/rule_examples.h"
#include "rules/messages.h"
#include "text/page.h"

namespace lcdcheck {
namespace {

constexpr int kCatalogueIndent = 12;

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

Page::Row SerialHeading(std::string_view label) {
  return {{std::string(label), "RW1063 at 5V", "RW1063 at 3V", "PCF8574"}, Ink::kBold};
}

Page::Row SerialRow(std::string_view label, Rule rule) {
  const auto cell = [rule](Interface bus, Supply supply) -> std::string {
    if (!AppliesTo(rule, bus)) return "-";
    const std::optional<Time> limit =
        Limit(Conditions(Options{.supply = supply, .bus = bus}).serial, rule);
    return limit ? Format(*limit) : "-";
  };
  const Interface own = AppliesTo(rule, Interface::kSpi) ? Interface::kSpi : Interface::kI2c;
  const std::string fall = rule == Rule::kI2cEdge ? ", fall " + Format(ExpanderTiming().fall) : "";
  return {{std::string(label), cell(own, Supply::k5V), cell(own, Supply::k3V),
           cell(Interface::kPcf8574, Supply::k5V) + fall}};
}

void WriteSerialLimits(Page& page) {
  std::vector<Page::Row> rows = {SerialHeading("Serial limit")};
  for (const RuleInfo& info : Rules()) {
    if (IsSerialTiming(info.rule)) rows.push_back(SerialRow(info.name, info.rule));
  }
  page.Table(rows, "lrrr");
  page.Line();
  rows = {{{"PCF8574 wiring", "ports"}, Ink::kBold}};
  for (const ExpanderWiring& wiring : ExpanderWirings())
    rows.push_back({{std::string(wiring.name), Format(wiring)}});
  page.Table(rows, "ll");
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
             "lrrrrr");
}

void WriteSources(Page& page) {
  page.Line("Sources", Ink::kBold);
  for (const Part& part : Parts()) {
    page.Paragraph("", fmt::format("{} ({}).", part.source, part.description), 2);
  }
  for (const ChipSpec& chip : Chips()) {
    page.Paragraph(
        fmt::format("  {}", chip.name),
        fmt::format("5V: {}. 3V: {}. Execution: {}. {}", chip.at_5v.source,
                    chip.at_3v ? chip.at_3v->source : "none confirmed", chip.source, chip.caveat),
        kCatalogueIndent);
  }
  page.Paragraph("  Serial", "RW1063-0A-001 p25-28, 32, 38-40; TI PCF8574 SCPS068K.",
                 kCatalogueIndent);
}

void WriteBlock(Page& page, std::string_view lines) {
  for (std::size_t end = lines.find('\n'); end != std::string_view::npos; end = lines.find('\n')) {
    page.Line(fmt::format("  {}", lines.substr(0, end)));
    lines.remove_prefix(end + 1);
  }
}

void WriteLimits(Page& page, const RuleInfo& info) {
  if (info.bound == Bound::kNone || info.rule == Rule::kInitWait || info.rule == Rule::kSerialInit)
    return;
  page.Line();
  if (IsSerialTiming(info.rule)) {
    return page.Table({SerialHeading(""),
                       SerialRow(info.bound == Bound::kMaximum ? "Maximum" : "Minimum", info.rule)},
                      "lrrr");
  }
  if (info.rule == Rule::kBusy || info.rule == Rule::kSlowCorner) return WriteExecutionTimes(page);
  page.Table({ChipHeading(info.bound == Bound::kMaximum ? "Maximum" : "Minimum"),
              LimitRow("at 5V", info.rule, Supply::k5V), LimitRow("at 3V", info.rule, Supply::k3V)},
             "lrrrrr");
}

}  // namespace

std::string PartsText(TextStyle style) {
  Page page(style);
  std::vector<Page::Row> modules = {{{"Part", "glass", "controller", "ROM"}, Ink::kBold}};
  for (const Part& part : Parts()) {
    modules.push_back({{std::string(part.name), Name(part.geometry), std::string(part.chip->name),
                        std::string(Name(part.rom))}});
  }
  page.Table(modules, "llll");
  for (const Supply supply : {Supply::k5V, Supply::k3V}) {
    std::vector<Page::Row> rows = {ChipHeading(fmt::format("Limit at {}", Name(supply)))};
    for (const RuleInfo& info : Rules()) {
      if (info.bound != Bound::kNone && info.rule != Rule::kBusy && !IsAdvice(info.rule) &&
          !IsSerialTiming(info.rule))
        rows.push_back(LimitRow(info.name, info.rule, supply));
    }
    page.Line();
    page.Table(rows, "lrrrrr");
  }
  page.Line();
  WriteExecutionTimes(page);
  page.Line();
  WriteSerialLimits(page);
  page.Line();
  WriteSources(page);
  page.Line();
  page.Line("`lcdcheck parts NAME` describes any other Midas number, or a .toml file.");
  return page.text();
}

std::string PartText(const Options& options, TextStyle style) {
  const Conditions conditions(options);
  const Part& part = conditions.part;
  Page page(style);
  page.Line(part.name, Ink::kBold);
  page.Paragraph("  is", Describe(conditions), kCatalogueIndent);
  page.Paragraph("  bus", Name(conditions.interface), kCatalogueIndent);
  page.Paragraph("  panel",
                 fmt::format("{}, {}", Name(part.panel), part.negative ? "negative" : "positive"),
                 kCatalogueIndent);
  page.Paragraph("  light", Name(part.backlight), kCatalogueIndent);
  if (!part.description.empty()) page.Paragraph("  sold as", part.description, kCatalogueIndent);
  page.Paragraph("  source", part.source, kCatalogueIndent);
  for (const std::string& sentence : Assumptions(conditions))
    page.Paragraph("  assumed", sentence, kCatalogueIndent);
  if (!part.chip->caveat.empty()) page.Paragraph("  assumed", part.chip->caveat, kCatalogueIndent);
  std::vector<Page::Row> rows = {{{"Limit", ""}, Ink::kBold}};
  for (const RuleInfo& info : Rules()) {
    const std::optional<Time> limit = IsSerialTiming(info.rule)
                                          ? Limit(conditions.serial, info.rule)
                                          : Limit(conditions.bus, info.rule);
    if (limit && AppliesTo(info.rule, conditions.interface))
      rows.push_back({{std::string(info.name), Format(*limit)}});
  }
  rows.push_back({{"Clear, Home", Format(conditions.execution.clear)}});
  rows.push_back({{"instruction", Format(conditions.execution.instruction)}});
  rows.push_back({{"data", Format(conditions.execution.data)}});
  page.Line();
  page.Table(rows, "lr");
  return page.text();
}

std::string RulesText(TextStyle style) {
  constexpr int kSummaryColumn = 25;
  Page page(style);
  for (const Severity severity : {Severity::kError, Severity::kWarning, Severity::kNote}) {
    page.Line(severity == Severity::kError     ? "Errors"
              : severity == Severity::kWarning ? "Warnings"
                                               : "Notes",
              Ink::kBold);
    for (const RuleInfo& info : Rules()) {
      if (info.severity == severity)
        page.Paragraph(fmt::format("  {}", info.name), info.summary, kSummaryColumn);
    }
    page.Line();
  }
  page.Line("`lcdcheck rules NAME` gives a rule's limits, its cure and an example.");
  return page.text();
}

std::string RuleText(Rule rule, TextStyle style) {
  const RuleInfo& info = Info(rule);
  Page page(style);
  page.Line(fmt::format("{} ({})", info.name, Name(info.severity)), Ink::kBold);
  page.Paragraph("  checks", fmt::format("{}.", info.summary), kCatalogueIndent);
  if (!info.symbol.empty()) page.Paragraph("  symbol", info.symbol, kCatalogueIndent);
  page.Paragraph("  cure", info.cure, kCatalogueIndent);
  page.Line();
  WriteBlock(page, ExampleOf(rule).sketch);
  WriteLimits(page, info);
  page.Line();
  page.Line("Example", Ink::kBold);
  WriteBlock(page, ExampleOf(rule).stimulus);
  if (rule != Rule::kLockstep) {
    page.Paragraph("", fmt::format("As a waveform, this is vectors/rules/{}.vcd.", info.name), 2);
  }
  return page.text();
}

std::string RulesMarkdown() {
  std::string text = R"(# Rules

<!-- Derived from the rule catalogue. To refresh: LCDCHECK_UPDATE=1 ctest --test-dir build -R Rules -->

`lcdcheck rules` lists these, and `lcdcheck rules NAME` explains one. [The model](model.md) says how
intervals are measured, and [Reports](reports.md) what the severities mean. With `--role host`, the
default, the three `read-` rules are only warnings. With `--role device` the rules from `init-wait` to
`repeated-byte`, and `serial-init`, are not applied. The rules from `i2c-clock` on are for the
[serial buses](serial.md).

Each example breaks its rule and no other, and is executed by a test. It is in the notation of vectors, with
whole bytes sent at leisure and no init. In a serial example, `i2c` and `spi` list what goes on the wires, and
`with` sets intervals of a host whose others are all leisurely. `vectors/rules/` has each as a waveform, but for `lockstep`:

```console
$ lcdcheck check vectors/rules/slow-corner.vcd
```

`vectors/faults/` has faults that people have met in practice.

| Rule | Severity | Checks |
|---|---|---|
)";
  for (const RuleInfo& info : Rules()) {
    text += fmt::format("| [`{0}`](#{0}) | {1} | {2} |\n", info.name, Name(info.severity),
                        info.summary);
  }
  for (const RuleInfo& info : Rules()) {
    const RuleExample example = ExampleOf(info.rule);
    Page figure({});
    WriteBlock(figure, example.sketch);
    WriteLimits(figure, info);
    text += fmt::format(
        "\n## {}\n\n{}{}.\n\n```text\n{}```\n\nCure: {}\n\nExample:\n\n```text\n{}```\n", info.name,
        info.summary, info.symbol.empty() ? "" : fmt::format(" ({})", info.symbol), figure.text(),
        info.cure, example.stimulus);
  }
  return text;
}

}  // namespace lcdcheck
