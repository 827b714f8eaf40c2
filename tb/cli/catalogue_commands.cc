#include "command.h"
#include "lcdcheck/terminal.h"

namespace lcdcheck::cli {

Command PartsCommand() {
  return {"parts",
          "List the modules and controllers, with their limits and sources",
          {},
          [](const Arguments&) {
            Print(PartsText(TerminalStyle()));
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
