// Chooses the top by trying the candidates in turn, the likeliest first.
#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "elaboration.h"
#include "guess/resolve_setup.h"

namespace lcdcheck::sim {

/// A top that is built, and ready to run.
struct ReadyTop {
  std::unique_ptr<Elaboration> design;
  ResolvedSetup resolved;
  Limits limits;
  std::string reason;  ///< Why it is the top; empty if there was no choice
};

/// Takes the top that the user names, or else the likeliest that compiles and has an LCD's pins.
/// If none does, it throws the likeliest one's InputError.
ReadyTop FindTop(const Project& project, const Setup& setup, const std::filesystem::path& support,
                 Supervisor& supervisor);

}  // namespace lcdcheck::sim
