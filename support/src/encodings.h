// Finding the encoding of text, and converting between encodings with iconv.
#pragma once

#include <iconv.h>

#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace lcdcheck {

/// Converts a text piece by piece. Encodings have iconv's names, such as "UTF-16LE".
class Converter {
 public:
  explicit Converter(const char* from, const char* to = "UTF-8") : state_(iconv_open(to, from)) {}
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter();

  /// Moves all whole characters from `in` to the end of `out`. False at a malformed one.
  bool Convert(std::string& in, std::string& out);

 private:
  bool IsOpen() const;

  iconv_t state_;
};

/// Converts a whole text. Empty if it is malformed.
std::optional<std::string> Converted(std::string text, const char* from, const char* to = "UTF-8");

struct ByteOrderMark {
  std::string_view bytes;  ///< Empty if the file has no mark
  const char* encoding;    ///< UTF-16 or UTF-32. Null for UTF-8 and for a code page
};

/// The mark of a file that starts with `head`. UTF-16 is also recognised without one.
ByteOrderMark FindByteOrderMark(std::string_view head);

/// The text in UTF-8, and the code page that it was read in, which is null if it needed none.
std::pair<std::string, const char*> InUtf8(std::string text);

}  // namespace lcdcheck
