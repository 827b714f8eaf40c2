#include "plusargs.h"

#include <fmt/core.h>

#include <algorithm>

#include "lcdcheck/error.h"
#include "model/text.h"
#include "options/reading.h"

namespace lcdcheck {
namespace {

constexpr std::string_view kPrefix = "+lcdcheck+";

// A word that starts with this and not with kPrefix is a mistake, and not another tool's argument.
constexpr std::string_view kStem = "+lcdcheck";

// Whether `path` ends in the names of `tail`, as "t.a.u" does in "a.u". Case is ignored, as in
// VHDL.
bool IsTailOf(const std::string& path, const std::string& tail) {
  return ToLower("." + path).ends_with(ToLower("." + tail));
}

}  // namespace

Plusargs::Plusargs(const std::vector<std::string>& words) {
  for (const std::string& word : words) {
    if (!ToLower(word).starts_with(kStem)) continue;
    try {
      if (!ToLower(word).starts_with(kPrefix)) {
        throw InputError("write it as in +lcdcheck+supply=3V.");
      }
      const std::size_t equals = word.find('=');
      const bool has_value = equals != std::string::npos;
      const std::string key = word.substr(0, equals).substr(kPrefix.size());
      const std::size_t dot = key.rfind('.');
      const Argument argument = {word, dot == std::string::npos ? "" : key.substr(0, dot),
                                 key.substr(dot + 1), has_value ? word.substr(equals + 1) : ""};
      if (TakesValue(argument.name) && !has_value) throw InputError("it needs =VALUE.");
      Settings().Set(argument.name, argument.value);  // Only to have it checked
      arguments_.push_back(argument);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", Printable(word), error.what()));
    }
  }
  // Those for one instance go last, so that they override those for all.
  std::stable_partition(arguments_.begin(), arguments_.end(),
                        [](const Argument& argument) { return argument.instance.empty(); });
}

Settings Plusargs::ApplyTo(const std::string& instance, Settings settings) {
  instances_.push_back(instance);
  for (const Argument& argument : arguments_) {
    if (argument.instance.empty() || IsTailOf(instance, argument.instance)) {
      settings.Set(argument.name, argument.value);
    }
  }
  return settings;
}

void Plusargs::RequireAllUsed() const {
  for (const Argument& argument : arguments_) {
    const auto named = [&](const std::string& path) { return IsTailOf(path, argument.instance); };
    if (argument.instance.empty() || std::any_of(instances_.begin(), instances_.end(), named)) {
      continue;
    }
    throw InputError(fmt::format("{}: no LCD is called {}. {}", Printable(argument.word),
                                 Quote(argument.instance), Suggest(argument.instance, instances_)));
  }
}

}  // namespace lcdcheck
