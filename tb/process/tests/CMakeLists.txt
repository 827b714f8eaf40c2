# For tests that run the program, as a user does.
add_library(lcdcheck_program_testing INTERFACE)
target_include_directories(lcdcheck_program_testing INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(lcdcheck_program_testing INTERFACE BUILD_DIR="${PROJECT_BINARY_DIR}")
target_link_libraries(lcdcheck_program_testing INTERFACE lcdcheck::process lcdcheck_testing
                                                         nlohmann_json::nlohmann_json)

lcdcheck_test(process_test LABEL unit SOURCES child_test.cc LIBS lcdcheck::process lcdcheck_testing)
