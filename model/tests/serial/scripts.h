// What the tests of the serial buses share.
#pragma once

#include <stdexcept>
#include <string>

#include "model_testing/serial_host.h"

namespace lcdcheck {

inline const std::string kI2c = "set bus i2c\n";
inline const std::string kSpi = "set bus spi\n";
inline const std::string kExpander = "set bus pcf8574\nset power-on earlier\n";

inline Result Check(const std::string& script) { return SerialHost(script).Check(); }

inline const Finding& FindingOf(const Result& result, Rule rule) {
  for (const Finding& finding : result.findings) {
    if (finding.rule == rule) return finding;
  }
  throw std::runtime_error(std::string(Name(rule)) + " is not reported");
}

}  // namespace lcdcheck
