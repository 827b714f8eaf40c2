#include "recording/violation_log.h"

#include <algorithm>

#include "wording/bus_text.h"

namespace lcdcheck {

ViolationLog::ViolationLog(Checker& checker) {
  checker.AddWatcher([this, &checker](Time, const Pins&) {
    ++events_;
    if (polls_ == 2 * kEvents) return;
    // A poll calls Finish(), which would cut short the checker's search for the I2C address or the
    // nibble phase. Watchers see a serial bus during that search, so wait for the first transfer.
    if (IsSerialBus(checker.conditions().interface) && checker.counts().Transfers() == 0) return;
    const std::uint64_t errors = checker.ErrorCount();
    const bool new_error = errors != errors_;
    errors_ = errors;
    if (new_error || complete()) Poll(checker);
  });
}

ViolationLog::Key ViolationLog::KeyOf(const Finding& finding) {
  return {finding.rule, finding.cause, finding.severity, finding.waived, finding.reason};
}

void ViolationLog::Poll(Checker& checker) {
  ++polls_;
  for (const Finding& finding : checker.Finish(-kMaxTime).findings) {
    std::vector<Time>& times = times_[KeyOf(finding)];
    if (times.empty() || times.back() != finding.last) times.push_back(finding.last);
  }
}

std::vector<Time> ViolationLog::Times(const Finding& finding) const {
  std::vector<Time> times = {finding.first.at, finding.worst.at, finding.last};
  // A poll also finds what would be wrong if the run ended there, such as `unfinished`. So only
  // times between the finding's real first and last are taken.
  if (const auto seen = times_.find(KeyOf(finding)); seen != times_.end() && finding.count > 2) {
    std::copy_if(seen->second.begin(), seen->second.end(), std::back_inserter(times),
                 [&finding](Time at) { return at > finding.first.at && at < finding.last; });
  }
  std::sort(times.begin(), times.end());
  times.erase(std::unique(times.begin(), times.end()), times.end());
  return times;
}

}  // namespace lcdcheck
