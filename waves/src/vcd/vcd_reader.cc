#include "vcd/vcd_reader.h"

#include <thread>
#include <utility>

#include "model/text.h"
#include "reading/ila_dump.h"
#include "vcd/vcd_body.h"

namespace lcdcheck {
namespace {

class VcdReader final : public WaveReader {
 public:
  VcdReader(std::unique_ptr<ByteSource> text, const ReadOptions& options, const VcdTuning& tuning)
      : info_{.name = text->name(), .format = "VCD"},
        tuning_(tuning),
        tokens_(std::move(text)),
        header_(ReadVcdHeader(tokens_)),
        clock_(header_.origin, options, info_) {}

  const WaveInfo& info() const override { return info_; }
  const std::vector<Signal>& signals() const override { return header_.list.signals(); }

  TraceEnd Read(const std::vector<std::size_t>& nets, ChangeSink& sink) override {
    const std::vector<const Signal*> wanted = header_.list.Select(nets, header_.nets.size());
    std::optional<VcdFilter> filter;
    if (tuning_.vectorise && VcdFilter::IsSupported()) filter.emplace(header_.nets, wanted);
    VcdBody body({info_.name, header_.nets, wanted, clock_, tokens_.Line()}, sink);
    VcdChunks chunks(tokens_, filter ? &*filter : nullptr, tuning_);
    for (;;) {
      const VcdChunk& chunk = chunks.Next();
      body.Parse(chunk);
      if (chunk.last) return body.Finish();
    }
  }

 private:
  WaveInfo info_;
  VcdTuning tuning_;
  TokenStream tokens_;
  VcdHeader header_;
  DumpClock clock_;
};

}  // namespace

bool IsVcd(std::string_view head) {
  if (Trim(head).starts_with('$')) return true;
  // Some tools print a line or two of their own before the first directive.
  return head.find("$var ") != std::string_view::npos &&
         head.find("$end") != std::string_view::npos;
}

std::unique_ptr<WaveReader> OpenVcd(std::unique_ptr<PeekSource> text, const ReadOptions& options) {
  // On a pipe, a second thread could wait for ever after the first has met an error.
  const bool second_thread = text->descriptor() >= 0 && std::thread::hardware_concurrency() > 1;
  return WithIlaWindows(OpenTunedVcd(std::move(text), options, {.second_thread = second_thread}));
}

std::unique_ptr<WaveReader> OpenTunedVcd(std::unique_ptr<ByteSource> text,
                                         const ReadOptions& options, const VcdTuning& tuning) {
  return std::make_unique<VcdReader>(std::move(text), options, tuning);
}

}  // namespace lcdcheck
