// Writes JUnit XML, for the report of one run and for a regression.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace lcdcheck {

/// One <testcase> element.
struct JunitCase {
  enum class Outcome : std::uint8_t { kPassed, kFailed, kError, kSkipped };

  std::string name;
  std::string class_name;
  double seconds = 0;
  Outcome outcome = Outcome::kPassed;
  std::string message;  ///< One line
  std::string text;     ///< The details. A case that passed gives both as its standard output.
};

/// One suite as JUnit XML. Bytes that XML cannot hold, and malformed UTF-8, are written as \xNN.
std::string JunitXml(std::string_view suite, const std::vector<JunitCase>& cases);

}  // namespace lcdcheck
