#include "vcd_header.h"

#include <fmt/core.h>

#include <charconv>

#include "lcdcheck/error.h"

namespace lcdcheck {
namespace {

constexpr std::size_t kMostSignals = 1'000'000;
constexpr std::size_t kMostNameBytes = 128 << 20;
constexpr std::size_t kDeepestScope = 256;
constexpr std::size_t kLongestDirective = 1 << 14;

class HeaderParser {
 public:
  explicit HeaderParser(TokenStream& tokens) : tokens_(tokens) {}

  VcdHeader Parse() && {
    std::string_view token = tokens_.Next();
    if (token.empty()) tokens_.Fail("the file is empty. Check that the simulation wrote it.");
    for (; token != "$enddefinitions"; token = tokens_.Next()) {
      if (token.empty()) FailCutOff(tokens_, "its header");
      if (!header_.signals.empty() && (token[0] == '#' || token == "$dumpvars")) {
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
      ReadScope();
    } else if (keyword == "$upscope") {
      if (!scope_starts_.empty()) {
        scope_.resize(scope_starts_.back());
        scope_starts_.pop_back();
      }
    } else if (keyword == "$timescale") {
      header_.timescale = Rest();
    } else if (keyword[0] != '$') {
      tokens_.Fail(
          fmt::format("{} is not a VCD directive. Check that this is a VCD file.", Quote(keyword)));
    } else if (keyword != "$end") {
      SkipDirective(tokens_);
    }
  }

  std::string_view Word() {
    const std::string_view word = tokens_.Next();
    if (word.empty()) FailCutOff(tokens_, "its header");
    return word;
  }

  // The words up to $end, joined by spaces except before a bracket.
  std::string Rest() {
    std::string text;
    for (std::string_view word = Word(); word != "$end"; word = Word()) {
      if (word == "$var" || word == "$scope" || text.size() + word.size() > kLongestDirective) {
        tokens_.Fail("the directive before this has no $end. Write the file again.");
      }
      if (!text.empty() && word[0] != '[') text += ' ';
      text += word.substr(word[0] == '\\' ? 1 : 0);  // An escaped Verilog name
    }
    return text;
  }

  void ReadScope() {
    if (scope_starts_.size() == kDeepestScope) {
      tokens_.Fail(
          fmt::format("scopes are nested past the limit of {}. Dump fewer levels.", kDeepestScope));
    }
    const std::string kind_and_name = Rest();
    const std::size_t space = kind_and_name.find(' ');
    scope_starts_.push_back(scope_.size());
    if (space != std::string::npos) scope_ += kind_and_name.substr(space + 1) + '.';
  }

  void ReadVariable() {
    const std::string_view type = Word();
    const bool logic = type.find("real") == std::string_view::npos && type != "string";
    const std::string_view size = Word();
    int width = -1;
    const char* const size_end = size.data() + size.size();
    if (std::from_chars(size.data(), size_end, width).ptr != size_end || width < 0) {
      tokens_.Fail(fmt::format(
          "{} is not a width. A declaration is $var TYPE WIDTH CODE NAME $end.", Quote(size)));
    }
    const std::size_t net = header_.nets.Declare(Word());
    Signal& signal = header_.signals.emplace_back(MakeSignal(scope_ + Rest(), width, net));
    signal.logic = logic && width > 0;
    name_bytes_ += signal.path.size();
    if (header_.signals.size() > kMostSignals || name_bytes_ > kMostNameBytes) {
      tokens_.Fail(
          fmt::format("over the limit of {} signals, or {} MiB of names. Dump only the scope "
                      "that has the LCD's pins.",
                      kMostSignals, kMostNameBytes >> 20));
    }
  }

  TokenStream& tokens_;
  VcdHeader header_;
  std::string scope_;
  std::vector<std::size_t> scope_starts_;
  std::size_t name_bytes_ = 0;
};

}  // namespace

NetTable::NetTable() : short_codes_(1 << 16) {}

std::size_t NetTable::Declare(std::string_view code) {
  if (const std::optional<std::size_t> net = Find(code)) return *net;
  if (code.size() > 2) {
    long_codes_.emplace(code, size_);
  } else {
    short_codes_[ShortIndex(code)] = static_cast<std::uint32_t>(size_ + 1);
  }
  return size_++;
}

std::optional<std::size_t> NetTable::FindLong(std::string_view code) const {
  const auto entry = long_codes_.find(code);
  return entry == long_codes_.end() ? std::nullopt : std::optional(entry->second);
}

VcdHeader ReadVcdHeader(TokenStream& tokens) { return HeaderParser(tokens).Parse(); }

void SkipDirective(TokenStream& tokens) {
  for (std::string_view word = tokens.Next(); word != "$end"; word = tokens.Next()) {
    if (word.empty()) FailCutOff(tokens, "a directive");
  }
}

void FailCutOff(const TokenStream& tokens, std::string_view place) {
  tokens.Fail(fmt::format(
      "the file is cut off in {}. Let the simulator finish and close it, or copy it again.",
      place));
}

}  // namespace lcdcheck
