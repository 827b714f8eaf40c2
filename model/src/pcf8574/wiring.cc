// The wirings of backpacks, and the maps by which users give their own.

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <vector>

#include "lcdcheck/error.h"
#include "lcdcheck/serial.h"
#include "model/text.h"

namespace lcdcheck {
namespace {

constexpr std::array<ExpanderWiring, 4> kWirings = {{
    {"usual", 0, 1, 2, {4, 5, 6, 7}, 3, false},
    {"lcm1602", 0, 1, 2, {4, 5, 6, 7}, 3, true},
    {"mjkdz", 6, 5, 4, {0, 1, 2, 3}, 7, true},
    {"electrofun", 4, 5, 6, {0, 1, 2, 3}, 7, true},
}};

constexpr std::string_view kExampleMap = "rs=0,rw=1,e=2,bl=3,db=7:4";

using Ports = std::map<std::string, int>;

int ParsePort(std::string_view text) {
  const std::string lower = ToLower(Trim(text));
  const std::string_view digit = std::string_view(lower).substr(lower.starts_with('p') ? 1 : 0);
  if (digit.size() != 1 || digit[0] < '0' || digit[0] > '7') {
    throw InputError(fmt::format("{} is no port. Give 0 to 7, or P0 to P7.", Quote(text)));
  }
  return digit[0] - '0';
}

void Connect(Ports& ports, const std::string& pin, int port) {
  for (const auto& [other, taken] : ports) {
    if (other == pin) throw InputError(fmt::format("{} is given twice. Keep one.", pin));
    if (taken == port) {
      throw InputError(
          fmt::format("{} and {} are both on P{}. Give each its own port.", other, pin, port));
    }
  }
  ports[pin] = port;
}

void ParseEntry(std::string_view entry, Ports& ports) {
  const std::vector<std::string> pins = {"rs",   "rw", "e",   "e1",  "e2",  "bl",
                                         "bl_n", "db", "db4", "db5", "db6", "db7"};
  const std::vector<std::string_view> sides = Split(entry, '=');
  if (sides.size() != 2) {
    throw InputError(fmt::format("{} is not PIN=PORT. Write as in {}.", Quote(entry), kExampleMap));
  }
  const std::string pin = ToLower(sides[0]);
  if (std::find(pins.begin(), pins.end(), pin) == pins.end()) {
    throw InputError(fmt::format("there is no pin {}. {}", Quote(sides[0]), Suggest(pin, pins)));
  }
  if (pin != "db") return Connect(ports, pin == "e1" ? "e" : pin, ParsePort(sides[1]));
  const std::vector<std::string_view> ends = Split(sides[1], ':');
  const int first = ParsePort(ends.front());
  const int span = ParsePort(ends.back()) - first;
  if (ends.size() != 2 || std::abs(span) != 3) {
    throw InputError(fmt::format("{} is not four ports. Give those of DB7 and DB4, as in db=7:4.",
                                 Quote(sides[1])));
  }
  for (int i = 0; i < 4; ++i) Connect(ports, fmt::format("db{}", 7 - i), first + span / 3 * i);
}

ExpanderWiring FindWiring(std::string_view name) {
  std::vector<std::string> names;
  for (const ExpanderWiring& wiring : kWirings) {
    if (EqualsIgnoringCase(wiring.name, Trim(name))) return wiring;
    names.emplace_back(wiring.name);
  }
  throw InputError(fmt::format("there is no wiring {}. {} Or give a map, as in {}.", Quote(name),
                               Suggest(name, names), kExampleMap));
}

}  // namespace

const std::array<ExpanderWiring, 4>& ExpanderWirings() { return kWirings; }

ExpanderWiring ParseWiring(std::string_view text) {
  if (text.find('=') == std::string_view::npos) return FindWiring(text);
  Ports ports;
  for (const std::string_view entry : Split(text, ',')) ParseEntry(entry, ports);
  const auto given = [&ports](const char* pin) {
    return ports.contains(pin) ? std::optional(ports.at(pin)) : std::nullopt;
  };
  const auto needed = [&given](const char* pin) {
    if (const std::optional<int> port = given(pin)) return *port;
    throw InputError(
        fmt::format("no port is given for {}. A whole map is as in {}.", pin, kExampleMap));
  };
  if (given("bl") && given("bl_n")) throw InputError("bl and bl_n are one pin. Keep one.");
  return {.rs = needed("rs"),
          .rw = given("rw"),
          .e = needed("e"),
          .db = {needed("db4"), needed("db5"), needed("db6"), needed("db7")},
          .backlight = given("bl") ? given("bl") : given("bl_n"),
          .backlight_active_low = given("bl_n").has_value(),
          .e2 = given("e2")};
}

std::string Format(const ExpanderWiring& wiring) {
  std::vector<std::string> entries;
  const auto add = [&entries](std::string_view pin, std::optional<int> port) {
    if (port) entries.push_back(fmt::format("{}={}", pin, *port));
  };
  add("rs", wiring.rs);
  add("rw", wiring.rw);
  add("e", wiring.e);
  add("e2", wiring.e2);
  add(wiring.backlight_active_low ? "bl_n" : "bl", wiring.backlight);
  const auto& db = wiring.db;
  if (const int step = db[1] - db[0];
      std::abs(step) == 1 && db[2] - db[1] == step && db[3] - db[2] == step) {
    entries.push_back(fmt::format("db={}:{}", db[3], db[0]));
  } else {
    for (std::size_t i = db.size(); i-- > 0;) add(fmt::format("db{}", i + 4), db[i]);
  }
  return fmt::format("{}", fmt::join(entries, ","));
}

}  // namespace lcdcheck
