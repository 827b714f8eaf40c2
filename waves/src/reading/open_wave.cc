// Finds a file's format from its content.

#include <fmt/core.h>

#include <thread>
#include <utility>

#include "lcdcheck/error.h"
#include "model/text.h"
#include "reading/gzip_source.h"
#include "reading/other_formats.h"
#include "reading/readers.h"
#include "support/peek_source.h"
#include "support/text_source.h"

namespace lcdcheck {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kGzipMagic = "\x1F\x8B";
constexpr std::string_view kZipMagic = "PK\x03\x04";
constexpr std::string_view kFstMagic = "\0\0\0\0\0\0\0\x01\x49"sv;  // The header's type and length

// An FST file may be gzip data after a block type and two lengths.
constexpr std::size_t kFstWrapperSize = 17;
bool IsWrappedFst(std::string_view head) {
  return head.starts_with("\xFE\0"sv) && head.size() > kFstWrapperSize &&
         head.substr(kFstWrapperSize).starts_with(kGzipMagic);
}

// Some tools print a line or two of their own before the first directive.
bool IsVcd(std::string_view head) {
  if (Trim(head).starts_with('$')) return true;
  return head.find("$var ") != std::string_view::npos &&
         head.find("$end") != std::string_view::npos;
}

std::unique_ptr<WaveReader> OpenText(std::unique_ptr<ByteSource> source,
                                     const ReadOptions& options) {
  // A second thread could wait for ever on a pipe after the first has met an error.
  const bool second_thread = source->descriptor() >= 0 && std::thread::hardware_concurrency() > 1;
  auto text = std::make_unique<PeekSource>(DecodeText(std::move(source)));
  const std::string_view head = text->head();
  if (head.size() < PeekSource::kHeadSize && Trim(head).empty()) {
    throw InputError(
        fmt::format("{}: the file is empty. Check that it was written.", text->name()));
  }
  if (IsVcd(head)) {
    return WithIlaWindows(OpenVcd(std::move(text), options, {.second_thread = second_thread}));
  }
  RefuseOtherFormats(text->name(), Trim(head));
  if (head.find('\0') != std::string_view::npos) {
    RefuseUnread(text->name(),
                 "this is not VCD, FST, a sigrok session or CSV. Export it as one of those.");
  }
  return OpenCsv(std::move(text), options);
}

}  // namespace

std::unique_ptr<WaveReader> OpenWave(std::unique_ptr<ByteSource> source,
                                     const ReadOptions& options) {
  auto file = std::make_unique<PeekSource>(std::move(source));
  GzipSource* gzip = nullptr;
  const auto inflate = [&file, &gzip] {
    if (gzip != nullptr) gzip->LimitExpansion();
    auto inflated = std::make_unique<GzipSource>(std::move(file));
    gzip = inflated.get();
    file = std::make_unique<PeekSource>(std::move(inflated));
  };
  if (file->head().starts_with(kGzipMagic)) inflate();
  if (IsWrappedFst(file->head())) {
    file->Skip(kFstWrapperSize);
    inflate();
    gzip->LimitExpansion();
  }
  RefuseOtherFormats(file->name(), file->head());

  const bool fst = file->head().starts_with(kFstMagic);
  if (!fst && !file->head().starts_with(kZipMagic)) return OpenText(std::move(file), options);
  if (gzip != nullptr) gzip->LimitExpansion();
  return fst ? WithIlaWindows(OpenFst(std::move(file), options))
             : OpenSigrok(std::move(file), options);
}

}  // namespace lcdcheck
