lcdcheck_test(hdl_test LABEL vpi SOURCES hdl_test.cc LIBS lcdcheck_program_testing
                                                          lcdcheck_vpi_support)
add_dependencies(hdl_test lcdcheck_vpi)

# Two Verilated benches for hdl_test: one without --timing, and one with it.
set(modules ${CMAKE_CURRENT_SOURCE_DIR}/../modules)
add_executable(untimed_bench untimed_bench.cc)
lcdcheck_configure_target(untimed_bench)
lcdcheck_verilate(untimed_bench PREFIX Vuntimed TOP lcdcheck_monitor
                  SOURCES ${modules}/lcdcheck_monitor.sv ${modules}/lcdcheck_probe.sv
                  ARGS -GBusWidth=4)
target_link_libraries(untimed_bench PRIVATE lcdcheck::api)

file(GLOB sources ${modules}/*.sv)
add_executable(every_bus ${VERILATOR_INCLUDE}/verilated_timing.cpp)
lcdcheck_verilate(every_bus PREFIX Vevery_bus TOP every_bus ARGS --timing --main --timescale 1ns/1ps
                  SOURCES ${CMAKE_CURRENT_SOURCE_DIR}/every_bus.sv ${sources}
                          ${LCD_SERIAL_HOST_SOURCES})
target_link_libraries(every_bus PRIVATE lcdcheck::api)
target_compile_features(every_bus PRIVATE cxx_std_20)
set_source_files_properties(
  ${VERILATOR_INCLUDE}/verilated_timing.cpp ${CMAKE_CURRENT_BINARY_DIR}/verilated/Vevery_bus.cc
  PROPERTIES COMPILE_OPTIONS "-w;-O0")
target_compile_definitions(hdl_test PRIVATE EVERY_BUS="$<TARGET_FILE:every_bus>"
                                            UNTIMED_BENCH="$<TARGET_FILE:untimed_bench>")
add_dependencies(hdl_test every_bus untimed_bench)
