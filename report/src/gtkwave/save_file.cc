#include "gtkwave/save_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <fstream>

#include "model/text.h"
#include "report/outputs.h"
#include "rules/messages.h"

namespace lcdcheck {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMarkers = 26;  // A to Z
constexpr int kWavePixels = 1010;     // What the window leaves for the waves
constexpr int kPixelsPerFrame = 200;  // GTKWave's zoom is -log2 of the time that this many show

// The flags of GTKWave's traces.
constexpr std::string_view kGroupBegin = "@800200";
constexpr std::string_view kGroupEnd = "@1000200";
constexpr std::string_view kHex = "@22";
constexpr std::string_view kBinary = "@28";
constexpr std::string_view kLeftAligned = "@2";

Time Length(Span span) { return span.to - span.from; }

std::string Traces(const DecodedWave& wave) {
  std::string text;
  for (const WaveGroup& group : wave.groups) {
    text += fmt::format("{}\n-{}\n", kGroupBegin, group.title);
    for (const Column& column : group.columns) {
      const std::string_view flags = column.width == Column::kText ? kLeftAligned
                                     : column.width == 1           ? kBinary
                                                                   : kHex;
      text += fmt::format("{}\n{}\n", flags, column.Path());
    }
    text += fmt::format("{}\n-{}\n", kGroupEnd, " ");
  }
  return text;
}

// What there is to see of an occurrence.
Span Scene(Rule rule, const Occurrence& occurrence) {
  Span span = WholeSpan(rule, occurrence);
  // A wait that is far too short would be lost among the transfers that follow it.
  if (occurrence.measured && occurrence.earlier && Length(span) / 8 > *occurrence.measured) {
    span.to = occurrence.at + 2 * *occurrence.measured;
  }
  // A slow host's pulse would shrink a limit of nanoseconds to nothing.
  if (const std::optional<Transfer>& transfer = occurrence.transfer;
      transfer && (transfer->end - transfer->start) / 4 < Length(span)) {
    span = {std::min(span.from, transfer->start), std::max(span.to, transfer->end)};
  }
  return span;
}

// `scene` in the middle half, as far as the run allows: GTKWave goes back to time 0 if the window
// reaches past the end.
Span Window(Span scene, Span run) {
  if (Length(scene) == Time(0) || Length(scene) > Length(run) / 2) return run;
  const Time width = 2 * Length(scene);
  const Time from =
      std::max(std::min(scene.from - width / 4, run.to - width - width / 50), run.from);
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
      findings.empty() ? run : Window(Scene(findings[0]->rule, findings[0]->first), run);
  const double frame = static_cast<double>(Length(window).count()) * kPixelsPerFrame / kWavePixels;
  return fmt::format(
      "[*] Written by lcdcheck\n[dumpfile] \"{}\"\n[savefile] \"{}\"\n[timestart] {}\n"
      "[size] 1400 860\n*{:f} {} {}\n{}[sst_expanded] 0\n[signals_width] 330\n{}",
      Printable(fs::absolute(path).string()), Printable(fs::absolute(SaveFileOf(path)).string()),
      in_file(window.from), -std::log2(std::max(frame, 1.0)), -1, fmt::join(markers, " "), names,
      Traces(wave));
}

}  // namespace lcdcheck
