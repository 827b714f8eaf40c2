// ReadText() and TextFile: whole files that people write by hand.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <tuple>
#include <utility>

#include "encodings.h"
#include "lcdcheck/error.h"
#include "model/text.h"
#include "support/output_file.h"
#include "support/text_source.h"

namespace lcdcheck {
namespace {

using namespace std::string_view_literals;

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

// The whole of `file` through DecodeText(), with every kind of line end as LF.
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
    if (escaped) {
      escaped = false;
      continue;
    }
    escaped = quote == '"' && c == '\\';
    if (c == quote) {
      quote = 0;
    } else if (quote == 0 && (c == '"' || c == '\'')) {
      quote = c;
    }
  }
  return false;
}

// How a file stores its characters: in the `wide` encoding UTF-16 or UTF-32, in a `code_page`, or
// in UTF-8 if both are null.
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

std::string ReadText(const std::string& path, std::size_t limit) {
  return ToUtf8(ReadLines(OpenFile(path), limit));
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
  const ByteOrderMark mark = FindByteOrderMark(bytes_);
  const Storage storage(mark.encoding, code_page_);
  std::string_view rest = std::string_view(bytes_).substr(mark.bytes.size());
  const std::string_view line_end = storage.LineEnd(rest);
  std::size_t offset = 0;
  // Walks the text and the stored bytes together up to the offset `end` of the text, and returns
  // the bytes that it passed.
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
  // Errors are ignored: a new file has no permissions to keep, and some file systems have none.
  std::error_code error;
  const std::filesystem::file_status old = std::filesystem::status(path_, error);
  if (!error) std::filesystem::permissions(file.working_path(), old.permissions(), error);
  file.Commit();
}

}  // namespace lcdcheck
