#include "hdl/dependence.h"

#include <fmt/core.h>

#include "hdl/verilog_syntax.h"
#include "hdl/vhdl_syntax.h"

namespace lcdcheck::sim {
namespace {

// Reads the statements of either language. Each process is given a made-up name that no signal can
// have. Its conditions affect that name, and that name affects all that the process assigns.
class Reader {
 public:
  Reader(const Tokens& tokens, const Unit& unit, Dependence& dependence)
      : tokens_(tokens), unit_(unit), dependence_(dependence) {
    for (const Instance& instance : unit.instances) {
      if (!instance.label.empty()) skipped_[instance.span.first] = instance.span.last;
    }
    for (const Component& component : unit.components)
      skipped_[component.span.first] = component.span.last;
  }

  void ReadVerilog() {
    bool declaring = false;
    for (std::size_t i = verilog::ReadHeader(tokens_, unit_).end; i < unit_.span.last;) {
      if (skipped_.contains(i)) {
        i = skipped_.at(i);
        continue;
      }
      if (tokens_[i].starts_with("always") || tokens_.IsAny(i, {"assign", "initial", "final"})) {
        StartProcess(i);
      } else if (tokens_.IsAny(i, {"function", "task"})) {
        StartProcess(i);
        EnterSubprogram(tokens_.Find({i, unit_.span.last}, {"(", ";"}) - 1);
      } else if (tokens_.IsAny(i, {"endfunction", "endtask"})) {
        subprograms_.clear();
      }
      declaring = tokens_[i] != ";" && (declaring || verilog::IsSignalType(tokens_, i) ||
                                        verilog::IsDirection(tokens_, i) ||
                                        tokens_.IsAny(i, {"parameter", "localparam", "defparam"}));
      i = verilog::IsGate(tokens_, i) ? ReadGates(i) : ReadVerilogPiece(i, declaring);
    }
  }

  void ReadVhdl() {
    bool in_process = false;
    for (std::size_t i = unit_.head; i < unit_.span.last;) {
      if (skipped_.contains(i)) {
        i = skipped_.at(i);
        continue;
      }
      if (tokens_[i] == "process") in_process = tokens_[i - 1] != "end";
      if (tokens_[i] == ";" && !in_process && subprograms_.empty()) StartProcess(i);
      if (tokens_.IsAny(i, {"function", "procedure"}) && tokens_[i - 1] != "end" &&
          tokens_[tokens_.Find({i, unit_.span.last}, {"is", ";"})] == "is")
        EnterSubprogram(i + 1);
      if (tokens_[i] == "end" && !subprograms_.empty() &&
          tokens_.IsAny(i + 1, {";", "function", "procedure", subprograms_.back()}))
        subprograms_.pop_back();
      i = ReadVhdlPiece(i);
    }
  }

 private:
  void StartProcess(std::size_t i) { process_ = fmt::format(" {} {}", unit_.head, i); }

  // A subprogram's name and its process affect each other: what it does depends on its callers, and
  // what they get depends on all that it reads.
  void EnterSubprogram(std::size_t name) {
    Add({subprograms_.emplace_back(tokens_.Word(name))}, {process_});
    Add({process_}, {subprograms_.back()});
  }

  void Add(const std::vector<std::string>& effects, const std::vector<std::string>& causes) {
    for (const std::string& effect : effects) {
      std::vector<std::string>& known = dependence_.causes[effect];
      known.insert(known.end(), causes.begin(), causes.end());
    }
  }

  void Assign(Span target, Span value, bool in_process) {
    const std::vector<std::string> targets = tokens_.IsName(target.first)
                                                 ? std::vector{tokens_.Word(target.first)}
                                                 : Targets(tokens_, target);
    Add(targets, tokens_.Names({target.first, value.last}));
    if (in_process) Add(targets, {process_});
    if (!subprograms_.empty()) Add({process_}, tokens_.Names(value));
    for (const std::string& name : targets)
      dependence_.assigned[name] |= target.last == target.first + 1;
  }

  // Any argument of a task or a procedure may be an output.
  void Call(Span call) {
    Add({process_}, tokens_.Names(call));
    if (!tokens_[call.first].starts_with('$')) Add(tokens_.Names(call), {process_});
  }

  // The end of a name with its indices and fields, or of a group in brackets.
  std::size_t OperandEnd(std::size_t i, std::string_view index) const {
    const bool named = tokens_.IsName(i);
    for (i = tokens_.After(i); named && tokens_.IsAny(i, {index, "."});)
      i = tokens_[i] == "." ? i + 2 : tokens_.After(i);
    return i;
  }

  std::size_t ReadGates(std::size_t i) {
    const std::size_t end = tokens_.Find({i, unit_.span.last}, {";"});
    for (; i < end; i = tokens_.After(i)) {
      if (tokens_[i] != "(" || tokens_.Inside(i).empty()) continue;
      Assign(tokens_.Split(tokens_.Inside(i), ",")[0], tokens_.Inside(i), false);
    }
    return end;
  }

  std::size_t ReadVerilogPiece(std::size_t i, bool declaring) {
    const std::size_t end = OperandEnd(i, "[");
    if (tokens_.IsAny(end, {"=", "<=", "+=", "-=", "|=", "&=", "^="})) {
      const Span value = {end + 1, tokens_.Find({end, unit_.span.last}, {",", ";"})};
      Assign({i, end}, value, !declaring);
      return value.last;
    }
    if (declaring) return end;
    if (tokens_.IsName(i) && !tokens_.IsAny(i, {"return", "wait", "assert", "if", "while"}) &&
        tokens_[tokens_[end] == "(" ? tokens_.After(end) : end] == ";") {
      Call({i, tokens_[end] == "(" ? tokens_.After(end) : end});
    } else {
      Add({process_}, tokens_.Names({i, end}));
    }
    return end;
  }

  std::size_t ReadVhdlPiece(std::size_t i) {
    if (tokens_.IsAny(i, {"signal", "variable", "constant", "type", "subtype", "alias"}) &&
        tokens_.IsAny(i - 1, {";", "is", ")", "process", "shared", "generate", "block"})) {
      const Span span = {i + 1, tokens_.Find({i, unit_.span.last}, {";"})};
      if (tokens_[i] == "alias") {
        const std::vector<std::string> aliased =
            tokens_.Names({tokens_.Find(span, {"is"}) + 1, span.last});
        Add({tokens_.Word(i + 1)}, aliased);
        Add(aliased, {tokens_.Word(i + 1)});
      }
      for (const std::size_t name : vhdl::ReadDeclaration(tokens_, span).names) {
        if (tokens_.IsAny(i, {"signal", "alias"})) dependence_.signals.insert(tokens_.Word(name));
      }
      return span.last;
    }
    const std::size_t end = OperandEnd(i, "(");
    if (const Span target = vhdl::AssignmentTarget(tokens_, end);
        !target.empty() && target.first == i) {
      const Span value = {end + 1, tokens_.Find({end, unit_.span.last}, {";"})};
      Assign(target, value, true);
      return value.last;
    }
    if (tokens_.IsName(i) && tokens_[end] == ";" && !tokens_.IsAny(i, {"return", "assert"}) &&
        tokens_.IsAny(i - 1, {";", "then", "else", "begin", "=>", "loop", "generate", ":"})) {
      Call({i, end});
      return end;
    }
    // This may be a keyword before an aggregate that is a target, so only one token is taken.
    Add({process_}, tokens_.Names({i, tokens_.After(i)}));
    return tokens_.After(i);
  }

  const Tokens& tokens_;
  const Unit& unit_;
  Dependence& dependence_;
  std::map<std::size_t, std::size_t> skipped_;  // Spans, by their first token
  std::string process_ = " ";
  std::vector<std::string> subprograms_;  // Those that are being read, the innermost last
};

}  // namespace

void Dependence::Read(const Tokens& tokens, const Unit& unit) {
  for (const DeclaredPort& port : unit.ports) signals.insert(port.name);
  if (tokens.language() == Language::kVerilog) {
    Reader(tokens, unit, *this).ReadVerilog();
  } else if (unit.kind == Unit::Kind::kBody) {
    Reader(tokens, unit, *this).ReadVhdl();
  }
}

std::vector<std::string> Targets(const Tokens& tokens, Span actual) {
  // In VHDL an index cannot be told from a conversion.
  if (tokens.language() == Language::kVhdl) return tokens.Names(actual);
  std::vector<std::string> names;
  for (std::size_t i = actual.first; i < actual.last;
       i = tokens[i] == "[" ? tokens.After(i) : i + 1) {
    if (tokens.kind(i) == Tokens::Kind::kSymbol &&
        !tokens.IsAny(i, {"[", "{", "}", "(", ")", ",", "."}))
      return {};
    if (tokens.IsName(i) && (i == actual.first || tokens[i - 1] != "."))
      names.push_back(tokens.Word(i));
  }
  return names;
}

}  // namespace lcdcheck::sim
