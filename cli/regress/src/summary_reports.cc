// Sums up a regression's results, and writes them as text and as JUnit XML.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <sstream>

#include "model/text.h"
#include "regress/regress.h"
#include "report/junit.h"

namespace lcdcheck::regress {
namespace {

constexpr std::size_t kHolesListed = 6;

std::string Label(CaseVerdict verdict, TextStyle style) {
  // Both are in the order of CaseVerdict.
  constexpr std::array<std::string_view, 4> kWords = {"PASS", "UPDATED", "FAIL", "ERROR"};
  constexpr std::array<int, 4> kColours = {32, 33, 31, 31};
  const auto index = static_cast<std::size_t>(verdict);
  return style.colour ? fmt::format("\033[1;{}m{}\033[0m", kColours[index], kWords[index])
                      : std::string(kWords[index]);
}

std::string Explanation(const CaseResult& result) {
  return result.details +
         (result.verdict == CaseVerdict::kUpdated ? "" : fmt::format("rerun: {}\n", result.rerun));
}

std::string CoverageLine(const std::vector<CoverageBin>& bins) {
  std::vector<std::string> holes;
  for (const CoverageBin& bin : bins) {
    if (bin.hits == 0) holes.push_back(bin.name);
  }
  const std::string line =
      fmt::format("Coverage: {} of {} bins.", bins.size() - holes.size(), bins.size());
  if (holes.empty()) return line + '\n';
  if (holes.size() > kHolesListed) return line + " --json lists the holes.\n";
  return fmt::format("{} Holes: {}.\n", line, Printable(fmt::format("{}", fmt::join(holes, "; "))));
}

using TextsOfCase = std::vector<std::string> CaseResult::*;

std::set<std::string> OfAll(const std::vector<CaseResult>& cases, TextsOfCase texts) {
  std::set<std::string> all;
  for (const CaseResult& result : cases) all.insert((result.*texts).begin(), (result.*texts).end());
  return all;
}

std::vector<std::string> UsedByNone(const std::vector<CaseResult>& cases, TextsOfCase used,
                                    TextsOfCase unused) {
  std::set<std::string> left = OfAll(cases, unused);
  for (const std::string& text : OfAll(cases, used)) left.erase(text);
  return {left.begin(), left.end()};
}

// A note that several cases share is given once, as in "a.toml and 2 more: ...".
std::set<std::string> Notes(const Summary& summary) {
  std::set<std::string> notes(summary.notes.begin(), summary.notes.end());
  std::map<std::string, std::set<std::string>> cases_of;
  for (const CaseResult& result : summary.cases) {
    for (const std::string& note : result.notes) {
      if (note.starts_with(result.name + ": ")) {
        cases_of[note.substr(result.name.size())].insert(result.name);
      } else {
        notes.insert(note);
      }
    }
  }
  for (const auto& [rest, names] : cases_of) {
    notes.insert(fmt::format("{}{}{}", *names.begin(),
                             names.size() > 1 ? fmt::format(" and {} more", names.size() - 1) : "",
                             rest));
  }
  return notes;
}

std::string VerdictLine(const Summary& summary, TextStyle style) {
  std::string line =
      fmt::format("lcdcheck: {}, {} passed, {} failed",
                  Label(summary.Passed() ? CaseVerdict::kPassed : CaseVerdict::kFailed, style),
                  summary.Count(CaseVerdict::kPassed), summary.Count(CaseVerdict::kFailed));
  if (const std::size_t errors = summary.Count(CaseVerdict::kError); errors > 0)
    line += fmt::format(", {} could not be run", errors);
  if (const std::size_t updated = summary.Count(CaseVerdict::kUpdated); updated > 0)
    line += fmt::format(", {} updated", updated);
  if (summary.shards > 1) line += fmt::format(", in shard {} of {}", summary.shard, summary.shards);
  return line + '\n';
}

JunitCase::Outcome JunitOutcomeOf(CaseVerdict verdict) {
  if (verdict == CaseVerdict::kError) return JunitCase::Outcome::kError;
  return verdict == CaseVerdict::kFailed ? JunitCase::Outcome::kFailed
                                         : JunitCase::Outcome::kPassed;
}

}  // namespace

std::size_t Summary::Count(CaseVerdict verdict) const {
  return static_cast<std::size_t>(
      std::count_if(cases.begin(), cases.end(),
                    [verdict](const CaseResult& result) { return result.verdict == verdict; }));
}

std::vector<CoverageBin> Summary::Coverage() const {
  std::vector<CoverageBin> sum;
  for (const CaseResult& result : cases) {
    for (const CoverageBin& bin : result.coverage) {
      const auto same = std::find_if(sum.begin(), sum.end(), [&bin](const CoverageBin& other) {
        return other.name == bin.name && other.group == bin.group;
      });
      if (same == sum.end()) {
        sum.push_back(bin);
      } else {
        same->hits += bin.hits;
      }
    }
  }
  return sum;
}

std::vector<std::string> Summary::UnusedWaivers() const {
  return UsedByNone(cases, &CaseResult::waivers_used, &CaseResult::waivers_unused);
}

std::vector<std::string> Summary::UnusedKeys() const {
  return UsedByNone(cases, &CaseResult::keys_used, &CaseResult::keys_unused);
}

std::string SummaryText(const Summary& summary, TextStyle style) {
  std::string text;
  std::uint64_t waived = 0;
  for (const CaseResult& result : summary.cases) {
    waived += result.waived;
    if (result.verdict == CaseVerdict::kPassed) continue;
    text += fmt::format("{} {}: {}\n", Label(result.verdict, style), Printable(result.name),
                        Printable(result.summary));
    std::istringstream lines(Explanation(result));
    for (std::string line; std::getline(lines, line);)
      text += fmt::format("  {}\n", Printable(line));
    text += '\n';
  }
  for (const std::string& project : OfAll(summary.cases, &CaseResult::projects))
    text += fmt::format("Config: {}\n", Printable(project));
  for (const std::string& note : Notes(summary)) text += fmt::format("Note: {}\n", Printable(note));
  for (const std::string& key : summary.UnusedKeys())
    text += fmt::format("Not used in {}\n", Printable(key));
  for (const std::string& waiver : summary.UnusedWaivers())
    text += fmt::format("Unused waiver in {}\n", Printable(waiver));
  if (waived > 0) text += fmt::format("Waived violations: {}.\n", waived);
  if (const std::vector<CoverageBin> bins = summary.Coverage(); !bins.empty())
    text += CoverageLine(bins);
  return text + VerdictLine(summary, style);
}

std::string SummaryJunit(const Summary& summary) {
  std::vector<JunitCase> cases;
  for (const CaseResult& result : summary.cases) {
    std::string text = result.verdict == CaseVerdict::kPassed ? "" : Explanation(result);
    if (result.waived > 0) text += fmt::format("Waived violations: {}.\n", result.waived);
    for (const std::string& note : result.notes) text += fmt::format("Note: {}\n", note);
    cases.push_back({result.name, "lcdcheck.regress", result.seconds,
                     JunitOutcomeOf(result.verdict), result.summary, text});
  }
  return JunitXml("lcdcheck regress", cases);
}

}  // namespace lcdcheck::regress
