# The examples are built as a user builds them: from a tree that was installed and then moved.
set(work ${CMAKE_CURRENT_BINARY_DIR}/work)

# script_test(NAME LABEL SCRIPT ARGUMENT...) adds a test that runs a script of this folder.
function(script_test name label script)
  add_test(NAME ${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${script} ${ARGN})
  set_tests_properties(${name} PROPERTIES LABELS ${label} ENVIRONMENT "CXX=${CMAKE_CXX_COMPILER}")
endfunction()

script_test(Package.InstallsElsewhere package package install ${PROJECT_BINARY_DIR} ${work})
set_tests_properties(Package.InstallsElsewhere PROPERTIES FIXTURES_SETUP tree)
foreach(check components exports headers rtl)
  script_test(Package.${check} package package ${check} ${PROJECT_BINARY_DIR} ${work})
  set_tests_properties(Package.${check} PROPERTIES FIXTURES_REQUIRED tree)
endforeach()
foreach(check deb fetch)
  script_test(Package.${check} package package ${check} ${PROJECT_BINARY_DIR} ${work}-${check})
  set_property(TEST Package.${check} APPEND PROPERTY LABELS slow)
endforeach()
script_test(Docs.QuoteTheExamples docs quotes)

# example_test(NAME LABEL FOLDER [MAKE_TARGET]) builds and runs one example.
function(example_test name label)
  script_test(Example.${name} ${label} example ${work} ${ARGN})
  set_tests_properties(Example.${name} PROPERTIES FIXTURES_REQUIRED tree FIXTURES_SETUP ${name})
endfunction()

example_test(cmake package cmake)
example_test(firmware api firmware test)
example_test(waveform api waveform test)
example_test(waveform_cmake package waveform)
example_test(googletest api googletest)
example_test(systemc systemc systemc)
example_test(tlm systemc tlm)
example_test(icarus vpi systemverilog icarus)
example_test(i2c vpi systemverilog i2c)
example_test(ghdl vpi vhdl ghdl)
example_test(verilator dpi systemverilog verilator)

set(greeter ${PROJECT_SOURCE_DIR}/examples/design/greeter.sv)
add_executable(everywhere_test everywhere_test.cc)
lcdcheck_configure_target(everywhere_test)
lcdcheck_verilate(everywhere_test PREFIX Vgreeter TOP greeter SOURCES ${greeter})
target_compile_options(everywhere_test PRIVATE -O0)
target_compile_definitions(everywhere_test PRIVATE WORK_DIR="${work}")
target_link_libraries(everywhere_test PRIVATE lcdcheck::api lcdcheck_program_testing GTest::gmock_main)
add_test(NAME Everywhere.SameFindings COMMAND everywhere_test)
set_tests_properties(
  Everywhere.SameFindings PROPERTIES LABELS "dpi;systemc;vpi" FIXTURES_REQUIRED
                                     "tree;ghdl;icarus;systemc;tlm;verilator")
set_property(TEST Example.googletest Example.systemc Example.tlm Example.verilator
                  Everywhere.SameFindings APPEND PROPERTY LABELS slow)

# Nothing builds these two. They give clang-tidy the examples' compile commands and headers.
set(sc_folder ${CMAKE_CURRENT_BINARY_DIR}/verilated/sc)
file(MAKE_DIRECTORY ${sc_folder})
add_custom_command(OUTPUT ${sc_folder}/Vgreeter.h DEPENDS ${greeter}
                   COMMAND ${VERILATOR} --sc --Mdir ${sc_folder} ${greeter} VERBATIM)
add_custom_target(example_headers ALL DEPENDS ${sc_folder}/Vgreeter.h)
add_library(systemc_examples OBJECT EXCLUDE_FROM_ALL ../systemc/bench.cc ../tlm/platform.cc)
add_library(other_examples OBJECT EXCLUDE_FROM_ALL ../firmware/display.c ../firmware/display_test.c
                                                   ../fetch/blank.cc ../googletest/greeter_test.cc
                                                   ../waveform/check_dump.cc)
target_include_directories(systemc_examples SYSTEM PRIVATE ${sc_folder})
target_include_directories(other_examples SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/verilated/Vgreeter)
foreach(target systemc_examples other_examples)
  set_target_properties(${target} PROPERTIES CXX_STANDARD 17 CXX_EXTENSIONS OFF)
  target_link_libraries(${target} PRIVATE lcdcheck::systemc lcdcheck_verilated)
endforeach()
