// Included ahead of Verilator's runtime, so that a design neither prints nor exits by itself.
#pragma once

#define VL_USER_FINISH
#define VL_USER_STOP
#define VL_USER_FATAL
#define VL_PRINTF lcdcheck::sim::PrintForDesign

namespace lcdcheck::sim {

struct Exchange;

/// Thrown out of a design that cannot go on, once Exchange::stopped says why.
struct Stop {};

/// Directs the hooks to `exchange`. A process runs only one design.
void Serve(Exchange& exchange);

int PrintForDesign(const char* format, ...) __attribute__((format(printf, 1, 2)));

}  // namespace lcdcheck::sim
