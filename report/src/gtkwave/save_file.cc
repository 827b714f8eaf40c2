#include "gtkwave/save_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <fstream>

#include "model/text.h"
#include "recording/spans.h"
#include "report/outputs.h"
#include "rules/findings.h"

namespace lcdcheck {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMarkers = 26;  // A to Z
constexpr int kWavePixels = 1010;     // What the window leaves for the waves
constexpr int kPixelsPerFrame = 200;  // GTKWave's zoom is -log2 of the time across this many

// The flags of GTKWave's traces.
constexpr std::string_view kGroupBegin = "@800200";
constexpr std::string_view kGroupEnd = "@1000200";
constexpr std::string_view kHex = "@22";
constexpr std::string_view kBinary = "@28";
constexpr std::string_view kLeftAligned = "@2";

std::string_view TraceFlags(const Column& column) {
  if (column.width == Column::kText) return kLeftAligned;
  return column.width == 1 ? kBinary : kHex;
}

std::string Traces(const DecodedWave& wave) {
  std::string text;
  for (const WaveGroup& group : wave.groups) {
    text += fmt::format("{}\n-{}\n", kGroupBegin, group.title);
    for (const Column& column : group.columns) {
      text += fmt::format("{}\n{}\n", TraceFlags(column), column.Path());
    }
    text += fmt::format("{}\n-{}\n", kGroupEnd, " ");
  }
  return text;
}

// The stretch of time that the window should show for an occurrence.
Span FocusOf(Rule rule, const Occurrence& occurrence) {
  Span span = WholeSpan(rule, occurrence);
  // If a wait is far too short, all of the required time would make it too small to see.
  if (occurrence.measured && occurrence.earlier && span.length() / 8 > *occurrence.measured) {
    span.to = occurrence.at + 2 * *occurrence.measured;
  }
  // The whole transfer is shown too, unless it is so long that it would dwarf the interval.
  if (const std::optional<Transfer>& transfer = occurrence.transfer;
      transfer && (transfer->end - transfer->start) / 4 < span.length()) {
    span = {std::min(span.from, transfer->start), std::max(span.to, transfer->end)};
  }
  return span;
}

// A window that has `focus` in its middle half, as far as the run allows. It must not reach past
// the end of the run, or GTKWave goes back to time 0.
Span Window(Span focus, Span run) {
  if (focus.length() == Time(0) || focus.length() > run.length() / 2) return run;
  const Time width = 2 * focus.length();
  const Time from =
      std::max(std::min(focus.from - width / 4, run.to - width - width / 50), run.from);
  return {from, from + width};
}

}  // namespace

fs::path SaveFileOf(const fs::path& wave) { return fs::path(wave).replace_extension(".gtkw"); }

bool IsOwnSaveFile(const fs::path& path) {
  std::error_code error;
  if (!fs::is_regular_file(path, error)) return false;
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    if (Trim(line) == kTransferSignal) return true;
  }
  return false;
}

std::string SaveFileText(const fs::path& path, const DecodedWave& wave, const Result& result) {
  std::vector<const Finding*> findings = ReadingOrder(result);
  std::erase_if(findings, [](const Finding* finding) { return finding->waived; });
  std::stable_partition(findings.begin(), findings.end(),
                        [](const Finding* finding) { return !finding->follows; });
  const auto in_file = [&wave](Time at) { return std::max(at - wave.origin, Time(0)).count(); };

  std::vector<std::int64_t> markers(kMarkers, -1);
  std::string names;
  std::size_t count = 0;
  const auto mark = [&](Time at, const std::string& name) {
    if (count == kMarkers) return;
    // Two names at one time would be drawn over each other.
    if (std::find(markers.begin(), markers.end(), in_file(at)) != markers.end()) return;
    names += fmt::format("[markername] {:c}{}\n", static_cast<char>('A' + count), name);
    markers[count++] = in_file(at);
  };
  for (const Finding* finding : findings) mark(finding->first.at, std::string(Name(finding->rule)));
  for (const Finding* finding : findings) {
    mark(finding->worst.at, fmt::format("worst {}", Name(finding->rule)));
  }

  const Span run = {wave.origin, result.end};
  const Span window =
      findings.empty() ? run : Window(FocusOf(findings[0]->rule, findings[0]->first), run);
  const double frame = static_cast<double>(window.length().count()) * kPixelsPerFrame / kWavePixels;
  // The line that starts with "*" has the zoom, the main marker (-1 is none) and the named markers.
  return fmt::format(
      "[*] Written by lcdcheck\n[dumpfile] \"{}\"\n[savefile] \"{}\"\n[timestart] {}\n"
      "[size] 1400 860\n*{:f} {} {}\n{}[sst_expanded] 0\n[signals_width] 330\n{}",
      Printable(fs::absolute(path).string()), Printable(fs::absolute(SaveFileOf(path)).string()),
      in_file(window.from), -std::log2(std::max(frame, 1.0)), -1, fmt::join(markers, " "), names,
      Traces(wave));
}

}  // namespace lcdcheck
