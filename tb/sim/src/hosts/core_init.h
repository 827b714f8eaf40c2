#pragma once

#include <cstdint>
#include <deque>
#include <string>

#include "lcdcheck/controller.h"
#include "lockstep/vector.h"

namespace lcdcheck::sim {

/// What a core does from power-up while it is given no request.
struct CoreInit {
  bool ended = false;           ///< If not, the rest is unknown
  std::uint64_t writes = 0;     ///< That it makes by itself
  Time first_ready = kMaxTime;  ///< When it first offers to take a request
  bool shows_its_end = false;   ///< It is not ready until its init is over, as one with a FIFO is

  /// What the bench has to add before a vector can start.
  std::deque<lockstep::Request> preparation;
};

/// The requests that take the LCD from `state` to the one that vectors start in.
std::deque<lockstep::Request> Preparation(const ControllerState& state, bool four_bit);

/// Says what the bench sends in the core's place. `init` has a preparation.
std::string DescribePreparation(const CoreInit& init);

}  // namespace lcdcheck::sim
