#include "engine/compiler.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <optional>
#include <sstream>

#include "model/text.h"
#include "support/pattern.h"

namespace lcdcheck::sim {
namespace {

constexpr std::size_t kLinesQuoted = 40;
constexpr std::size_t kLongestMessageLine = 1000;
constexpr const char* kPlace = R"(^(?:%\S+ )?(\S.*?):(\d{1,9}):)";

// The lines of `said`, with the errors before the warnings. A message starts at a line that names a
// place or a severity, and takes in the lines after it that do not.
Words ErrorsFirst(const std::string& said) {
  Words errors;
  Words warnings;
  Words* message = &errors;
  std::istringstream lines(said);
  for (std::string line; errors.size() <= kLinesQuoted && std::getline(lines, line);) {
    if (Match(line, R"(^%Warning|:\d+: ?warning:|^warning:)")) {
      message = &warnings;
    } else if (Match(line, R"(^%Error|^\S.*:\d+:(?!\d+:note:| +:))")) {
      message = &errors;
    }
    message->push_back(line.substr(0, kLongestMessageLine));
  }
  return errors + warnings;
}

std::string FirstError(const std::string& said) {
  const Words lines = ErrorsFirst(said);
  const auto placed = std::find_if(lines.begin(), lines.end(),
                                   [](const std::string& line) { return Match(line, kPlace); });
  if (placed != lines.end()) return *placed;
  return lines.empty() ? "" : lines[0];
}

std::string Advice(const std::string& said) {
  Words missing;
  for (const char* pattern :
       {"Cannot find file containing module: '([^']+)'", "Unknown module type: (\\S+)",
        "instance \"[^\"]*\" of component \"([^\"]+)\" is not bound",
        "cannot find resource library \"([^\"]+)\"", "unit \"([^\"]+)\" not found in library"}) {
    missing = missing + Matches(said, pattern);
  }
  // The cores in rtl/ refuse a bad parameter by instantiating a module that does not exist, and
  // whose name has "_must_" in it.
  if (!missing.empty() && missing[0].find("_must_") != std::string::npos)
    return "Change the parameters with -G, as that name says.";
  if (!missing.empty()) {
    return fmt::format(
        "No source is given for {}. Add its file or folder, or name a core that does without it "
        "with --top.",
        fmt::join(missing, ", "));
  }
  if (!Matches(said, "(Cannot find include file|Include file .* not found)").empty())
    return "Name the folder of that file with -I.";
  if (!Matches(said, "(Parameters from the command line|parameter .* not found in)").empty())
    return "Check the name after -G.";
  if (!Matches(said, "(Unsupported)").empty())
    return "No simulator here takes that. Rewrite it, or name a unit that does without it with "
           "--top.";
  return "Mend the design, and run again.";
}

bool IsOwnFault(const std::string& error) {
  return error.find(kWrapperStem) != std::string::npos ||
         error.find(kOwnFileMark) != std::string::npos;
}

std::string Message(const std::string& tool, const std::string& said) {
  const Words lines = ErrorsFirst(said);
  std::string quoted;
  for (std::size_t i = 0; i < std::min(lines.size(), kLinesQuoted); ++i)
    quoted += fmt::format("| {}\n", lines[i]);
  if (lines.size() > kLinesQuoted) quoted += "| ...\n";
  if (!IsOwnFault(FirstError(said)))
    return fmt::format("the design does not compile. {} says:\n{}{}", tool, quoted, Advice(said));
  return fmt::format(
      "lcdcheck cannot connect to this design. The fault is in lcdcheck's own wrapper, and not in "
      "the design. {} says:\n{}Check any -G; otherwise put a top with plain ports around the "
      "design, "
      "and report this.",
      tool, quoted);
}

// How far a compile was from succeeding. It is less for fewer syntax errors, and then for a first
// error on a later line.
std::pair<std::ptrdiff_t, int> Distance(const std::string& said) {
  const std::vector<std::string_view> lines = Split(said, '\n');
  return {std::count_if(lines.begin(), lines.end(),
                        [](std::string_view line) {
                          return ToLower(line).find("syntax error") != std::string::npos;
                        }),
          -CompileError("", said).line};
}

}  // namespace

CompileError::CompileError(const std::string& tool, const std::string& said)
    : InputError(Message(tool, said)), summary(FirstError(said)) {
  if (summary.starts_with('%')) summary.erase(0, summary.find(' ') + 1);
  if (const auto place = Match(summary, kPlace)) {
    file = place->at(1);
    line = std::stoi(place->at(2));
  }
}

bool CompileError::IsUnsupported() const {
  return IsOwnFault(summary) || Match(summary, "Unsupported|sorry|Internal Error");
}

Words Prefixed(const std::string& prefix, Words items) {
  for (std::string& item : items) item.insert(0, prefix);
  return items;
}

Words WriteSources(const Prepared& design, const process::ScratchFolder& folder) {
  Words files;
  for (const std::string& file : design.options.files)
    files.push_back(file.find_first_of("-+@") == 0 ? "./" + file : file);
  for (const Copy& copy : design.copies) {
    const std::string path = folder.Write(copy.name, copy.text);
    if (!copy.included) files.push_back(path);
  }
  return files;
}

std::string Compile(const Words& before, const std::vector<Words>& dialects, const Words& after,
                    const Supervisor& supervisor) {
  std::optional<std::string> best;
  for (const Words& dialect : dialects) {
    const process::Outcome outcome = supervisor.RunTool(before + dialect + after);
    std::string said = outcome.out + outcome.err;
    if (outcome.status == 0) return said;
    if (!best || Distance(said) < Distance(*best)) best = std::move(said);
  }
  throw CompileError(std::filesystem::path(before[0]).filename(), supervisor.WithUsersPaths(*best));
}

}  // namespace lcdcheck::sim
