// Checks that the trials reach every line and branch of the cores. See docs/verification.md.

#include <Vdevice_lines.h>
#include <Vhost_4bit_poll_lines.h>
#include <Vhost_8bit_wait_lines.h>
#include <Vserial_i2c_lines.h>
#include <Vserial_spi_lines.h>
#include <fmt/core.h>
#include <verilated_cov.h>

#include <fstream>
#include <tuple>

#include "lcdcheck/error.h"
#include "model/text.h"
#include "qualify/cores.h"
#include "qualify/reasons.h"
#include "support/scratch_folder.h"

namespace lcdcheck::qualify {
namespace {

namespace fs = std::filesystem;

constexpr const char* kExclusions = SOURCE_DIR "/tb/qualify/exclusions.txt";

/// File, line, column and kind. All instances and builds of a module share their points.
using Point = std::tuple<std::string, int, int, std::string>;

fs::path counts_folder;
int runs = 0;

/// A Verilated model that leaves its counts in `counts_folder`.
template <typename Model>
class Counted : public Model {
 public:
  using Model::Model;
  ~Counted() override {
    this->contextp()->coveragep()->write((counts_folder / std::to_string(++runs)).c_str());
  }
};

// A record is C '\1KEY\2VALUE\1KEY\2VALUE...' COUNT.
std::string Field(const std::string& record, const std::string& key) {
  const std::size_t found = record.find('\1' + key + '\2');
  if (found == std::string::npos) throw InputError("Verilator wrote a point with no " + key);
  const std::size_t start = found + key.size() + 2;
  return record.substr(start, record.find('\1', start) - start);
}

std::map<Point, bool> ReachedPoints() {
  std::map<Point, bool> reached;
  for (const fs::directory_entry& entry : fs::directory_iterator(counts_folder)) {
    std::ifstream file(entry.path());
    for (std::string record; std::getline(file, record);) {
      if (!record.starts_with("C '")) continue;
      reached[{Field(record, "f"), std::stoi(Field(record, "l")), std::stoi(Field(record, "n")),
               Field(record, "o")}] |= !record.ends_with(" 0");
    }
  }
  return reached;
}

// By its text and not its number, so that an exclusion outlasts edits elsewhere in the file.
std::string NameOf(const Point& point) {
  const auto& [path, line, column, kind] = point;
  std::ifstream file(path);
  std::string text;
  for (int i = 0; i < line; ++i) std::getline(file, text);
  return fmt::format("{}: {}: {}", fs::path(path).filename().string(), kind, Trim(text));
}

bool CheckCoverage() {
  std::map<std::string, std::string> unused = LoadReasons(kExclusions);
  const process::ScratchFolder folder;
  counts_folder = folder.path();
  for (const Core& core : {HostCore<Counted<Vhost_4bit_poll_lines>>("4-bit host", kFourBitPoll),
                           HostCore<Counted<Vhost_8bit_wait_lines>>("8-bit host", kEightBitWait),
                           DeviceCore<Counted<Vdevice_lines>>("device"),
                           SerialCore<Counted<Vserial_i2c_lines>>("I2C host", Interface::kI2c),
                           SerialCore<Counted<Vserial_spi_lines>>("SPI host", Interface::kSpi)}) {
    if (const std::optional<Failure> failure = Trials(core).Run(0)) {
      throw InputError(fmt::format("the {} fails in {}", core.name, failure->description));
    }
  }

  int covered = 0;
  int excluded = 0;
  int missed = 0;
  for (const auto& [point, reached] : ReachedPoints()) {
    if (reached) {
      ++covered;
    } else if (const auto exclusion = unused.extract(NameOf(point))) {
      ++excluded;
      fmt::print("{}\n    excluded: {}\n", exclusion.key(), exclusion.mapped());
    } else {
      ++missed;
      fmt::print(
          "{}\n    Line {} is NOT COVERED. Add a vector that reaches it, or its reason to {}.\n",
          NameOf(point), std::get<1>(point), kExclusions);
    }
  }
  for (const auto& [name, reason] : unused) {
    fmt::print("{}: {} needs no exclusion. Remove it.\n", kExclusions, Quote(name));
  }
  fmt::print("{} points: {} covered, {} excluded, {} missed\n", covered + excluded + missed,
             covered, excluded, missed);
  return covered > 0 && missed == 0 && unused.empty();
}

}  // namespace
}  // namespace lcdcheck::qualify

int main() try {
  return lcdcheck::qualify::CheckCoverage() ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "line_coverage: %s\n", error.what());
  return 2;
}
