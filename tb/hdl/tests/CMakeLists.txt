lcdcheck_test(hdl_test LABEL vpi SOURCES hdl_test.cc LIBS lcdcheck_program_testing
                                                          lcdcheck_vpi_support)
add_dependencies(hdl_test lcdcheck_vpi)

# With --timing, DPI is tested through examples/systemverilog.
set(modules ${CMAKE_CURRENT_SOURCE_DIR}/../modules)
add_executable(untimed_bench untimed_bench.cc)
lcdcheck_configure_target(untimed_bench)
lcdcheck_verilate(untimed_bench PREFIX Vuntimed TOP lcdcheck_monitor
                  SOURCES ${modules}/lcdcheck_monitor.sv ${modules}/lcdcheck_probe.sv
                  ARGS -GBusWidth=4)
target_link_libraries(untimed_bench PRIVATE lcdcheck::api)
add_test(NAME Dpi.MonitorNeedsNoTiming COMMAND untimed_bench)
set_tests_properties(
  Dpi.MonitorNeedsNoTiming PROPERTIES LABELS dpi PASS_REGULAR_EXPRESSION
                                      "lcdcheck: FAIL \\(e-high\\), 1 error, .* 2 transfers")
