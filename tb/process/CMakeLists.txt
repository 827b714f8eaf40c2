lcdcheck_library(
  process
  INCLUDE include
  SOURCES src/child.cc src/scratch_folder.cc
  PUBLIC lcdcheck::model)

if(LCDCHECK_BUILD_TESTS)
  add_subdirectory(tests)
endif()
