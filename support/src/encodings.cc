#include "encodings.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>

#include "model/text.h"

namespace lcdcheck {
namespace {

using namespace std::string_view_literals;

bool IsUtf8(std::string_view text) {
  while (const std::size_t length = Utf8Length(text)) text.remove_prefix(length);
  return text.empty();
}

// Chooses among the Western, Cyrillic and Japanese code pages, by the runs of bytes that are not
// ASCII. Western text has its accented letters among ASCII ones, while the other two come in whole
// words.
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
    } else if (in_word || run.size() == 1) {
      western += run.size();
    } else {
      cyrillic += run.size();
    }
    start = end;
  }
  if (japanese > western + cyrillic) return "CP932";
  return cyrillic > western ? "CP1251" : "CP1252";
}

}  // namespace

Converter::~Converter() {
  if (IsOpen()) iconv_close(state_);
}

bool Converter::IsOpen() const { return reinterpret_cast<std::intptr_t>(state_) != -1; }

bool Converter::Convert(std::string& in, std::string& out) {
  if (!IsOpen()) return false;
  const std::size_t start = out.size();
  out.resize(start + 4 * in.size());
  char* from = in.data();
  char* to = out.data() + start;
  std::size_t from_left = in.size();
  std::size_t to_left = out.size() - start;
  const bool whole = iconv(state_, &from, &from_left, &to, &to_left) != SIZE_MAX;
  const bool good = whole || errno == EINVAL;  // EINVAL: `in` ends inside a character
  out.resize(out.size() - to_left);
  in.erase(0, in.size() - from_left);
  return good;
}

std::optional<std::string> Converted(std::string text, const char* from, const char* to) {
  std::string out;
  if (!Converter(from, to).Convert(text, out) || !text.empty()) return std::nullopt;
  return out;
}

ByteOrderMark FindByteOrderMark(std::string_view head) {
  constexpr ByteOrderMark kMarks[] = {{"\xEF\xBB\xBF", nullptr},
                                      {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                      {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                      {"\xFF\xFE", "UTF-16LE"},
                                      {"\xFE\xFF", "UTF-16BE"}};
  for (const ByteOrderMark& mark : kMarks) {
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

std::pair<std::string, const char*> InUtf8(std::string text) {
  if (!IsUtf8(text)) {
    for (const char* page : {LikeliestCodePage(text), "CP1252", "ISO-8859-1"}) {
      if (std::optional<std::string> converted = Converted(text, page)) return {*converted, page};
    }
  }
  return {std::move(text), nullptr};
}

}  // namespace lcdcheck
