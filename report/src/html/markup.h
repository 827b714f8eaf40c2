// Builds HTML in which a user's text always stays text.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace lcdcheck {

/// Printable(`text`), fit for the content or a quoted attribute of HTML or XML.
std::string Escape(std::string_view text);

/// A piece of a page. Plain text is escaped as it becomes one, so only Raw() lets tags through.
class Markup {
 public:
  Markup() = default;
  Markup(const char* text) : html_(Escape(text)) {}         // NOLINT(google-explicit-constructor)
  Markup(std::string_view text) : html_(Escape(text)) {}    // NOLINT(google-explicit-constructor)
  Markup(const std::string& text) : html_(Escape(text)) {}  // NOLINT(google-explicit-constructor)

  static Markup Raw(std::string_view html);

  /// Text whose line breaks are kept, for <pre>.
  static Markup Lines(std::string_view text);

  Markup& operator+=(const Markup& other);

  bool empty() const { return html_.empty(); }
  const std::string& html() const { return html_; }

 private:
  std::string html_;
};

Markup operator+(Markup a, const Markup& b);

/// An attribute of an element, with its value escaped.
struct Attribute {
  Attribute(std::string_view attribute_name, std::string_view text);
  Attribute(std::string_view attribute_name, double number);

  std::string html;
};

/// An element around `content`. `tag` may have classes: "td.number" gives <td class="number">.
Markup Element(std::string_view tag, std::initializer_list<Attribute> attributes,
               const Markup& content);
Markup Element(std::string_view tag, const Markup& content);

/// The cells of a table's row, each in an element `cell`, which is "td" or "th".
Markup Cells(std::string_view cell, const std::vector<Markup>& contents);

/// A table of the class `name`, in a box that scrolls.
Markup Table(std::string_view name, const std::vector<Markup>& headings, const Markup& rows);

/// A <dt> and its <dd>.
Markup Term(std::string_view label, const Markup& text);

/// A titled part of the page; nothing if `content` is empty.
Markup Section(std::string_view id, std::string_view title, const Markup& content);

}  // namespace lcdcheck
