lcdcheck_library(
  model
  INCLUDE include
  SOURCES src/busy_timer.cc
          src/checker.cc
          src/chip.cc
          src/controller.cc
          src/coverage.cc
          src/diagnosis.cc
          src/error.cc
          src/expander.cc
          src/expected_screen.cc
          src/i2c_bus.cc
          src/i2c_target.cc
          src/init_judge.cc
          src/ledger.cc
          src/module.cc
          src/options.cc
          src/parallel_bus.cc
          src/part_number.cc
          src/part_store.cc
          src/parts.cc
          src/phase_finder.cc
          src/read_driver.cc
          src/read_judge.cc
          src/result.cc
          src/rom.cc
          src/rules.cc
          src/sampling.cc
          src/screen.cc
          src/serial.cc
          src/serial_port.cc
          src/spi_bus.cc
          src/text.cc
          src/text_judge.cc
          src/tolerance.cc
          src/transfer.cc
          src/units.cc
          src/wiring_probe.cc)

# Position-independent code is otherwise not inlined, which costs the checker a fifth of its speed.
target_compile_options(lcdcheck_model PRIVATE -fno-semantic-interposition)
# So does compiling it against a precompiled header, in GCC 12.
set_target_properties(lcdcheck_model PROPERTIES DISABLE_PRECOMPILE_HEADERS ON)

if(LCDCHECK_BUILD_TESTS)
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
