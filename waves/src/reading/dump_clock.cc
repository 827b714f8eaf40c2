#include "reading/dump_clock.h"

#include <fmt/core.h>

#include "lcdcheck/error.h"
#include "model/text.h"

namespace lcdcheck {
namespace {

// sigrok's comment is as in "Acquisition with 7/8 channels at 8 MHz".
std::optional<Frequency> StatedRate(std::string_view writer) {
  constexpr std::string_view kLead = "channels at ";
  const std::size_t lead = writer.find(kLead);
  if (lead == std::string_view::npos) return std::nullopt;
  writer.remove_prefix(lead + kLead.size());
  return ParseRate(writer.substr(0, writer.find("hz") + 2));
}

}  // namespace

DumpClock::DumpClock(const DumpOrigin& origin, const ReadOptions& options, WaveInfo& info) {
  const std::string writer = ToLower(origin.writer);
  const auto is_by = [&writer](const char* tool) { return writer.find(tool) != std::string::npos; };
  // Vivado's logic analyser counts samples, and calls each 1 ps. Its simulator writes another
  // version string, which does not match here.
  const bool counts_samples = is_by("vivado v") || is_by("chipscopy");
  info.capture = counts_samples || is_by("libsigrok") || is_by("saleae") || is_by("digilent") ||
                 is_by("quartus_vcd_export") || is_by("lcdcheck, from a capture");
  if (const std::optional<Frequency> rate = info.capture ? StatedRate(writer) : std::nullopt) {
    info.sample_period = Timescale::OfRate(*rate).AsPeriod();
  }

  const std::optional<Timescale> stated = Timescale::Parse(origin.timescale);
  if (!options.timescale.empty()) {
    timescale_ = Timescale::OfOption(options.timescale);
  } else if (counts_samples && options.sample_period) {
    timescale_ = Timescale::Of(*options.sample_period);
  } else {
    timescale_ = stated.value_or(timescale_);
    info.has_time_unit = stated.has_value();
    if (counts_samples) {
      info.time_problem =
          "Vivado's analyser writes sample numbers as times. Give the period of its clock, as in "
          "--sample-period 10ns.";
    } else if (!stated || stated->Step() >= std::chrono::seconds(1)) {
      // 1 s is what Icarus writes for a design with no `timescale, and every limit would pass.
      info.time_problem = fmt::format(
          "the header has no usable $timescale ({}). Say what one time step is, as in "
          "--timescale 1ns.",
          origin.timescale.empty() ? "none" : Quote(origin.timescale));
    }
  }
  trusted_ = info.time_problem.empty();
  if (counts_samples && trusted_) info.sample_period = timescale_.AsPeriod();
}

std::string DumpClock::LimitMessage() {
  return fmt::format("the time is past the limit of {} ({} days). Check the timescale.",
                     Format(kMaxTime), kMaxTime / std::chrono::days(1));
}

}  // namespace lcdcheck
