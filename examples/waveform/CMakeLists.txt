cmake_minimum_required(VERSION 3.20)
project(check_dump CXX)
enable_testing()

find_package(lcdcheck 0.2 REQUIRED COMPONENTS api)

add_executable(check_dump check_dump.cc)
target_link_libraries(check_dump PRIVATE lcdcheck::api)
add_test(NAME dump COMMAND check_dump WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
