#include "sigrok/zip_archive.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <charconv>
#include <map>
#include <utility>

#include "lcdcheck/error.h"
#include "reading/input_limits.h"

namespace lcdcheck {

ZipArchive::ZipArchive(std::unique_ptr<ByteSource> source)
    : name_(source->name()), file_(std::move(source)) {
  const int descriptor = fcntl(file_.descriptor(), F_DUPFD_CLOEXEC, 0);
  int code = 0;
  archive_.reset(zip_fdopen(descriptor, 0, &code));
  if (!archive_) {
    close(descriptor);
    FailDamaged("its ZIP directory is missing or wrong");
  }
  count_ = static_cast<std::uint64_t>(zip_get_num_entries(archive_.get(), 0));
  CheckSizes();
}

// Refuses a ZIP bomb. Deflate expands about a thousand times at most, so a bomb needs another
// method, or members that share their data.
void ZipArchive::CheckSizes() const {
  std::uint64_t packed_left = file_.size();
  std::uint64_t inflated_left = kLargestSession;
  for (std::uint64_t i = 0; i < count_; ++i) {
    const zip_stat_t member = Describe(i);
    if (member.comp_method != ZIP_CM_STORE && member.comp_method != ZIP_CM_DEFLATE) {
      FailDamaged("a member is neither stored nor deflated");
    }
    if (member.comp_size > packed_left) FailDamaged("its members overlap");
    if (member.size > inflated_left) {
      Fail(fmt::format("it expands past the limit of {} GiB. Save a shorter capture.",
                       kLargestSession >> 30));
    }
    packed_left -= member.comp_size;
    inflated_left -= member.size;
  }
}

zip_stat_t ZipArchive::Describe(std::uint64_t member) const {
  zip_stat_t status{};
  if (zip_stat_index(archive_.get(), member, 0, &status) != 0) {
    FailDamaged(zip_strerror(archive_.get()));
  }
  return status;
}

std::vector<std::uint64_t> ZipArchive::Chunks(const std::string& name) const {
  const zip_int64_t whole = zip_name_locate(archive_.get(), name.c_str(), 0);
  if (whole >= 0) return {static_cast<std::uint64_t>(whole)};
  std::map<std::uint64_t, std::uint64_t> numbered;
  const std::string prefix = name + '-';
  for (std::uint64_t i = 0; i < count_; ++i) {
    const char* const member_name = zip_get_name(archive_.get(), i, 0);
    const std::string_view member = member_name == nullptr ? "" : member_name;
    if (!member.starts_with(prefix)) continue;
    std::uint64_t number = 0;
    const char* const end = member.data() + member.size();
    if (std::from_chars(member.data() + prefix.size(), end, number).ptr == end)
      numbered[number] = i;
  }
  std::vector<std::uint64_t> members;
  for (const auto& [number, member] : numbered) {
    if (number != members.size() + 1) {
      FailDamaged(fmt::format("{} is missing", Quote(prefix + std::to_string(members.size() + 1))));
    }
    members.push_back(member);
  }
  return members;
}

std::uint64_t ZipArchive::SizeOf(const std::vector<std::uint64_t>& members) const {
  std::uint64_t size = 0;
  for (const std::uint64_t member : members) size += Describe(member).size;
  return size;
}

void ZipArchive::Fail(std::string_view message) const {
  throw InputError(fmt::format("{}: {}", name_, message));
}

void ZipArchive::FailDamaged(std::string_view reason) const {
  Fail(fmt::format("the session is damaged or cut off: {}. Save or copy it again.", reason));
}

std::size_t ZipArchive::Stream::Read(void* buffer, std::size_t size) {
  std::size_t filled = 0;
  while (filled < size && (open_ || next_ < members_.size())) {
    if (!open_) {
      left_ = archive_.Describe(members_[next_]).size;
      open_.reset(zip_fopen_index(archive_.archive_.get(), members_[next_++], 0));
      if (!open_) archive_.FailDamaged(zip_strerror(archive_.archive_.get()));
    }
    const zip_int64_t result =
        zip_fread(open_.get(), static_cast<char*>(buffer) + filled, size - filled);
    if (result < 0) archive_.FailDamaged(zip_file_strerror(open_.get()));
    const auto count = static_cast<std::size_t>(result);
    if (count > left_ || (count == 0 && left_ > 0))
      archive_.FailDamaged("a member has the wrong size");
    if (count == 0) open_.reset();
    left_ -= count;
    filled += count;
  }
  return filled;
}

}  // namespace lcdcheck
