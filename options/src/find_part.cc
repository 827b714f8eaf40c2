#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <vector>

#include "lcdcheck/parts.h"
#include "model/choice.h"
#include "part_file.h"
#include "part_number.h"
#include "part_store.h"

namespace lcdcheck {

const Part& FindPart(std::string_view name) {
  if (const Part* defined = FindDefinedPart(name)) return *defined;
  const std::string lower = ToLower(Trim(name));
  const bool listed = std::any_of(Parts().begin(), Parts().end(), [&lower](const Part& part) {
    return ToLower(part.name).starts_with(lower);
  });
  if (!listed && IsPartFile(lower)) {
    throw InputError(
        fmt::format("{} has not been read. A part file cannot be named here; give it with --part.",
                    Quote(name)));
  }
  if (!listed && LooksLikePartNumber(name)) {
    try {
      return DecodePartNumber(name);
    } catch (const InputError& error) {
      std::vector<std::string> names(Parts().size());
      std::transform(Parts().begin(), Parts().end(), names.begin(),
                     [](const Part& part) { return part.name; });
      throw InputError(
          fmt::format("{} Or is it a built-in part? {}", error.what(), Suggest(name, names)));
    }
  }
  try {
    return FindByPrefix(Parts(), name, "part");
  } catch (const InputError& error) {
    if (listed) throw;
    throw InputError(
        fmt::format("{} Or give any whole Midas number, or a .toml file.", error.what()));
  }
}

}  // namespace lcdcheck
