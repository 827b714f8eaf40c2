#include "lcdcheck/wave_writer.h"

#include <fmt/format.h>
#include <fstapi.h>

#include <iterator>
#include <optional>

#include "lcdcheck/error.h"
#include "lcdcheck/output_file.h"
#include "lcdcheck/text.h"

namespace lcdcheck {
namespace {

std::string DeclaredName(const Column& column) {
  return column.width > 1 ? fmt::format("{} [{}:0]", column.name, column.width - 1) : column.name;
}

class VcdWriter final : public WaveWriter {
 public:
  VcdWriter(const std::filesystem::path& path, const std::vector<Column>& columns) : file_(path) {
    text_ = "$version lcdcheck $end\n$timescale 1ps $end\n$scope module lcd $end\n";
    for (std::size_t i = 0; i < columns.size(); ++i) {
      text_ += fmt::format("$var wire {} {} {} $end\n", columns[i].width, Code(i),
                           DeclaredName(columns[i]));
    }
    text_ += "$upscope $end\n$enddefinitions $end\n";
  }

  void Change(Time now, std::size_t column, std::string_view bits) override {
    Advance(now);
    if (bits.size() == 1) {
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

  static char Code(std::size_t column) { return static_cast<char>('A' + column); }

  void Advance(Time now) {
    if (now != now_) fmt::format_to(std::back_inserter(text_), "#{}\n", now.count());
    now_ = now;
  }

  void Flush() {
    file_.Append(text_);
    text_.clear();
  }

  OutputFile file_;
  std::string text_;
  std::optional<Time> now_;
};

class FstWriter final : public WaveWriter {
 public:
  FstWriter(const std::filesystem::path& path, const std::vector<Column>& columns)
      : file_(path), fst_(fstWriterCreate(file_.working_path().c_str(), 1), fstWriterClose) {
    if (!fst_)
      throw InputError(fmt::format("{}: cannot write it. Name an ordinary file.", path.string()));
    fstWriterSetVersion(fst_.get(), "lcdcheck");
    fstWriterSetTimescale(fst_.get(), -12);
    fstWriterSetScope(fst_.get(), FST_ST_VCD_MODULE, "lcd", nullptr);
    for (const Column& column : columns) {
      handles_.push_back(fstWriterCreateVar(fst_.get(), FST_VT_VCD_WIRE, FST_VD_IMPLICIT,
                                            static_cast<std::uint32_t>(column.width),
                                            DeclaredName(column).c_str(), 0));
    }
    fstWriterSetUpscope(fst_.get());
  }

  void Change(Time now, std::size_t column, std::string_view bits) override {
    Advance(now);
    fstWriterEmitValueChange(fst_.get(), handles_[column], bits.data());
  }

  void Commit(Time end) override {
    Advance(end);
    fst_.reset();
    file_.Commit();
  }

 private:
  void Advance(Time now) {
    if (now != now_) fstWriterEmitTimeChange(fst_.get(), static_cast<std::uint64_t>(now.count()));
    now_ = now;
  }

  OutputFile file_;
  std::unique_ptr<void, void (*)(void*)> fst_;
  std::vector<fstHandle> handles_;
  std::optional<Time> now_;
};

}  // namespace

std::unique_ptr<WaveWriter> CreateWave(const std::filesystem::path& path,
                                       const std::vector<Column>& columns) {
  const std::string extension = ToLower(path.extension().string());
  if (extension == ".vcd") return std::make_unique<VcdWriter>(path, columns);
  if (extension == ".fst") return std::make_unique<FstWriter>(path, columns);
  throw InputError(fmt::format(
      "{}: the name does not say which format to write. End it in .fst or .vcd.", path.string()));
}

}  // namespace lcdcheck
