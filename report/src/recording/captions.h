// The labels of transfers and serial bytes, on the HTML page and in a written waveform.
#pragma once

#include <string>

#include "lcdcheck/options.h"
#include "lcdcheck/serial.h"
#include "lcdcheck/transfer.h"

namespace lcdcheck {

/// Describe(), after "E1: " or "E2: " if there are two controllers.
std::string LongCaption(const Transfer& transfer, const Conditions& conditions);

/// The same in ASCII, with a data byte shortened for a narrow box: "'H' at 0x00".
std::string Caption(const Transfer& transfer, const Conditions& conditions);

/// Such as "address 0x27 write" or "0x0C, no ACK".
std::string Caption(const SerialByte& byte, const Conditions& conditions);

}  // namespace lcdcheck
