#include "hooks.h"

#include <verilated.h>

#include <algorithm>
#include <cstdarg>
#include <cstdio>

#include "exchange.h"

namespace lcdcheck::sim {
namespace {

Exchange* served = nullptr;

[[noreturn]] void StopDesign(const char* what, const char* detail, const char* file, int line) {
  const bool placed = file != nullptr && *file != '\0';
  std::snprintf(served->stopped, sizeof served->stopped, placed ? "%s%s at %s:%d" : "%s%s", what,
                detail, file, line);
  throw Stop();
}

}  // namespace

void Serve(Exchange& exchange) { served = &exchange; }

int PrintForDesign(const char* format, ...) {
  char text[4096];
  std::va_list arguments;
  va_start(arguments, format);
  const int size = std::vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  const std::size_t kept = std::min(static_cast<std::size_t>(std::max(size, 0)), sizeof text - 1);
  served->print(served->listener, text, kept);
  return size;
}

}  // namespace lcdcheck::sim

void vl_finish(const char* filename, int linenum, const char* /*hier*/) {
  lcdcheck::sim::StopDesign("the design called $finish", "", filename, linenum);
}

void vl_stop(const char* filename, int linenum, const char* /*hier*/) {
  lcdcheck::sim::StopDesign("the design called $stop, $error or $fatal", "", filename, linenum);
}

void vl_fatal(const char* filename, int linenum, const char* /*hier*/, const char* msg) {
  lcdcheck::sim::StopDesign("Verilator gave up: ", msg, filename, linenum);
}
