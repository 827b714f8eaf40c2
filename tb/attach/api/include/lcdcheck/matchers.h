// GoogleTest matchers for an Lcd. A failure draws the screen and the findings.
#pragma once

#include <gmock/gmock.h>

#include <initializer_list>
#include <ostream>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "lcdcheck/lcd.h"

namespace lcdcheck {
namespace internal {

// What ShowsScreen() returns.
class ScreenMatcher {
 public:
  using is_gtest_matcher = void;

  explicit ScreenMatcher(std::vector<std::string> rows) : rows_(std::move(rows)) {
    if (rows_.empty()) throw InputError("ShowsScreen needs a row. For a blank one, give \"\".");
  }

  bool MatchAndExplain(const Lcd& lcd, ::testing::MatchResultListener* listener) const {
    const Result result = lcd.Outcome();
    const ExpectedScreen expected(rows_, result.conditions.part);
    if (const std::optional<Mismatch> mismatch = expected.Compare(result.screen)) {
      *listener << mismatch->field << " is " << mismatch->observed;
      return false;
    }
    if (result.screen.display_on || expected.IsBlank()) return true;
    *listener << "the text is there, but the display is off";
    return false;
  }

  void DescribeTo(std::ostream* stream) const { Describe("shows", *stream); }
  void DescribeNegationTo(std::ostream* stream) const { Describe("does not show", *stream); }

 private:
  void Describe(const char* verb, std::ostream& stream) const {
    stream << verb;
    for (const std::string& row : rows_) stream << "\n  |" << row << '|';
  }

  std::vector<std::string> rows_;
};

// What BreaksExactly() returns.
class RulesMatcher {
 public:
  using is_gtest_matcher = void;

  explicit RulesMatcher(const std::vector<std::string>& names) {
    for (const std::string& name : names) rules_.insert(FindRule(name));
  }

  bool MatchAndExplain(const Lcd& lcd, ::testing::MatchResultListener* listener) const {
    const Result result = lcd.Outcome();
    std::set<Rule> broken;
    for (const Finding& finding : result.findings) {
      // A test that provokes one rule need not go on to write text.
      const bool incidental =
          !rules_.empty() && rules_.count(finding.rule) == 0 &&
          (finding.cause == Cause::kOnlyStatus || finding.rule == Rule::kNothingShown);
      if (result.Fails(finding) && !incidental) broken.insert(finding.rule);
    }
    *listener << "it breaks " << List(broken);
    return broken == rules_;
  }

  void DescribeTo(std::ostream* stream) const {
    *stream << (rules_.empty() ? "breaks " : "breaks exactly ") << List(rules_);
  }
  void DescribeNegationTo(std::ostream* stream) const {
    *stream << (rules_.empty() ? "breaks a rule" : "does not break exactly " + List(rules_));
  }

 private:
  static std::string List(const std::set<Rule>& rules) {
    std::string text;
    for (const Rule rule : rules) text.append(text.empty() ? "" : ", ").append(Name(rule));
    return text.empty() ? "no rule" : text;
  }

  std::set<Rule> rules_;
};

}  // namespace internal

/// Holds if the top rows show this text, as in EXPECT_THAT(lcd, ShowsScreen({"Hello", ""})).
/// Matching throws InputError for text that this LCD could never show.
inline ::testing::Matcher<const Lcd&> ShowsScreen(std::vector<std::string> rows) {
  return internal::ScreenMatcher(std::move(rows));
}

/// The same. Without it, two rows in braces could also be taken for a pair of iterators.
inline ::testing::Matcher<const Lcd&> ShowsScreen(std::initializer_list<std::string> rows) {
  return internal::ScreenMatcher(rows);
}

/// Holds if these rules and no others fail the run, as in BreaksExactly({"e-high", "busy"}). Errors
/// fail it unless they are waived, and so do warnings with --strict. Throws InputError for a name
/// that is no rule's.
inline ::testing::Matcher<const Lcd&> BreaksExactly(std::initializer_list<std::string> rules) {
  return internal::RulesMatcher(rules);
}

/// Holds if the run passes. A run with no traffic does not.
inline ::testing::Matcher<const Lcd&> HasNoViolations() { return BreaksExactly({}); }

}  // namespace lcdcheck
