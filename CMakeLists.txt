cmake_minimum_required(VERSION 3.25)
project(
  lcdcheck
  VERSION 0.2.0
  DESCRIPTION "Verification kit for HD44780-class character LCD interfaces"
  LANGUAGES C CXX)

option(LCDCHECK_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(LCDCHECK_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)
option(LCDCHECK_COMPILE_BY_FOLDER "Compile each folder's sources as one, which is faster" ON)
option(LCDCHECK_USE_CCACHE "Compile through ccache, if it is installed" ${PROJECT_IS_TOP_LEVEL})

set(CMAKE_POSITION_INDEPENDENT_CODE ON)
list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(Ccache)
include(Targets)

find_package(fmt REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
include(Verilate)
lcdcheck_precompile(lcdcheck_headers)

if(LCDCHECK_BUILD_TESTS)
  enable_testing()
  find_package(GTest REQUIRED)
  find_package(rapidcheck REQUIRED)
  include(GoogleTest)
  add_custom_target(unit_tests)
  lcdcheck_precompile(lcdcheck_test_headers <gmock/gmock.h> <nlohmann/json.hpp>)
  target_compile_options(lcdcheck_test_headers PRIVATE -O0)
  target_link_libraries(lcdcheck_test_headers PRIVATE GTest::gmock)
endif()

add_subdirectory(model)
add_subdirectory(support)
add_subdirectory(options)
add_subdirectory(waves)
add_subdirectory(report)
add_subdirectory(rtl)
add_subdirectory(tb)
add_subdirectory(cli)
include(Layout)

if(PROJECT_IS_TOP_LEVEL)
  include(Install)
else()
  # A project that fetches this one builds only what it uses.
  set_property(DIRECTORY PROPERTY EXCLUDE_FROM_ALL ON)
endif()

if(LCDCHECK_BUILD_TESTS)
  add_subdirectory(examples/tests)
  add_subdirectory(docs/tests)
endif()
