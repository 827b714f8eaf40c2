#include "vcd/vcd_writer.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <optional>

#include "column_scopes.h"
#include "support/output_file.h"

namespace lcdcheck {
namespace {

// GTKWave's extension of VCD, in which a string is one token with octal escapes.
std::string EscapedText(std::string_view text) {
  std::string token = text.empty() ? "\\000" : "";
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    token +=
        byte <= ' ' || byte > '~' || c == '\\' ? fmt::format("\\{:03o}", byte) : std::string(1, c);
  }
  return token;
}

class VcdWriter final : public WaveWriter {
 public:
  VcdWriter(const std::filesystem::path& path, const std::vector<Column>& columns,
            const std::string& version)
      : file_(path), columns_(columns) {
    text_ = fmt::format("$version {} $end\n$timescale 1ps $end\n", version);
    for (std::size_t i = 0; i < columns.size(); ++i) {
      const Column& column = columns[i];
      if (OpensScope(columns, i)) text_ += fmt::format("$scope module {} $end\n", column.scope);
      text_ +=
          fmt::format("$var {} {} {} {} $end\n", column.width == Column::kText ? "string" : "wire",
                      std::max(column.width, 1), Code(i), column.Declaration());
      if (ClosesScope(columns, i)) text_ += "$upscope $end\n";
    }
    text_ += "$enddefinitions $end\n";
  }

  void Change(Time now, std::size_t column, std::string_view bits) override {
    Advance(now);
    if (columns_[column].width == Column::kText) {
      fmt::format_to(std::back_inserter(text_), "s{} {}\n", EscapedText(bits), Code(column));
    } else if (bits.size() == 1) {
      fmt::format_to(std::back_inserter(text_), "{}{}\n", bits, Code(column));
    } else {
      fmt::format_to(std::back_inserter(text_), "b{} {}\n", bits, Code(column));
    }
    if (text_.size() >= kFlushSize) Flush();
  }

  void Commit(Time end) override {
    Advance(end);
    Flush();
    file_.Commit();
  }

 private:
  static constexpr std::size_t kFlushSize = 1 << 16;

  // The identifier codes are A to Z, then A1 to Z1, and so on.
  static std::string Code(std::size_t column) {
    constexpr std::size_t kLetters = 26;
    std::string code(1, static_cast<char>('A' + column % kLetters));
    return column < kLetters ? code : code + std::to_string(column / kLetters);
  }

  void Advance(Time now) {
    if (now != now_) fmt::format_to(std::back_inserter(text_), "#{}\n", now.count());
    now_ = now;
  }

  void Flush() {
    file_.Append(text_);
    text_.clear();
  }

  OutputFile file_;
  std::vector<Column> columns_;
  std::string text_;
  std::optional<Time> now_;
};

}  // namespace

std::unique_ptr<WaveWriter> CreateVcd(const std::filesystem::path& path,
                                      const std::vector<Column>& columns,
                                      const std::string& version) {
  return std::make_unique<VcdWriter>(path, columns, version);
}

}  // namespace lcdcheck
