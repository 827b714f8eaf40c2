// Whether a case failed or could not be run, and what the summary says of it.

#include "regress/regress.h"
#include "regress_fixture.h"

namespace lcdcheck {
namespace {

using VerdictOfCase = Regress;

TEST_F(VerdictOfCase, BadInputIsQuotedAsTheCommandPutIt) {
  EXPECT_THAT(Broken("wave = 'good.vcd'\nexpect.transfers = 'good.log'"),
              AllOf(HasSubstr("t/case.toml: cannot be run"), HasSubstr("golden log is not there"),
                    Not(HasSubstr("ended with status"))));
}

TEST_F(VerdictOfCase, AProgramThatLeavesNoResultHasNotPassed) {
  const regress::CaseResult result =
      regress::RunCase({.path = "t/case.toml", .command = "check"}, "/bin/true", /*update=*/false);
  EXPECT_EQ(result.verdict, regress::CaseVerdict::kError);
  EXPECT_THAT(result.details, HasSubstr("ended with status 0"));
}

TEST_F(VerdictOfCase, TextThatTheRomLacksIsAWrongScreen) {
  const process::Outcome outcome = With("wave = 'good.vcd'\nexpect.screen = ['Ж']");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out, HasSubstr("+ |Hi|"));
}

TEST_F(VerdictOfCase, TheSummaryNamesTheProjectAndOnlyTheWaiverThatWasIdle) {
  folder.Write("t/lcdcheck.toml", "[[waive]]\nrule = 'busy'\nreason = 'old board'\n");
  EXPECT_THAT(With("wave = 'short.vcd'\n[[waive]]\nrule = 'e-high'\nreason = 'old board'\n").out,
              AllOf(HasSubstr("Config: t/lcdcheck.toml"), HasSubstr("busy: old board"),
                    Not(HasSubstr("e-high: old board"))));
}

}  // namespace
}  // namespace lcdcheck
