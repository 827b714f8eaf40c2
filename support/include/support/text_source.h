// Reading and editing text in whatever encoding it was saved.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "support/byte_source.h"

namespace lcdcheck {

/// The text of `source` with no byte-order mark. UTF-16 and UTF-32 become UTF-8, and CR line ends
/// become LF. The rest passes untouched, at no cost: CRLF, and legacy code pages, for which there
/// is ToUtf8(). Throws InputError.
std::unique_ptr<ByteSource> DecodeText(std::unique_ptr<ByteSource> source);

/// `text` itself if it is UTF-8, and otherwise read in the Windows code page that suits it best.
std::string ToUtf8(std::string text);

/// `text` as it looks: no-break and other special spaces become plain ones, and characters with no
/// width are dropped. Both come with text that is pasted from a web page or a document.
std::string WithoutInvisibles(std::string_view text);

/// A file that people write by hand, in which # starts a comment. It can be changed in places, and
/// keeps its other bytes, its encoding and its line ends. Every function throws InputError.
class TextFile {
 public:
  /// Puts `text` in place of the characters of text() from the offset `begin` up to `end`.
  struct Edit {
    std::size_t begin;
    std::size_t end;
    std::string text;
  };

  /// The source's name is the file's path. `limit` is as for ReadText().
  TextFile(std::unique_ptr<ByteSource> source, std::size_t limit);

  const std::string& path() const { return path_; }

  /// As ReadText() gives it.
  const std::string& text() const { return text_; }

  /// Whether it is in a code page, which can only be guessed. An edit's text should then be ASCII:
  /// any other character is written as a question mark.
  bool guessed() const { return code_page_ != nullptr; }

  /// A warning that names the first line whose meaning depends on the guessed code page. Empty if
  /// nothing was guessed, or only comments depend on it.
  std::string Doubt() const;

  /// Changes the text in memory. `edits` must be in order, and must not overlap.
  void Apply(const std::vector<Edit>& edits);

  /// Replaces the file, through any link, and keeps its permissions.
  void Save() const;

 private:
  std::string path_;
  std::size_t limit_;
  std::string bytes_;
  std::string text_;
  const char* code_page_ = nullptr;
};

}  // namespace lcdcheck
