find_package(tomlplusplus REQUIRED)

lcdcheck_library(
  regress
  SOURCES src/case_editor.cc
          src/case_file.cc
          src/case_run.cc
          src/discovery.cc
          src/golden_log.cc
          src/judge.cc
          src/projects.cc
          src/summary_json.cc
          src/summary_reports.cc
  PUBLIC lcdcheck::report
  PRIVATE lcdcheck::support nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus)
lcdcheck_optimise_less(lcdcheck_regress)

lcdcheck_test(regress_test LABEL regress SOURCES tests/configuration_test.cc tests/regress_test.cc
              tests/saved_files_test.cc tests/verdict_test.cc
              LIBS lcdcheck::regress lcdcheck_program_testing pugixml)
if(LCDCHECK_BUILD_TESTS)
  add_dependencies(regress_test lcdcheck)
  add_test(NAME Regress.TheProjectsOwnVectors COMMAND lcdcheck regress vectors
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(
    Regress.TheProjectsOwnVectors PROPERTIES LABELS regress ENVIRONMENT
                                             XDG_CACHE_HOME=${CMAKE_CURRENT_BINARY_DIR}/cache)
endif()
