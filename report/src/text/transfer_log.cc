#include "text/transfer_log.h"

#include <fmt/core.h>

namespace lcdcheck {
namespace {

// The letters stand for read, data and command.
char KindLetter(const Transfer& transfer) {
  if (transfer.rw) return 'r';
  return transfer.rs ? 'd' : 'c';
}

char NibbleDigit(const Transfer& transfer, int shift) {
  if ((transfer.unknown >> shift & 0xF) != 0) return '?';
  return "0123456789ABCDEF"[transfer.value >> shift & 0xF];
}

}  // namespace

TransferLog::TransferLog(const std::filesystem::path& path) : file_(path) {}

void TransferLog::Watch(Checker& checker) {
  checker.AddListener([this, rom = checker.conditions().part.rom](const Transfer& transfer) {
    constexpr std::size_t kBuffered = 1 << 16;
    if (transfer.operation() == Operation::kReadStatus) return;
    pending_ +=
        fmt::format("{}{} {}{}  # {}\n", KindLetter(transfer), transfer.controller == 1 ? "2" : "",
                    NibbleDigit(transfer, 4), NibbleDigit(transfer, 0), Describe(transfer, rom));
    if (pending_.size() < kBuffered) return;
    file_.Append(pending_);
    pending_.clear();
  });
}

void TransferLog::Commit() {
  file_.Append(pending_);
  file_.Commit();
}

}  // namespace lcdcheck
