#include "engine/design_log.h"

#include <algorithm>

#include "lcdcheck/error.h"
#include "model/text.h"

namespace lcdcheck::sim {
namespace {

constexpr std::size_t kLongestLine = 1000;

bool HasAny(std::string_view line, std::initializer_list<std::string_view> pieces) {
  return std::any_of(pieces.begin(), pieces.end(), [line](std::string_view piece) {
    return line.find(piece) != std::string_view::npos;
  });
}

}  // namespace

DesignLog::~DesignLog() {
  if (!line_.empty()) EndLine();
}

void DesignLog::Write(std::string_view bytes) {
  for (const char byte : bytes) {
    if (byte != '\n') line_ += byte;
    if (byte == '\n' || line_.size() == kLongestLine) EndLine();
  }
}

void DesignLog::RequireFilesFound() const {
  if (missing_file_.empty()) return;
  throw InputError(missing_file_ +
                   "\nThe design reads that file from the working folder. Run lcdcheck from there, "
                   "or add the file.");
}

void DesignLog::EndLine() {
  line_ = supervisor_.WithUsersPaths(std::move(line_));
  if (HasAny(line_, {"$readmem"}) && HasAny(line_, {"not found", "Unable to open"})) {
    missing_file_ = line_;
  } else if (!HasAny(line_, {"loading VPI module", "VPI module loaded!"})) {
    // Icarus's, Verilator's and GHDL's words.
    const bool failed =
        line_.starts_with("ERROR: ") || line_.starts_with("FATAL: ") ||
        HasAny(line_,
               {"%Error: ", "%Fatal: ", " error): ", " failure): ", ":error: ", "--stop-delta"});
    if (failed && error_.empty()) error_ = Printable(Trim(line_));
    supervisor_.ShowLine(line_);
  }
  line_.clear();
}

}  // namespace lcdcheck::sim
