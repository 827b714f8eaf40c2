#include "support/scratch_folder.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <fstream>

#include "lcdcheck/error.h"

namespace lcdcheck::process {
namespace {

[[noreturn]] void Fail(const std::filesystem::path& path) {
  throw InputError(fmt::format("{}: {}. Check the folder's permissions and free space.",
                               path.string(), std::strerror(errno)));
}

}  // namespace

std::string TemporaryFolder() {
  const char* const folder = std::getenv("TMPDIR");
  return folder != nullptr && *folder != '\0' ? folder : "/tmp";
}

Descriptor OpenNamelessFile() {
  std::string name = TemporaryFolder() + "/lcdcheck-XXXXXX";
  Descriptor file(mkostemp(name.data(), O_CLOEXEC));
  if (file.get() >= 0) unlink(name.c_str());
  return file;
}

ScratchFolder::ScratchFolder(const std::filesystem::path& parent) {
  std::string name = parent / "lcdcheck-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) Fail(parent);
  path_ = name;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path ScratchFolder::Write(const std::filesystem::path& name,
                                           std::string_view bytes) const {
  std::filesystem::path path = path_ / name;
  std::filesystem::create_directories(path.parent_path());
  std::ofstream file(path, std::ios::binary);
  if (!(file << bytes << std::flush)) Fail(path);
  return path;
}

}  // namespace lcdcheck::process
