// Cutting a VCD body into chunks, which a second thread can read and filter ahead.
#pragma once

#include <array>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <mutex>
#include <string>
#include <thread>

#include "vcd/token_stream.h"
#include "vcd/vcd_filter.h"
#include "vcd/vcd_reader.h"

namespace lcdcheck {

/// A piece of a VCD body that ends between two words, and at a line end if it has one.
struct VcdChunk {
  std::string_view text;
  std::uint64_t line_count = 0;
  bool filtered = false;  ///< Only the lines in `kept` need to be parsed
  std::vector<std::string_view> kept;
  bool last = false;
  bool long_word = false;  ///< A word over the limit follows
};

/// Reads and filters the chunks of a body ahead of its parser, on one thread or two.
class VcdChunks {
 public:
  /// `filter` may be null. It and `tokens` must outlive this.
  VcdChunks(TokenStream& tokens, const VcdFilter* filter, const VcdTuning& tuning);
  VcdChunks(const VcdChunks&) = delete;
  VcdChunks& operator=(const VcdChunks&) = delete;
  ~VcdChunks();

  /// The chunk lasts until the next call, and there is none after the last. Throws InputError.
  const VcdChunk& Next();

 private:
  struct Slot {
    VcdChunk chunk;
    std::vector<char> buffer;
    std::exception_ptr error;
    bool ready = false;
  };

  bool CanFill() const { return !ended_ && !reading_ && filled_ < released_ + slots_.size(); }
  void Fill(std::unique_lock<std::mutex>& lock, VcdFilter::Lines& lines);
  void ReadInto(Slot& slot);
  void ReadAhead();

  TokenStream& tokens_;
  const VcdFilter* filter_;
  VcdTuning tuning_;
  std::string tail_;  // Bytes that were read past the end of the last chunk
  VcdFilter::Lines lines_;

  // The mutex guards what follows, except a slot that is not ready: that belongs to the thread that
  // is filling it.
  std::mutex mutex_;
  std::condition_variable changed_;
  std::array<Slot, 4> slots_;
  std::size_t filled_ = 0;    // Chunks that a thread has begun to fill
  std::size_t taken_ = 0;     // Chunks that Next() has returned
  std::size_t released_ = 0;  // Chunks that the parser has finished with
  bool reading_ = false;
  bool ended_ = false;
  std::thread second_thread_;
};

}  // namespace lcdcheck
