// The fixture for tests that run the built program, as a user does.
#pragma once

#include <gmock/gmock.h>

#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>

#include "model_testing/test_bus.h"
#include "support/child.h"
#include "support/scratch_folder.h"

namespace lcdcheck {

inline constexpr const char* kProgram = BUILD_DIR "/bin/lcdcheck";

/// Each rule in a JSON report, with its total count.
inline RuleCounts Fired(const nlohmann::json& report) {
  RuleCounts counts;
  for (const nlohmann::json& finding : report.at("findings"))
    counts[finding.at("rule")] += finding.at("count").get<std::uint64_t>();
  return counts;
}

/// Runs programs in a folder of its own.
class ProgramTest : public ::testing::Test {
 protected:
  using Words = std::vector<std::string>;

  process::Outcome Tool(Words words) const {
    return process::Run({std::move(words), folder.path(), environment});
  }

  process::Outcome Lcdcheck(Words words) const {
    words.insert(words.begin(), kProgram);
    return Tool(std::move(words));
  }

  /// The JSON report of a command that gives a verdict, which must agree with its exit status.
  nlohmann::json Json(Words words) const {
    words.insert(words.end(), {"--json", "-"});
    const process::Outcome outcome = Lcdcheck(std::move(words));
    if (outcome.status > 1) throw std::runtime_error(outcome.err);
    nlohmann::json report = nlohmann::json::parse(outcome.out);
    EXPECT_EQ(report.at("verdict"), outcome.status == 0 ? "pass" : "fail");
    return report;
  }

  /// The message of a command that must be refused with exit status 2 and no report.
  std::string Refused(Words words) const {
    const process::Outcome outcome = Lcdcheck(std::move(words));
    EXPECT_EQ(outcome.status, 2) << outcome.out;
    EXPECT_EQ(outcome.out, "");
    return outcome.err;
  }

  std::string Read(const std::filesystem::path& name) const {
    std::ifstream file(folder.path() / name, std::ios::binary);
    if (!file) throw std::runtime_error(name.string() + " was not written");
    return (std::ostringstream() << file.rdbuf()).str();
  }

  bool Exists(const std::filesystem::path& name) const {
    return std::filesystem::exists(folder.path() / name);
  }

  process::ScratchFolder folder;
  std::vector<std::pair<std::string, std::string>> environment = {
      {"XDG_CACHE_HOME", folder.path() / ".cache"}};
};

}  // namespace lcdcheck
