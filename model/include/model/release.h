#pragma once

#include <algorithm>

#include "lcdcheck/result.h"

namespace lcdcheck {

/// The release that first gave such a finding. A file of an earlier version cannot list it.
inline int ReleaseOf(const Finding& finding) {
  // The second release added these causes to rules of the first.
  const bool new_cause = finding.cause == Cause::kOnlyStatus ||
                         finding.cause == Cause::kStrayWrite || finding.cause == Cause::kSdaHigh;
  return std::max(Info(finding.rule).release, new_cause ? 2 : 1);
}

}  // namespace lcdcheck
