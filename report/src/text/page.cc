#include "text/page.h"

#include <fmt/core.h>

#include <algorithm>

#include "model/text.h"

namespace lcdcheck {
namespace {

std::string Spaces(int count) {
  return std::string(static_cast<std::size_t>(std::max(count, 0)), ' ');
}

std::string_view AnsiCode(Ink ink) {
  switch (ink) {
    case Ink::kPlain:
      break;
    case Ink::kBold:
      return "1";
    case Ink::kRed:
      return "1;31";
    case Ink::kYellow:
      return "1;33";
    case Ink::kGreen:
      return "1;32";
  }
  return "0";
}

// Combining accents take no cell, and CJK characters and emoji take two. Only the ranges that the
// ROMs and file names are likely to reach are listed. UTF-8 sorts as its code points do.
int CharacterWidth(std::string_view character) {
  const auto within = [character](std::string_view first, std::string_view last) {
    return character >= first && character <= last;
  };
  if (within("\u0300", "\u036F")) return 0;
  const bool wide = within("\u23E9", "\u23EC") || within("\u2E80", "\uD7A3") ||
                    within("\uFF01", "\uFF60") || within("\U0001F300", "\U0001FAFF");
  return wide ? 2 : 1;
}

}  // namespace

int DisplayWidth(std::string_view text) {
  int width = 0;
  while (!text.empty()) {
    const std::size_t length = std::max<std::size_t>(Utf8Length(text), 1);
    width += CharacterWidth(text.substr(0, length));
    text.remove_prefix(length);
  }
  return width;
}

std::string Page::Inked(std::string_view text, Ink ink) const {
  if (!style_.colour || ink == Ink::kPlain) return Printable(text);
  return fmt::format("\x1b[{}m{}\x1b[0m", AnsiCode(ink), Printable(text));
}

void Page::Line(std::string_view text, Ink ink) { text_ += Inked(text, ink) + '\n'; }

void Page::Paragraph(std::string_view label, std::string_view text, int indent, Ink label_ink) {
  text_ += Inked(label, label_ink);
  int column = DisplayWidth(label);
  std::string gap = Spaces(std::max(indent - column, column > 0 ? 1 : 0));
  const std::string printable = Printable(text);
  std::string_view rest = printable;
  for (bool first = true; !rest.empty(); first = false) {
    const std::string_view word = rest.substr(0, rest.find(' '));
    if (!first && column + DisplayWidth(gap) + DisplayWidth(word) > style_.width) {
      text_ += '\n';
      column = 0;
      gap = Spaces(indent);
    }
    text_ += gap;
    text_ += word;
    column += DisplayWidth(gap) + DisplayWidth(word);
    rest.remove_prefix(word.size());
    gap = rest.substr(0, rest.find_first_not_of(' '));
    rest.remove_prefix(gap.size());
  }
  text_ += '\n';
}

void Page::Table(const std::vector<Row>& rows, std::string_view alignment) {
  std::vector<int> widths;
  for (const Row& row : rows) {
    widths.resize(std::max(widths.size(), row.cells.size()));
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
      widths[i] = std::max(widths[i], DisplayWidth(row.cells[i]));
    }
  }
  for (const Row& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
      const std::string padding = Spaces(widths[i] - DisplayWidth(row.cells[i]));
      const bool right = alignment[std::min(i, alignment.size() - 1)] == 'r';
      line += "  " + (right ? padding + row.cells[i] : row.cells[i] + padding);
    }
    Line(WithoutTrailingSpaces(line), row.ink);
  }
}

}  // namespace lcdcheck
