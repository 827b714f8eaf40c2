# Turns a user's words and part files into Options, for the program and for every attachment.
find_package(tomlplusplus REQUIRED)

lcdcheck_library(
  options
  SOURCES src/find_part.cc
          src/option_catalogue.cc
          src/part_file.cc
          src/part_number.cc
          src/part_store.cc
          src/settings.cc
  PUBLIC lcdcheck::golden_model
  PRIVATE lcdcheck::support tomlplusplus::tomlplusplus)
lcdcheck_optimise_less(lcdcheck_options)

lcdcheck_test(
  options_test
  LABEL unit
  SOURCES tests/options_test.cc tests/part_file_test.cc tests/part_number_test.cc
  LIBS lcdcheck::support lcdcheck_testing)
