# Vectors, sequencing and comparison, for any host or device.
lcdcheck_library(
  lockstep
  SOURCES src/device_side.cc
          src/limit_driver.cc
          src/run_vector.cc
          src/scoreboard.cc
          src/sequencer.cc
          src/vectors/random_vector.cc
          src/vectors/shrink.cc
          src/vectors/vector_parser.cc
          src/vectors/vector_writer.cc
          src/vectors/words.cc
  PUBLIC lcdcheck::options lcdcheck::waves)

# The benches that are built from the reference cores, and the choice among them.
lcdcheck_library(
  benches
  SOURCES src/benches/plan.cc src/benches/reference_benches.cc
  PUBLIC lcdcheck::lockstep)
include(ReferenceCores.cmake)

lcdcheck_test(
  lockstep_test
  LABEL unit
  SOURCES tests/comparison_test.cc tests/sequencer_test.cc tests/serial_host_test.cc tests/vector_test.cc
  LIBS lcdcheck::benches lcdcheck::support lcdcheck::report lcdcheck_testing)
