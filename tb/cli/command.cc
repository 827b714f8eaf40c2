#include "command.h"

#include <fmt/core.h>

#include "lcdcheck/error.h"
#include "lcdcheck/terminal.h"

namespace lcdcheck::cli {
namespace {

std::string Dashed(std::string_view name) { return fmt::format("--{}", name); }

}  // namespace

std::vector<std::string> Arguments::All(const std::string& name) const {
  return Has(name) ? values_.at(name) : std::vector<std::string>();
}

std::string Arguments::Last(const std::string& name, const std::string& fallback) const {
  return Has(name) ? values_.at(name).back() : fallback;
}

std::vector<std::pair<std::string, std::string>> Arguments::Settings() const {
  std::vector<std::pair<std::string, std::string>> settings;
  for (const OptionInfo& info : OptionCatalogue()) {
    for (const std::string& value : All(Dashed(info.name))) settings.emplace_back(info.name, value);
  }
  return settings;
}

Options Arguments::ToOptions() const {
  Options options;
  try {
    for (const auto& [name, value] : Settings()) options.Set(name, value);
  } catch (const InputError& error) {
    throw InputError(Dashed(error.what()));
  }
  return options;
}

OutputPaths Arguments::Paths() const {
  OutputPaths paths;
  for (const OutputInfo& info : OutputCatalogue()) paths.*info.path = Last(Dashed(info.name));
  return paths;
}

std::string Arguments::CommandLine() const {
  std::string text = ProgramWord();
  for (const std::string& word : words_) text += ' ' + ShellWord(word);
  return text;
}

std::vector<Parameter> WithCommonParameters(std::vector<Parameter> own) {
  for (const OptionInfo& info : OptionCatalogue()) {
    own.push_back({.name = Dashed(info.name),
                   .value = std::string(info.value),
                   .help = std::string(info.help),
                   .repeatable = info.repeatable,
                   .group = "Conditions"});
  }
  for (const OutputInfo& info : OutputCatalogue()) {
    own.push_back({.name = Dashed(info.name),
                   .value = "FILE",
                   .help = std::string(info.help),
                   .group = "Reports"});
  }
  return own;
}

int Conclude(Outputs& outputs, const Report& report) {
  return Conclude(outputs, report, report.result);
}

int Conclude(Outputs& outputs, const Report& report, const Result& watched) {
  outputs.Publish(report, watched);
  return report.Passed() ? kExitPass : kExitFail;
}

std::filesystem::path InstallPrefix() {
  return std::filesystem::read_symlink("/proc/self/exe").parent_path().parent_path();
}

}  // namespace lcdcheck::cli
