#include "vcd/vcd_chunks.h"

#include <algorithm>
#include <system_error>

#include "reading/input_limits.h"

namespace lcdcheck {

VcdChunks::VcdChunks(TokenStream& tokens, const VcdFilter* filter, const VcdTuning& tuning)
    : tokens_(tokens), filter_(filter), tuning_(tuning) {}

VcdChunks::~VcdChunks() {
  {
    const std::lock_guard lock(mutex_);
    ended_ = true;
  }
  changed_.notify_all();
  if (second_thread_.joinable()) second_thread_.join();
}

const VcdChunk& VcdChunks::Next() {
  std::unique_lock lock(mutex_);
  if (taken_ > released_) slots_[released_++ % slots_.size()].ready = false;
  changed_.notify_all();
  if (taken_ == 1 && tuning_.second_thread) {  // A file of one chunk starts no thread.
    try {
      second_thread_ = std::thread(&VcdChunks::ReadAhead, this);
    } catch (const std::system_error&) {
      tuning_.second_thread = false;
    }
  }
  Slot& slot = slots_[taken_ % slots_.size()];
  while (!slot.ready) {
    if (CanFill()) {
      Fill(lock, lines_);
    } else {
      changed_.wait(lock);
    }
  }
  ++taken_;
  if (slot.error) std::rethrow_exception(slot.error);
  return slot.chunk;
}

void VcdChunks::ReadAhead() {
  VcdFilter::Lines lines;
  std::unique_lock lock(mutex_);
  while (!ended_) {
    if (CanFill()) {
      Fill(lock, lines);
    } else {
      changed_.wait(lock);
    }
  }
}

// Reads and filters the next chunk. Only one thread reads at a time, and each filters the chunk
// that it read, while that is still in its cache.
void VcdChunks::Fill(std::unique_lock<std::mutex>& lock, VcdFilter::Lines& lines) {
  Slot& slot = slots_[filled_++ % slots_.size()];
  VcdChunk& chunk = slot.chunk;
  const auto unlocked = [&](const auto& work) {
    lock.unlock();
    changed_.notify_all();
    try {
      if (!slot.error) work();
    } catch (...) {
      slot.error = std::current_exception();
    }
    lock.lock();
  };

  reading_ = true;
  unlocked([&] { ReadInto(slot); });
  reading_ = false;
  ended_ = ended_ || slot.error || chunk.last || chunk.long_word;
  unlocked([&] {
    chunk.filtered = filter_ != nullptr && filter_->Scan(chunk.text, lines);
    chunk.kept.swap(lines.kept);
    chunk.line_count =
        chunk.filtered
            ? lines.count
            : static_cast<std::uint64_t>(std::count(chunk.text.begin(), chunk.text.end(), '\n'));
  });
  slot.ready = true;
  changed_.notify_all();
}

void VcdChunks::ReadInto(Slot& slot) {
  const std::size_t most = tail_.size() + tuning_.chunk_size;
  constexpr std::size_t kUsualTail = 4096;  // Room for it spares the buffer from growing again.
  if (slot.buffer.size() < most + VcdFilter::kPadding) {
    slot.buffer.resize(most + VcdFilter::kPadding + kUsualTail);
  }
  char* const data = slot.buffer.data();
  const std::size_t kept = tail_.copy(data, tail_.size());
  const std::string_view text(data, kept + tokens_.ReadRest(data + kept, tuning_.chunk_size));

  slot.chunk.last = text.size() < most;
  // The chunk ends after its last line end, or failing that after its last white space.
  std::size_t end = slot.chunk.last ? text.size() : text.rfind('\n') + 1;
  if (end == 0)
    end = static_cast<std::size_t>(text.rend() - std::find_if(text.rbegin(), text.rend(), IsSpace));
  slot.chunk.text = text.substr(0, end);
  slot.chunk.long_word = text.size() - end > kLongestLine;
  tail_ = text.substr(end);
}

}  // namespace lcdcheck
