#include "files/constraints.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "files/paths.h"
#include "files/tcl.h"
#include "lcdcheck/error.h"
#include "model/text.h"
#include "support/byte_source.h"
#include "support/pattern.h"

namespace lcdcheck::sim {
namespace {

constexpr std::size_t kLargestConstraintFile = 16 << 20;
constexpr std::int64_t kSecond = 1'000'000'000'000'000;  // In femtoseconds
constexpr std::int64_t kMegahertz = 1'000'000;

// The frequency for a period of `number` times 10^`exponent` picoseconds. A period of 83.33 ns
// stands for 12 MHz, and not for 12.00048 MHz. So where the digits may have been rounded, this
// gives the roundest frequency that fits them.
std::optional<Frequency> FromPeriod(const std::string& number, int exponent) {
  const std::optional<std::int64_t> period = ParseDecimal(number, exponent + 3);
  if (!period || *period <= 0 || *period > kSecond) return std::nullopt;
  const std::int64_t hertz = (kSecond + *period / 2) / *period;
  const std::size_t point = number.find('.');
  if (kSecond % *period == 0 || point == std::string::npos) return Frequency{hertz};
  const auto decimals = static_cast<int>(number.find_last_not_of('0') - point);
  const std::int64_t doubt = ParseDecimal("1", exponent + 3 - decimals).value_or(0);
  for (std::int64_t step = kMegahertz; step >= 1000 && decimals > 1; step /= 10) {
    const std::int64_t round = (hertz + step / 2) / step * step;
    if (round > 0 && std::abs(kSecond / round - *period) < doubt) return Frequency{round};
  }
  return Frequency{hertz};
}

// As in "20", "20.0 ns" or "50 MHz".
std::optional<Frequency> ReadFigure(const std::string& text, const std::string& usual_unit) try {
  const auto match = Match(ToLower(text), R"(^\s*(\d*\.?\d+)\.?\s*([a-z]*)\s*$)");
  if (!match) return std::nullopt;
  const std::string unit = match->at(2).empty() ? usual_unit : match->at(2);
  if (const std::optional<int> exponent = TimeUnitExponent(unit))
    return FromPeriod(match->at(1), *exponent);
  return ParseFrequency(match->at(1) + unit);
} catch (const InputError&) {
  return std::nullopt;
}

// The port of create_clock: the last word that is no option's value, as in [get_ports {clk}].
std::string Target(const TclCommand& command) {
  std::string target;
  for (std::size_t i = 1; i < command.words.size(); ++i) {
    if (!command.words[i].starts_with('-')) {
      target = command.words[i];
    } else if (command.words[i] != "-add") {
      ++i;
    }
  }
  if (target.starts_with('[')) {
    const std::vector<TclCommand> inner = ReadTcl(target.substr(1, target.size() - 2));
    target = inner.empty() ? "" : inner[0].words.back();
  }
  std::erase(target, '\\');
  return std::string(Trim(target));
}

std::vector<StatedClock> ReadScript(const std::string& path, const std::string& text) {
  std::vector<StatedClock> clocks;
  for (const TclCommand& command : ReadTcl(text)) {
    const std::string place = fmt::format("{}:{}", path, command.line);
    if (command.words[0] == "create_clock" && !Target(command).empty())
      clocks.push_back({Target(command), ReadFigure(command.After("-period"), "ns"), place});
    if (command.words[0] == "set_frequency" && command.words.size() == 3)
      clocks.push_back({command.words[1], ReadFigure(command.words[2], "mhz"), place});
  }
  return clocks;
}

struct Statement {
  std::string text;  // In lower case, on one line, without quotes
  int line = 0;
};

// UCF and LPF end a statement with a semicolon, and have C's comments beside those after #.
std::vector<Statement> Statements(std::string_view text) {
  std::vector<Statement> statements(1);
  for (int line = 1; !text.empty();) {
    std::size_t length = 1;
    if (text[0] == '#' || text.starts_with("//")) {
      length = std::min(text.find('\n'), text.size());
    } else if (text.starts_with("/*")) {
      length = std::min(text.find("*/"), text.size() - 2) + 2;
    } else if (text[0] == ';') {
      statements.emplace_back();
    } else if (text[0] == '"' || Trim(text.substr(0, 1)).empty()) {
      if (!statements.back().text.empty() && !statements.back().text.ends_with(' '))
        statements.back().text += ' ';
    } else {
      if (statements.back().text.empty()) statements.back().line = line;
      statements.back().text += ToLower(text.substr(0, 1));
    }
    line += static_cast<int>(std::count(text.begin(), text.begin() + length, '\n'));
    text.remove_prefix(length);
  }
  return statements;
}

std::vector<StatedClock> ReadStatements(const std::string& path, const std::string& text) {
  std::vector<StatedClock> clocks;
  std::map<std::string, std::string> groups;  // From a timing group to its net
  const auto add = [&](const Statement& statement, const char* pattern, const char* unit) {
    if (const auto match = Match(statement.text, pattern)) {
      clocks.push_back({match->at(1), ReadFigure(match->at(2), unit),
                        fmt::format("{}:{}", path, statement.line)});
    }
  };
  for (const Statement& statement : Statements(text)) {
    if (const auto group = Match(statement.text, R"(^net (\S+) .*\btnm(?:_net)? ?= ?([^ |]+))"))
      groups[group->at(2)] = group->at(1);
    add(statement, R"(^net (\S+) .*\bperiod ?=? ?([\d.]+ ?(?:[pnum]s|[kmg]?hz)?))", "ns");
    add(statement, R"(^timespec .*= ?period (\S+) ([\d.]+ ?(?:[pnum]s|[kmg]?hz)?))", "ns");
    add(statement, R"(^period (?:port|net) (\S+) ([\d.]+ ?(?:[pnum]s)?))", "ns");
    add(statement, R"(^frequency (?:port|net) (\S+) ([\d.]+ ?(?:[kmg]?hz)?))", "mhz");
  }
  for (StatedClock& clock : clocks) {
    if (groups.contains(clock.port)) clock.port = groups.at(clock.port);
    std::replace(clock.port.begin(), clock.port.end(), '<', '[');
    std::replace(clock.port.begin(), clock.port.end(), '>', ']');
  }
  return clocks;
}

}  // namespace

bool IsConstraintFile(const std::string& path) {
  return HasExtension(path, {".sdc", ".xdc", ".ucf", ".lpf", ".pcf", ".ldc", ".pdc"});
}

std::vector<StatedClock> ReadClocks(const std::string& path) try {
  const std::string text = ReadText(path, kLargestConstraintFile);
  return HasExtension(path, {".ucf", ".lpf"}) ? ReadStatements(path, text) : ReadScript(path, text);
} catch (const InputError&) {
  return {};
}

}  // namespace lcdcheck::sim
