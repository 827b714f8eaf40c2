cmake_minimum_required(VERSION 3.25)
project(blank CXX)
enable_testing()

set(LCDCHECK_URL "" CACHE STRING "The git URL of lcdcheck, such as file:///src/lcdcheck")

include(FetchContent)
FetchContent_Declare(lcdcheck GIT_REPOSITORY ${LCDCHECK_URL} GIT_TAG main)
FetchContent_MakeAvailable(lcdcheck)

add_executable(blank blank.cc)
target_link_libraries(blank PRIVATE lcdcheck::model)
add_test(NAME blank COMMAND blank)
