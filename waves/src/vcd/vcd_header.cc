#include "vcd/vcd_header.h"

#include <fmt/core.h>

#include <charconv>

#include "lcdcheck/error.h"

namespace lcdcheck {
namespace {

constexpr std::size_t kLongestDirective = 1 << 14;
constexpr std::size_t kLongestCode = 256;

SignalKind KindOf(std::string_view type) {
  if (type == "real" || type == "shortreal") return SignalKind::kAnalogue;
  const bool other = type == "string" || type.find("real") != std::string_view::npos;
  return other ? SignalKind::kOther : SignalKind::kLogic;
}

class HeaderParser {
 public:
  explicit HeaderParser(TokenStream& tokens) : tokens_(tokens) {}

  VcdHeader Parse() && {
    std::string_view token = Word();
    while (token[0] != '$') token = Word();  // A tool's own chatter, such as sigrok's META line
    for (; token != "$enddefinitions"; token = Word()) {
      // Some writers leave $enddefinitions out.
      if (!header_.list.signals().empty() && (token[0] == '#' || token == "$dumpvars")) {
        tokens_.PutBack();
        break;
      }
      ReadDirective(token);
    }
    return std::move(header_);
  }

 private:
  void ReadDirective(std::string_view keyword) {
    if (keyword == "$var") {
      ReadVariable();
    } else if (keyword == "$scope") {
      const std::string kind_and_name = Rest();
      const std::size_t space = kind_and_name.find(' ');
      if (!header_.list.Enter(space == std::string::npos ? "" : kind_and_name.substr(space + 1))) {
        tokens_.Fail(SignalList::LimitMessage());
      }
    } else if (keyword == "$upscope") {
      header_.list.Leave();
    } else if (keyword == "$timescale") {
      header_.origin.timescale = Rest();
    } else if (keyword[0] != '$') {
      tokens_.Fail(
          fmt::format("{} is not a VCD directive. Check that this is a VCD file.", Quote(keyword)));
    } else if (keyword != "$end") {
      ReadRemark(keyword == "$version" || keyword == "$comment");
    }
  }

  std::string_view Word() {
    const std::string_view word = tokens_.Next();
    if (word.empty()) tokens_.Fail(CutOffMessage("its header"));
    return word;
  }

  // Skips a directive. If it may name the tool that wrote the file, its words are kept.
  void ReadRemark(bool names_writer) {
    std::string& writer = header_.origin.writer;
    for (std::string_view word = Word(); !word.ends_with("$end"); word = Word()) {
      if (names_writer && writer.size() < kLongestDirective) writer.append(word).push_back(' ');
    }
  }

  // The words up to $end, joined by spaces except before a bracket.
  std::string Rest() {
    std::string text;
    for (bool last = false; !last;) {
      std::string_view word = Word();
      if (word == "$var" || word == "$scope" || word == "$upscope" || word == "$enddefinitions") {
        tokens_.Fail("the directive before this has no $end. Write the file again.");
      }
      last = word.ends_with("$end");
      if (last) word.remove_suffix(4);
      if (text.size() + word.size() > kLongestDirective) {
        tokens_.Fail(
            fmt::format("a declaration is over the limit of {} KiB. Shorten its name, or dump only "
                        "the scope that has the LCD's pins.",
                        kLongestDirective >> 10));
      }
      if (word.empty()) break;
      if (!text.empty() && word[0] != '[') text += ' ';
      text += word.substr(word[0] == '\\' ? 1 : 0);  // An escaped Verilog name
    }
    return text;
  }

  void ReadVariable() {
    const std::string_view type = Word();
    const SignalKind kind = KindOf(type);
    const bool port = type == "port";
    const std::string_view size = Word();
    int width = -1;
    const char* const size_end = size.data() + size.size();
    if (std::from_chars(size.data(), size_end, width).ptr != size_end || width < 0) {
      tokens_.Fail(port ? std::string(kExtendedVcdMessage)
                        : fmt::format("{} is not a width. A declaration is $var TYPE WIDTH CODE "
                                      "NAME $end.",
                                      Quote(size)));
    }
    const std::string_view code = Word();
    if (code.size() > kLongestCode) {
      tokens_.Fail(fmt::format("a code is over the limit of {} bytes. Is this VCD?", kLongestCode));
    }
    const std::size_t net = header_.nets.Declare(code);
    if (!header_.list.Add(Rest(), kind, width, net)) tokens_.Fail(SignalList::LimitMessage());
  }

  TokenStream& tokens_;
  VcdHeader header_;
};

}  // namespace

NetTable::NetTable() : short_codes_(1 << 16) {}

std::size_t NetTable::Declare(std::string_view code) {
  if (const std::optional<std::size_t> net = Find(code)) return *net;
  if (code.size() > 2) {
    long_codes_.emplace(code, size());
  } else {
    short_codes_[ShortIndex(code)] = static_cast<std::uint32_t>(size() + 1);
  }
  codes_.emplace_back(code);
  return size() - 1;
}

std::optional<std::size_t> NetTable::FindLong(std::string_view code) const {
  const auto entry = long_codes_.find(code);
  return entry == long_codes_.end() ? std::nullopt : std::optional(entry->second);
}

VcdHeader ReadVcdHeader(TokenStream& tokens) { return HeaderParser(tokens).Parse(); }

std::string CutOffMessage(std::string_view place) {
  return fmt::format(
      "the file is cut off in {}. Let the simulator finish and close it, or copy it again.", place);
}

}  // namespace lcdcheck
