// Finding the LCD's pins among a waveform's signals, or a design's ports, by their names.
#pragma once

#include <string_view>
#include <vector>

#include "waves/pin_map.h"

namespace lcdcheck {

/// Finds the pins of the parallel bus by their usual names, in any case and hierarchy. Throws
/// InputError, with the candidates and the --pins to paste, if a pin has no signal or the names
/// leave a choice.
PinMap DetectPins(const std::vector<Signal>& signals);

/// As above, for the bus and the glass of `conditions`. It also reads an analyser's double names,
/// such as "RS (PB0)".
PinMap DetectPins(const std::vector<Signal>& signals, const Conditions& conditions);

/// Finds as many pins of the parallel bus as it can, and leaves out those that are in doubt.
PinMap DetectSomePins(const std::vector<Signal>& signals);

/// ParsePinMap() on the signals of `reader`, or DetectPins() if `text` is empty. Its InputError
/// names the file.
PinMap ChoosePins(const WaveReader& reader, std::string_view text, const Conditions& conditions);

}  // namespace lcdcheck
