#include "waves/pin_recorder.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <type_traits>
#include <vector>

#include "lcdcheck/error.h"
#include "support/output_file.h"
#include "support/scratch_folder.h"

namespace lcdcheck {
namespace {

[[noreturn]] void RefuseFolder() {
  throw InputError(
      fmt::format("{}: cannot keep the run's history there: {}. Set TMPDIR to a folder with room.",
                  process::TemporaryFolder(), std::strerror(errno)));
}

void ReadBack(const process::Descriptor& file, char* bytes, std::size_t size, std::size_t offset) {
  for (std::size_t done = 0; done < size;) {
    const ssize_t count =
        pread(file.get(), bytes + done, size - done, static_cast<off_t>(offset + done));
    if (count == 0 || (count < 0 && errno != EINTR)) RefuseFolder();
    if (count > 0) done += static_cast<std::size_t>(count);
  }
}

Time Duration(const Transfer& transfer, const ExecutionTimes& times) {
  if (transfer.rs) return times.data;
  const Operation operation = transfer.operation();
  const bool slow = operation == Operation::kClear || operation == Operation::kHome;
  return slow ? times.clear : times.instruction;
}

PinRecorder::Step StateOf(const Checker& checker, int controller) {
  const ControllerState& state = checker.state(controller);
  return {.ready_at = checker.ReadyAt(),
          .address = state.known.address ? std::optional(state.address) : std::nullopt,
          .cgram = state.cgram_selected};
}

}  // namespace

// An array that only grows. Whole blocks go to a file, which a short run never needs.
template <typename Record>
class PinRecorder::SpillingArray {
 public:
  static_assert(std::is_trivially_copyable_v<Record>);

  std::size_t size() const { return blocks_ * kBlock + tail_.size(); }

  void Append(const Record& record) {
    if (tail_.size() == kBlock) Spill();
    tail_.push_back(record);
  }

  Record At(std::size_t index) {
    const std::size_t block = index / kBlock;
    if (block >= blocks_) return tail_.at(index - blocks_ * kBlock);
    if (cache_.empty() || block != cached_block_) {
      cache_.resize(kBlock);
      ReadBack(file_, reinterpret_cast<char*>(cache_.data()), kBytes, block * kBytes);
      cached_block_ = block;
    }
    return cache_[index % kBlock];
  }

  // How many records at the front satisfy `predicate`.
  template <typename Predicate>
  std::size_t CountWhile(Predicate predicate) {
    std::size_t low = 0;
    for (std::size_t high = size(); low < high;) {
      const std::size_t middle = low + (high - low) / 2;
      if (predicate(At(middle))) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

 private:
  static constexpr std::size_t kBlock = 4096;
  static constexpr std::size_t kBytes = kBlock * sizeof(Record);

  void Spill() {
    if (file_.get() < 0) file_ = process::OpenNamelessFile();
    if (file_.get() < 0 ||
        !WriteAll(file_.get(), {reinterpret_cast<const char*>(tail_.data()), kBytes})) {
      RefuseFolder();
    }
    ++blocks_;
    tail_.clear();
  }

  process::Descriptor file_;
  std::size_t blocks_ = 0;  // How many are in the file
  std::vector<Record> tail_;
  std::vector<Record> cache_;
  std::size_t cached_block_ = 0;
};

PinRecorder::PinRecorder(Checker& checker)
    : samples_(std::make_unique<SpillingArray<Sample>>()),
      steps_(std::make_unique<SpillingArray<Step>>()),
      bytes_(std::make_unique<SpillingArray<SerialByte>>()),
      initial_(StateOf(checker, 0)),
      ready_at_{initial_.ready_at, initial_.ready_at} {
  checker.AddWatcher([this](Time now, const Pins& pins) {
    if (pins_ != pins) samples_->Append({now, pins});
    pins_ = pins;
    lower_lines_wired_ |= (pins.db.floating & kLowerLines) != kLowerLines;
  });
  checker.AddByteListener([this](const SerialByte& byte) { bytes_->Append(byte); });
  checker.AddListener([this, &checker](const Transfer& transfer) {
    Time& ready_at = ready_at_.at(transfer.controller);
    Step step = StateOf(checker, transfer.controller);
    step.transfer = transfer;
    if (transfer.operation() == Operation::kReadStatus) {
      // A status read starts nothing, and one that shows BF=0 ends the wait.
      const bool ready = ((transfer.value | transfer.unknown) & 0x80) == 0;
      step.ready_at = std::min(step.ready_at, ready ? transfer.end : ready_at);
    } else if (checker.conditions().two_controllers) {  // ReadyAt() is the later of the two
      step.ready_at = std::min(step.ready_at,
                               transfer.end + Duration(transfer, checker.conditions().execution));
    }
    ready_at = step.ready_at;
    steps_->Append(step);
  });
}

PinRecorder::~PinRecorder() = default;

std::size_t PinRecorder::sample_count() const { return samples_->size(); }
PinRecorder::Sample PinRecorder::sample(std::size_t index) const { return samples_->At(index); }

std::size_t PinRecorder::SamplesUntil(Time time) const {
  return samples_->CountWhile([time](const Sample& sample) { return sample.at <= time; });
}

std::size_t PinRecorder::byte_count() const { return bytes_->size(); }
SerialByte PinRecorder::byte(std::size_t index) const { return bytes_->At(index); }

std::size_t PinRecorder::BytesUntil(Time time) const {
  return bytes_->CountWhile([time](const SerialByte& byte) { return byte.start <= time; });
}

std::size_t PinRecorder::step_count() const { return steps_->size(); }
PinRecorder::Step PinRecorder::step(std::size_t index) const { return steps_->At(index); }

std::size_t PinRecorder::StepsUntil(Time time) const {
  return steps_->CountWhile([time](const Step& step) { return step.transfer.start <= time; });
}

}  // namespace lcdcheck
