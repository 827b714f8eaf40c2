#include "waves/wave_writer.h"

#include <fmt/core.h>

#include "fst/fst_writer.h"
#include "lcdcheck/error.h"
#include "model/text.h"
#include "vcd/vcd_writer.h"

namespace lcdcheck {
namespace {

std::string Range(const Column& column) {
  if (column.width <= 1) return "";
  return fmt::format("[{}:{}]", column.lowest + column.width - 1, column.lowest);
}

}  // namespace

std::string Column::Path() const { return scope + '.' + name + Range(*this); }

std::string Column::Declaration() const { return width > 1 ? name + ' ' + Range(*this) : name; }

std::unique_ptr<WaveWriter> CreateWave(const std::filesystem::path& path,
                                       const std::vector<Column>& columns,
                                       const std::string& version) {
  const std::string extension = ToLower(path.extension().string());
  if (extension == ".vcd") return CreateVcd(path, columns, version);
  if (extension == ".fst") return CreateFst(path, columns, version);
  throw InputError(fmt::format(
      "{}: the name does not say which format to write. End it in .fst or .vcd.", path.string()));
}

}  // namespace lcdcheck
