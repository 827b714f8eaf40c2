// What the attachments in one process share: its arguments, its report files and its exit status.
#pragma once

#include <string>

#include "lcdcheck/attachment.h"

namespace lcdcheck::simulation {

/// The settings of the new instance `name`, with the +lcdcheck+ arguments that apply to it. Throws
/// InputError, also if it would write another instance's report file.
Settings WithPlusargs(const std::string& name, const Settings& settings,
                      const Attachment::Simulator& simulator);

/// Throws InputError for an argument that names no instance. Call it once all of them exist.
void RequireAllPlusargsUsed();

/// Between these calls, `attachment` is concluded if the process exits.
void Register(Attachment& attachment);
void Unregister(Attachment& attachment);

/// An exit with status 0 will become one with status 1.
void NoteFailure();

/// An exit with status 0 will become one with status 2.
void NoteBadInput();
bool HadBadInput();

}  // namespace lcdcheck::simulation
