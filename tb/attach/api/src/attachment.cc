#include "lcdcheck/attachment.h"

#include <algorithm>
#include <cstdio>
#include <iostream>

#include "simulation.h"

namespace lcdcheck {
namespace {

// Runs `action`. An InputError from it is noted for the exit status, and gets the instance's name.
template <typename Action>
auto ForInstance(const std::string& name, Action action) {
  try {
    return action();
  } catch (const InputError& error) {
    simulation::NoteBadInput();
    throw InputError(name + ": " + error.what());
  }
}

// What the host drives, worked out from the wire. A line whose level is the one that the LCD gives
// it is taken to have no other driver.
Bus HostDrive(Bus wire, Bus lcd, Wires wires) {
  if (wires == Wires::kSeparate) return wire;
  if (wires == Wires::kTwoState) lcd.unknown = 0;
  for (int line = 0; line < 8; ++line) {
    if (lcd.Line(line) == wire.Line(line)) wire.SetLine(line, Level::kFloating);
  }
  return wire;
}

// The same for SDA, which is high only because nobody pulls it. While the LCD pulls it low, the
// host shows only if it drives high, which makes the wire unknown.
Level HostDrive(Level wire, bool lcd_pulls) {
  return wire == Level::kHigh || (lcd_pulls && wire == Level::kLow) ? Level::kFloating : wire;
}

Lcd MakeLcd(const std::string& name, const Settings& given, Mode mode, Connector connector,
            const Attachment::Simulator& simulator) {
  Settings settings;
  if (connector == Connector::kI2c) settings.Set("bus", "i2c");
  if (connector == Connector::kSpi) settings.Set("bus", "spi");
  for (const auto& [option, value] : given.entries()) settings.Set(option, value);
  Lcd lcd(simulation::WithPlusargs(name, settings, simulator), mode, name);
  lcd.Require(connector);
  return lcd;
}

}  // namespace

Attachment::Attachment(const std::string& name, const Settings& settings, Mode mode, Wires wires,
                       Time lead, Connector connector, const Simulator& simulator)
    : lcd_(ForInstance(name, [&] { return MakeLcd(name, settings, mode, connector, simulator); })),
      wires_(wires),
      lead_(lead) {
  if (wires == Wires::kTwoState && connector != Connector::kParallel) {
    lcd_.NoteBlindSpot("These wires have two states, so no X shows.");
  } else if (wires == Wires::kTwoState) {
    lcd_.NoteBlindSpot(
        "These wires have two states: X and Z read as 0, and a host that drives 0 against the LCD "
        "goes unseen.");
  }
  simulation::Register(*this);
}

Attachment::~Attachment() {
  Conclude();
  simulation::Unregister(*this);
}

Attachment::Answer Attachment::Sample(Time now, const Pins& wire) {
  if (lcd_.finished()) return {};
  return ForInstance(lcd_.name(), [&] { return Follow(now, wire); });
}

Attachment::Answer Attachment::Follow(Time now, const Pins& wire) {
  // Every instance exists by the time that the simulation leaves time 0.
  if (now > Time(0) && last_event_ == Time(0)) simulation::RequireAllPlusargsUsed();

  // The host's drive on DB and SDA can be told from the wire only once the LCD's is known, and the
  // LCD's follows from the other pins. So those go first, with DB and SDA as they were. If the
  // answer then changes the wire, the adapter samples again at this time, and that call counts.
  Pins pins = wire;
  const bool responds = lcd_.mode() == Mode::kResponder;
  const bool shares_sda =
      responds && wires_ != Wires::kSeparate && lcd_.connector() == Connector::kI2c;
  if (pins_) pins.db = pins_->db;
  if (pins_ && shares_sda) pins.sda = pins_->sda;
  lcd_.Update(now, pins);

  const Time ahead = wire.e == Level::kHigh || wire.e2 == Level::kHigh ? now + lead_ : now;
  Answer answer;
  if (responds) answer.drive = lcd_.checker().Drive(ahead);
  answer.pulls_sda = lcd_.PullsSda();
  pins.db = HostDrive(wire.db, answer.drive, wires_);
  if (shares_sda) pins.sda = HostDrive(wire.sda, answer.pulls_sda);
  lcd_.Update(now, pins);

  if (last_event_ == now) {
    pins_ = pins;  // The call that ends this event is already booked.
  } else if (pins_ != pins) {
    // More pins may change at this time. The event is judged in a call 1 ps later.
    pins_ = pins;
    last_event_ = now;
    answer.wake_after = Time(1);
  } else if (responds) {
    const std::optional<Time> change = lcd_.checker().NextDriveChange(ahead);
    if (change && change != awaited_) answer.wake_after = *change - ahead;
    awaited_ = change;
  }
  return answer;
}

void Attachment::Conclude() noexcept {
  if (lcd_.finished() || simulation::HadBadInput()) return;
  try {
    if (clock_) lcd_.AdvanceTo(std::max(lcd_.now(), clock_()));
  } catch (const std::exception&) {
    simulation::NoteFailure();  // The last event had an error, at which a listener threw.
  }
  try {
    simulation::RequireAllPlusargsUsed();
    if (!lcd_.Finish()) simulation::NoteFailure();
  } catch (const std::exception& error) {
    // Once the report is out, anything but an InputError comes from a listener, at an error.
    if (lcd_.finished() && dynamic_cast<const InputError*>(&error) == nullptr) {
      simulation::NoteFailure();
    } else {
      Refuse(error.what());
    }
  }
}

void Attachment::Refuse(std::string_view reason) {
  simulation::NoteBadInput();
  std::fflush(stdout);
  std::cerr << "lcdcheck: " << reason << '\n';
}

}  // namespace lcdcheck
