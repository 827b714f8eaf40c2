#include <fmt/core.h>

#include <optional>

#include "lcdcheck/report.h"
#include "lcdcheck/rule_examples.h"
#include "page.h"

namespace lcdcheck {
namespace {

constexpr int kIndent = 12;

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
        kIndent);
  }
}

void WriteBlock(Page& page, std::string_view lines) {
  for (std::size_t end = lines.find('\n'); end != std::string_view::npos; end = lines.find('\n')) {
    page.Line(fmt::format("  {}", lines.substr(0, end)));
    lines.remove_prefix(end + 1);
  }
}

void WriteLimits(Page& page, const RuleInfo& info) {
  if (info.bound == Bound::kNone || info.rule == Rule::kInitWait) return;
  page.Line();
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
      if (info.bound != Bound::kNone && info.rule != Rule::kBusy && !IsAdvice(info.rule))
        rows.push_back(LimitRow(info.name, info.rule, supply));
    }
    page.Line();
    page.Table(rows, "lrrrrr");
  }
  page.Line();
  WriteExecutionTimes(page);
  page.Line();
  WriteSources(page);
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
  page.Paragraph("  checks", fmt::format("{}.", info.summary), kIndent);
  if (!info.symbol.empty()) page.Paragraph("  symbol", info.symbol, kIndent);
  page.Paragraph("  cure", info.cure, kIndent);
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
default, the three `read-` rules are only warnings. With `--role device` the rules from `init-wait` on
are not applied.

Each example breaks its rule and no other, and is executed by a test. It is in the notation of vectors, with
whole bytes sent at leisure and no init. `vectors/rules/` has each as a waveform, but for `lockstep`:

```sh
build/bin/lcdcheck check vectors/rules/slow-corner.vcd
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
