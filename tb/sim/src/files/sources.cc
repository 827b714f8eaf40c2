// Reads .f file lists.

#include "sim/sources.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>

#include "lcdcheck/error.h"
#include "model/text.h"
#include "support/byte_source.h"
#include "support/pattern.h"

namespace lcdcheck::sim {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kLargestList = 1 << 20;
constexpr std::size_t kLongestWord = 4096;
constexpr std::size_t kMostLists = 256;

struct Word {
  std::string text;
  int line = 0;
};

// Splits a list into words at white space. Double quotes keep a word together, and comments after #
// or // or in /* */ are dropped.
std::vector<Word> SplitList(std::string_view text) {
  std::vector<Word> words;
  int line = 1;
  const auto skip = [&](std::size_t size) {
    const std::string_view passed = text.substr(0, size);
    line += static_cast<int>(std::count(passed.begin(), passed.end(), '\n'));
    text.remove_prefix(passed.size());
  };
  while (!text.empty()) {
    if (Trim(text.substr(0, 1)).empty()) {
      skip(1);
    } else if (text.starts_with('#') || text.starts_with("//")) {
      skip(text.find('\n'));
    } else if (text.starts_with("/*")) {
      skip(text.find("*/"));
      skip(2);
    } else {
      Word& word = words.emplace_back(Word{"", line});
      for (bool quoted = false; !text.empty() && (quoted || !Trim(text.substr(0, 1)).empty());
           skip(1)) {
        if (text[0] == '"') {
          quoted = !quoted;
        } else {
          word.text += text[0];
        }
      }
    }
  }
  return words;
}

std::string ExpandVariables(std::string word) {
  if (word.size() > kLongestWord)
    throw InputError(
        fmt::format("a word is over {} bytes long. Is this a file list?", kLongestWord));
  std::string expanded;
  while (const auto match = Match(word, R"(^([^$]*)\$[{(]?([A-Za-z_]\w*)[})]?)")) {
    const char* const value = std::getenv(match->at(2).c_str());
    if (value == nullptr)
      throw InputError(fmt::format("the variable {} is not set. Export it.", match->at(2)));
    expanded += match->at(1) + value;
    word.erase(0, match->at(0).size());
  }
  return expanded + word;
}

class ListReader {
 public:
  ListReader(Sources& sources, const std::string& path)
      : sources_(sources),
        folder_(fs::path(path).parent_path()),
        words_(SplitList(ReadText(path, kLargestList))) {}

  bool empty() const { return next_ == words_.size(); }
  int line() const { return words_[next_ - 1].line; }

  /// Returns the name of a list that the entry brings in, if it does.
  std::string ReadEntry() {
    const std::string word = Take();
    if (word == "-f" || word == "-F") return Find(Take());
    if (word.starts_with("+incdir+") || word.starts_with("+define+")) {
      for (const std::string_view item : Split(std::string_view(word).substr(8), '+')) {
        if (item.empty()) continue;
        if (word[1] == 'i') {
          sources_.include_folders.push_back(Find(std::string(item)));
        } else {
          sources_.defines.emplace_back(item);
        }
      }
    } else if (word.starts_with("-I")) {
      sources_.include_folders.push_back(Find(Value(word)));
    } else if (word.starts_with("-D")) {
      sources_.defines.push_back(Value(word));
    } else if (word.starts_with("-G")) {
      sources_.SetParameter(Value(word));
    } else if (word == "-y") {
      sources_.library_folders.push_back(Find(Take()));
    } else if (word == "--top" || word == "--top-module" || word == "-top") {
      sources_.top = Take();
    } else if (word != "-v" && (word.starts_with('-') || word.starts_with('+'))) {
      sources_.flags.push_back(word);
    } else {
      OpenFile(sources_.files.emplace_back(Find(word == "-v" ? Take() : word)));
    }
    return {};
  }

 private:
  std::string Take() {
    if (empty()) throw InputError("the list ends after an option. Add its value.");
    return ExpandVariables(words_[next_++].text);
  }

  std::string Value(const std::string& word) { return word.size() > 2 ? word.substr(2) : Take(); }

  // Tools differ on whether a path starts from the list's folder or from the working one, and a
  // list from Windows has backslashes. So each reading is tried.
  std::string Find(const std::string& name) const {
    std::string forward = name;
    std::replace(forward.begin(), forward.end(), '\\', '/');
    for (const fs::path& path :
         {folder_ / name, fs::path(name), folder_ / forward, fs::path(forward)}) {
      if (std::error_code error; fs::exists(path, error)) return path;
    }
    return folder_ / name;
  }

  Sources& sources_;
  fs::path folder_;
  std::vector<Word> words_;
  std::size_t next_ = 0;
};

}  // namespace

void Sources::ReadList(const std::string& path) {
  if (lists.size() == kMostLists) {
    throw InputError(fmt::format("{}: over {} lists are read. See that none includes itself.", path,
                                 kMostLists));
  }
  lists.push_back(path);
  for (ListReader reader(*this, path); !reader.empty();) {
    std::string nested;
    try {
      nested = reader.ReadEntry();
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}:{}: {}", path, reader.line(), error.what()));
    }
    if (!nested.empty()) ReadList(nested);
  }
}

bool Sources::Defines(const std::string& macro) const {
  return std::any_of(defines.begin(), defines.end(), [&macro](const std::string& define) {
    return define.substr(0, define.find('=')) == macro;
  });
}

void Sources::SetParameter(const std::string& assignment) {
  const auto match = Match(assignment, R"(^([A-Za-z_]\w*)=([ -~]+)$)");
  if (!match) {
    throw InputError(fmt::format("-G: {} is not NAME=VALUE in ASCII. Write it as in -G WIDTH=4.",
                                 Quote(assignment)));
  }
  std::erase_if(parameters,
                [&match](const auto& parameter) { return parameter.first == match->at(1); });
  parameters.emplace_back(match->at(1), match->at(2));
}

}  // namespace lcdcheck::sim
