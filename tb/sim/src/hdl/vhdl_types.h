// Follows VHDL's type declarations far enough to know a port's shape and a register's zero.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "hdl/units.h"

namespace lcdcheck::sim::vhdl {

/// A subtype, with every name in it followed to its definition.
struct Type {
  enum class Kind : std::uint8_t { kLogic, kBit, kBoolean, kInteger, kArray, kRecord, kOther };

  /// An expression for the value with which an FPGA starts it, where `level` is the character for
  /// each line of logic. Empty if it cannot be written.
  std::string Zero(char level = '0') const;

  /// Whether VHDL would start it at another value than Zero(), such as U.
  bool StartsUndefined() const;

  Kind kind = Kind::kOther;
  std::string text;  ///< As it is written
  /// A scalar's first and last values, as VHDL expressions.
  std::string left;
  std::string right;
  bool bounded = false;  ///< An array has its indices, or an integer a range
  std::size_t dimensions = 1;
  std::vector<Type> parts;  ///< An array's element, or a record's fields
  std::string field;        ///< Its name in its record
};

/// The types that some units declare.
class Types {
 public:
  /// Both must outlast this.
  void Add(const Tokens& tokens, const Unit& unit);

  /// What the subtype indication at `span` in `unit` comes to.
  Type Resolve(const Tokens& tokens, const Unit& unit, Span span) const;

 private:
  struct Definition {
    const Tokens* tokens;
    const Unit* unit;
    Span span;  // After "is"
    bool subtype;
  };

  const Definition* Find(const std::string& name, const Unit& user) const;
  Type Resolve(const Tokens& tokens, const Unit& unit, Span span, int& budget) const;
  Type Define(const Definition& definition, int& budget) const;

  std::multimap<std::string, Definition> definitions_;
};

}  // namespace lcdcheck::sim::vhdl
