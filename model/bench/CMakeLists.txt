# Built only when asked for: cmake --build build --target checker_bench
find_package(benchmark QUIET)
if(NOT benchmark_FOUND)
  message(STATUS "No checker_bench: it needs Google Benchmark (libbenchmark-dev)")
  return()
endif()
add_executable(checker_bench EXCLUDE_FROM_ALL checker_bench.cc)
lcdcheck_configure_target(checker_bench)
target_link_libraries(checker_bench PRIVATE lcdcheck::golden_model benchmark::benchmark_main)
