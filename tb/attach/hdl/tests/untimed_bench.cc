// untimed_bench STATUS is a C++ bench that owns the time, never calls commandArgs(), and exits with
// STATUS. It calls final() only if STATUS is not 0. Of its two pulses, the second is 1 ps short of
// the SPLC780D's 230 ns.
#include <Vuntimed.h>

#include <cstdlib>
#include <iostream>

int main(int argc, char* argv[]) {
  VerilatedContext context;
  Vuntimed top(&context);
  const auto set_e = [&](std::uint64_t after_ps, bool high) {
    context.timeInc(after_ps);
    top.e_i = high ? 1 : 0;
    top.eval();
  };
  top.rs_i = top.rw_i = 0;
  top.db_i = 0x3;
  set_e(0, false);
  for (const std::uint64_t high_ps : {230'000U, 229'999U}) {
    set_e(50'000'000'000, true);
    set_e(high_ps, false);
  }

  const int status = argc > 1 ? std::atoi(argv[1]) : 0;
  if (status != 0) {
    top.final();
    std::cout << "gotError is " << context.gotError() << '\n';
  }
  return status;
}
