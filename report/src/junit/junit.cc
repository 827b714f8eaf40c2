#include "report/junit.h"

#include <fmt/core.h>

#include <algorithm>
#include <pugixml.hpp>
#include <sstream>

#include "model/text.h"

namespace lcdcheck {
namespace {

using Outcome = JunitCase::Outcome;

// XML 1.0 has no way to write most control characters, nor U+FFFE and U+FFFF.
std::string XmlText(std::string_view text) {
  std::string clean;
  while (!text.empty()) {
    const std::string_view character = text.substr(0, std::max<std::size_t>(Utf8Length(text), 1));
    if (character == "\n" || character == "\t") {
      clean += character;
    } else if (character == "\xEF\xBF\xBE" || character == "\xEF\xBF\xBF") {
      for (const char byte : character) clean += Printable({&byte, 1});
    } else {
      clean += Printable(character);
    }
    text.remove_prefix(character.size());
  }
  return clean;
}

void Set(pugi::xml_node node, const char* attribute, std::string_view value) {
  node.append_attribute(attribute) = XmlText(value).c_str();
}

std::string Seconds(double seconds) { return fmt::format("{:.3f}", std::max(0.0, seconds)); }

// The element that says why a case did not pass.
const char* DetailElement(Outcome outcome) {
  if (outcome == Outcome::kFailed) return "failure";
  return outcome == Outcome::kError ? "error" : "skipped";
}

void AddCase(pugi::xml_node suite, const JunitCase& test) {
  pugi::xml_node node = suite.append_child("testcase");
  Set(node, "name", test.name);
  Set(node, "classname", test.class_name);
  Set(node, "time", Seconds(test.seconds));
  if (test.outcome == Outcome::kPassed) {
    const bool both = !test.message.empty() && !test.text.empty();
    const std::string output = XmlText(test.message + (both ? "\n" : "") + test.text);
    if (!output.empty()) node.append_child("system-out").text() = output.c_str();
    return;
  }
  const pugi::xml_node detail = node.append_child(DetailElement(test.outcome));
  Set(detail, "message", test.message);
  if (!test.text.empty()) detail.text() = XmlText(test.text).c_str();
}

}  // namespace

std::string JunitXml(std::string_view suite, const std::vector<JunitCase>& cases) {
  const auto count = [&cases](Outcome outcome) {
    return std::count_if(cases.begin(), cases.end(),
                         [outcome](const JunitCase& test) { return test.outcome == outcome; });
  };
  double seconds = 0;
  for (const JunitCase& test : cases) seconds += test.seconds;

  pugi::xml_document document;
  const pugi::xml_node declaration = document.append_child(pugi::node_declaration);
  Set(declaration, "version", "1.0");
  Set(declaration, "encoding", "UTF-8");
  pugi::xml_node root = document.append_child("testsuites");
  pugi::xml_node node = root.append_child("testsuite");
  for (pugi::xml_node totals : {root, node}) {
    Set(totals, "name", suite);
    totals.append_attribute("tests") = cases.size();
    totals.append_attribute("failures") = count(Outcome::kFailed);
    totals.append_attribute("errors") = count(Outcome::kError);
    Set(totals, "time", Seconds(seconds));
  }
  node.append_attribute("skipped") = count(Outcome::kSkipped);
  for (const JunitCase& test : cases) AddCase(node, test);

  std::ostringstream xml;
  document.save(xml, "  ");
  return xml.str();
}

}  // namespace lcdcheck
