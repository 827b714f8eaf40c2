#include "vcd/vcd_filter.h"

#include <algorithm>
#include <bit>
#include <cstring>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace lcdcheck {
namespace {

// A key is the bytes of a code as one number. KeyAt() cuts a code at seven bytes, so only codes of
// up to six go in the table, and a cut one cannot match them.
constexpr std::size_t kLongestKey = 6;
constexpr std::uint64_t kNoKey = ~std::uint64_t{0};

}  // namespace

VcdFilter::VcdFilter(const NetTable& nets, const std::vector<const Signal*>& wanted)
    : nets_(nets), wanted_(wanted) {
  std::vector<std::uint64_t> keys;
  for (std::size_t net = 0; net < nets.size(); ++net) {
    const std::string& code = nets.CodeOf(net);
    if (wanted[net] != nullptr || code.size() > kLongestKey) continue;
    if (code.find('\0') != std::string::npos) continue;
    std::memcpy(&keys.emplace_back(), code.data(), code.size());
  }
  constexpr std::size_t kMostSlots = 1 << 20;
  unwanted_.resize(std::min(kMostSlots, std::bit_ceil(4 * keys.size() + 2)));
  shift_ = 64 - std::countr_zero(unwanted_.size());

  // Writers count their codes up, so one of a few multipliers spreads them almost perfectly.
  constexpr std::uint64_t kGoldenRatio = 0x9E37'79B9'7F4A'7C15;
  const std::size_t tries = std::clamp<std::size_t>(kMostSlots / unwanted_.size(), 1, 64);
  std::pair<std::size_t, std::uint64_t> best = {SIZE_MAX, kGoldenRatio};
  multiplier_ = 1;
  for (std::size_t i = 0; i < tries && best.first > 0; ++i) {
    multiplier_ *= kGoldenRatio;
    best = std::min(best, {FillTable(keys), multiplier_});
  }
  multiplier_ = best.second;
  FillTable(keys);
}

// Returns the number of keys that found their slot taken.
std::size_t VcdFilter::FillTable(const std::vector<std::uint64_t>& keys) {
  std::fill(unwanted_.begin(), unwanted_.end(), kNoKey);
  std::size_t lost = 0;
  for (const std::uint64_t key : keys) {
    std::uint64_t& slot = unwanted_[key * multiplier_ >> shift_];
    lost += slot == kNoKey ? 0 : 1;
    slot = std::min(slot, key);
  }
  return lost;
}

#if defined(__x86_64__)

#define LCDCHECK_AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt")))

namespace {

using Mask = std::uint64_t;  // A bit for each of 64 bytes, the first byte lowest

LCDCHECK_AVX2 inline __m256i Load(const char* bytes) {
  return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(bytes));
}
LCDCHECK_AVX2 inline Mask Bits(__m256i flags) {
  return static_cast<std::uint32_t>(_mm256_movemask_epi8(flags));
}
LCDCHECK_AVX2 inline __m256i Equal(__m256i bytes, char c) {
  return _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(c));
}
// White space, and also control and non-ASCII bytes, which the comparison takes as negative.
LCDCHECK_AVX2 inline __m256i Blank(__m256i bytes) {
  return _mm256_cmpgt_epi8(_mm256_set1_epi8('!'), bytes);
}

// Which of 64 bytes are of each kind.
struct Classes {
  Mask newline = 0;
  Mask carriage = 0;
  Mask space = 0;
  Mask blank = 0;
  Mask hash = 0;
  Mask digit = 0;
  Mask level = 0;   // Starts a change of one bit
  Mask vector = 0;  // Starts a value that a space and a code follow
};

// Classifies 32 bytes, into the masks' bits from `place` on, which is 0 or 32.
LCDCHECK_AVX2 inline void Classify(__m256i bytes, int place, Classes& classes) {
  // A byte is in a set if the set's table has that byte at its low four bits.
  const __m256i digits = _mm256_broadcastsi128_si256(
      _mm_setr_epi8('0', '1', '2', '3', '4', '5', '6', '7', '8', '9', 0, 0, 0, 0, 0, 0));
  const __m256i letters = _mm256_broadcastsi128_si256(
      _mm_setr_epi8(0, 0, 0, 0, 0, 'u', 0, 'w', 'x', 0, 'z', 0, 'l', 0, 0, 0));
  const __m256i lower = _mm256_or_si256(bytes, _mm256_set1_epi8(0x20));
  const __m256i binary = Equal(_mm256_or_si256(bytes, _mm256_set1_epi8(1)), '1');
  const __m256i letter = _mm256_cmpeq_epi8(_mm256_shuffle_epi8(letters, lower), lower);
  classes.newline |= Bits(Equal(bytes, '\n')) << place;
  classes.carriage |= Bits(Equal(bytes, '\r')) << place;
  classes.space |= Bits(Equal(bytes, ' ')) << place;
  classes.blank |= Bits(Blank(bytes)) << place;
  classes.hash |= Bits(Equal(bytes, '#')) << place;
  classes.digit |= Bits(_mm256_cmpeq_epi8(_mm256_shuffle_epi8(digits, bytes), bytes)) << place;
  classes.level |= Bits(_mm256_or_si256(_mm256_or_si256(binary, letter), Equal(lower, 'h')))
                   << place;
  // 'b', 'B', 'r' and 'R' differ in two bits only.
  classes.vector |= Bits(Equal(_mm256_or_si256(bytes, _mm256_set1_epi8(0x30)), 'r')) << place;
}

// Marks the byte that follows each one in `mask`. `carry` passes the mark of the last byte on to
// the next block of 64.
inline Mask After(Mask mask, Mask& carry) {
  const Mask after = mask << 1 | carry;
  carry = mask >> 63;
  return after;
}

// From each of `starts`, marks the first byte that is not in `run`. Adding a bit to a run of ones
// carries it to just past the run.
inline Mask EndOfRun(Mask starts, Mask run, Mask& carry) {
  Mask sum = 0;
  carry = __builtin_add_overflow(starts | carry, run, &sum) ? 1 : 0;
  return sum & ~run;
}

// Writes the offset of each marked byte to `out`, and returns the new end. It writes `kBatch` at a
// time, even past that end, so that the loop's branch is easy to predict.
template <int kBatch>
LCDCHECK_AVX2 inline std::uint32_t* Flatten(Mask mask, std::uint32_t base, std::uint32_t* out) {
  std::uint32_t* const end = out + _mm_popcnt_u64(mask);
  for (; out < end; out += kBatch) {
#pragma GCC unroll 16
    for (int i = 0; i < kBatch; ++i) {
      out[i] = base + static_cast<std::uint32_t>(_tzcnt_u64(mask));
      mask = _blsr_u64(mask);
      asm("" : "+r"(mask) : : "memory");  // Gathering these stores into vectors is slower.
    }
  }
  return end;
}

// Checks the shape of every line, and lists where the codes and the stamps' digits start.
LCDCHECK_AVX2 bool Index(std::string_view text, VcdFilter::Lines& lines, std::size_t& code_count,
                         std::size_t& stamp_count) {
  std::uint32_t* codes = lines.codes.get();
  std::uint32_t* stamps = lines.stamps.get();
  std::uint64_t count = 0;
  Mask line_carry = 1;
  Mask carriage_carry = 0;
  Mask code_carry = 0;
  Mask stamp_carry = 0;
  Mask value_carry = 0;
  Mask digit_carry = 0;
  for (std::uint32_t base = 0; base < text.size(); base += 64) {
    Classes is;
    Classify(Load(text.data() + base), 0, is);
    Classify(Load(text.data() + base + 32), 32, is);
    const Mask inside = text.size() - base >= 64 ? ~Mask{0} : (Mask{1} << (text.size() - base)) - 1;
    const Mask line_end = is.newline | is.carriage;
    const Mask start = After(is.newline, line_carry);
    const Mask stamp = After(start & is.hash, stamp_carry);
    // The five terms are: a line that starts with an unknown byte; a tab or another odd blank; CR
    // without LF; a space that does not end a vector's value, or such a value with no space; and a
    // stamp with more than digits.
    const Mask odd = (start & ~(is.level | is.vector | is.hash | line_end)) |
                     (is.blank & ~(line_end | is.space)) |
                     (After(is.carriage, carriage_carry) & ~is.newline) |
                     (EndOfRun(start & is.vector, ~is.blank, value_carry) ^ is.space) |
                     (EndOfRun(stamp, is.digit, digit_carry) & ~line_end);
    if ((odd & inside) != 0) return false;
    count += static_cast<std::uint64_t>(_mm_popcnt_u64(is.newline & inside));
    codes = Flatten<8>(After((start & is.level) | is.space, code_carry) & inside, base, codes);
    stamps = Flatten<3>(stamp & inside, base, stamps);
  }
  lines.count = count;
  code_count = static_cast<std::size_t>(codes - lines.codes.get());
  stamp_count = static_cast<std::size_t>(stamps - lines.stamps.get());
  return true;
}

// Whether the stamps never fall. They are compared as text, so one with a leading zero, or one so
// long that it might overflow, gives false too.
LCDCHECK_AVX2 bool AreInOrder(const char* text, const std::uint32_t* stamps, std::size_t count) {
  constexpr std::uint64_t kMostDigits = 19;
  __m256i last = _mm256_setzero_si256();
  std::uint64_t last_length = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const char* const digits = text + stamps[i];
    const __m256i next = Load(digits);
    const std::uint64_t length = _tzcnt_u64(Bits(Blank(next)));
    if (digits[0] == '0' && length > 1) return false;
    if (length == last_length && length > 0) {
      const Mask above = Bits(_mm256_cmpgt_epi8(next, last));
      const Mask below =
          _bzhi_u64(Bits(_mm256_cmpgt_epi8(last, next)), static_cast<unsigned>(length));
      if ((below & _blsmsk_u64(above)) != 0) return false;
    } else if (length <= last_length || length > kMostDigits) {
      return false;
    }
    last = next;
    last_length = length;
  }
  return true;
}

// The bytes at `code` up to the first blank, and at most seven, as one number.
inline std::uint64_t KeyAt(const char* code) {
  constexpr std::uint64_t kOnes = 0x0101'0101'0101'0101;
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, code, sizeof bytes);
  const std::uint64_t blanks = (bytes - '!' * kOnes) & 0x80 * kOnes;  // Index() saw only ASCII.
  return bytes & (blanks ^ (blanks - 1)) >> 8;
}

// The line round `offset`, with its line end.
std::string_view LineAt(std::string_view text, std::size_t offset) {
  std::size_t start = offset;
  while (start > 0 && text[start - 1] != '\n') --start;
  while (text[offset] != '\n') ++offset;
  return text.substr(start, offset + 1 - start);
}

}  // namespace

bool VcdFilter::IsSupported() {
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2");
}

bool VcdFilter::Scan(std::string_view text, Lines& lines) const {
  if (!text.ends_with('\n')) return false;
  const std::size_t most = text.size() / 2 + kPadding;
  if (lines.room < most) {
    lines.room = 2 * most;
    lines.codes = std::make_unique_for_overwrite<std::uint32_t[]>(lines.room);
    lines.stamps = std::make_unique_for_overwrite<std::uint32_t[]>(lines.room);
  }
  std::size_t code_count = 0;
  std::size_t stamp_count = 0;
  return Index(text, lines, code_count, stamp_count) &&
         AreInOrder(text.data(), lines.stamps.get(), stamp_count) &&
         KeepWanted(text, code_count, stamp_count, lines);
}

LCDCHECK_AVX2 bool VcdFilter::KeepWanted(std::string_view text, std::size_t code_count,
                                         std::size_t stamp_count, Lines& lines) const {
  lines.kept.clear();
  const std::uint32_t* const stamps = lines.stamps.get();
  const std::uint32_t* next_stamp = stamps;
  // Keeps the last stamp before `offset`. The text's first stamp is kept too, so that the parser
  // compares it with the last of the chunk before.
  const auto keep_stamps_before = [&](std::size_t offset) {
    const std::uint32_t* const end = stamps + stamp_count;
    if (next_stamp == end || *next_stamp > offset) return;
    if (next_stamp == stamps) lines.kept.push_back(LineAt(text, *next_stamp++));
    if (next_stamp == end || *next_stamp > offset) return;
    while (next_stamp != end && *next_stamp <= offset) ++next_stamp;
    lines.kept.push_back(LineAt(text, next_stamp[-1]));
  };

  const std::uint64_t* const table = unwanted_.data();
  const std::uint64_t multiplier = multiplier_;
  const int shift = shift_;
  const std::uint32_t* const end = lines.codes.get() + code_count;
  for (const std::uint32_t* code = lines.codes.get(); code != end; ++code) {
    const std::uint64_t key = KeyAt(text.data() + *code);
    if (table[key * multiplier >> shift] == key) [[likely]]
      continue;
    std::size_t length = 0;
    while (!IsSpace(text[*code + length])) ++length;
    const auto net = length == 0 ? std::nullopt : nets_.Find(text.substr(*code, length));
    if (!net) return false;
    if (wanted_[*net] == nullptr) continue;
    keep_stamps_before(*code);
    lines.kept.push_back(LineAt(text, *code));
  }
  keep_stamps_before(text.size());
  return true;
}

#else

bool VcdFilter::IsSupported() { return false; }
bool VcdFilter::Scan(std::string_view /*text*/, Lines& /*lines*/) const { return false; }

#endif

}  // namespace lcdcheck
