#include "top_search.h"

#include <fmt/format.h>

#include <algorithm>

#include "connect/port_allocator.h"
#include "model/text.h"
#include "project/notes.h"
#include "project/straight_wiring.h"
#include "run/stimulus.h"

namespace lcdcheck::sim {
namespace {

using namespace std::chrono_literals;

// Each costs a compile, and perhaps a trial.
constexpr std::size_t kMostTried = 8;

// The ports that the options name, without their inversions, slices and fields.
TopHints HintsOf(const Setup& setup) {
  TopHints hints = {.device = setup.options.role == Role::kDevice};
  const auto add = [&hints](std::string_view name) {
    PortAllocator::TakeInversion(name);
    name = name.substr(0, name.find_first_of("[."));
    if (!name.empty()) hints.ports.emplace_back(name);
  };
  for (const std::string& map : {setup.pins, setup.handshake}) {
    for (const std::string_view entry : Split(map, ',')) add(CutPrefix(entry, '=').after);
  }
  for (const auto& list : {setup.clocks, setup.sets, setup.ticks, {setup.reset}}) {
    for (const std::string& entry : list) {
      if (entry.find('=') != std::string::npos) add(Split(entry, '=')[0]);
    }
  }
  for (const std::string& port : {setup.db_in, setup.db_out, setup.db_enable}) add(port);
  return hints;
}

std::vector<std::string> NamesOf(const std::vector<TopCandidate>& candidates) {
  std::vector<std::string> names;
  names.reserve(candidates.size());
  for (const TopCandidate& candidate : candidates) names.push_back(candidate.source.unit->name);
  return names;
}

class TopSearch {
 public:
  TopSearch(const Project& project, const Setup& setup, const std::optional<Length>& length,
            const std::filesystem::path& support, Supervisor& supervisor)
      : project_(project),
        setup_(setup),
        length_(length),
        support_(support),
        supervisor_(supervisor),
        hints_(HintsOf(setup)) {}

  ReadyTop Find() {
    if (!project_.sources().top.empty())
      return Ready(NamedTop(project_, project_.sources().top), /*must_write=*/false);
    while (passed_over_.size() < kMostTried) {
      std::vector<TopCandidate> candidates = RankTops(project_, hints_, passed_over_);
      // A verdict on some other design in the folder would be no verdict on the one that failed.
      if (failed_)
        std::erase_if(candidates,
                      [this](const TopCandidate& each) { return !IsPartOfFailed(each); });
      if (candidates.empty()) break;
      const TopCandidate best = BestThatCompiles(candidates);
      try {
        ReadyTop ready = Ready(best.source, failed_.has_value());
        if (failed_ && !StandsForFailed(best.source, ready.resolved)) break;
        ready.reason = Reason(best, candidates);
        return ready;
      } catch (const CompileError& error) {
        // A unit below a sound top may get another clock or reset from it than the bench's.
        if (error.IsUnsupported() && !failed_) throw;
        PassOver(best, "does not compile: " + error.summary);
      } catch (const PinsNotFound&) {
        PassOver(best, "has no LCD pins that could be found");
      } catch (const InputError&) {
        if (!failed_) throw;
        break;
      }
    }
    if (first_error_) std::rethrow_exception(first_error_);
    RefuseWithoutTop();
  }

 private:
  ReadyTop Ready(UnitRef top, bool must_write) const {
    ReadyTop ready = {std::make_unique<Elaboration>(project_, top, hints_, support_, supervisor_)};
    const auto limits = [&]() -> std::optional<Limits> {
      if (!length_) return std::nullopt;
      const SimulatorInfo& simulator = ready.design->simulator();
      return Limits{length_->exactly, length_->stable.value_or(simulator.stable),
                    length_->cap.value_or(simulator.cap)};
    };
    ready.resolved = ResolveSetup(*ready.design, setup_, limits(), must_write, supervisor_);
    ready.limits = limits().value_or(Limits{});  // The build may have changed the simulator.
    if (length_ && !length_->cap) {
      ready.limits.cap = std::max(
          ready.limits.cap, 2 * StimulusEnds(ready.resolved.connections) + ready.limits.cap / 2);
    }
    if (length_ && !length_->stable) ready.limits.text_due = ready.resolved.text_at;
    return ready;
  }

  // Of candidates that are equally likely, only one may compile.
  TopCandidate BestThatCompiles(const std::vector<TopCandidate>& candidates) {
    std::vector<TopCandidate> equals = candidates;
    std::erase_if(equals,
                  [&](const TopCandidate& each) { return each.merit != candidates[0].merit; });
    const bool likely = !candidates[0].lcd_units.empty();
    if (equals.size() > 1 && equals.size() <= kMostTried) {
      std::erase_if(equals, [this](const TopCandidate& each) {
        try {
          const Elaboration check(project_, each.source, hints_, support_, supervisor_);
          return false;
        } catch (const InputError&) {
          broken_equals_.push_back(each.source.unit->name);
          return true;
        }
      });
    }
    if (equals.size() > 1 && equals[0].source.unit->name == equals[1].source.unit->name) {
      throw InputError(fmt::format(
          "{} and {} both define {}, and they differ. Name the right one's file or folder.",
          equals[0].source.file->path, equals[1].source.file->path, equals[0].source.unit->name));
    }
    if (equals.size() > 1) {
      throw InputError(
          fmt::format("{}the top could be any of {}. Name it, as in --top {}.",
                      likely ? "" : "no unit has ports that are named like an LCD's pins, so ",
                      FirstFew(NamesOf(equals)), equals[0].source.unit->name));
    }
    return equals.empty() ? candidates[0] : equals[0];
  }

  bool IsPartOfFailed(const TopCandidate& candidate) const {
    return std::any_of(candidate.lcd_units.begin(), candidate.lcd_units.end(),
                       [this](const Unit* unit) { return failed_->lcd_units.contains(unit); });
  }

  bool IsBelowFailed(UnitRef source) const {
    return Resolve(project_, failed_->source).Uses(source.unit);
  }

  // A unit below the top that failed must get the same clock and reset, and drive the same pins.
  // Another top over the same driver is a design of its own, which a vendor's project rules out.
  bool StandsForFailed(UnitRef source, const ResolvedSetup& resolved) const {
    if (length_ && !resolved.seen_writing) return false;
    if (!IsBelowFailed(source)) return !failed_->named_by_project;
    const Wiring& wiring = resolved.connections.wiring;
    std::vector<std::string> ports;
    const auto add = [&ports](const std::string& name) {
      if (!name.empty()) ports.push_back(name.substr(0, name.find_first_of(".[")));
    };
    for (const std::optional<SignalBit>& bit : wiring.watched)
      add(bit ? wiring.top.Name(*bit) : "");
    add(wiring.clock_bit ? wiring.top.Name(*wiring.clock_bit) : "");
    add(resolved.guess.reset_port);
    return IsWiredStraight(Resolve(project_, failed_->source), source.unit, ports);
  }

  // Call it while the exception is being handled.
  void PassOver(const TopCandidate& candidate, const std::string& why) {
    passed_over_.insert(candidate.source.unit);
    if (failed_) return;
    failed_ = candidate;
    failure_ = fmt::format("{} {}", candidate.source.unit->name, why);
    first_error_ = std::current_exception();
  }

  std::string Reason(const TopCandidate& best, std::vector<TopCandidate> others) const {
    std::erase_if(others, [&best](const TopCandidate& each) {
      return each.source.unit == best.source.unit || each.lcd_units.empty();
    });
    const std::string above = failed_ ? failure_ : DescribeSchematicTop(project_, best.source);
    const auto units = std::count_if(project_.files().begin(), project_.files().end(),
                                     [](const HdlFile& file) { return !file.units.empty(); });
    if (above.empty() && units == 1 && project_.files()[0].units.size() <= 2 && others.empty())
      return "";
    std::string reason =
        fmt::format("{} in {}, {}", best.source.unit->name, best.source.file->path, best.reason);
    if (!above.empty()) {
      reason +=
          (failed_ && !IsBelowFailed(best.source) ? ". The likelier "
                                                  : ". The clock goes straight to it, since ") +
          above;
    }
    if (!broken_equals_.empty())
      reason += fmt::format(". As likely, but it does not compile: {}", FirstFew(broken_equals_));
    if (!others.empty())
      reason += fmt::format(". --top could also name {}", FirstFew(NamesOf(others)));
    return reason;
  }

  // Any text that is no unit is a compiler's to explain.
  [[noreturn]] void RefuseWithoutTop() const {
    for (const HdlFile& file : project_.files()) {
      for (const Unit& unit : file.units) {
        if (unit.kind != Unit::Kind::kModule || file.origin == Origin::kNearby) continue;
        const Elaboration check(project_, {&file, &unit}, hints_, support_, supervisor_);
        throw InputError(
            fmt::format("{}: {} has no {}, so it looks like a testbench or a black box. Add the "
                        "design's files.",
                        UnitRef{&file, &unit}.Place(unit.head), unit.name,
                        unit.ports.empty() ? "ports" : "logic"));
      }
    }
    throw InputError(
        fmt::format("{}: there is no module or entity to run. Name the folder or the files that "
                    "hold the design's Verilog or VHDL.{}",
                    FirstFew(project_.sources().files),
                    project_.inventory().unread.empty()
                        ? ""
                        : " Left out: " + FirstFew(project_.inventory().unread, "; ") + '.'));
  }

  const Project& project_;
  const Setup& setup_;
  const std::optional<Length>& length_;
  const std::filesystem::path& support_;
  Supervisor& supervisor_;
  TopHints hints_;
  std::set<const Unit*> passed_over_;
  std::vector<std::string> broken_equals_;
  std::optional<TopCandidate> failed_;  // These three are of the first that was passed over
  std::string failure_;
  std::exception_ptr first_error_;
};

}  // namespace

ReadyTop FindTop(const Project& project, const Setup& setup, const std::optional<Length>& length,
                 const std::filesystem::path& support, Supervisor& supervisor) {
  return TopSearch(project, setup, length, support, supervisor).Find();
}

}  // namespace lcdcheck::sim
