// Lays out paragraphs and tables for a terminal.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "report/report.h"

namespace lcdcheck {

/// How text is emphasised, if the style has colour.
enum class Ink : std::uint8_t { kPlain, kBold, kRed, kYellow, kGreen };

/// Text for a terminal. Control characters in what it is given are escaped.
class Page {
 public:
  struct Row {
    std::vector<std::string> cells;
    Ink ink = Ink::kPlain;
  };

  explicit Page(TextStyle style) : style_(style) {}

  void Line(std::string_view text = {}, Ink ink = Ink::kPlain);

  /// Writes `label`, and then `text` from column `indent` on, wrapped at its spaces.
  void Paragraph(std::string_view label, std::string_view text, int indent,
                 Ink label_ink = Ink::kPlain);

  /// `alignment` has 'l' or 'r' for each column. Its last letter serves for any further columns.
  void Table(const std::vector<Row>& rows, std::string_view alignment);

  const std::string& text() const { return text_; }

 private:
  std::string Inked(std::string_view text, Ink ink) const;

  TextStyle style_;
  std::string text_;
};

/// The terminal cells that UTF-8 `text` takes.
int DisplayWidth(std::string_view text);

}  // namespace lcdcheck
