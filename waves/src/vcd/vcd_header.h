// The parser of a VCD file's declarations.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "reading/dump_clock.h"
#include "reading/signal_list.h"
#include "vcd/token_stream.h"

namespace lcdcheck {

/// VCD identifier codes and their nets.
class NetTable {
 public:
  NetTable();

  /// The net of `code`, which is a new one unless the code is known.
  std::size_t Declare(std::string_view code);

  std::optional<std::size_t> Find(std::string_view code) const {
    if (code.size() > 2) return FindLong(code);
    const std::uint32_t entry = short_codes_[ShortIndex(code)];
    return entry == 0 ? std::nullopt : std::optional<std::size_t>(entry - 1);
  }

  std::size_t size() const { return codes_.size(); }
  const std::string& CodeOf(std::size_t net) const { return codes_[net]; }

 private:
  struct Hash : std::hash<std::string_view> {
    using is_transparent = void;
  };

  // Codes of one or two bytes, which are the usual ones, index an array.
  static std::size_t ShortIndex(std::string_view code) {
    const std::size_t second = code.size() > 1 ? static_cast<unsigned char>(code[1]) : ' ';
    return second << 8 | static_cast<unsigned char>(code[0]);
  }

  std::optional<std::size_t> FindLong(std::string_view code) const;

  std::vector<std::uint32_t> short_codes_;  // By ShortIndex(): the net plus 1, or 0 for none
  std::unordered_map<std::string, std::size_t, Hash, std::equal_to<>> long_codes_;
  std::vector<std::string> codes_;
};

struct VcdHeader {
  SignalList list;
  NetTable nets;
  DumpOrigin origin;
};

/// Reads up to the first value change. Throws InputError.
VcdHeader ReadVcdHeader(TokenStream& tokens);

inline constexpr std::string_view kExtendedVcdMessage =
    "this is extended VCD, from $dumpports. Write the file with $dumpvars.";

/// The error message for a file that ends inside `place`, such as "a time stamp".
std::string CutOffMessage(std::string_view place);

}  // namespace lcdcheck
