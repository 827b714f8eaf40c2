lcdcheck_library(
  golden_model
  SOURCES src/buses.cc
          src/checker.cc
          src/chip/busy_timer.cc
          src/chip/chip.cc
          src/chip/controller.cc
          src/chip/coverage.cc
          src/chip/defined_state.cc
          src/chip/screen.cc
          src/chip/stray_write.cc
          src/chip/transfer.cc
          src/conditions.cc
          src/i2c/i2c_bus.cc
          src/i2c/native_i2c.cc
          src/parallel/direct_bus.cc
          src/parallel/module.cc
          src/parallel/parallel_bus.cc
          src/parallel/phase_finder.cc
          src/parallel/read_driver.cc
          src/parallel/read_judge.cc
          src/parts/execution.cc
          src/parts/limits.cc
          src/parts/parts.cc
          src/parts/rom.cc
          src/pcf8574/expander.cc
          src/pcf8574/expander_limits.cc
          src/pcf8574/wiring.cc
          src/pcf8574/wiring_probe.cc
          src/rules/diagnosis.cc
          src/rules/expected_screen.cc
          src/rules/init_judge.cc
          src/rules/ledger.cc
          src/rules/result.cc
          src/rules/rules.cc
          src/rules/text_judge.cc
          src/rules/tolerance.cc
          src/rules/visibility.cc
          src/serial/serial_port.cc
          src/spi/spi_bus.cc
          src/values/error.cc
          src/values/sampling.cc
          src/values/text.cc
          src/values/units.cc)

# A precompiled header costs the checker a fifth of its speed, in GCC 12.
set_target_properties(lcdcheck_golden_model PROPERTIES DISABLE_PRECOMPILE_HEADERS ON)

if(LCDCHECK_BUILD_TESTS)
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
