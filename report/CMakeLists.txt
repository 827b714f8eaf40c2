lcdcheck_library(
  report
  SOURCES src/json/json_report.cc
          src/rules/hints.cc
          src/rules/messages.cc
          src/rules/rule_examples.cc
          src/rules/serial_examples.cc
          src/rules/serial_messages.cc
          src/text/catalogue_text.cc
          src/text/finding_text.cc
          src/text/page.cc
          src/text/terminal.cc
          src/text/text_report.cc
  PUBLIC lcdcheck::options lcdcheck::waves
  PRIVATE nlohmann_json::nlohmann_json)
include(Views.cmake)

if(LCDCHECK_BUILD_TESTS)
  add_subdirectory(tests)
endif()
