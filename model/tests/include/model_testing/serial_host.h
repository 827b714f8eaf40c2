#pragma once

#include <map>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "model/choice.h"
#include "model_testing/test_bus.h"

namespace lcdcheck {

/// Plays a script on I2C or SPI from 50 ms on, as a host whose every interval is leisurely unless
/// the script sets it. The LCD's acknowledges are drawn in. Each line is one of:
///   set OPTION VALUE
///   also RULE                          A rule that cannot but be broken with the one meant
///   with INTERVAL TIME ...             Named as the rules are, and low, high, rise and gap
///   i2c start 0x78 0b101 wait 1ms stop   `nack` leaves out the acknowledges, and `ack` restores
///   them spi select 0x38 data 0x41 deselect   `data` and `instruction` set RS
class SerialHost {
 public:
  explicit SerialHost(const std::string& script) {
    std::istringstream lines(script);
    for (std::string line; std::getline(lines, line);) {
      std::istringstream words(line.substr(0, line.find('#')));
      std::string verb;
      words >> verb;
      for (std::string word; words >> word;) Play(verb, word, words);
    }
  }

  std::map<Time, Pins> Events() const {
    std::map<Time, Pins> events = {{Time(0), Pins()}};
    Pins pins;
    for (const auto& [at, change] : changes_) {
      pins.*change.first = change.second;
      events[at] = pins;
    }
    return events;
  }

  Options ToOptions() const {
    Options options;
    for (const auto& [name, value] : settings) options.Set(name, value);
    return options;
  }

  /// With a sample period among the options, each change shows at the next sample.
  Result Feed(Checker& checker) const {
    const std::optional<SamplePeriod>& period = checker.conditions().sample_period;
    for (const auto& [at, pins] : Events()) {
      const Time seen =
          period ? period->Floor((at + period->Floor(1) - Time(1)) / period->Floor(1)) : at;
      analogue() ? checker.UpdateAnalogue(seen, pins) : checker.Update(seen, pins);
    }
    return checker.Finish(end());
  }

  Result Check() const {
    Checker checker(ToOptions());
    return Feed(checker);
  }

  bool analogue() const { return times_.contains("rise"); }
  Time end() const { return now_ + 10us; }

  std::vector<std::pair<std::string, std::string>> settings;
  std::vector<std::string> also;

 private:
  void Play(const std::string& verb, const std::string& word, std::istream& rest) {
    const auto next = [&rest] {
      std::string following;
      rest >> following;
      return following;
    };
    if (verb == "set") {
      settings.emplace_back(word, next());
    } else if (verb == "also") {
      also.push_back(word);
    } else if (verb == "with") {
      times_[word] = ParseTime(next());
    } else if (word == "wait") {
      now_ += ParseTime(next());
    } else if (word.starts_with("0")) {
      const std::vector<Level> bits = Bits(word);
      verb == "i2c" ? SendI2c(bits) : SendSpi(bits);
    } else {
      verb == "i2c" ? ControlI2c(word) : ControlSpi(word);
    }
  }

  static std::vector<Level> Bits(const std::string& word) {
    std::vector<Level> bits;
    if (word.starts_with("0b")) {
      for (const char c : word.substr(2))
        bits.push_back(c == 'x' ? Level::kUnknown : ToLevel(c == '1'));
      return bits;
    }
    for (int bit = 7; bit >= 0; --bit)
      bits.push_back(ToLevel((std::stoi(word, nullptr, 16) >> bit & 1) != 0));
    return bits;
  }

  Time Interval(const std::string& name, Time usual) const {
    return times_.contains(name) ? times_.at(name) : usual;
  }
  void Set(Time at, Level Pins::*pin, Level level) { changes_.emplace(at, std::pair(pin, level)); }

  void SetClock(bool high) {
    if (analogue()) Set(now_ - (high ? times_.at("rise") : 1ns), &Pins::scl, Level::kUnknown);
    Set(now_, &Pins::scl, ToLevel(high));
  }

  // From a fall of SCL to the next rise.
  void RaiseScl(Level sda) {
    const Time low = Interval("low", 6us);
    Set(now_ + low - Interval("data-setup", low - Interval("data-hold", 300ns)), &Pins::sda, sda);
    now_ += low;
    SetClock(true);
  }

  void SendI2c(std::vector<Level> bits) {
    if (bits.size() == 8) bits.push_back(ToLevel(!acknowledges_));
    for (const Level bit : bits) {
      RaiseScl(bit);
      now_ += Interval("high", 6us);
      SetClock(false);
    }
  }

  void ControlI2c(const std::string& word) {
    if (word == "start") {
      if (in_frame_) RaiseScl(Level::kHigh);
      now_ += Interval(std::exchange(in_frame_, true) ? "start-setup" : "bus-free", 6us);
      Set(now_, &Pins::sda, Level::kLow);
      now_ += Interval("start-hold", 6us);
      SetClock(false);
    } else if (word == "stop") {
      RaiseScl(Level::kLow);
      Set(now_ += Interval("stop-setup", 6us), &Pins::sda, Level::kHigh);
      in_frame_ = false;
    } else {
      acknowledges_ = Choose<bool>(word, {{"ack", true}, {"nack", false}});
    }
  }

  // From one byte's last rise of SCLK to the next one's.
  void SendSpi(const std::vector<Level>& bits) {
    const Time low = Interval("low", 1us);
    const Time high = Interval("high", 1us);
    now_ += Interval("gap", 200us);
    const Time first_fall = now_ + high;
    if (std::exchange(selects_, false))
      Set(first_fall + low - Interval("cs-setup", low + 1us), &Pins::csb, Level::kLow);
    for (const Level bit : bits) {
      Set(now_ + high + low - Interval("data-setup", high + low - Interval("data-hold", high)),
          &Pins::sda, bit);
      now_ += high;
      SetClock(false);
      now_ += low;
      SetClock(true);
    }
    Set(now_ - Interval("rs-setup", now_ - first_fall), &Pins::rs, ToLevel(rs_));
    if (times_.contains("rs-hold")) Set(now_ + times_.at("rs-hold"), &Pins::rs, ToLevel(!rs_));
  }

  void ControlSpi(const std::string& word) {
    if (word == "select") {
      selects_ = true;
    } else if (word == "deselect") {
      Set(now_ += Interval("cs-hold", 1us), &Pins::csb, Level::kHigh);
    } else {
      rs_ = Choose<bool>(word, {{"data", true}, {"instruction", false}});
    }
  }

  std::map<std::string, Time> times_;
  std::multimap<Time, std::pair<Level Pins::*, Level>> changes_;
  Time now_ = 50ms;
  bool in_frame_ = false;
  bool acknowledges_ = true;
  bool selects_ = false;
  bool rs_ = false;
};

}  // namespace lcdcheck
