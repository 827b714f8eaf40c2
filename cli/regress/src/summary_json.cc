// Writes a regression's results as JSON, and reads them back from a child or a shard.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <nlohmann/json.hpp>

#include "lcdcheck/error.h"
#include "regress/regress.h"
#include "support/byte_source.h"

namespace lcdcheck::regress {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kSchema = 1;
constexpr std::size_t kLargestSummary = 256 << 20;
constexpr int kDeepest = 16;

// In the order of CaseVerdict.
constexpr std::array<std::string_view, 4> kVerdictWords = {"pass", "updated", "fail", "error"};

// A list that may be missing, because the first release did not write it.
std::vector<std::string> TextsAt(const Json& object, const char* key) {
  return object.value(key, std::vector<std::string>());
}

CaseResult ReadCase(const Json& entry) {
  const auto* const verdict =
      std::find(kVerdictWords.begin(), kVerdictWords.end(), entry.at("verdict").get<std::string>());
  if (verdict == kVerdictWords.end()) throw InputError("a case has a verdict that is not known");
  return {entry.at("name"),
          static_cast<CaseVerdict>(verdict - kVerdictWords.begin()),
          entry.at("seconds"),
          entry.at("summary"),
          entry.at("details"),
          entry.at("rerun"),
          entry.at("waived"),
          entry.at("waivers_used"),
          entry.at("waivers_unused"),
          TextsAt(entry, "projects"),
          TextsAt(entry, "keys_used"),
          TextsAt(entry, "keys_unused"),
          TextsAt(entry, "notes")};
}

Summary ReadSummary(const std::string& path) {
  const std::string text = ReadText(path, kLargestSummary);
  try {
    const Json root = Json::parse(text, [](int depth, Json::parse_event_t, Json&) {
      if (depth > kDeepest) throw InputError("it is nested too deeply");
      return true;
    });
    if (root.at("schema") != kSchema)
      throw InputError("its schema is not one that this lcdcheck reads");
    Summary summary = {
        root.at("shard"), root.at("shards"), root.at("suite"), {}, TextsAt(root, "notes")};
    for (const Json& entry : root.at("cases")) summary.cases.push_back(ReadCase(entry));
    if (summary.cases.empty()) throw InputError("it has no case");
    // The JSON has only the sum of the cases' coverage, so all of it is given to the first case.
    for (const Json& bin : root.at("coverage").at("bins"))
      summary.cases[0].coverage.push_back({bin.at("group"), bin.at("name"), bin.at("hits")});
    return summary;
  } catch (const std::exception& error) {
    throw InputError(
        fmt::format("{}: {}. Name what `lcdcheck regress --json` wrote.", path, error.what()));
  }
}

}  // namespace

std::string SummaryJson(const Summary& summary) {
  Json json = {{"schema", kSchema},
               {"verdict", summary.Passed() ? "pass" : "fail"},
               {"shard", summary.shard},
               {"shards", summary.shards},
               {"suite", summary.suite},
               {"cases", Json::array()},
               {"unused_waivers", summary.UnusedWaivers()},
               {"unused_keys", summary.UnusedKeys()},
               {"notes", summary.notes}};
  for (const CaseResult& result : summary.cases) {
    json["cases"].push_back(
        {{"name", result.name},
         {"verdict", kVerdictWords.at(static_cast<std::size_t>(result.verdict))},
         {"seconds", result.seconds},
         {"summary", result.summary},
         {"details", result.details},
         {"rerun", result.rerun},
         {"waived", result.waived},
         {"waivers_used", result.waivers_used},
         {"waivers_unused", result.waivers_unused},
         {"projects", result.projects},
         {"keys_used", result.keys_used},
         {"keys_unused", result.keys_unused},
         {"notes", result.notes}});
  }
  Json bins = Json::array();
  Json holes = Json::array();
  for (const CoverageBin& bin : summary.Coverage()) {
    bins.push_back({{"group", bin.group}, {"name", bin.name}, {"hits", bin.hits}});
    if (bin.hits == 0) holes.push_back(bin.name);
  }
  json["coverage"] = {{"hit", bins.size() - holes.size()},
                      {"total", bins.size()},
                      {"holes", holes},
                      {"bins", bins}};
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

Summary MergeSummaries(const std::vector<std::string>& paths) {
  Summary merged;
  std::map<std::string, const std::string*> owners;  // Of each case, the file that has it
  for (const std::string& path : paths) {
    Summary part = ReadSummary(path);
    if (&path == paths.data()) {
      merged.suite = part.suite;
      merged.notes = part.notes;
    }
    if (part.suite != merged.suite)
      throw InputError(fmt::format(
          "{} and {} are of different sets of cases. Run every shard with the same arguments.",
          paths[0], path));
    for (CaseResult& result : part.cases) {
      if (const auto [owner, added] = owners.emplace(result.name, &path); !added)
        throw InputError(fmt::format("{} and {} both have {}. Name each shard's results once.",
                                     *owner->second, path, result.name));
      merged.cases.push_back(std::move(result));
    }
  }
  for (const std::string& name : merged.suite) {
    if (!owners.contains(name))
      throw InputError(fmt::format(
          "none of the files has {}, so a shard is missing. Name the results of them all.", name));
  }
  std::sort(merged.cases.begin(), merged.cases.end(), [](const CaseResult& a, const CaseResult& b) {
    return std::filesystem::path(a.name) < std::filesystem::path(b.name);
  });
  return merged;
}

}  // namespace lcdcheck::regress
