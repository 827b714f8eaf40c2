#include "engine/design_log.h"

#include <algorithm>

#include "engine/simulators.h"
#include "lcdcheck/error.h"
#include "model/text.h"

namespace lcdcheck::sim {
namespace {

constexpr std::size_t kLongestLine = 1000;

}  // namespace

bool ContainsAny(std::string_view line, std::initializer_list<std::string_view> pieces) {
  return std::any_of(pieces.begin(), pieces.end(), [line](std::string_view piece) {
    return line.find(piece) != std::string_view::npos;
  });
}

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
  if (ContainsAny(line_, {"$readmem"}) && ContainsAny(line_, {"not found", "Unable to open"})) {
    missing_file_ = line_;
  } else if (!ContainsAny(line_, {"loading VPI module", "VPI module loaded!"})) {
    // Every simulator's words count, whichever runs, since a design may print them by itself.
    const bool failed = std::ranges::any_of(Simulators(), [this](const SimulatorInfo& simulator) {
      return simulator.is_error_line(line_);
    });
    if (failed && error_.empty()) error_ = Printable(Trim(line_));
    supervisor_.ShowLine(line_);
  }
  line_.clear();
}

}  // namespace lcdcheck::sim
