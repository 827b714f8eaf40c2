#include "lcdcheck/pin_recorder.h"

#include <algorithm>

#include "lcdcheck/bit_string.h"

namespace lcdcheck {

PinRecorder::PinRecorder(const std::filesystem::path& path, Checker& checker)
    : writer_(CreateWave(path, {{"e"}, {"rs"}, {"rw"}, {"db", 8}})) {
  checker.AddWatcher([this](Time now, const Pins& pins) { Record(now, pins); });
}

void PinRecorder::Commit(const Result& result) { writer_->Commit(result.end - origin_); }

void PinRecorder::Record(Time now, const Pins& pins) {
  if (!last_) origin_ = std::min(now, Time(0));
  now -= origin_;
  std::size_t column = 0;
  for (const auto pin : {&Pins::e, &Pins::rs, &Pins::rw}) {
    const char letter = LetterOf(pins.*pin);
    if (!last_ || pins.*pin != (*last_).*pin) writer_->Change(now, column, {&letter, 1});
    ++column;
  }
  if (!last_ || ChangedLines(pins.db, last_->db) != 0)
    writer_->Change(now, column, LettersOf(pins.db));
  last_ = pins;
}

}  // namespace lcdcheck
