#include "html/markup.h"

#include <fmt/core.h>

#include <algorithm>

#include "model/text.h"

namespace lcdcheck {

std::string Escape(std::string_view text) {
  std::string html;
  for (const char c : Printable(text)) {
    if (c == '<' || c == '>' || c == '&' || c == '"') {
      html += fmt::format("&#{};", static_cast<int>(c));
    } else {
      html += c;
    }
  }
  return html;
}

Markup Markup::Raw(std::string_view html) {
  Markup markup;
  markup.html_ = html;
  return markup;
}

Markup Markup::Lines(std::string_view text) {
  Markup markup;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find('\n', start), text.size());
    markup.html_ += Escape(text.substr(start, end - start)) + '\n';
  }
  return markup;
}

Markup& Markup::operator+=(const Markup& other) {
  html_ += other.html_;
  return *this;
}

Markup operator+(Markup a, const Markup& b) {
  a += b;
  return a;
}

Attribute::Attribute(std::string_view attribute_name, std::string_view text)
    : html(fmt::format(R"( {}="{}")", attribute_name, Escape(text))) {}

Attribute::Attribute(std::string_view attribute_name, double number)
    : Attribute(attribute_name, fmt::format("{:.5g}", number)) {}

Markup Element(std::string_view tag, std::initializer_list<Attribute> attributes,
               const Markup& content) {
  const std::string_view name = tag.substr(0, tag.find('.'));
  std::string head(name);
  if (name != tag) {
    std::string classes(tag.substr(name.size() + 1));
    std::replace(classes.begin(), classes.end(), '.', ' ');
    head += Attribute("class", classes).html;
  }
  for (const Attribute& attribute : attributes) head += attribute.html;
  if (name == "input") return Markup::Raw(fmt::format("<{}>", head));
  return Markup::Raw(fmt::format("<{}>{}</{}>", head, content.html(), name));
}

Markup Element(std::string_view tag, const Markup& content) { return Element(tag, {}, content); }

Markup Cells(std::string_view cell, const std::vector<Markup>& contents) {
  Markup cells;
  for (const Markup& content : contents) cells += Element(cell, content);
  return cells;
}

Markup Table(std::string_view name, const std::vector<Markup>& headings, const Markup& rows) {
  const Markup head = Element("thead", Element("tr", Cells("th", headings)));
  return Element("div.scroll", {{"tabindex", 0}},
                 Element("table", {{"class", name}}, head + Element("tbody", rows)));
}

Markup Term(std::string_view label, const Markup& text) {
  return Element("dt", label) + Element("dd", text);
}

Markup Section(std::string_view id, std::string_view title, const Markup& content) {
  if (content.empty()) return {};
  return Element("section", {{"id", id}}, Element("h2", title) + content) + Markup::Raw("\n");
}

}  // namespace lcdcheck
