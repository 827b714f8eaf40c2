#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace lcdcheck::lockstep {

/// The words and quoted strings of one line of a vector, taken from the left. Every function
/// throws InputError, without the line's place.
class Words {
 public:
  explicit Words(std::string_view line);

  bool empty() const { return next_ == words_.size(); }
  bool NextIsQuoted() const { return !empty() && words_[next_].quoted; }

  /// `what` names the missing thing in the message.
  std::string Take(std::string_view what);
  std::string TakeQuoted();

  /// Takes the next word if it is `word`, in any case.
  bool TakeIf(std::string_view word);

  /// Decimal, 0x or 0b.
  int TakeNumber(int lowest, int highest);
  std::uint8_t TakeByte() { return static_cast<std::uint8_t>(TakeNumber(0, 0xFF)); }

  /// A number and its unit, which may stand apart.
  std::string TakeQuantity();

  void RequireEnd() const;

 private:
  struct Word {
    std::string text;
    bool quoted = false;
  };

  std::vector<Word> words_;
  std::size_t next_ = 0;
};

}  // namespace lcdcheck::lockstep
