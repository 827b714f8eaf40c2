// OpenWave(): undoes gzip, decodes text, and hands the file to the format that matches.

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "formats.h"
#include "lcdcheck/error.h"
#include "model/text.h"
#include "reading/gzip_source.h"
#include "reading/other_formats.h"
#include "support/peek_source.h"
#include "support/text_source.h"

namespace lcdcheck {
namespace {

// Whether `head` is lines of text apart from NUL bytes, as in a log that was being written when the
// power failed.
bool IsTextWithNuls(std::string_view head) {
  using namespace std::string_view_literals;
  const auto is_binary = [](char c) {
    return static_cast<unsigned char>(c) < ' ' && "\0\t\n\r"sv.find(c) == std::string_view::npos;
  };
  return head.find('\0') != std::string_view::npos && head.find('\n') != std::string_view::npos &&
         std::none_of(head.begin(), head.end(), is_binary);
}

[[noreturn]] void RefuseUnmatched(const std::string& name, std::string_view head) {
  RefuseByContent(name, Trim(head));
  RefuseByExtension(name);
  if (IsTextWithNuls(head)) {
    const std::string_view before = head.substr(0, head.find('\0'));
    throw InputError(fmt::format(
        "{}:{}: this line has NUL bytes, so the file is damaged. Export or copy it again.", name,
        std::count(before.begin(), before.end(), '\n') + 1));
  }
  throw InputError(fmt::format("{}: this is not {}. Export it as one of those.", name,
                               ListNames(WaveFormats())));
}

std::unique_ptr<WaveReader> OpenText(std::unique_ptr<ByteSource> source,
                                     const ReadOptions& options) {
  auto text = std::make_unique<PeekSource>(DecodeText(std::move(source)));
  const std::string_view head = text->head();
  if (head.size() < PeekSource::kHeadSize && Trim(head).empty()) {
    throw InputError(
        fmt::format("{}: the file is empty. Check that it was written.", text->name()));
  }
  const WaveFormat* const format = FindWaveFormat(WaveFormat::Content::kText, head);
  if (format == nullptr) RefuseUnmatched(text->name(), head);
  return format->open(std::move(text), options);
}

}  // namespace

std::unique_ptr<WaveReader> OpenWave(std::unique_ptr<ByteSource> source,
                                     const ReadOptions& options) {
  auto file = std::make_unique<PeekSource>(std::move(source));
  GzipSource* gzip = nullptr;
  if (file->head().starts_with(kGzipMagic)) {
    auto inflated = std::make_unique<GzipSource>(std::move(file));
    gzip = inflated.get();
    file = std::make_unique<PeekSource>(std::move(inflated));
  }
  RefuseByContent(file->name(), file->head());

  const WaveFormat* const format = FindWaveFormat(WaveFormat::Content::kBinary, file->head());
  if (format == nullptr) return OpenText(std::move(file), options);
  // Text is streamed, but a binary format may be copied to disk, which gzip must not fill.
  if (gzip != nullptr) gzip->LimitExpansion();
  return format->open(std::move(file), options);
}

}  // namespace lcdcheck
