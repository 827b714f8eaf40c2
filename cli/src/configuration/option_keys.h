// How the keys of a TOML file's [options] table correspond to the parameters of the commands.
#pragma once

#include <string>
#include <vector>

#include "command.h"
#include "regress/case_file.h"

namespace lcdcheck::cli {

/// Whether `command` has --config, and so reads TOML files.
bool TakesConfiguration(const Command& command);

/// The parameter of `command` that `key` sets, or null. Both "define" and "D" give -D.
const Parameter* ParameterOfKey(const Command& command, const std::string& key);

/// Throws InputError unless the option is one that `file` may have. A case may have only those of
/// its own command, and a project's file those of any.
void RequireKnown(const regress::OptionKey& option, const regress::CaseFile& file,
                  const std::vector<Command>& commands);

/// Whether this value of `parameter` names a file or a folder.
bool IsPath(const Parameter& parameter, const std::string& value);

/// A value from `file`, as the command line would give it. A path in a file starts from that
/// file's folder, and the result from the working folder.
std::string AsArgument(const Parameter& parameter, const std::string& value,
                       const regress::CaseFile& file);

/// The same for all the values of an option. A flag that is true gives one empty value, and one
/// that is false gives none. Throws InputError for a wrong value.
std::vector<std::string> AsArguments(const Parameter& parameter, const regress::OptionKey& option,
                                     const regress::CaseFile& file);

}  // namespace lcdcheck::cli
