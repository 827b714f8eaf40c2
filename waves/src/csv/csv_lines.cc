#include "csv/csv_lines.h"

#include <fmt/core.h>

#include <utility>

#include "lcdcheck/error.h"
#include "reading/input_limits.h"

namespace lcdcheck {
namespace {

constexpr std::size_t kBlockSize = 1 << 17;

// Takes blanks off both ends, and UTF-8's no-break space too.
std::string_view TrimCell(std::string_view cell) {
  const auto is_blank = [](char c) { return c == ' ' || c == '\t' || c == '\r'; };
  for (;;) {
    while (!cell.empty() && is_blank(cell.front())) cell.remove_prefix(1);
    while (!cell.empty() && is_blank(cell.back())) cell.remove_suffix(1);
    if (cell.size() < 2) return cell;
    if (cell.starts_with("\u00A0")) {
      cell.remove_prefix(2);
    } else if (cell.ends_with("\u00A0")) {
      cell.remove_suffix(2);
    } else {
      return cell;
    }
  }
}

// The place of the quote that closes the one at `open`. Two in a row stand for one.
std::size_t ClosingQuote(std::string_view line, std::size_t open) {
  std::size_t quote = line.find('"', open + 1);
  while (quote != std::string_view::npos && line.substr(quote + 1).starts_with('"')) {
    quote = line.find('"', quote + 2);
  }
  return quote;
}

}  // namespace

LineStream::LineStream(std::unique_ptr<ByteSource> source) : source_(std::move(source)) {
  Refill(kLongestLine + 1);
  if (!ended_ && buffer_.find('\n') == std::string::npos) Next();  // It refuses the long line.
}

std::vector<std::string_view> LineStream::Preview() const {
  std::vector<std::string_view> lines;
  for (std::string_view rest = buffer_; !rest.empty() && lines.size() < kMostFirstLines;) {
    const std::size_t end = rest.find('\n');
    if (end == std::string_view::npos && !ended_) break;
    lines.push_back(rest.substr(0, end));
    rest.remove_prefix(end == std::string_view::npos ? rest.size() : end + 1);
  }
  return lines;
}

bool LineStream::OutlastsPreview() const { return !ended_ || Preview().size() == kMostFirstLines; }

std::optional<std::string_view> LineStream::Next() {
  std::size_t end = buffer_.find('\n', position_);
  while (end == std::string::npos && !ended_ && buffer_.size() - position_ <= kLongestLine) {
    Refill(kBlockSize);
    end = buffer_.find('\n');
  }
  if (position_ >= buffer_.size()) return std::nullopt;
  ++line_;
  ended_in_line_ = end == std::string::npos;
  const std::string_view line = std::string_view(buffer_).substr(position_, end - position_);
  if (line.size() > kLongestLine) {
    Fail(
        fmt::format("a line is over the limit of {} MiB. Is this a waveform?", kLongestLine >> 20));
  }
  position_ += line.size() + 1;
  return line;
}

void LineStream::Refill(std::size_t count) {
  buffer_.erase(0, position_);
  position_ = 0;
  const std::size_t kept = buffer_.size();
  buffer_.resize(kept + count);
  buffer_.resize(kept + source_->Read(buffer_.data() + kept, count));
  ended_ = buffer_.size() < kept + count;
}

void LineStream::Fail(std::string_view message) const {
  throw InputError(fmt::format("{}:{}: {}", source_->name(), line_, message));
}

std::size_t SplitCells(std::string_view line, char separator, Cells& cells) {
  cells.clear();
  const auto ends_cell = [separator](char c) {
    return c == separator || (separator == ' ' && c == '\t');
  };
  std::size_t used = 0;
  for (std::size_t start = 0; start <= line.size() && cells.size() <= kMostColumns;) {
    while (start < line.size() && line[start] == ' ') ++start;
    // A fast path for the usual cell, a lone 0 or 1.
    if (start + 1 < line.size() && line[start + 1] == separator &&
        (line[start] == '0' || line[start] == '1')) {
      cells.emplace_back(&line[start], 1);
      used = cells.size();
      start += 2;
      continue;
    }
    const bool opens = start < line.size() && line[start] == '"';
    const std::size_t quote = opens ? ClosingQuote(line, start) : std::string_view::npos;
    const bool quoted = quote != std::string_view::npos;
    std::size_t end = quoted ? quote : start;
    while (end < line.size() && !ends_cell(line[end])) ++end;
    const std::string_view cell = TrimCell(quoted ? line.substr(start + 1, quote - start - 1)
                                                  : line.substr(start, end - start));
    if (!cell.empty() || separator != ' ') cells.push_back(cell);
    if (!cell.empty()) used = cells.size();
    start = end + 1;
  }
  const std::size_t count = cells.size();
  cells.resize(used);
  return count;
}

}  // namespace lcdcheck
