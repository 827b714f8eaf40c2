cmake_minimum_required(VERSION 3.20)
project(greeter_bench CXX)
enable_testing()

find_package(lcdcheck REQUIRED COMPONENTS systemc)
find_package(verilator REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(SystemC REQUIRED IMPORTED_TARGET systemc)

add_executable(bench bench.cc)
target_link_libraries(bench PRIVATE lcdcheck::systemc PkgConfig::SystemC)
verilate(bench SYSTEMC SOURCES ../design/greeter.sv)
add_test(NAME bench COMMAND bench)
