#include "regress/judge.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "golden_log.h"
#include "lcdcheck/error.h"
#include "lcdcheck/expected_screen.h"
#include "model/release.h"
#include "model/text.h"
#include "regress/regress.h"
#include "support/output_file.h"

namespace lcdcheck::regress {
namespace {

namespace fs = std::filesystem;
using Texts = std::vector<std::string>;

bool Lists(const std::optional<Texts>& rules, Rule rule) {
  return rules && std::binary_search(rules->begin(), rules->end(), Name(rule));
}

// Whether `finding` is left out of the comparison with the expected `rules`, because it was added
// to lcdcheck after the file's version. A new error does count if the list expects no error that
// fired, since it then corrects a wrong pass.
bool IsTooNew(const Finding& finding, const std::optional<Texts>& rules, const Result& result) {
  if (!rules || ReleaseOf(finding) <= kCaseVersion || Lists(rules, finding.rule)) return false;
  return finding.severity != Severity::kError ||
         std::any_of(result.findings.begin(), result.findings.end(), [&](const Finding& other) {
           return !other.waived && other.severity == Severity::kError && Lists(rules, other.rule);
         });
}

// The rules that are compared with `rules`, in order of name.
Texts FiredRules(const std::optional<Texts>& rules, const Result& result) {
  std::set<std::string> fired;
  for (const Finding& finding : result.findings) {
    if (!finding.waived && !IsTooNew(finding, rules, result)) fired.emplace(Name(finding.rule));
  }
  return {fired.begin(), fired.end()};
}

Finding ErrorAtEnd(Rule rule, Cause cause, std::optional<Mismatch> mismatch, const Result& result) {
  return {.rule = rule,
          .cause = cause,
          .count = 1,
          .first = {.at = result.end},
          .worst = {.at = result.end},
          .last = result.end,
          .mismatch = std::move(mismatch)};
}

// The error for a final screen that is not as expected. The right text on a display that is off is
// an error too, unless the expected rules include display-off.
std::optional<Finding> ScreenFault(const Expectations& expect, const Result& result) {
  if (!expect.screen) return std::nullopt;
  const ExpectedScreen expected(*expect.screen, result.conditions.part);
  if (std::optional<Mismatch> mismatch = expected.Compare(result.screen))
    return ErrorAtEnd(Rule::kScreen, Cause::kWrongText, std::move(mismatch), result);
  if (expected.IsLit(result.screen) || Lists(expect.rules, Rule::kDisplayOff)) return std::nullopt;
  return ErrorAtEnd(Rule::kScreen, Cause::kDisplayOff, std::nullopt, result);
}

// Makes the CaseResult of a run, and with --update rewrites the expectations that differ.
class CaseJudge {
 public:
  CaseJudge(const Configuration& configuration, const Report& report, const CaseRequest& request)
      : configuration_(configuration),
        file_(configuration.files.back()),
        expect_(configuration.expect),
        report_(report),
        run_(report.result),
        request_(request),
        fired_(FiredRules(expect_.rules, run_)) {}

  CaseResult Judge() && {
    RecordFacts();
    if (report_.incomplete.empty()) {
      Compare();
    } else {
      Fail("incomplete", report_.incomplete + '\n');
    }
    return std::move(result_);
  }

 private:
  // Fills in all of the result that does not depend on the comparison.
  void RecordFacts() {
    result_.name = file_.path;
    result_.coverage = run_.CoverageBins();
    result_.notes = configuration_.encoding_notes;
    for (const Finding& finding : run_.findings) {
      if (finding.waived) {
        result_.waived += finding.count;
      } else if (IsTooNew(finding, expect_.rules, run_)) {
        result_.notes.push_back(fmt::format("{}: newer than the file, and not compared: {}",
                                            result_.name, Name(finding.rule)));
      }
    }
    for (const CaseFile& file : configuration_.files) {
      if (&file != &file_) result_.projects.push_back(file.path);
      for (const Waiver& waiver : file.waivers) {
        const bool unused = std::any_of(
            run_.unused_waivers.begin(), run_.unused_waivers.end(), [&waiver](const Waiver& other) {
              return other.rule == waiver.rule && other.reason == waiver.reason;
            });
        (unused ? result_.waivers_unused : result_.waivers_used)
            .push_back(
                fmt::format("{}: {}: {}", file.path.string(), Name(waiver.rule), waiver.reason));
      }
    }
    for (const KeyInFile& key : configuration_.used) result_.keys_used.push_back(KeyText(key));
    for (const KeyInFile& key : configuration_.unused) result_.keys_unused.push_back(KeyText(key));
  }

  static std::string KeyText(const KeyInFile& key) {
    return fmt::format("{}: {}", key.file.string(), key.name);
  }

  std::string Describe(const Finding& finding) const {
    return fmt::format("{} x{}: {}", Name(finding.rule), finding.count,
                       Message(finding, run_.conditions));
  }

  void Fail(const std::string& what, const std::string& details) {
    result_.verdict = CaseVerdict::kFailed;
    result_.summary += (result_.summary.empty() ? "" : ", ") + what;
    result_.details += details;
  }

  void Compare() {
    const bool expects_nothing = !expect_.screen && !expect_.rules && !expect_.transfers;
    Expectations changes;
    if (RulesDiffer() || (request_.update && expects_nothing)) changes.rules = fired_;
    if (expect_.screen) changes.screen = CompareScreen(*expect_.screen);
    if (expect_.transfers && LogDiffers(*expect_.transfers)) changes.transfers = expect_.transfers;
    if (!request_.update || (!changes.rules && !changes.screen && !changes.transfers)) return;
    if (expects_nothing && !ScreenFault({Rows(), changes.rules}, run_)) changes.screen = Rows();
    if (const std::string_view why = WhyNotUpdated(changes); !why.empty())
      return Fail("not updated", fmt::format("{}\n", why));
    if (changes.transfers) UpdateGolden(*changes.transfers, request_.log());
    if (changes.rules || changes.screen) RewriteExpectations(file_.path, changes);
    result_.verdict = CaseVerdict::kUpdated;
  }

  // Why the case may not be given these expectations; empty if it may.
  std::string_view WhyNotUpdated(const Expectations& changes) const {
    if (Lists(changes.rules, Rule::kNoTraffic))
      return "A run that checked nothing is never taken as the expectation.";
    if (ScreenFault({changes.screen ? changes.screen : expect_.screen,
                     changes.rules ? changes.rules : expect_.rules},
                    run_))
      return "Text that cannot be seen is never taken as the expectation.";
    if (changes.transfers && !file_.expect.transfers)
      return "The golden log is the project's, which other cases share. Name one in this case.";
    return {};
  }

  // Without a list of rules, the run must pass.
  bool RulesDiffer() {
    const std::optional<Texts>& wanted = expect_.rules;
    if (wanted ? *wanted == fired_ : run_.Passed()) return false;
    std::string details = wanted ? "rules:\n" : "no rules are expected, so it must pass:\n";
    for (const std::string& rule : wanted.value_or(Texts())) {
      details += fmt::format(
          "{} {}\n", std::binary_search(fired_.begin(), fired_.end(), rule) ? ' ' : '-', rule);
    }
    for (const Finding& finding : run_.findings) {
      if (!finding.waived && !Lists(wanted, finding.rule) && !IsTooNew(finding, wanted, run_))
        details += fmt::format("+ {}\n", Describe(finding));
    }
    Fail("rules", details);
    return true;
  }

  Texts Rows() const {
    Texts rows;
    rows.reserve(run_.screen.codes.size());
    for (int i = 0; i < std::ssize(run_.screen.codes); ++i) {
      rows.push_back(WithoutTrailingSpaces(run_.screen.Text(i)));
    }
    return rows;
  }

  // Fails the case if the screen is not as expected, and then returns the rows that --update should
  // write. A row that is right keeps the user's spelling, such as ° for the ROM's ﾟ.
  std::optional<Texts> CompareScreen(const Texts& wanted) {
    std::optional<Finding> fault;
    try {
      fault = ScreenFault(expect_, run_);
    } catch (const InputError& error) {
      // The part cannot show the text. If a code page was guessed, the text may just be misread.
      if (!configuration_.encoding_notes.empty() && !request_.update) throw;
      Fail("screen", fmt::format("screen: {}\n", error.what()));
      for (const std::string& row : Rows()) result_.details += fmt::format("+ |{}|\n", row);
      return Rows();
    }
    if (!fault) return std::nullopt;
    if (!fault->mismatch) {
      Fail("display", "The display is off, so the expected text cannot be seen.\n");
      return wanted;
    }
    Texts rows = Rows();
    std::string details = "screen:\n";
    for (std::size_t i = 0; i < wanted.size(); ++i) {
      if (fault->mismatch->expected_rows[i] == fault->mismatch->observed_rows[i]) {
        details += fmt::format("  |{}|\n", rows[i]);
        rows[i] = wanted[i];
      } else {
        details += fmt::format("- |{}|\n+ |{}|\n", fault->mismatch->expected_rows[i], rows[i]);
      }
    }
    Fail("screen", details);
    return rows;
  }

  bool LogDiffers(const fs::path& golden) {
    if (std::error_code error; !fs::exists(golden, error)) {
      if (request_.update) return true;
      throw InputError(
          fmt::format("{}: the golden log is not there. Make it with --update.", golden.string()));
    }
    const std::string details = DiffTransfers(golden, request_.log(), /*strict=*/!request_.update);
    if (!details.empty()) Fail("transfers", details);
    return !details.empty();
  }

  const Configuration& configuration_;
  const CaseFile& file_;
  const Expectations& expect_;
  const Report& report_;
  const Result& run_;
  const CaseRequest& request_;
  Texts fired_;
  CaseResult result_;
};

}  // namespace

void ApplyExpectations(const Expectations& expect, Result& result) {
  const Texts fired = FiredRules(expect.rules, result);
  if (expect.screen) ++result.margins[static_cast<std::size_t>(Rule::kScreen)].checked;
  if (std::optional<Finding> fault = ScreenFault(expect, result))
    result.findings.push_back(*std::move(fault));
  if (!expect.rules || *expect.rules == fired) return;
  // As for a vector's `expect findings`, the rule is lockstep.
  ++result.margins[static_cast<std::size_t>(Rule::kLockstep)].checked;
  result.findings.push_back(
      ErrorAtEnd(Rule::kLockstep, Cause::kNone,
                 Mismatch{.field = "The list of rules that fired",
                          .expected = fmt::format("[{}]", fmt::join(*expect.rules, ", ")),
                          .observed = fmt::format("[{}]", fmt::join(fired, ", "))},
                 result));
}

void JudgeCase(const Configuration& configuration, const Report& report,
               const CaseRequest& request) {
  const CaseResult result = CaseJudge(configuration, report, request).Judge();
  OutputFile file(request.result());
  file.Append(SummaryJson({.suite = {result.name}, .cases = {result}}));
  file.Commit();
}

}  // namespace lcdcheck::regress
