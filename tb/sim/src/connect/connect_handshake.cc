#include <fmt/core.h>

#include <map>

#include "connect/patch_panel.h"
#include "model/choice.h"

namespace lcdcheck::sim {
namespace {

enum class Job : std::uint8_t {
  kRequest,
  kReady,
  kBusy,
  kDone,
  kData,
  kRs,
  kRw,
  kReadData,
  kReadValid
};

std::map<Job, std::string_view> ParseJobs(std::string_view text) {
  std::map<Job, std::string_view> ports;
  for (const std::string_view item : Split(text, ',')) {
    const std::vector<std::string_view> sides = Split(item, '=');
    if (sides.size() != 2)
      throw InputError(fmt::format("{} is not JOB=PORT. Write it as in valid=req.", Quote(item)));
    const auto job = Choose<Job>(sides[0], {{"valid", Job::kRequest},
                                            {"strobe", Job::kRequest},
                                            {"ready", Job::kReady},
                                            {"busy", Job::kBusy},
                                            {"done", Job::kDone},
                                            {"data", Job::kData},
                                            {"rs", Job::kRs},
                                            {"rw", Job::kRw},
                                            {"read-data", Job::kReadData},
                                            {"read-valid", Job::kReadValid}});
    if (!ports.emplace(job, sides[1]).second)
      throw InputError(fmt::format("{} is given twice. Keep one.", sides[0]));
  }
  if (!ports.contains(Job::kRequest) || !ports.contains(Job::kData) ||
      ports.count(Job::kReady) + ports.count(Job::kBusy) + ports.count(Job::kDone) != 1) {
    throw InputError(
        "name data, and one pair: valid and ready, strobe and busy, or strobe and done. "
        "Write it as in strobe=start,busy=busy,data=din,rs=rs_in.");
  }
  if (ports.contains(Job::kReadData) && !ports.contains(Job::kRw))
    throw InputError("nothing asks for a read. Add rw=PORT.");
  if (ports.contains(Job::kReadData) && ports.contains(Job::kReady) &&
      !ports.contains(Job::kReadValid))
    throw InputError("nothing says when read-data is valid. Add read-valid=PORT.");
  return ports;
}

}  // namespace

void ConnectHandshake(PatchPanel& panel, const Setup& setup) {
  if (setup.handshake.empty()) return;
  ForOption("--handshake", [&] {
    if (setup.options.role == Role::kDevice)
      throw InputError("a device takes its requests from the bus. Leave this out.");

    const std::map<Job, std::string_view> ports = ParseJobs(setup.handshake);
    HandshakePorts& handshake = panel.connections.handshake.emplace();
    for (auto [job, name] : ports) {
      if (job == Job::kRequest) handshake.request = panel.ClaimControl(name, "the request");
      if (job == Job::kRs) handshake.rs = panel.ClaimControl(name, "the request's RS");
      if (job == Job::kRw) handshake.rw = panel.ClaimControl(name, "the request's R/W");
      if (job == Job::kReady || job == Job::kBusy || job == Job::kDone) {
        handshake.kind = job == Job::kReady  ? Protocol::kValidReady
                         : job == Job::kBusy ? Protocol::kStrobeBusy
                                             : Protocol::kStrobeDone;
        handshake.answer_active_low = PatchPanel::TakeInversion(name);
        panel.Watch(watch::kAnswer, panel.Select(name, 1)[0]);
      }
      if (job == Job::kReadValid) panel.Watch(watch::kReadValid, panel.Select(name, 1)[0]);
      if (job != Job::kData && job != Job::kReadData) continue;
      std::size_t line = 8;
      for (const SignalBit bit : panel.Select(name, line)) {
        --line;
        if (job == Job::kData) handshake.data[line] = panel.Claim(bit, "the request's data");
        if (job == Job::kReadData) panel.Watch(watch::kReadData + static_cast<int>(line), bit);
      }
    }
    handshake.reads = ports.contains(Job::kReadData);
    handshake.has_read_valid = ports.contains(Job::kReadValid);
  });
  panel.connections.facts.emplace_back("Handshake", setup.handshake);
}

}  // namespace lcdcheck::sim
