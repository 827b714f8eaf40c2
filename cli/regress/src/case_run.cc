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
std::string RerunCommand(const CaseFile& file, const fs::path& program) {
  const fs::path folder = file.path.parent_path();
  if (file.command != "sim" || folder.empty())
    return fmt::format("{} {} --config {}", ProgramWord(), file.command,
                       ShellWord(file.path.string()));
  std::string text =
      fmt::format("cd {} && {} sim", ShellWord(folder.string()), ShellWord(program.string()));
  // Those above a link cannot be found from inside the linked folder.
  for (const fs::path& project : ProjectsOf(file.path))
    text +=
        " --config " +
        ShellWord(
            (fs::relative(fs::absolute(project).parent_path(), folder) / kProjectFile).string());
  return text + " --config " + ShellWord(file.path.filename().string());
}

// In a process of its own, so that no design can take the other cases down.
CaseResult RunApart(const fs::path& the_case, const fs::path& program, bool update) {
  const CaseFile file = LoadCaseFile(the_case);
  if (file.command.empty())
    throw InputError(
        fmt::format("{}: it names nothing to run. Add wave, vector or design.", the_case.string()));
  const process::ScratchFolder scratch;
  const CaseRequest request = {fs::absolute(scratch.path())};
  const process::Outcome outcome =
      process::Run({{program, std::string(kAsCase), request.folder, update ? "update" : "compare",
                     file.command, "--config=" + the_case.string()}});
  if (outcome.status == 2) throw InputError(outcome.err);
  if (outcome.status > 2 || !fs::exists(request.result()))
    throw InputError(fmt::format("it ended with status {}.\n{}", outcome.status, outcome.err));
  CaseResult result = MergeSummaries({request.result()}).cases.front();
  result.rerun = RerunCommand(file, program);
  return result;
}

}  // namespace

CaseResult RunCase(const fs::path& the_case, const fs::path& program, bool update) {
  const auto start = std::chrono::steady_clock::now();
  CaseResult result;
  try {
    result = RunApart(the_case, program, update);
  } catch (const std::exception& error) {
    result.standing = Standing::kBroken;
    result.summary = "cannot be run";
    result.rerun = ProgramWord() + " regress " + ShellWord(the_case.string());
    for (std::string_view line : Split(Trim(error.what()), '\n')) {
      if (line.starts_with("lcdcheck: ")) line.remove_prefix(line.find(' ') + 1);
      result.details += std::string(line) + '\n';
    }
  }
  result.name = the_case;
  result.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return result;
}

}  // namespace lcdcheck::regress
