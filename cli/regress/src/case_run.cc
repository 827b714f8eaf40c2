// Runs one case in a child process, and reads back its result.

#include <fmt/format.h>

#include <chrono>

#include "lcdcheck/error.h"
#include "model/text.h"
#include "regress/judge.h"
#include "regress/regress.h"
#include "report/terminal.h"
#include "support/child.h"
#include "support/scratch_folder.h"

namespace lcdcheck::regress {
namespace {

namespace fs = std::filesystem;

// A design reads its own files from the working folder, which for a case is the case's.
std::string RerunCommand(const Case& test_case, const fs::path& program) {
  const fs::path folder = test_case.path.parent_path();
  if (test_case.command != "sim" || folder.empty())
    return fmt::format("{} {} --config {}", ProgramWord(), test_case.command,
                       ShellWord(test_case.path.string()));
  std::string text =
      fmt::format("cd {} && {} sim", ShellWord(folder.string()), ShellWord(program.string()));
  // The projects are named, since one above a link cannot be found from inside the linked folder.
  for (const fs::path& project : test_case.projects)
    text +=
        " --config " +
        ShellWord(
            (fs::relative(fs::absolute(project).parent_path(), folder) / kProjectFile).string());
  return text + " --config " + ShellWord(test_case.path.filename().string());
}

// Each case has a process of its own, so that a design which crashes stops no other case.
CaseResult RunInChild(const Case& test_case, const fs::path& program, bool update) {
  if (!test_case.error.empty()) throw InputError(test_case.error);
  const process::ScratchFolder scratch;
  const CaseRequest request = {fs::absolute(scratch.path())};
  const process::Outcome outcome =
      process::Run({{program, std::string(kAsCase), request.folder, update ? "update" : "compare",
                     test_case.command, "--config=" + test_case.path.string()}});
  if (outcome.status == 2) throw InputError(outcome.err);
  if (outcome.status > 2 || !fs::exists(request.result()))
    throw InputError(fmt::format("it ended with status {}.\n{}", outcome.status, outcome.err));
  CaseResult result = MergeSummaries({request.result()}).cases.front();
  result.rerun = RerunCommand(test_case, program);
  return result;
}

}  // namespace

CaseResult RunCase(const Case& test_case, const fs::path& program, bool update) {
  const auto start = std::chrono::steady_clock::now();
  CaseResult result;
  try {
    result = RunInChild(test_case, program, update);
  } catch (const std::exception& error) {
    result.verdict = CaseVerdict::kError;
    result.summary = "cannot be run";
    result.rerun = ProgramWord() + " regress " + ShellWord(test_case.path.string());
    for (std::string_view line : Split(Trim(error.what()), '\n')) {
      if (line.starts_with("lcdcheck: ")) line.remove_prefix(line.find(' ') + 1);
      result.details += std::string(line) + '\n';
    }
  }
  result.name = test_case.path;
  result.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return result;
}

}  // namespace lcdcheck::regress
