#pragma once

#include "command.h"

namespace lcdcheck::cli {

/// `run --random`. Returns the exit status; throws InputError.
int RunRandom(const Arguments& arguments);

}  // namespace lcdcheck::cli
