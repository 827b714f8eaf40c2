// fstapi trusts its input: on a damaged file it may crash, exit, loop or stop early in silence. So
// the blocks are checked first, it runs in another process, and all that it says is checked again.

#include "fst/fst_reader.h"

#include <fmt/core.h>
#include <fstapi.h>

#include <algorithm>
#include <climits>
#include <cstring>
#include <utility>

#include "fst/fst_tasks.h"
#include "lcdcheck/error.h"
#include "reading/dump_clock.h"
#include "reading/gzip_source.h"
#include "reading/ila_dump.h"
#include "reading/input_limits.h"
#include "reading/seekable_file.h"
#include "reading/signal_list.h"
#include "support/isolated_task.h"

namespace lcdcheck {
namespace {

using Kind = FstRecord::Kind;

// A file may be wrapped: a block's type and two lengths, and then the whole of it as gzip.
constexpr std::size_t kWrapperSize = 17;

bool IsWrapped(std::string_view head) {
  using namespace std::string_view_literals;
  return head.starts_with("\xFE\0"sv) && head.size() > kWrapperSize &&
         head.substr(kWrapperSize).starts_with(kGzipMagic);
}

std::unique_ptr<ByteSource> Unwrapped(std::unique_ptr<PeekSource> file) {
  if (!IsWrapped(file->head())) return file;
  file->Skip(kWrapperSize);
  auto inflated = std::make_unique<GzipSource>(std::move(file));
  inflated->LimitExpansion();
  return inflated;
}

// The name as the VCD reader gives it, with no backslash in front and no space before a range.
std::string PlainName(std::string name) {
  if (name.starts_with('\\')) name.erase(0, 1);
  for (std::size_t at = 0; (at = name.find(" [", at)) != std::string::npos;) name.erase(at, 1);
  return name;
}

class FstReader final : public WaveReader {
 public:
  FstReader(std::unique_ptr<ByteSource> source, const ReadOptions& options)
      : info_{.name = source->name(), .format = "FST"}, file_(std::move(source)) {
    CheckBlocks();
    clock_.emplace(ReadHeader(), options, info_);
  }

  const WaveInfo& info() const override { return info_; }
  const std::vector<Signal>& signals() const override { return list_.signals(); }

  TraceEnd Read(const std::vector<std::size_t>& nets, ChangeSink& sink) override {
    const std::vector<const Signal*> wanted = list_.Select(nets, net_count_);
    std::vector<FstNet> chosen;
    for (const Signal* signal : wanted) {
      if (signal != nullptr) chosen.push_back({signal->net, signal->analogue});
    }
    std::uint64_t step = 0;
    if (!chosen.empty()) {
      IsolatedTask task(file_.descriptor(), Limits(),
                        [&chosen](std::FILE* out) { WriteFstChanges(chosen, out); });
      while (Next(task)) {
        const std::uint64_t net = static_cast<std::uint64_t>(record_.handle) - 1;
        if (net >= wanted.size() || wanted[net] == nullptr || record_.number < step) FailDamaged();
        step = record_.number;
        FollowDumping(step, sink);
        if (!suspended_at_) Deliver(*wanted[net], sink);
      }
    }
    step = std::max(step, end_step_);
    FollowDumping(step, sink);
    return {suspended_at_.value_or(TimeOf(step))};
  }

 private:
  // Walks the file's blocks. Each starts with a byte for its type and 8 bytes for its length, which
  // includes those 8.
  void CheckBlocks() {
    constexpr std::uint64_t kBlockCountPlace = 65;  // Where the header counts the value blocks
    std::uint64_t value_blocks = 0;
    bool has_names = false;
    for (std::uint64_t start = 0; start < file_.size();) {
      const std::uint64_t length = file_.NumberAt(start + 1, 8).value_or(0);
      if (length < 8 || length >= file_.size() - start) FailCutOff();
      const std::uint64_t end = start + 1 + length;
      switch (Number(start, 1)) {
        case FST_BL_VCDATA:
        case FST_BL_VCDATA_DYN_ALIAS:
        case FST_BL_VCDATA_DYN_ALIAS2:
          CheckValueBlock(start, end);
          ++value_blocks;
          break;
        case FST_BL_HIER:
        case FST_BL_HIER_LZ4:
        case FST_BL_HIER_LZ4DUO:
          has_names = true;
          [[fallthrough]];
        case FST_BL_GEOM:
          CountInflated(Number(start + 9));
          break;
        case FST_BL_HDR:
        case FST_BL_BLACKOUT:
          break;
        default:
          if (Number(start, 1) != FST_BL_SKIP || value_blocks < Number(kBlockCountPlace))
            FailDamaged();
      }
      start = end;
    }
    if (!has_names) FailCutOff();
    if (value_blocks == 0) Fail("the FST file holds no values. Let the simulation run for longer.");
    if (value_blocks < Number(kBlockCountPlace)) FailDamaged();
  }

  // A block of values ends in an index, the index's length and the packed times. After those come
  // three numbers of 8 bytes: the times' inflated size, their packed size and their count.
  void CheckValueBlock(std::uint64_t start, std::uint64_t end) {
    constexpr std::uint64_t kFixedBytes = 33 + 32;
    if (end - start < kFixedBytes) FailDamaged();
    const std::uint64_t room = end - start - kFixedBytes;
    const std::uint64_t inflated_times = Number(end - 24);
    const std::uint64_t packed_times = Number(end - 16);
    if (packed_times > room || Number(end - 32 - packed_times) > room - packed_times ||
        Number(end - 8) > inflated_times) {
      FailDamaged();
    }
    CountInflated(inflated_times);
    CountInflated(Number(start + 25));
  }

  void CountInflated(std::uint64_t bytes) {
    if (bytes > kLargestFstBlock) {
      Fail(fmt::format(
          "a block expands past the limit of {} GiB. The file is damaged: write it again.",
          kLargestFstBlock >> 30));
    }
    inflated_bytes_ += bytes;
  }

  std::uint64_t Number(std::uint64_t offset, std::size_t bytes = 8) const {
    const std::optional<std::uint64_t> number = file_.NumberAt(offset, bytes);
    if (!number) FailCutOff();
    return *number;
  }

  // The task gets a second for each MiB, which is far more than fstapi usually needs. The sizes
  // that the file declares count only as far as deflate could reach them.
  IsolatedTask::Limits Limits() const {
    constexpr std::uint64_t kMostDeflation = 1032;
    const std::uint64_t bytes =
        file_.size() + std::min(inflated_bytes_, kMostDeflation * file_.size());
    return {std::chrono::seconds(2 + (bytes >> 20)), 4 * kLargestFstBlock};
  }

  DumpOrigin ReadHeader() {
    DumpOrigin origin;
    IsolatedTask task(file_.descriptor(), Limits(), WriteFstHeader);
    while (Next(task)) {
      if (record_.kind == Kind::kOrigin) {
        origin = {fmt::format("1e{} s", record_.handle), text_};
        end_step_ = record_.number;
      } else if (record_.kind == Kind::kDumpOff || record_.kind == Kind::kDumpOn) {
        if (dumping_.size() == kMostSignals) {
          Fail(fmt::format("dumping goes off or on past the limit of {} times. Write VCD.",
                           kMostSignals));
        }
        dumping_.emplace_back(record_.number, record_.kind == Kind::kDumpOn);
      } else if (record_.kind == Kind::kUpscope) {
        list_.Leave();
      } else if (record_.kind == Kind::kScope) {
        if (!list_.Enter(PlainName(text_))) Fail(SignalList::LimitMessage());
      } else {
        AddSignal();
      }
    }
    if (!std::is_sorted(dumping_.begin(), dumping_.end(),
                        [](const auto& a, const auto& b) { return a.first < b.first; })) {
      FailDamaged();
    }
    return origin;
  }

  void AddSignal() {
    const std::uint64_t net = static_cast<std::uint64_t>(record_.handle) - 1;
    if (net > net_count_ || record_.number > INT_MAX) FailDamaged();
    net_count_ = std::max<std::size_t>(net_count_, net + 1);
    SignalKind kind = SignalKind::kOther;
    if (record_.kind == Kind::kLogic) kind = SignalKind::kLogic;
    if (record_.kind == Kind::kReal) kind = SignalKind::kAnalogue;
    if (!list_.Add(PlainName(text_), kind, static_cast<int>(record_.number), net)) {
      Fail(SignalList::LimitMessage());
    }
  }

  // Reads the task's next record into `record_` and `text_`. False at the end.
  bool Next(IsolatedTask& task) {
    if (!task.Read(&record_, sizeof record_)) FailDamaged();
    if (record_.size > kLongestLine) {
      Fail(fmt::format("a name or a value is over the limit of {} MiB. Dump only the LCD's pins.",
                       kLongestLine >> 20));
    }
    text_.resize(record_.size);
    if (!task.Read(text_.data(), text_.size())) FailDamaged();
    return record_.kind != Kind::kEnd;
  }

  // Applies each $dumpoff and $dumpon up to `step`.
  void FollowDumping(std::uint64_t step, ChangeSink& sink) {
    for (; followed_ < dumping_.size() && dumping_[followed_].first <= step; ++followed_) {
      const auto [at, on] = dumping_[followed_];
      if (on && suspended_at_) sink.OnGap(*suspended_at_);
      if (on) {
        suspended_at_.reset();
      } else if (!suspended_at_) {
        suspended_at_ = TimeOf(at);
      }
    }
  }

  void Deliver(const Signal& signal, ChangeSink& sink) const {
    double volts = 0;
    if (signal.analogue ? text_.size() != sizeof volts : !Fits(text_, signal)) FailDamaged();
    if (!signal.analogue) return sink.OnChange(TimeOf(record_.number), signal.net, text_);
    std::memcpy(&volts, text_.data(), sizeof volts);
    sink.OnVoltage(TimeOf(record_.number), signal.net, volts);
  }

  Time TimeOf(std::uint64_t step) const {
    const std::optional<Time> time = clock_->TimeOf(step);
    if (!time) Fail(DumpClock::LimitMessage());
    return *time;
  }

  [[noreturn]] void Fail(std::string_view message) const {
    throw InputError(fmt::format("{}: {}", info_.name, message));
  }
  [[noreturn]] void FailDamaged() const {
    Fail("the FST file is damaged. Write it again, or write VCD.");
  }
  [[noreturn]] void FailCutOff() const {
    Fail("the FST file is cut off. Let the simulator finish and close it, or copy it again.");
  }

  WaveInfo info_;
  SeekableFile file_;
  std::uint64_t inflated_bytes_ = 0;
  SignalList list_;
  std::size_t net_count_ = 0;
  std::optional<DumpClock> clock_;
  std::uint64_t end_step_ = 0;

  std::vector<std::pair<std::uint64_t, bool>> dumping_;  // Each switch's step, and true for on
  std::size_t followed_ = 0;                             // How many of them have been applied
  std::optional<Time> suspended_at_;

  FstRecord record_;
  std::string text_;
};

}  // namespace

bool IsFst(std::string_view head) {
  using namespace std::string_view_literals;
  constexpr std::string_view kHeaderStart = "\0\0\0\0\0\0\0\x01\x49"sv;  // Its type and length
  return head.starts_with(kHeaderStart) || IsWrapped(head);
}

std::unique_ptr<WaveReader> OpenFst(std::unique_ptr<PeekSource> file, const ReadOptions& options) {
  return WithIlaWindows(std::make_unique<FstReader>(Unwrapped(std::move(file)), options));
}

}  // namespace lcdcheck
