// Reads the command line, and hands over to a command.

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <cstdio>
#include <exception>
#include <sstream>

#include "command.h"
#include "configuration/configuration.h"
#include "lcdcheck/error.h"
#include "manuals.h"
#include "model/text.h"

namespace lcdcheck::cli {
namespace {

void Declare(CLI::App& app, const Parameter& parameter, Arguments& arguments) {
  const std::string& name = parameter.name;
  if (parameter.value.empty()) {
    app.add_flag_callback(
           name, [&arguments, name] { arguments.Add(name, ""); }, parameter.help)
        ->group(parameter.group);
    return;
  }
  const CLI::callback_t keep = [&arguments, name](const std::vector<std::string>& values) {
    for (const std::string& value : values) arguments.Add(name, value);
    return true;
  };
  CLI::Option* option = app.add_option(name, keep, parameter.help);
  option->type_name(parameter.value)->group(parameter.group);
  // An option takes one word each time, so that a file's name may follow it.
  if (parameter.repeatable && option->get_positional()) option->expected(1, -1)->allow_extra_args();
  option->multi_option_policy(parameter.repeatable ? CLI::MultiOptionPolicy::TakeAll
                                                   : CLI::MultiOptionPolicy::TakeLast);
}

// The subcommand that was given, or else the program itself.
const CLI::App& Chosen(const CLI::App& app) {
  return app.get_subcommands().empty() ? app : *app.get_subcommands()[0];
}

// Throws InputError, with the nearest valid word, if any word of the command line was not
// understood.
void RefuseExtras(const CLI::App& app) {
  std::vector<std::string> extras = app.remaining(/*recurse=*/true);
  std::erase(extras, "--");
  if (extras.empty()) return;
  const std::string word = extras[0].substr(0, extras[0].find('='));
  std::vector<std::string> names;
  if (word.starts_with('-')) {
    for (const CLI::Option* option : Chosen(app).get_options()) {
      if (option->nonpositional()) names.push_back(option->get_name());
    }
    throw InputError(
        fmt::format("there is no option {} here. {}", Quote(word), Suggest(word, names)));
  }
  if (&Chosen(app) != &app)
    throw InputError(fmt::format("{} is one argument too many. Remove it.", Quote(extras[0])));
  for (const CLI::App* command : app.get_subcommands({})) names.push_back(command->get_name());
  throw InputError(fmt::format("there is no command {}. {}", Quote(word), Suggest(word, names)));
}

int RunConfigured(const Command& command, const std::vector<Command>& commands,
                  Arguments& arguments) {
  try {
    Configure(command, commands, arguments);
    for (const Parameter& parameter : command.parameters) {
      if (parameter.required && !arguments.Has(parameter.name))
        throw InputError(
            fmt::format("{} is missing. See `lcdcheck {} --help`.", parameter.value, command.name));
    }
    return command.run(arguments);
  } catch (const InputError& error) {
    throw InputError(ErrorContext(arguments) + error.what());
  }
}

int Main(int argc, const char* const* argv) {
  const std::vector<Command> commands = {
      SimCommand(),     RunCommand(),  CheckCommand(), RegressCommand(),
      SignalsCommand(), ViewCommand(), PartsCommand(), RulesCommand(),
  };
  // The build calls this, to make its manuals from the same table.
  if (argc == 3 && argv[1] == std::string_view("--write-manuals")) {
    WriteManuals(commands, argv[2]);
    return kExitPass;
  }
  // `regress` puts three words of its own before the command: see regress::kAsCase.
  std::optional<regress::CaseRequest> as_case;
  if (argc > 4 && argv[1] == regress::kAsCase) {
    as_case = {argv[2], argv[3] == std::string_view("update")};
    argc -= 3;
    argv += 3;
  }
  CLI::App app(std::string(kPurpose), "lcdcheck");
  app.set_version_flag("--version", "lcdcheck " LCDCHECK_VERSION);
  app.footer(std::string(kExitStatuses));
  app.allow_extras();  // RefuseExtras() gives a better message.
  app.require_subcommand(0, 1);
  Arguments arguments({argv + 1, argv + argc});
  arguments.as_case = as_case;
  for (const Command& command : commands) {
    CLI::App& subcommand = *app.add_subcommand(command.name, command.help);
    // Only the command that is named gets its parameters. Declaring those of every command would
    // take longer than checking a small file.
    if (std::find(argv, argv + argc, command.name) == argv + argc) continue;
    for (const Parameter& parameter : command.parameters) Declare(subcommand, parameter, arguments);
  }

  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    RefuseExtras(app);
    throw InputError(
        fmt::format("{}. See `lcdcheck {} --help`.", error.what(), Chosen(app).get_name()));
  }
  RefuseExtras(app);
  for (const Command& command : commands) {
    if (command.name == Chosen(app).get_name()) return RunConfigured(command, commands, arguments);
  }
  std::fputs(app.help().c_str(), stderr);
  return kExitBadInput;
}

}  // namespace
}  // namespace lcdcheck::cli

int main(int argc, char** argv) {
  try {
    return lcdcheck::cli::Main(argc, argv);
  } catch (const std::exception& error) {
    std::istringstream lines(error.what());
    for (std::string line; std::getline(lines, line);) {
      std::fprintf(stderr, "lcdcheck: %s\n", lcdcheck::Printable(line).c_str());
    }
    return lcdcheck::cli::kExitBadInput;
  }
}
