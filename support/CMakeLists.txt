lcdcheck_library(
  support
  SOURCES src/byte_source.cc
          src/child.cc
          src/encodings.cc
          src/isolated_task.cc
          src/output_file.cc
          src/parallel.cc
          src/pattern.cc
          src/scratch_folder.cc
          src/text_file.cc
          src/text_source.cc
  PUBLIC lcdcheck::golden_model Threads::Threads)

if(LCDCHECK_BUILD_TESTS)
  add_subdirectory(tests)
endif()
