// `lcdcheck parts` and `lcdcheck rules`.

#include "command.h"
#include "report/terminal.h"

namespace lcdcheck::cli {

Command PartsCommand() {
  return {"parts",
          "List the modules and controllers, with their limits and sources, or describe one",
          {{"name", "PART", "A Midas number or a .toml file to describe"}},
          [](const Arguments& arguments) {
            Options options;
            if (arguments.Has("name")) options.Set("part", arguments.Last("name"));
            Print(arguments.Has("name") ? PartText(options, TerminalStyle())
                                        : PartsText(TerminalStyle()));
            return kExitPass;
          }};
}

Command RulesCommand() {
  return {"rules",
          "List the rules, or explain one",
          {{"name", "RULE", "The rule to explain"}},
          [](const Arguments& arguments) {
            Print(arguments.Has("name")
                      ? RuleText(FindRule(arguments.Last("name")), TerminalStyle())
                      : RulesText(TerminalStyle()));
            return kExitPass;
          }};
}

}  // namespace lcdcheck::cli
