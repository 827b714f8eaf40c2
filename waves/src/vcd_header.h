#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "lcdcheck/wave_reader.h"
#include "token_stream.h"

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

  std::size_t size() const { return size_; }

 private:
  struct Hash : std::hash<std::string_view> {
    using is_transparent = void;
  };

  static std::size_t ShortIndex(std::string_view code) {
    const std::size_t second = code.size() > 1 ? static_cast<unsigned char>(code[1]) : ' ';
    return second << 8 | static_cast<unsigned char>(code[0]);
  }

  std::optional<std::size_t> FindLong(std::string_view code) const;

  std::vector<std::uint32_t> short_codes_;  // The net plus 1
  std::unordered_map<std::string, std::size_t, Hash, std::equal_to<>> long_codes_;
  std::size_t size_ = 0;
};

struct VcdHeader {
  std::vector<Signal> signals;
  NetTable nets;
  std::string timescale;
};

/// Reads up to the first value change. Throws InputError.
VcdHeader ReadVcdHeader(TokenStream& tokens);

/// Passes over the rest of a directive. Throws InputError if it has no $end.
void SkipDirective(TokenStream& tokens);

[[noreturn]] void FailCutOff(const TokenStream& tokens, std::string_view place);

}  // namespace lcdcheck
