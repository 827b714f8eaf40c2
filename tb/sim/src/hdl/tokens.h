// A tokeniser for Verilog and VHDL, on which all of lcdcheck's reading of HDL is built.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace lcdcheck::sim {

enum class Language : std::uint8_t { kVerilog, kVhdl };

inline const char* NameOf(Language language) {
  return language == Language::kVhdl ? "VHDL" : "Verilog";
}

/// The tokens from `first` up to but not including `last`.
struct Span {
  bool empty() const { return first >= last; }

  std::size_t first = 0;
  std::size_t last = 0;
};

/// A Verilog compiler directive, such as `include "defs.vh", or the use of a macro.
struct Directive {
  std::string name;      ///< Without the backtick
  std::string argument;  ///< The file or the macro that it names, if any
  std::size_t begin = 0;
  std::size_t end = 0;  ///< These two are offsets in the text
};

/// A source file cut into tokens, without its comments. Any text is accepted, however broken, and
/// an index past the end gives an empty token, so that readers need no checks of their own.
class Tokens {
 public:
  enum class Kind : std::uint8_t { kName, kNumber, kString, kMacro, kSymbol, kNone };
  using Words = std::initializer_list<std::string_view>;

  /// `text` is under 4 GiB.
  Tokens(std::string text, Language language);

  std::size_t size() const { return tokens_.size(); }
  Kind kind(std::size_t i) const { return i < size() ? tokens_[i].kind : Kind::kNone; }
  bool IsName(std::size_t i) const { return kind(i) == Kind::kName; }

  /// The token as the language compares it: VHDL's are in lower case, and Verilog's escaped names
  /// have no backslash.
  std::string_view operator[](std::size_t i) const;
  std::string Word(std::size_t i) const { return std::string((*this)[i]); }
  bool IsAny(std::size_t i, Words words) const;

  /// The token after `i`, or if `i` opens a bracket, after the one that closes it.
  std::size_t After(std::size_t i) const;

  /// The first token of the bracketed group that ends at `i`, or else `i`.
  std::size_t GroupStart(std::size_t i) const;

  /// What is between the bracket at `open` and its partner.
  Span Inside(std::size_t open) const { return {open + 1, After(open) - 1}; }

  /// The first of `words` in `span` that is outside brackets, or else the span's end.
  std::size_t Find(Span span, Words words) const;

  /// The pieces of `span` between separators that are outside brackets. An empty span has none.
  std::vector<Span> Split(Span span, std::string_view separator) const;

  /// Every name in `span`, inside brackets too, but for the fields and ports that follow a dot.
  std::vector<std::string> Names(Span span) const;

  /// Offsets in text().
  std::size_t Begin(std::size_t i) const { return i < size() ? tokens_[i].begin : text_.size(); }
  std::size_t End(std::size_t i) const { return i < size() ? tokens_[i].end : text_.size(); }

  /// The tokens as they are written, on one line and without comments.
  std::string Text(Span span) const;

  /// Counted from 1.
  int Line(std::size_t i) const;

  Language language() const { return language_; }
  const std::string& text() const { return text_; }
  const std::vector<Directive>& directives() const { return directives_; }

 private:
  struct Token {
    std::uint32_t begin;
    std::uint32_t end;
    std::uint32_t partner;  // Of a bracket that is paired; otherwise the token's own index
    Kind kind;
  };

  std::size_t ReadVerilog(std::size_t at);
  std::size_t ReadDirective(std::size_t at);
  std::size_t ReadVhdl(std::size_t at);
  std::size_t Add(std::size_t begin, std::size_t end, Kind kind);
  void PairBrackets();

  Language language_;
  std::string text_;
  std::string lower_;  // For VHDL, the text in lower case
  std::vector<Token> tokens_;
  std::vector<Directive> directives_;
};

}  // namespace lcdcheck::sim
