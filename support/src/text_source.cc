#include "support/text_source.h"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <tuple>
#include <utility>

#include "lcdcheck/error.h"
#include "model/text.h"
#include "support/output_file.h"
#include "support/peek_source.h"

namespace lcdcheck {
namespace {

using namespace std::string_view_literals;

class Converter {
 public:
  explicit Converter(const char* from, const char* to = "UTF-8") : state_(iconv_open(to, from)) {}
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter() {
    if (IsOpen()) iconv_close(state_);
  }

  // Moves all whole characters from `in` to the end of `out`. False at a malformed one.
  bool Convert(std::string& in, std::string& out) {
    if (!IsOpen()) return false;
    const std::size_t start = out.size();
    out.resize(start + 4 * in.size());
    char* from = in.data();
    char* to = out.data() + start;
    std::size_t from_left = in.size();
    std::size_t to_left = out.size() - start;
    const bool whole = iconv(state_, &from, &from_left, &to, &to_left) != SIZE_MAX;
    const bool good = whole || errno == EINVAL;
    out.resize(out.size() - to_left);
    in.erase(0, in.size() - from_left);
    return good;
  }

 private:
  bool IsOpen() const { return reinterpret_cast<std::intptr_t>(state_) != -1; }

  iconv_t state_;
};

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

// Keeps a copy of what is read.
class RecordingSource final : public ByteSource {
 public:
  RecordingSource(std::unique_ptr<ByteSource> source, std::string& copy)
      : source_(std::move(source)), copy_(copy) {}

  std::size_t Read(char* buffer, std::size_t size) override {
    const std::size_t count = source_->Read(buffer, size);
    copy_.append(buffer, count);
    return count;
  }

  const std::string& name() const override { return source_->name(); }

 private:
  std::unique_ptr<ByteSource> source_;
  std::string& copy_;
};

struct Mark {
  std::string_view bytes;
  const char* encoding;  // Null for UTF-8
};

Mark MarkOf(std::string_view head) {
  constexpr Mark kMarks[] = {{"\xEF\xBB\xBF", nullptr},
                             {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                             {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                             {"\xFF\xFE", "UTF-16LE"},
                             {"\xFE\xFF", "UTF-16BE"}};
  for (const Mark& mark : kMarks) {
    if (head.starts_with(mark.bytes)) return mark;
  }
  // With no mark, UTF-16 shows by the zero half of each ASCII character.
  std::array<std::size_t, 2> zeros{};
  head = head.substr(0, 512);
  for (std::size_t i = 0; i < head.size(); ++i) zeros[i % 2] += head[i] == '\0' ? 1U : 0U;
  if (zeros[1] > head.size() / 4 && zeros[0] <= zeros[1] / 8) return {"", "UTF-16LE"};
  if (zeros[0] > head.size() / 4 && zeros[1] <= zeros[0] / 8) return {"", "UTF-16BE"};
  return {"", nullptr};
}

bool IsUtf8(std::string_view text) {
  while (const std::size_t length = Utf8Length(text)) text.remove_prefix(length);
  return text.empty();
}

std::optional<std::string> Converted(std::string text, const char* from, const char* to = "UTF-8") {
  std::string out;
  if (!Converter(from, to).Convert(text, out) || !text.empty()) return std::nullopt;
  return out;
}

// The code pages are those of the character ROMs' scripts. Western text has its accented letters
// among ASCII ones, while Cyrillic and Japanese come in whole words.
const char* LikeliestCodePage(std::string_view text) {
  const auto is_high = [](char c) { return static_cast<unsigned char>(c) >= 0x80; };
  const auto is_letter = [](char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; };
  std::size_t western = 0;
  std::size_t cyrillic = 0;
  std::size_t japanese = 0;
  for (std::size_t start = 0; start < text.size(); ++start) {
    std::size_t end = start;
    while (end < text.size() && is_high(text[end])) ++end;
    const std::string_view run = text.substr(start, end - start);
    // Kana and signs start with 81 to 83, or are one byte from A1 to DF. Cyrillic starts at C0.
    const auto kana = std::count_if(run.begin(), run.end(), [](char c) {
      return (c >= '\x81' && c <= '\x83') || (c >= '\xB1' && c <= '\xBF' && c != '\xB8');
    });
    const bool in_word =
        (start > 0 && is_letter(text[start - 1])) || (end < text.size() && is_letter(text[end]));
    if (run.find_first_of("\x81\x82\x83") == 0 || (kana > 0 && run.size() > 1 && !in_word)) {
      japanese += 2 * run.size();
    } else {
      (in_word || run.size() == 1 ? western : cyrillic) += run.size();
    }
    start = end;
  }
  if (japanese > western + cyrillic) return "CP932";
  return cyrillic > western ? "CP1251" : "CP1252";
}

// The text in UTF-8, and the code page that it was read in, which is null if it needed none.
std::pair<std::string, const char*> InUtf8(std::string text) {
  if (!IsUtf8(text)) {
    for (const char* page : {LikeliestCodePage(text), "CP1252", "ISO-8859-1"}) {
      if (std::optional<std::string> converted = Converted(text, page)) return {*converted, page};
    }
  }
  return {std::move(text), nullptr};
}

std::string ReadLines(std::unique_ptr<ByteSource> file, std::size_t limit) {
  const std::unique_ptr<ByteSource> source = DecodeText(std::move(file));
  std::string text;
  std::array<char, 1 << 16> block{};
  bool after_return = false;
  while (const std::size_t count = source->Read(block.data(), block.size())) {
    for (const char c : std::string_view(block.data(), count)) {
      if (c != '\n' || !after_return) text += c == '\r' ? '\n' : c;
      after_return = c == '\r';
    }
    if (text.size() > limit) {
      throw InputError(fmt::format("{}: over the limit of {} MiB for this kind of file. Split it.",
                                   source->name(), limit >> 20));
    }
  }
  return text;
}

// Whether `line` has a character that is not ASCII before any comment.
bool NeedsCodePage(std::string_view line) {
  char quote = 0;
  bool escaped = false;
  for (const char c : line) {
    if (static_cast<unsigned char>(c) >= 0x80) return true;
    if (quote == 0 && c == '#') return false;
    if (std::exchange(escaped, false)) continue;
    escaped = quote == '"' && c == '\\';
    if (c == quote) {
      quote = 0;
    } else if (quote == 0 && (c == '"' || c == '\'')) {
      quote = c;
    }
  }
  return false;
}

// How a file's characters are stored.
class Storage {
 public:
  Storage(const char* wide, const char* code_page)
      : wide_(wide), code_page_(code_page), cr_(Widened("\r")), lf_(Widened("\n")) {}

  // The size of the first character of `bytes`, which has `length` bytes in UTF-8. A line end is
  // one character.
  std::size_t SizeOf(std::string_view bytes, std::size_t length) const {
    if (bytes.starts_with(cr_) && bytes.substr(cr_.size()).starts_with(lf_)) return 2 * cr_.size();
    if (wide_ != nullptr) return length == 4 ? 4 : cr_.size();
    if (code_page_ == nullptr) return length;
    const auto lead = static_cast<unsigned char>(bytes[0]);
    return code_page_ == "CP932"sv && lead > 0x80 && (lead < 0xA0 || lead >= 0xE0) ? 2 : 1;
  }

  // `text` as it is stored, with `line_end`, which is in that form already, between its lines.
  std::string Stored(std::string_view text, std::string_view line_end) const {
    std::string bytes;
    while (!text.empty()) {
      const std::string_view character = text.substr(0, std::max<std::size_t>(Utf8Length(text), 1));
      text.remove_prefix(character.size());
      bytes += character == "\n"
                   ? std::string(line_end)
                   : Widened(code_page_ != nullptr && character.size() > 1 ? "?" : character);
    }
    return bytes;
  }

  // The first line end in `bytes`, or LF.
  std::string_view LineEnd(std::string_view bytes) const {
    for (; bytes.size() >= lf_.size(); bytes.remove_prefix(lf_.size())) {
      if (bytes.starts_with(cr_) || bytes.starts_with(lf_))
        return bytes.substr(0, SizeOf(bytes, 1));
    }
    return lf_;
  }

 private:
  std::string Widened(std::string_view text) const {
    if (wide_ == nullptr) return std::string(text);
    return Converted(std::string(text), "UTF-8", wide_).value_or("");
  }

  const char* wide_;
  const char* code_page_;
  std::string cr_;
  std::string lf_;
};

}  // namespace

std::unique_ptr<ByteSource> DecodeText(std::unique_ptr<ByteSource> source) {
  auto text = std::make_unique<PeekSource>(std::move(source));
  const Mark mark = MarkOf(text->head());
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

std::string ReadText(const std::string& path, std::size_t limit) {
  return ToUtf8(ReadLines(OpenFile(path), limit));
}

std::string WithoutInvisibles(std::string_view text) {
  struct Range {
    std::string_view first;
    std::string_view last;
    std::string_view looks;
  };
  // UTF-8 sorts as its code points do. DOS editors end a file with 1A.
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

TextFile::TextFile(std::unique_ptr<ByteSource> source, std::size_t limit)
    : path_(source->name()), limit_(limit) {
  std::tie(text_, code_page_) =
      InUtf8(ReadLines(std::make_unique<RecordingSource>(std::move(source), bytes_), limit));
}

std::string TextFile::Doubt() const {
  if (!guessed()) return "";
  std::size_t number = 0;
  for (const std::string_view line : Split(text_, '\n')) {
    ++number;
    if (!NeedsCodePage(line)) continue;
    return fmt::format(
        "{}:{}: the file is not UTF-8, and {} is only a guess. That makes this line {}. Save the "
        "file as UTF-8.",
        path_, number, code_page_, Quote(line));
  }
  return "";
}

void TextFile::Apply(const std::vector<Edit>& edits) {
  const Mark mark = MarkOf(bytes_);
  const Storage storage(mark.encoding, code_page_);
  std::string_view rest = std::string_view(bytes_).substr(mark.bytes.size());
  const std::string_view line_end = storage.LineEnd(rest);
  std::size_t offset = 0;
  const auto take_up_to = [&](std::size_t end) {
    const std::string_view start = rest;
    while (offset < end && !rest.empty()) {
      const std::size_t length =
          std::max<std::size_t>(Utf8Length(std::string_view(text_).substr(offset)), 1);
      rest.remove_prefix(std::min(storage.SizeOf(rest, length), rest.size()));
      offset += length;
    }
    return start.substr(0, start.size() - rest.size());
  };
  std::string bytes(mark.bytes);
  for (const Edit& edit : edits) {
    bytes += take_up_to(edit.begin);
    bytes += storage.Stored(edit.text, line_end);
    take_up_to(edit.end);
  }
  bytes += rest;
  *this = TextFile(OpenMemory(path_, std::move(bytes)), limit_);
}

void TextFile::Save() const {
  OutputFile file(path_);
  file.Append(bytes_);
  // A file that is new has no permissions to keep, nor has one on every kind of disk.
  std::error_code error;
  const std::filesystem::file_status old = std::filesystem::status(path_, error);
  if (!error) std::filesystem::permissions(file.working_path(), old.permissions(), error);
  file.Commit();
}

}  // namespace lcdcheck
