#include "support/text_source.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <utility>

#include "encodings.h"
#include "lcdcheck/error.h"
#include "model/text.h"
#include "support/peek_source.h"

namespace lcdcheck {
namespace {

// Converts UTF-16 or UTF-32 to UTF-8 as it is read.
class WideSource final : public ByteSource {
 public:
  WideSource(std::unique_ptr<ByteSource> source, const char* encoding)
      : source_(std::move(source)), encoding_(encoding), converter_(encoding) {}

  std::size_t Read(char* buffer, std::size_t size) override {
    std::size_t filled = 0;
    while (filled < size && (position_ < text_.size() || Refill())) {
      const std::size_t count = text_.copy(buffer + filled, size - filled, position_);
      position_ += count;
      filled += count;
    }
    return filled;
  }

  const std::string& name() const override { return source_->name(); }

 private:
  bool Refill() {
    constexpr std::size_t kBlockSize = 1 << 16;
    const std::size_t kept = raw_.size();
    raw_.resize(kept + kBlockSize);
    raw_.resize(kept + source_->Read(raw_.data() + kept, kBlockSize));
    if (raw_.empty()) return false;
    const bool ends_in_character = raw_.size() == kept;
    text_.clear();
    position_ = 0;
    const bool good = !ends_in_character && converter_.Convert(raw_, text_);
    line_ += static_cast<std::uint64_t>(std::count(text_.begin(), text_.end(), '\n'));
    if (good) return true;
    throw InputError(fmt::format("{}:{}: the {} text is damaged here. Save it again, as UTF-8.",
                                 name(), line_, encoding_));
  }

  std::unique_ptr<ByteSource> source_;
  const char* encoding_;
  Converter converter_;
  std::string raw_;
  std::string text_;
  std::size_t position_ = 0;
  std::uint64_t line_ = 1;
};

// Turns CR into LF, for text whose lines end in CR alone.
class CarriageReturnSource final : public ByteSource {
 public:
  explicit CarriageReturnSource(std::unique_ptr<ByteSource> source) : source_(std::move(source)) {}

  std::size_t Read(char* buffer, std::size_t size) override {
    const std::size_t count = source_->Read(buffer, size);
    std::replace(buffer, buffer + count, '\r', '\n');
    return count;
  }

  const std::string& name() const override { return source_->name(); }

 private:
  std::unique_ptr<ByteSource> source_;
};

}  // namespace

std::unique_ptr<ByteSource> DecodeText(std::unique_ptr<ByteSource> source) {
  auto text = std::make_unique<PeekSource>(std::move(source));
  const ByteOrderMark mark = FindByteOrderMark(text->head());
  text->Skip(mark.bytes.size());
  if (mark.encoding != nullptr) {
    text =
        std::make_unique<PeekSource>(std::make_unique<WideSource>(std::move(text), mark.encoding));
  }
  const std::string_view head = text->head();
  if (head.find('\n') == std::string_view::npos && head.find('\r') != std::string_view::npos) {
    return std::make_unique<CarriageReturnSource>(std::move(text));
  }
  return text;
}

std::string ToUtf8(std::string text) { return InUtf8(std::move(text)).first; }

std::string WithoutInvisibles(std::string_view text) {
  struct Range {
    std::string_view first;
    std::string_view last;
    std::string_view looks;
  };
  // The ranges can be compared as bytes, since UTF-8 sorts as its code points do. 1A is the mark
  // with which DOS editors end a file.
  static constexpr Range kInvisibles[] = {{"\x1A", "\x1A", ""},
                                          {"\u00A0", "\u00A0", " "},
                                          {"\u00AD", "\u00AD", ""},
                                          {"\u2000", "\u200A", " "},
                                          {"\u200B", "\u200F", ""},
                                          {"\u2028", "\u2029", " "},
                                          {"\xE2\x80\xAA", "\xE2\x80\xAE", ""},
                                          {"\u202F", "\u202F", " "},
                                          {"\u205F", "\u205F", " "},
                                          {"\u2060", "\u206F", ""},
                                          {"\u3000", "\u3000", " "},
                                          {"\uFE00", "\uFE0F", ""},
                                          {"\uFEFF", "\uFEFF", ""}};
  std::string plain;
  plain.reserve(text.size());
  while (!text.empty()) {
    std::string_view character = text.substr(0, std::max<std::size_t>(Utf8Length(text), 1));
    text.remove_prefix(character.size());
    if (character.size() > 1 || character[0] < ' ') {
      const auto* const range = std::find_if(
          std::begin(kInvisibles), std::end(kInvisibles),
          [&](const Range& each) { return character >= each.first && character <= each.last; });
      if (range != std::end(kInvisibles)) character = range->looks;
    }
    plain += character;
  }
  return plain;
}

}  // namespace lcdcheck
