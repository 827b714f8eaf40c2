cmake_minimum_required(VERSION 3.20)
project(greeter_test CXX)
enable_testing()

find_package(lcdcheck REQUIRED COMPONENTS gtest)
find_package(verilator REQUIRED)

add_executable(greeter_test greeter_test.cc)
target_link_libraries(greeter_test PRIVATE lcdcheck::gtest GTest::gmock_main)
verilate(greeter_test SOURCES ../design/greeter.sv)
add_test(NAME greeter_test COMMAND greeter_test)
