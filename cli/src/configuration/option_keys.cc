#include "configuration/option_keys.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "model/choice.h"
#include "support/text_source.h"

namespace lcdcheck::cli {
namespace {

// The key that sets `parameter`. It is empty if a file cannot set it.
std::string KeyOf(const Parameter& parameter) {
  static const std::map<std::string, std::string> kLongNames = {
      {"-f", "list"}, {"-I", "include"}, {"-y", "library"}, {"-D", "define"}, {"-G", "parameter"}};
  if (kLongNames.contains(parameter.name)) return kLongNames.at(parameter.name);
  const bool settable = parameter.name.starts_with("--") && parameter.name != "--config" &&
                        parameter.name != "--list" && parameter.name != "--save";
  return settable ? parameter.name.substr(2) : "";
}

}  // namespace

bool TakesConfiguration(const Command& command) {
  return std::any_of(command.parameters.begin(), command.parameters.end(),
                     [](const Parameter& parameter) { return parameter.name == "--config"; });
}

const Parameter* ParameterOfKey(const Command& command, const std::string& key) {
  const auto found = std::find_if(
      command.parameters.begin(), command.parameters.end(), [&key](const Parameter& parameter) {
        return !key.empty() && (KeyOf(parameter) == key || parameter.name == '-' + key);
      });
  return found == command.parameters.end() ? nullptr : &*found;
}

void RequireKnown(const regress::OptionKey& option, const regress::CaseFile& file,
                  const std::vector<Command>& commands) {
  std::vector<std::string> keys;
  for (const Command& command : commands) {
    if (!TakesConfiguration(command)) continue;
    if (!file.command.empty() && file.command != command.name &&
        file.path.filename() != regress::kProjectFile)
      continue;
    if (ParameterOfKey(command, option.name) != nullptr) return;
    for (const Parameter& parameter : command.parameters) {
      if (!KeyOf(parameter).empty()) keys.push_back(KeyOf(parameter));
    }
  }
  std::sort(keys.begin(), keys.end());
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
  throw InputError(fmt::format("there is no option {} here. {}", Quote(option.name),
                               Suggest(option.name, keys)));
}

bool IsPath(const Parameter& parameter, const std::string& value) {
  static const std::set<std::string> kPaths = {"FILE", "FOLDER", "LIST", "VECTOR", "WAVE"};
  return value != "-" &&
         (kPaths.contains(parameter.value) || (parameter.name == "--part" && IsPartFile(value)));
}

std::string AsArgument(const Parameter& parameter, const std::string& value,
                       const regress::CaseFile& file) {
  return IsPath(parameter, value) ? file.Locate(value).string() : WithoutInvisibles(value);
}

std::vector<std::string> AsArguments(const Parameter& parameter, const regress::OptionKey& option,
                                     const regress::CaseFile& file) {
  if (option.values.size() != 1 && !parameter.repeatable)
    throw InputError(fmt::format("{} takes one value. Give it as one string.", option.name));
  std::vector<std::string> values;
  if (parameter.value.empty()) {
    if (Choose<bool>(option.values[0], {{"true", true}, {"false", false}})) values.emplace_back();
    return values;
  }
  for (const std::string& value : option.values) {
    values.push_back(AsArgument(parameter, value, file));
    RequireValid(parameter, values.back());  // Only here is the line known, for the error.
  }
  return values;
}

}  // namespace lcdcheck::cli
