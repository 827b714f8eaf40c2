// The input of a WaveCheck: a file, standard input, or a stream of your own.
#pragma once

#include <cstddef>
#include <memory>
#include <string>

#pragma GCC visibility push(default)
namespace lcdcheck {

/// A stream of bytes that is read once, in order. Get one from OpenFile(), or derive from it to
/// supply bytes that are in no file.
class ByteSource {
 public:
  /// Closes the stream.
  virtual ~ByteSource() = default;

  /// Puts the next `size` bytes in `buffer`, and returns how many there were. That may be fewer
  /// only at the end of the stream, and is 0 from then on. Throws InputError if reading fails.
  virtual std::size_t Read(char* buffer, std::size_t size) = 0;

  /// What messages call the stream, such as a file's path.
  virtual const std::string& name() const = 0;

  /// The descriptor of a regular file that holds exactly these bytes, or -1. Without one, a format
  /// that cannot be read in order, such as FST, is first copied to a temporary file.
  virtual int descriptor() const { return -1; }
};

/// Opens the file at `path`, or standard input for "-". Throws InputError, which offers similar
/// names in the same folder.
std::unique_ptr<ByteSource> OpenFile(const std::string& path);

}  // namespace lcdcheck
#pragma GCC visibility pop
