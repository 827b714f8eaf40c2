cmake_minimum_required(VERSION 3.20)
project(platform CXX)
enable_testing()

find_package(lcdcheck REQUIRED COMPONENTS systemc)
find_package(PkgConfig REQUIRED)
pkg_check_modules(SystemC REQUIRED IMPORTED_TARGET systemc)

add_executable(platform platform.cc)
target_link_libraries(platform PRIVATE lcdcheck::systemc PkgConfig::SystemC)
add_test(NAME platform COMMAND platform)
