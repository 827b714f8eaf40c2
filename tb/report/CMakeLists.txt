lcdcheck_library(
  report
  INCLUDE include
  SOURCES src/advice.cc
          src/catalogue_text.cc
          src/finding_text.cc
          src/json_report.cc
          src/messages.cc
          src/page.cc
          src/rule_examples.cc
          src/serial_examples.cc
          src/serial_messages.cc
          src/terminal.cc
          src/text_report.cc
  PUBLIC lcdcheck::waves
  PRIVATE nlohmann_json::nlohmann_json)
include(Views.cmake)

if(LCDCHECK_BUILD_TESTS)
  add_subdirectory(tests)
endif()
