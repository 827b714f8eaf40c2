#include "regress/case_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "case_text.h"
#include "model/choice.h"

namespace lcdcheck::regress {
namespace {

namespace fs = std::filesystem;
using Texts = std::vector<std::string>;

// toml++ recurses on each part of a dotted key, so a much longer line could overflow the stack.
constexpr std::size_t kLongestLine = 4096;

class Reader {
 public:
  explicit Reader(const fs::path& path) { file_.path = path; }

  CaseFile Read(const toml::table& root) && {
    try {
      RefuseRepeatedKeys(root);
      // The version is read first, since a later one may have keys that would be called mistakes.
      if (const toml::node* version = root.get("version")) Version(At(*version));
      using Handler = void (Reader::*)(const toml::node&);
      for (const auto& [key, node] : root) {
        key_ = ToLower(key.str());
        const auto handler = Choose<Handler>(KeyAt(key), {{"version", &Reader::Version},
                                                          {"wave", &Reader::Subject},
                                                          {"vector", &Reader::Subject},
                                                          {"design", &Reader::Subject},
                                                          {"options", &Reader::OptionTable},
                                                          {"expect", &Reader::ExpectTable},
                                                          {"waive", &Reader::WaiverTables}});
        (this->*handler)(node);
      }
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", Place(), error.what()));
    }
    return std::move(file_);
  }

 private:
  std::string Place() const { return fmt::format("{}:{}", file_.path.string(), line_); }

  // At() and KeyAt() return what they are given, and keep its line for any error.
  const toml::node& At(const toml::node& node) {
    line_ = node.source().begin.line;
    return node;
  }

  std::string_view KeyAt(const toml::key& key) {
    line_ = key.source().begin.line;
    return key.str();
  }

  // Keys are taken in any case, and with _ for -, so TOML's own check for repeats is not enough.
  static std::string Spelling(std::string_view key) {
    std::string name(key);
    std::replace(name.begin(), name.end(), '_', '-');
    return name.size() > 1 ? ToLower(Trim(name)) : name;
  }

  void RefuseRepeatedKeys(const toml::table& table) {
    std::set<std::string> seen;
    for (const auto& [key, node] : table) {
      if (!seen.insert(Spelling(KeyAt(key))).second)
        throw InputError(fmt::format("{} is given twice. Keep one.", Quote(Spelling(key.str()))));
    }
  }

  const toml::table& Table(const toml::node& node) {
    if (!node.is_table())
      throw InputError(fmt::format("{0} is a table. Start it with the line [{0}].", key_));
    RefuseRepeatedKeys(*node.as_table());
    return *node.as_table();
  }

  static std::string Text(const toml::node& node) {
    if (const auto* text = node.as_string()) {
      if (text->get().find('\0') != std::string::npos)
        throw InputError("text cannot hold a NUL. Remove it.");
      return text->get();
    }
    if (const auto* number = node.as_integer()) return std::to_string(number->get());
    if (const auto* truth = node.as_boolean()) return truth->get() ? "true" : "false";
    throw InputError("text is wanted here. Put the value in quotes, with its unit.");
  }

  static Texts List(const toml::node& node) {
    if (!node.is_array()) return {Text(node)};
    Texts texts;
    for (const toml::node& item : *node.as_array()) texts.push_back(Text(item));
    return texts;
  }

  // The text without invisible characters. A path must keep those, so it is read with Text().
  static std::string Plain(const toml::node& node) { return WithoutInvisibles(Text(node)); }

  static Texts PlainList(const toml::node& node) {
    Texts texts = List(node);
    std::transform(texts.begin(), texts.end(), texts.begin(), WithoutInvisibles);
    return texts;
  }

  void Version(const toml::node& node) {
    if (Text(node) != std::to_string(kCaseVersion))
      throw InputError(fmt::format("this lcdcheck reads version {}, not {}. Upgrade it.",
                                   kCaseVersion, Quote(Text(node))));
  }

  void Subject(const toml::node& node) {
    if (!file_.command.empty())
      throw InputError("a case has one of wave, vector and design. Keep one.");
    file_.command =
        Choose<const char*>(key_, {{"wave", "check"}, {"vector", "run"}, {"design", "sim"}});
    file_.subjects = key_ == "wave" ? Texts{Text(node)} : List(node);
    if (file_.subjects.empty() && key_ == "vector")
      throw InputError("the list is empty. Name a vector.");
  }

  // A table such as [options.parameter] is a list of NAME=VALUE.
  void OptionTable(const toml::node& node) {
    for (const auto& [key, value] : Table(node)) {
      OptionKey& option = file_.options.emplace_back(OptionKey{Spelling(KeyAt(key)), {}, Place()});
      if (!value.is_table()) {
        option.values = List(value);
        continue;
      }
      for (const auto& [inner, item] : *value.as_table())
        option.values.push_back(fmt::format("{}={}", inner.str(), Text(At(item))));
    }
  }

  void ExpectTable(const toml::node& node) {
    enum class Key : std::uint8_t { kScreen, kRules, kTransfers };
    for (const auto& [key, value] : Table(node)) {
      switch (Choose<Key>(
          KeyAt(key),
          {{"screen", Key::kScreen}, {"rules", Key::kRules}, {"transfers", Key::kTransfers}})) {
        case Key::kScreen:
          file_.expect.screen = PlainList(value);
          if (file_.expect.screen->empty())
            throw InputError("no row is given. Add one, as in screen = [\"Hello\"].");
          break;
        case Key::kRules: {
          Texts& rules = file_.expect.rules.emplace(PlainList(value));
          for (std::string& rule : rules) rule = Name(FindRule(rule));
          std::sort(rules.begin(), rules.end());
          rules.erase(std::unique(rules.begin(), rules.end()), rules.end());
          break;
        }
        case Key::kTransfers:
          if (Text(value).empty())
            throw InputError("no file is named. Name one, as in transfers = \"boot.log\".");
          file_.expect.transfers = file_.Locate(Text(value));
      }
    }
  }

  void WaiverTables(const toml::node& node) {
    if (node.is_table()) return AddWaiver(*node.as_table());
    if (!node.is_array_of_tables())
      throw InputError("a waiver needs a rule and a reason. Start each with the line [[waive]].");
    for (const toml::node& item : *node.as_array()) AddWaiver(*item.as_table());
  }

  void AddWaiver(const toml::table& table) {
    enum class Key : std::uint8_t { kRule, kReason, kFrom, kUntil };
    RefuseRepeatedKeys(table);
    Waiver waiver;
    std::optional<Rule> rule;
    for (const auto& [key, value] : table) {
      const auto which = Choose<Key>(KeyAt(key), {{"rule", Key::kRule},
                                                  {"reason", Key::kReason},
                                                  {"from", Key::kFrom},
                                                  {"until", Key::kUntil}});
      if (which == Key::kRule) {
        Options().Set("waive", Plain(value));  // Refuses a rule that cannot be waived
        rule = FindRule(Plain(value));
      } else if (which == Key::kReason) {
        waiver.reason = Trim(Plain(value));
      } else {
        (which == Key::kFrom ? waiver.from : waiver.until) = ParseTime(Plain(value));
      }
    }
    At(table);
    if (!rule) throw InputError("the waiver names no rule. Add one, as in rule = \"addr-setup\".");
    if (waiver.reason.empty())
      throw InputError("the waiver gives no reason. Add reason = \"...\".");
    if (waiver.from && waiver.until && *waiver.from > *waiver.until)
      throw InputError("the waiver ends before it starts. Swap from and until.");
    waiver.rule = *rule;
    file_.waivers.push_back(std::move(waiver));
  }

  CaseFile file_;
  std::string key_;
  std::size_t line_ = 1;
};

}  // namespace

toml::table ParseToml(const TextFile& file) {
  const std::vector<std::string_view> lines = Split(file.text(), '\n');
  std::size_t number = 0;
  for (const std::string_view line : lines) {
    ++number;
    if (line.size() > kLongestLine)
      throw InputError(fmt::format("{}:{}: the line is over {} bytes long. Break it.", file.path(),
                                   number, kLongestLine));
  }
  try {
    return toml::parse(file.text());
  } catch (const toml::parse_error& error) {
    const std::size_t at = error.source().begin.line;
    if (at - 1 < lines.size() && WithoutInvisibles(lines[at - 1]) != lines[at - 1]) {
      throw InputError(
          fmt::format("{}:{}: {}. The line has a character that cannot be seen, such as a no-break "
                      "space. Type it again.",
                      file.path(), at, error.description()));
    }
    throw InputError(
        fmt::format("{}:{}: {}. In TOML, text goes in plain quotes, as in clock = \"50MHz\", and a "
                    "path with \\ in single ones.",
                    file.path(), at, error.description()));
  }
}

CaseFile ReadCaseFile(const TextFile& file) {
  try {
    CaseFile read = Reader(file.path()).Read(ParseToml(file));
    read.encoding_note = file.Doubt();
    return read;
  } catch (const InputError& error) {
    if (file.Doubt().empty()) throw;
    throw InputError(file.Doubt() + '\n' + error.what());
  }
}

CaseFile LoadCaseFile(const fs::path& path) {
  return ReadCaseFile(TextFile(OpenFile(path), kLargestCaseFile));
}

fs::path CaseFile::Locate(const std::string& name) const {
  fs::path beside = path.parent_path() / name;
  // If the case is a link, an input that is not beside the link may be beside the file it leads to.
  std::error_code error;
  if (!fs::is_symlink(path, error) || fs::exists(beside, error)) return beside;
  const fs::path beside_target = fs::proximate(path, error).parent_path() / name;
  return fs::exists(beside_target, error) ? beside_target : beside;
}

}  // namespace lcdcheck::regress
