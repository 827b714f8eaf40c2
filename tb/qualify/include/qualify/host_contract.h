#pragma once

#include <cstdint>
#include <memory>
#include <stdexcept>

#include "lockstep/host.h"

namespace lcdcheck::qualify {

/// A host's output was not what its manual promises at some clock.
class BrokenContract : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Holds an lcd_host that is built with the HOST_ parameters to docs/rtl.md, clock for clock.
/// Unlike the checker, this also fails a wait that is too long. With `stuck_busy`, every poll reads
/// BF = 1 and must end in a timeout. The host that is returned throws BrokenContract.
std::unique_ptr<lockstep::Host> UnderContract(std::unique_ptr<lockstep::Host> host,
                                              lockstep::HostTraits traits, bool stuck_busy);

/// Does the same for a new lcd_serial_host that is built with the SERIAL_ parameters. It needs no
/// LCD, for it gives the host random requests, resets and levels of SDA. Throws BrokenContract.
void HoldToSerialContract(lockstep::Host& host, Interface bus, std::uint64_t seed);

}  // namespace lcdcheck::qualify
