// Connects the request side of a core, as `--handshake` describes it.

#include <fmt/core.h>

#include <map>

#include "connect/port_allocator.h"
#include "model/choice.h"

namespace lcdcheck::sim {
namespace {

enum class PortRole : std::uint8_t {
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

std::map<PortRole, std::string_view> ParsePortRoles(std::string_view text) {
  std::map<PortRole, std::string_view> ports;
  for (const std::string_view item : Split(text, ',')) {
    const std::vector<std::string_view> sides = Split(item, '=');
    if (sides.size() != 2)
      throw InputError(fmt::format("{} is not JOB=PORT. Write it as in valid=req.", Quote(item)));
    const auto role = Choose<PortRole>(sides[0], {{"valid", PortRole::kRequest},
                                                  {"strobe", PortRole::kRequest},
                                                  {"ready", PortRole::kReady},
                                                  {"busy", PortRole::kBusy},
                                                  {"done", PortRole::kDone},
                                                  {"data", PortRole::kData},
                                                  {"rs", PortRole::kRs},
                                                  {"rw", PortRole::kRw},
                                                  {"read-data", PortRole::kReadData},
                                                  {"read-valid", PortRole::kReadValid}});
    if (!ports.emplace(role, sides[1]).second)
      throw InputError(fmt::format("{} is given twice. Keep one.", sides[0]));
  }
  if (!ports.contains(PortRole::kRequest) || !ports.contains(PortRole::kData) ||
      ports.count(PortRole::kReady) + ports.count(PortRole::kBusy) + ports.count(PortRole::kDone) !=
          1) {
    throw InputError(
        "name data, and one pair: valid and ready, strobe and busy, or strobe and done. "
        "Write it as in strobe=start,busy=busy,data=din,rs=rs_in.");
  }
  if (ports.contains(PortRole::kReadData) && !ports.contains(PortRole::kRw))
    throw InputError("nothing asks for a read. Add rw=PORT.");
  if (ports.contains(PortRole::kReadData) && ports.contains(PortRole::kReady) &&
      !ports.contains(PortRole::kReadValid))
    throw InputError("nothing says when read-data is valid. Add read-valid=PORT.");
  return ports;
}

}  // namespace

void ConnectHandshake(PortAllocator& allocator, const Setup& setup) {
  if (setup.handshake.empty()) return;
  ForOption("--handshake", [&] {
    if (setup.options.role == Role::kDevice)
      throw InputError("a device takes its requests from the bus. Leave this out.");

    const std::map<PortRole, std::string_view> ports = ParsePortRoles(setup.handshake);
    HandshakePorts& handshake = allocator.connections.handshake.emplace();
    for (auto [role, name] : ports) {
      if (role == PortRole::kRequest)
        handshake.request = allocator.ClaimControl(name, "the request");
      if (role == PortRole::kRs) handshake.rs = allocator.ClaimControl(name, "the request's RS");
      if (role == PortRole::kRw) handshake.rw = allocator.ClaimControl(name, "the request's R/W");
      if (role == PortRole::kReady || role == PortRole::kBusy || role == PortRole::kDone) {
        if (role == PortRole::kReady) handshake.kind = Protocol::kValidReady;
        if (role == PortRole::kBusy) handshake.kind = Protocol::kStrobeBusy;
        if (role == PortRole::kDone) handshake.kind = Protocol::kStrobeDone;
        handshake.answer_active_low = PortAllocator::TakeInversion(name);
        allocator.Watch(watch::kHandshakeReply, allocator.Select(name, 1)[0]);
      }
      if (role == PortRole::kReadValid)
        allocator.Watch(watch::kReadValid, allocator.Select(name, 1)[0]);
      if (role != PortRole::kData && role != PortRole::kReadData) continue;
      std::size_t line = 8;
      for (const SignalBit bit : allocator.Select(name, line)) {
        --line;
        if (role == PortRole::kData)
          handshake.data[line] = allocator.Claim(bit, "the request's data");
        if (role == PortRole::kReadData)
          allocator.Watch(watch::kReadData + static_cast<int>(line), bit);
      }
    }
    handshake.reads = ports.contains(PortRole::kReadData);
    handshake.has_read_valid = ports.contains(PortRole::kReadValid);
  });
  allocator.connections.facts.emplace_back("Handshake", setup.handshake);
}

}  // namespace lcdcheck::sim
