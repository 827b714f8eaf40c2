lcdcheck_library(
  process
  INCLUDE include
  SOURCES src/child.cc src/parallel.cc src/scratch_folder.cc
  PUBLIC lcdcheck::model Threads::Threads)

if(LCDCHECK_BUILD_TESTS)
  add_subdirectory(tests)
endif()
