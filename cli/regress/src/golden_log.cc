#include "golden_log.h"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "lcdcheck/error.h"
#include "model/text.h"
#include "support/text_source.h"

namespace lcdcheck::regress {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kLargestLog = 64 << 20;
constexpr std::string_view kHeader = "lcdcheck transfers 1";
constexpr std::size_t kContext = 3;  // Unchanged lines on each side of a diff
constexpr std::size_t kShown = 8;    // The most lines of each kind in a diff

// Whether `text` is a line of a log without its spaces, such as c38, r41 or d2?f. The 2 is for the
// second controller, and ? is a digit that is not known.
bool IsTransfer(std::string_view text) {
  if (text.size() < 3 || text.find_first_of("cdr") != 0) return false;
  text.remove_prefix(text.size() == 4 && text[1] == '2' ? 2 : 1);
  return text.size() == 2 && text.find_first_not_of("0123456789abcdef?") == std::string_view::npos;
}

class Log {
 public:
  struct Entry {
    std::string transfer;   // Without spaces, in lower case
    std::string_view line;  // Trimmed
    std::size_t number;

    bool operator==(const Entry& other) const { return transfer == other.transfer; }
  };

  explicit Log(const fs::path& path) : file(OpenFile(path), kLargestLog) {
    std::size_t number = 0;
    for (const std::string_view line : Split(file.text(), '\n')) {
      ++number;
      std::string words = Squeezed(line.substr(0, line.find('#')));
      if (words.empty()) continue;
      if (!header.empty()) {
        entries.push_back({std::move(words), line, number});
      } else if (words == Squeezed(kHeader)) {
        header = line;
      } else {
        throw InputError(
            fmt::format("{}:{}: this is not a log of transfers that this lcdcheck reads, which "
                        "starts with \"{}\". Name another file.",
                        path.string(), number, kHeader));
      }
    }
  }

  Log(const Log&) = delete;
  Log& operator=(const Log&) = delete;

  // A line with, say, a Cyrillic letter may look just like a transfer. Its diff would show two
  // lines that seem equal, so it is refused instead.
  void RequireTransfers() const {
    for (const Entry& entry : entries) {
      if (IsTransfer(entry.transfer)) continue;
      throw InputError(fmt::format(
          "{}:{}: {} is not a transfer. Type it again in plain letters, as in c 38 or d 48, or use "
          "--update.",
          file.path(), entry.number, Quote(Trim(entry.line.substr(0, entry.line.find('#'))))));
    }
  }

  std::size_t Begin(std::string_view line) const {
    return static_cast<std::size_t>(line.data() - file.text().data());
  }
  std::size_t End(std::string_view line) const { return Begin(line) + line.size(); }

  std::string Show(char mark, std::size_t from, std::size_t to) const {
    std::string text;
    for (std::size_t i = from; i < std::min(to, from + kShown); ++i)
      text += fmt::format("{} {}\n", mark, Printable(entries[i].line));
    return to > from + kShown ? text + fmt::format("{} ... and {} more\n", mark, to - from - kShown)
                              : text;
  }

  TextFile file;
  std::string_view header;
  std::vector<Entry> entries;

 private:
  static std::string Squeezed(std::string_view text) {
    std::string words = ToLower(Trim(WithoutInvisibles(text)));
    std::erase_if(words, [](char c) { return c == ' ' || c == '\t'; });
    return words;
  }
};

// How many entries two logs share at the start, and then at the end.
std::pair<std::size_t, std::size_t> SharedEnds(const Log& wanted, const Log& got) {
  const auto& a = wanted.entries;
  const auto& b = got.entries;
  const auto first = static_cast<std::size_t>(
      std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin());
  const auto shared_tail = static_cast<std::size_t>(
      std::mismatch(a.rbegin(), a.rend(), b.rbegin(), b.rend()).first - a.rbegin());
  return {first, std::min(shared_tail, std::min(a.size(), b.size()) - first)};
}

}  // namespace

std::string DiffTransfers(const fs::path& golden, const fs::path& observed, bool strict) {
  const Log wanted(golden);
  if (strict) wanted.RequireTransfers();
  const Log got(observed);
  const auto& a = wanted.entries;
  const auto& b = got.entries;
  if (a == b) return "";
  const auto [first, tail] = SharedEnds(wanted, got);
  const std::size_t rejoined = a.size() - tail;
  return fmt::format("transfers, against {}{}:\n", golden.string(),
                     first < a.size() ? fmt::format(":{}", a[first].number) : " at its end") +
         wanted.Show(' ', first - std::min(first, kContext), first) +
         wanted.Show('-', first, rejoined) + got.Show('+', first, b.size() - tail) +
         wanted.Show(' ', rejoined, rejoined + std::min(tail, kContext));
}

void UpdateGolden(const fs::path& golden, const fs::path& observed) {
  const Log got(observed);
  if (std::error_code error; !fs::exists(golden, error))
    return TextFile(OpenMemory(golden, got.file.text()), kLargestLog).Save();
  Log old(golden);
  const std::string& text = old.file.text();
  const auto [first, tail] = SharedEnds(old, got);
  const std::size_t old_end = old.entries.size() - tail;
  const std::size_t new_end = got.entries.size() - tail;
  std::vector<TextFile::Edit> edits;
  for (std::size_t i = first; i < old_end; ++i) {
    const std::string_view line = old.entries[i].line;
    if (i >= new_end) {
      edits.push_back({text.rfind('\n', old.Begin(line)),
                       std::min(text.find('\n', old.End(line)), text.size()), ""});
    } else if (old.entries[i] != got.entries[i]) {
      edits.push_back({old.Begin(line), old.End(line), std::string(got.entries[i].line)});
    }
  }
  std::string added;
  for (std::size_t i = old_end; i < new_end; ++i) added += fmt::format("\n{}", got.entries[i].line);
  if (old.header.empty()) {
    edits.push_back({0, 0, fmt::format("{}{}\n", kHeader, added)});
  } else if (!added.empty()) {
    const std::size_t at = old.End(old_end == 0 ? old.header : old.entries[old_end - 1].line);
    edits.push_back({at, at, added});
  }
  old.file.Apply(edits);
  old.file.Save();
}

}  // namespace lcdcheck::regress
