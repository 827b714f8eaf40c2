// Checks dump.fst, in which a design writes "Hi there", and prints what was assumed.
#include <lcdcheck/wave_check.h>

#include <cstdio>

int main() {
  try {
    lcdcheck::Options options;
    options.Set("expect", "Hi there");

    lcdcheck::WaveCheck check(lcdcheck::OpenFile("dump.fst"), options);
    const lcdcheck::Result result = check.Run();

    for (const auto& [label, fact] : check.Facts()) {
      std::printf("%s: %s\n", label.c_str(), fact.c_str());
    }
    std::printf("lcdcheck: %s\n", result.Passed() ? "PASS" : "FAIL");
    return result.Passed() ? 0 : 1;
  } catch (const lcdcheck::InputError& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
