// fstapi's writer reports no error, and crashes if the disk under its temporary files is full. So
// it runs in another process and writes a draft, which is opened again and only then copied out.

#include "fst/fst_writer.h"

#include <fmt/core.h>
#include <fstapi.h>
#include <sys/socket.h>

#include <array>
#include <cerrno>
#include <optional>
#include <system_error>

#include "column_scopes.h"
#include "fst/fst_reader.h"
#include "fst/fst_tasks.h"
#include "lcdcheck/error.h"
#include "support/child.h"
#include "support/isolated_task.h"
#include "support/output_file.h"
#include "support/scratch_folder.h"

namespace lcdcheck {
namespace {

// fstapi leaves only errno to go by. Other values come from calls that it expects to fail.
bool WriteHasFailed() { return errno == ENOSPC || errno == EDQUOT || errno == EIO; }

std::vector<fstHandle> DeclareColumns(void* fst, const std::vector<Column>& columns) {
  std::vector<fstHandle> handles;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const Column& column = columns[i];
    if (OpensScope(columns, i)) {
      fstWriterSetScope(fst, FST_ST_VCD_MODULE, column.scope.c_str(), nullptr);
    }
    handles.push_back(fstWriterCreateVar(
        fst, column.width == Column::kText ? FST_VT_GEN_STRING : FST_VT_VCD_WIRE, FST_VD_IMPLICIT,
        static_cast<std::uint32_t>(column.width), column.Declaration().c_str(), 0));
    if (ClosesScope(columns, i)) fstWriterSetUpscope(fst);
  }
  return handles;
}

// The body of the isolated task. It reads records of changes until one of Kind::kEnd, and returns
// whether all of them were written.
bool WriteDraft(const std::filesystem::path& draft, const std::vector<Column>& columns,
                const std::string& version) {
  // Left alone, the library gathers blocks of 128 MB and more in memory.
  constexpr std::size_t kBlockBytes = 8 << 20;
  constexpr std::size_t kBytesPerChange = 8;
  errno = 0;
  std::FILE* const in = fdopen(IsolatedTask::kInput, "rb");
  void* const fst = fstWriterCreate(draft.c_str(), 1);
  if (in == nullptr || fst == nullptr) return false;
  fstWriterSetVersion(fst, version.c_str());
  fstWriterSetTimescale(fst, -12);
  const std::vector<fstHandle> handles = DeclareColumns(fst, columns);

  std::optional<std::uint64_t> now;
  std::size_t unflushed = 0;
  std::string text;
  for (FstRecord record; !WriteHasFailed() && std::fread(&record, sizeof record, 1, in) == 1;) {
    text.resize(record.size);
    if (std::fread(text.data(), 1, text.size(), in) != text.size()) return false;
    if (record.number != now) {
      if (unflushed >= kBlockBytes) {
        fstWriterFlushContext(fst);
        unflushed = 0;
      }
      fstWriterEmitTimeChange(fst, record.number);
      now = record.number;
    }
    if (WriteHasFailed()) return false;
    if (record.kind == FstRecord::Kind::kEnd) {
      fstWriterClose(fst);
      return !WriteHasFailed();
    }
    const auto column = static_cast<std::size_t>(record.handle - 1);
    if (columns[column].width == Column::kText) {
      fstWriterEmitVariableLengthValueChange(fst, handles[column], text.data(), record.size);
    } else {
      fstWriterEmitValueChange(fst, handles[column], text.data());
    }
    unflushed += text.size() + kBytesPerChange;
  }
  return false;
}

// The way to the task. It is a socket and not a pipe, so that writing to a task that has ended
// raises no SIGPIPE.
struct SocketPair {
  process::Descriptor own_end;
  process::Descriptor task_end;
};

SocketPair OpenSocketPair() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    throw std::system_error(errno, std::generic_category(), "socketpair");
  }
  return {process::Descriptor(ends[0]), process::Descriptor(ends[1])};
}

class FstWriter final : public WaveWriter {
 public:
  FstWriter(const std::filesystem::path& path, const std::vector<Column>& columns,
            const std::string& version)
      : file_(path),
        scratch_(process::TemporaryFolder()),
        draft_(scratch_.path() / "draft.fst"),
        task_(socket_.task_end.get(), {std::chrono::hours(24), std::uint64_t{1} << 40},
              [&](std::FILE* out) {
                if (WriteDraft(draft_, columns, version)) std::fputc(0, out);
              }) {
    socket_.task_end = process::Descriptor();
  }

  void Change(Time now, std::size_t column, std::string_view bits) override {
    Queue(FstRecord::Kind::kChange, now, column, bits);
    if (queue_.size() >= kBlockSize) Flush();
  }

  void Commit(Time end) override {
    Queue(FstRecord::Kind::kEnd, end, 0, "");
    Flush();
    char done = 0;
    if (!task_.Read(&done, 1) || !DraftOpens()) Fail();
    const std::unique_ptr<ByteSource> draft = OpenFile(draft_);
    std::vector<char> block(kBlockSize);
    while (const std::size_t count = draft->Read(block.data(), block.size())) {
      file_.Append({block.data(), count});
    }
    file_.Commit();
  }

 private:
  static constexpr std::size_t kBlockSize = 1 << 16;

  void Queue(FstRecord::Kind kind, Time now, std::size_t column, std::string_view text) {
    const FstRecord record = {kind, static_cast<std::uint32_t>(text.size()),
                              static_cast<std::uint64_t>(now.count()),
                              static_cast<std::int64_t>(column + 1)};
    queue_.append(reinterpret_cast<const char*>(&record), sizeof record).append(text);
  }

  void Flush() {
    for (std::string_view rest = queue_; !rest.empty();) {
      const ssize_t count = send(socket_.own_end.get(), rest.data(), rest.size(), MSG_NOSIGNAL);
      if (count < 0 && errno != EINTR) Fail();
      if (count > 0) rest.remove_prefix(static_cast<std::size_t>(count));
    }
    queue_.clear();
  }

  bool DraftOpens() const try {
    OpenFst(std::make_unique<PeekSource>(OpenFile(draft_)), {});
    return true;
  } catch (const InputError&) {
    return false;
  }

  [[noreturn]] void Fail() const {
    throw InputError(fmt::format(
        "{}: cannot write it: its draft in {} met a full disk or a limit on file size. Make room "
        "there and in /tmp, or raise `ulimit -f`.",
        file_.path().string(), process::TemporaryFolder()));
  }

  OutputFile file_;
  process::ScratchFolder scratch_;
  std::filesystem::path draft_;
  SocketPair socket_ = OpenSocketPair();
  IsolatedTask task_;
  std::string queue_;
};

}  // namespace

std::unique_ptr<WaveWriter> CreateFst(const std::filesystem::path& path,
                                      const std::vector<Column>& columns,
                                      const std::string& version) {
  return std::make_unique<FstWriter>(path, columns, version);
}

}  // namespace lcdcheck
