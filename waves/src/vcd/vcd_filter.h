// The fast path of the VCD reader.
#pragma once

#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "vcd/vcd_header.h"

namespace lcdcheck {

/// Finds, with vector instructions, the few lines of a VCD body that matter. It leaves out only
/// lines that VcdBody would accept and then forget: changes on declared nets that are not wanted,
/// and stamps that lie in order between two others with no wanted change after them.
class VcdFilter {
 public:
  /// Bytes after the text that Scan() may load.
  static constexpr std::size_t kPadding = 128;

  /// The result of a scan, and its working space.
  struct Lines {
    std::vector<std::string_view> kept;
    std::uint64_t count = 0;

    // The offsets in the text of each identifier code and of each stamp's digits. The arrays are
    // sized for the worst case, and their pages cost nothing until they are written.
    std::unique_ptr<std::uint32_t[]> codes;
    std::unique_ptr<std::uint32_t[]> stamps;
    std::size_t room = 0;
  };

  /// Whether this processor has the instructions. Scan() must not be called otherwise.
  static bool IsSupported();

  /// `wanted` has an entry for each net, null if it is not wanted. Both must outlive this.
  VcdFilter(const NetTable& nets, const std::vector<const Signal*>& wanted);

  /// Fills `lines`. False unless `text` is whole lines that each hold one stamp or one value
  /// change; it must then be parsed in full. Safe to call from several threads.
  bool Scan(std::string_view text, Lines& lines) const;

 private:
  std::size_t FillTable(const std::vector<std::uint64_t>& keys);
  bool KeepWanted(std::string_view text, std::size_t code_count, std::size_t stamp_count,
                  Lines& lines) const;

  const NetTable& nets_;
  const std::vector<const Signal*>& wanted_;

  // A hash table of the unwanted codes, with one code to a slot: key * multiplier_ >> shift_. A
  // code that collides is left out, and takes the slower look-up in `nets_`.
  std::vector<std::uint64_t> unwanted_;
  std::uint64_t multiplier_ = 0;
  int shift_ = 0;
};

}  // namespace lcdcheck
