// Changes values in a case file, and keeps its comments and layout. Each edit replaces as few
// characters as it can, and the file is then parsed again to learn the new positions.

#include <fmt/format.h>

#include <algorithm>

#include "case_text.h"
#include "lcdcheck/error.h"
#include "model/text.h"

namespace lcdcheck::regress {
namespace {

namespace fs = std::filesystem;
using Texts = std::vector<std::string>;

const toml::node* Find(const toml::node* table, std::string_view name) {
  if (table == nullptr || !table->is_table()) return nullptr;
  for (const auto& [key, node] : *table->as_table()) {
    if (EqualsIgnoringCase(key.str(), name)) return &node;
  }
  return nullptr;
}

std::uint32_t CodePoint(std::string_view character) {
  std::uint32_t point = static_cast<unsigned char>(character[0]) & (0x7FU >> character.size());
  for (const char c : character.substr(1))
    point = point << 6 | (static_cast<unsigned char>(c) & 0x3FU);
  return point;
}

// Edits the keys of one table.
class TableEditor {
 public:
  TableEditor(TextFile file, std::string table)
      : file_(std::move(file)), table_(std::move(table)), root_(ParseToml(file_)) {}

  void SetText(const std::string& key, const std::string& text) { Set(key, Quoted(text)); }

  // Sets a list. An item that does not change keeps the user's spelling and quotes.
  void SetList(const std::string& key, const Texts& items) {
    if (List(key) == nullptr) return Set(key, ListText(items));
    while (List(key)->size() > items.size()) Remove(List(key)->back());
    for (std::size_t i = 0; i < items.size(); ++i) {
      if (i == List(key)->size()) {
        Append(*List(key), items[i]);
      } else if (Item(key, i) != items[i]) {
        Replace((*List(key))[i], Quoted(items[i]));
      }
    }
  }

  // Sets a list of names, in which neither the order nor the case of letters matters.
  void SetNames(const std::string& key, Texts names) {
    if (List(key) == nullptr) return Set(key, ListText(names));
    const Texts wanted = names;
    for (std::size_t i = List(key)->size(); i-- > 0;) {
      const std::string name = ToLower(Trim(Item(key, i)));
      std::erase(names, name);
      if (std::find(wanted.begin(), wanted.end(), name) == wanted.end()) Remove((*List(key))[i]);
    }
    for (const std::string& name : names) Append(*List(key), name);
  }

  // Reads the edited text as a CaseFile, and saves it only if `is_as_intended` is true of that.
  template <typename Predicate>
  void Save(Predicate is_as_intended) const {
    if (!is_as_intended(ReadCaseFile(file_))) Refuse();
    file_.Save();
  }

 private:
  [[noreturn]] void Refuse() const {
    throw InputError(fmt::format(
        "{0}: it cannot be updated. Start its {1} table with a line [{1}].", file_.path(), table_));
  }

  const toml::node* Value(const std::string& key) const { return Find(Find(&root_, table_), key); }

  const toml::array* List(const std::string& key) const {
    return Value(key) == nullptr ? nullptr : Value(key)->as_array();
  }

  std::string Item(const std::string& key, std::size_t index) const {
    return WithoutInvisibles((*List(key))[index].value_or(std::string()));
  }

  // `item` as a TOML string. In a file whose code page is only a guess, all but ASCII is escaped.
  std::string Quoted(std::string_view item) const {
    std::string text = "\"";
    while (!item.empty()) {
      const std::string_view character = item.substr(0, std::max<std::size_t>(Utf8Length(item), 1));
      item.remove_prefix(character.size());
      if (character.size() > 1 && file_.guessed()) {
        const std::uint32_t point = CodePoint(character);
        text += point > 0xFFFF ? fmt::format("\\U{:08X}", point) : fmt::format("\\u{:04X}", point);
      } else {
        text += fmt::format("{}{}", character == "\"" || character == "\\" ? "\\" : "", character);
      }
    }
    return text + '"';
  }

  std::string ListText(Texts items) const {
    for (std::string& item : items) item = Quoted(item);
    return fmt::format("[{}]", fmt::join(items, ", "));
  }

  // toml++ counts lines and characters from 1.
  std::size_t Offset(const toml::source_position& position) const {
    const std::string_view text = file_.text();
    std::size_t offset = 0;
    for (std::size_t line = 1; line < position.line; ++line) offset = text.find('\n', offset) + 1;
    for (std::size_t column = 1; column < position.column && offset < text.size(); ++column)
      offset += std::max<std::size_t>(Utf8Length(text.substr(offset)), 1);
    return offset;
  }

  std::size_t Begin(const toml::node& node) const { return Offset(node.source().begin); }
  std::size_t End(const toml::node& node) const { return Offset(node.source().end); }

  std::size_t LineEnd(std::size_t offset) const {
    return std::min(file_.text().find('\n', offset), file_.text().size());
  }

  void Apply(const std::vector<TextFile::Edit>& edits) {
    file_.Apply(edits);
    root_ = ParseToml(file_);
  }

  void Replace(const toml::node& node, const std::string& text) {
    Apply({{Begin(node), End(node), text}});
  }

  void Append(const toml::array& list, const std::string& item) {
    const std::size_t at = list.empty() ? Begin(list) + 1 : End(list.back());
    Apply({{at, at, (list.empty() ? "" : ", ") + Quoted(item)}});
  }

  // Takes an item out with one comma, and its line if nothing else is on that. Comments stay.
  void Remove(const toml::node& item) {
    const std::string& text = file_.text();
    std::size_t begin = Begin(item);
    std::size_t end = End(item);
    const std::size_t before = text.find_last_not_of(" \t", begin - 1);
    std::size_t next = text.find_first_not_of(" \t\n", end);
    while (text.at(next) == '#') next = text.find_first_not_of(" \t\n", LineEnd(next));
    if (text[next] == ',' && next > LineEnd(end))
      return Apply({{begin, end, ""}, {next, next + 1, ""}});
    if (text[next] == ',') {
      end = text.find_first_not_of(" \t", next + 1);
    } else if (text[before] == ',') {
      begin = before;
    }
    if (text[before] == '\n' && text.at(end) == '\n') begin = before;
    Apply({{begin, end, ""}});
  }

  // `value` is written as TOML.
  void Set(const std::string& key, const std::string& value) {
    if (Value(key) != nullptr) return Replace(*Value(key), value);
    for (const TextFile::Edit& edit : Insertions(fmt::format("{} = {}", key, value))) {
      TextFile trial = file_;
      trial.Apply({edit});
      try {
        const toml::table root = ParseToml(trial);
        if (Find(Find(&root, table_), key) != nullptr) return Apply({edit});
      } catch (const InputError&) {
        continue;  // That is not valid TOML here, so try the next place.
      }
    }
    Refuse();
  }

  // Where a new key would go, for each of the ways in which TOML lets a table be written.
  std::vector<TextFile::Edit> Insertions(const std::string& entry) const {
    std::vector<TextFile::Edit> edits;
    const auto insert = [&edits](std::size_t at, std::string text) {
      edits.push_back({at, at, std::move(text)});
    };
    for (const auto& [name, node] : root_) {
      if (!EqualsIgnoringCase(name.str(), table_) || !node.is_table()) continue;
      const toml::table& table = *node.as_table();
      std::size_t last = 0;
      for (const auto& [key, value] : table) last = std::max(last, End(value));
      if (table.is_inline())
        insert(table.empty() ? Begin(table) + 1 : last, (table.empty() ? "" : ", ") + entry);
      insert(LineEnd(Begin(table)), '\n' + entry);
      insert(LineEnd(last), fmt::format("\n{}.{}", name.str(), entry));
    }
    insert(file_.text().size(),
           fmt::format("{}\n[{}]\n{}\n", file_.text().ends_with('\n') ? "" : "\n", table_, entry));
    return edits;
  }

  TextFile file_;
  std::string table_;
  toml::table root_;
};

}  // namespace

void RewriteExpectations(const fs::path& path, const Expectations& expect) {
  TableEditor editor(TextFile(OpenFile(path), kLargestCaseFile), "expect");
  if (expect.screen) editor.SetList("screen", *expect.screen);
  if (expect.rules) editor.SetNames("rules", *expect.rules);
  editor.Save([&expect](const CaseFile& written) {
    return (!expect.screen || written.expect.screen == expect.screen) &&
           (!expect.rules || written.expect.rules == expect.rules);
  });
}

void SaveOptions(const fs::path& path, const std::vector<std::pair<std::string, Texts>>& options) {
  std::error_code error;
  TableEditor editor(TextFile(fs::exists(path, error)
                                  ? OpenFile(path)
                                  : OpenMemory(path, fmt::format("version = {}\n", kCaseVersion)),
                              kLargestCaseFile),
                     "options");
  // Each new key goes in at the top of its table, so the last is added first.
  for (const auto& [key, values] : std::vector(options.rbegin(), options.rend())) {
    if (values.size() == 1) {
      editor.SetText(key, values[0]);
    } else {
      editor.SetList(key, values);
    }
  }
  editor.Save([&options](const CaseFile& written) {
    return std::all_of(options.begin(), options.end(), [&written](const auto& option) {
      return std::any_of(written.options.begin(), written.options.end(), [&](const OptionKey& key) {
        return key.name == option.first && key.values == option.second;
      });
    });
  });
}

}  // namespace lcdcheck::regress
