lcdcheck_test(
  waves_test
  LABEL unit
  SOURCES binary_formats_test.cc csv_test.cc family_test.cc pins_test.cc vcd_test.cc
          wave_check_test.cc
  LIBS lcdcheck_fuzz_targets lcdcheck_testing lcdcheck::support)
target_include_directories(waves_test PRIVATE ../src)

lcdcheck_test(check_test LABEL program SOURCES check_test.cc LIBS lcdcheck_program_testing)
add_dependencies(check_test lcdcheck)
