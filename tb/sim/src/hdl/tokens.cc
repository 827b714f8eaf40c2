#include "hdl/tokens.h"

#include <algorithm>
#include <utility>

#include "model/text.h"

namespace lcdcheck::sim {
namespace {

bool IsSpace(char c) { return static_cast<unsigned char>(c) <= ' '; }
bool IsBlank(char c) { return c == ' ' || c == '\t'; }
bool IsDigit(char c) { return c >= '0' && c <= '9'; }
bool StartsName(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '$';
}
bool InName(char c) { return StartsName(c) || IsDigit(c); }
bool InNumber(char c) { return InName(c) || c == '.' || c == '?'; }

template <typename Test>
std::size_t Skip(std::string_view text, std::size_t at, Test test) {
  while (at < text.size() && test(text[at])) ++at;
  return at;
}

// Just past the next `mark`, or the end of the text.
std::size_t Past(std::string_view text, std::size_t at, std::string_view mark) {
  const std::size_t found = text.find(mark, at);
  return found == std::string_view::npos ? text.size() : found + mark.size();
}

// A string that is not closed ends with its line.
std::size_t StringEnd(std::string_view text, std::size_t at, bool has_escapes) {
  for (++at; at < text.size() && text[at] != '\n'; ++at) {
    if (text[at] == '"') return at + 1;
    if (has_escapes && text[at] == '\\') ++at;
  }
  return std::min(at, text.size());
}

std::size_t SymbolEnd(std::string_view text, std::size_t at) {
  for (const std::string_view symbol : {"===", "!==", "<=", ">=", "==", "!=", "/=", ":=", "=>",
                                        "::", "+=", "-=", "|=", "&=", "^=", ".*"}) {
    if (symbol[0] == text[at] && text.substr(at).starts_with(symbol)) return at + symbol.size();
  }
  return at + 1;
}

// The end of a literal's base and digits, as in 'h 3F, or `at` if there are none.
std::size_t BasedDigitsEnd(std::string_view text, std::size_t at) {
  const std::size_t quote = Skip(text, at, IsBlank);
  if (!text.substr(quote).starts_with('\'')) return at;
  const std::size_t base = Skip(text, quote + 1, [](char c) { return c == 's' || c == 'S'; });
  if (text.substr(base, 1).find_first_of("bodhBODH") != 0) return at;
  return Skip(text, Skip(text, base + 1, IsBlank), [](char c) { return InName(c) || c == '?'; });
}

}  // namespace

Tokens::Tokens(std::string text, Language language) : language_(language), text_(std::move(text)) {
  const bool vhdl = language == Language::kVhdl;
  if (vhdl) lower_ = ToLower(text_);
  for (std::size_t at = 0; (at = Skip(text_, at, IsSpace)) < text_.size();) {
    const std::string_view rest = std::string_view(text_).substr(at);
    if (rest.starts_with(vhdl ? "--" : "//")) {
      at = Past(text_, at, "\n");
    } else if (rest.starts_with("/*")) {
      at = Past(text_, at + 2, "*/");
    } else if (rest[0] == '"') {
      at = Add(at, StringEnd(text_, at, !vhdl), Kind::kString);
    } else if (StartsName(rest[0])) {
      at = Add(at, Skip(text_, at, InName), Kind::kName);
    } else {
      at = vhdl ? ReadVhdl(at) : ReadVerilog(at);
    }
  }
  PairBrackets();
}

std::size_t Tokens::ReadVerilog(std::size_t at) {
  const std::string_view rest = std::string_view(text_).substr(at);
  if (rest[0] == '`') return ReadDirective(at);
  if (rest[0] == '\\')
    return Add(at, Skip(text_, at, [](char c) { return !IsSpace(c); }), Kind::kName);
  // An attribute is passed over, but @(*) is none.
  if (rest.starts_with("(*") && !rest.substr(Skip(rest, 2, IsSpace)).starts_with(')'))
    return Past(text_, at + 2, "*)");
  const std::size_t end = BasedDigitsEnd(
      text_,
      IsDigit(rest[0]) ? Skip(text_, at, [](char c) { return c != '?' && InNumber(c); }) : at);
  return end > at ? Add(at, end, Kind::kNumber) : Add(at, SymbolEnd(text_, at), Kind::kSymbol);
}

std::size_t Tokens::ReadDirective(std::size_t at) {
  const std::size_t name_end = Skip(text_, at + 1, InName);
  const std::string name = text_.substr(at + 1, name_end - at - 1);
  const auto is = [&name](Words words) {
    return std::find(words.begin(), words.end(), name) != words.end();
  };
  const std::size_t argument = Skip(text_, name_end, IsBlank);
  Directive directive = {name, "", at, name_end};
  if (name == "include" && text_[argument] == '"') {
    directive.end = StringEnd(text_, argument, false);
    directive.argument = text_.substr(argument + 1, directive.end - argument - 1);
    if (directive.argument.ends_with('"')) directive.argument.pop_back();
  } else if (is({"define", "undef", "ifdef", "ifndef", "elsif", "default_nettype"})) {
    directive.end = Skip(text_, argument, InName);
    directive.argument = text_.substr(argument, directive.end - argument);
  } else if (!is({"else", "endif", "resetall", "celldefine", "endcelldefine", "timescale", "line",
                  "pragma", "begin_keywords", "end_keywords"})) {
    Add(at, name_end, Kind::kMacro);
  }
  if (is({"define", "timescale", "line", "pragma", "begin_keywords"})) {
    // A backslash at the end of a line continues it.
    for (bool continued = true; continued && directive.end < text_.size();) {
      const std::size_t start = std::exchange(directive.end, Past(text_, directive.end, "\n"));
      continued =
          Trim(std::string_view(text_).substr(start, directive.end - start)).ends_with('\\');
    }
  }
  return directives_.emplace_back(std::move(directive)).end;
}

std::size_t Tokens::ReadVhdl(std::size_t at) {
  if (IsDigit(text_[at]))
    return Add(at, Skip(text_, at, [](char c) { return InNumber(c) || c == '#'; }), Kind::kNumber);
  if (text_[at] == '\\') return Add(at, Past(text_, at + 1, "\\"), Kind::kName);
  // In std_logic'('1') the first tick opens no character.
  const bool qualifies = at > 0 && InName(text_[at - 1]) && text_[at + 1] == '(';
  if (text_[at] == '\'' && at + 2 < text_.size() && text_[at + 2] == '\'' && !qualifies)
    return Add(at, at + 3, Kind::kString);
  return Add(at, SymbolEnd(text_, at), Kind::kSymbol);
}

std::size_t Tokens::Add(std::size_t begin, std::size_t end, Kind kind) {
  tokens_.push_back({static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end),
                     static_cast<std::uint32_t>(size()), kind});
  return end;
}

void Tokens::PairBrackets() {
  constexpr std::string_view kOpening = "([{";
  constexpr std::string_view kClosing = ")]}";
  std::vector<std::uint32_t> open;
  for (std::uint32_t i = 0; i < size(); ++i) {
    if (tokens_[i].kind != Kind::kSymbol) continue;
    const char symbol = text_[tokens_[i].begin];
    if (kOpening.find(symbol) != std::string_view::npos) open.push_back(i);
    const std::size_t shape = kClosing.find(symbol);
    if (shape == std::string_view::npos || open.empty() ||
        text_[tokens_[open.back()].begin] != kOpening[shape])
      continue;
    std::swap(tokens_[i].partner, tokens_[open.back()].partner);
    open.pop_back();
  }
}

std::string_view Tokens::operator[](std::size_t i) const {
  if (i >= size()) return {};
  const Token& token = tokens_[i];
  const std::string_view word = std::string_view(language_ == Language::kVhdl ? lower_ : text_)
                                    .substr(token.begin, token.end - token.begin);
  return language_ == Language::kVerilog && word.starts_with('\\') ? word.substr(1) : word;
}

bool Tokens::IsAny(std::size_t i, Words words) const {
  return std::find(words.begin(), words.end(), (*this)[i]) != words.end();
}

std::size_t Tokens::After(std::size_t i) const {
  return (i < size() ? std::max<std::size_t>(i, tokens_[i].partner) : i) + 1;
}

std::size_t Tokens::GroupStart(std::size_t i) const {
  return i < size() ? std::min<std::size_t>(i, tokens_[i].partner) : i;
}

std::size_t Tokens::Find(Span span, Words words) const {
  std::size_t i = span.first;
  while (i < span.last && !IsAny(i, words)) i = After(i);
  return std::min(i, span.last);
}

std::vector<Span> Tokens::Split(Span span, std::string_view separator) const {
  std::vector<Span> pieces;
  for (std::size_t first = span.first; !span.empty() && first <= span.last;)
    first = pieces.emplace_back(Span{first, Find({first, span.last}, {separator})}).last + 1;
  return pieces;
}

std::vector<std::string> Tokens::Names(Span span) const {
  std::vector<std::string> names;
  for (std::size_t i = span.first; i < span.last; ++i) {
    if (IsName(i) && (i == span.first || (*this)[i - 1] != ".")) names.push_back(Word(i));
  }
  return names;
}

std::string Tokens::Text(Span span) const {
  std::string text;
  for (std::size_t i = span.first; i < std::min(span.last, size()); ++i) {
    text.append(text_, Begin(i), End(i) - Begin(i));
    // An escaped name needs the space that ends it.
    if (text_[Begin(i)] == '\\' || (i + 1 < span.last && End(i) < Begin(i + 1))) text += ' ';
  }
  return text;
}

int Tokens::Line(std::size_t i) const {
  return 1 + static_cast<int>(std::count(text_.data(), text_.data() + Begin(i), '\n'));
}

}  // namespace lcdcheck::sim
