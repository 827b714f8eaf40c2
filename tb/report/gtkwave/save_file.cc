#include "gtkwave/save_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <fstream>

#include "lcdcheck/outputs.h"
#include "lcdcheck/text.h"
#include "src/messages.h"

namespace lcdcheck {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMarkers = 26;  // A to Z
constexpr int kWavePixels = 1000;     // What the window leaves for the waves
constexpr int kPixelsPerFrame = 200;  // GTKWave's zoom is -log2 of the time that this many show

// The flags of GTKWave's traces.
constexpr std::string_view kGroupBegin = "@800200";
constexpr std::string_view kGroupEnd = "@1000200";
constexpr std::string_view kHex = "@22";
constexpr std::string_view kBinary = "@28";
constexpr std::string_view kLeftAligned = "@2";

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
    text += fmt::format("{}\n-{}\n", kGroupEnd, group.title);
  }
  return text;
}

// The first finding and its transfer, in the middle half of the window; or else the whole run.
Span Window(const std::vector<const Finding*>& findings, const Result& result, Time origin) {
  if (findings.empty()) return {origin, result.end};
  const Occurrence& first = findings.front()->first;
  Span span = WholeSpan(findings.front()->rule, first);
  const Time width = span.to - span.from;
  if (width == Time(0)) return {origin, result.end};
  // A slow host's pulse would shrink a limit of nanoseconds to nothing.
  if (first.transfer && first.transfer->end - first.transfer->start < 4 * width) {
    span = {std::min(span.from, first.transfer->start), std::max(span.to, first.transfer->end)};
  }
  const Time margin = std::min((span.to - span.from) / 2, kMaxTime / 4);
  return {std::max(span.from - margin, origin), span.to + margin};
}

}  // namespace

fs::path SaveFileOf(const fs::path& wave) { return fs::path(wave).replace_extension(".gtkw"); }

bool IsOwnSaveFile(const fs::path& path) {
  std::error_code error;
  if (!fs::is_regular_file(path, error)) return false;
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    if (line == kTransferSignal) return true;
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

  const Span window = Window(findings, result, wave.origin);
  const double frame =
      static_cast<double>((window.to - window.from).count()) * kPixelsPerFrame / kWavePixels;
  return fmt::format(
      "[*] Written by lcdcheck\n[dumpfile] \"{}\"\n[savefile] \"{}\"\n[timestart] {}\n"
      "[size] 1400 860\n*{:f} {} {}\n{}[sst_expanded] 0\n[signals_width] 330\n{}",
      Printable(fs::absolute(path).string()), Printable(fs::absolute(SaveFileOf(path)).string()),
      in_file(window.from), -std::log2(std::max(frame, 1.0)), -1, fmt::join(markers, " "), names,
      Traces(wave));
}

}  // namespace lcdcheck
