# For tests that run the program, as a user does.
add_library(lcdcheck_program_testing INTERFACE)
target_include_directories(lcdcheck_program_testing INTERFACE include)
target_compile_definitions(lcdcheck_program_testing INTERFACE BUILD_DIR="${PROJECT_BINARY_DIR}")
target_link_libraries(lcdcheck_program_testing INTERFACE lcdcheck::support lcdcheck_testing
                                                         nlohmann_json::nlohmann_json)

lcdcheck_test(cli_test LABEL cli SOURCES part_file_test.cc run_test.cc several_runs_test.cc
              LIBS lcdcheck_program_testing)
add_dependencies(cli_test lcdcheck)
