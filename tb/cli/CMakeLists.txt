add_executable(
  lcdcheck
  catalogue_commands.cc
  check_command.cc
  command.cc
  configuration.cc
  main.cc
  manuals.cc
  random_runs.cc
  regress_command.cc
  run_command.cc
  runs.cc
  signals_command.cc
  sim_command.cc
  vector_runs.cc
  view_command.cc)
lcdcheck_configure_target(lcdcheck)
lcdcheck_reuse(lcdcheck lcdcheck_headers)
set_target_properties(lcdcheck PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
target_compile_definitions(lcdcheck PRIVATE LCDCHECK_VERSION="${PROJECT_VERSION}")
target_link_libraries(lcdcheck PRIVATE lcdcheck::benches lcdcheck::regress lcdcheck::sim lcdcheck::waves
                                       CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)
# CLI11 and the JSON library are slow to optimise, and run once.
set_source_files_properties(main.cc signals_command.cc PROPERTIES COMPILE_OPTIONS -O0)

add_custom_command(TARGET lcdcheck POST_BUILD
                   COMMAND lcdcheck --write-manuals ${PROJECT_BINARY_DIR}/share VERBATIM)

# The program finds its data in ../share/lcdcheck.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/lcdcheck)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/vectors ${PROJECT_BINARY_DIR}/share/lcdcheck/vectors SYMBOLIC)

lcdcheck_test(cli_test LABEL cli SOURCES tests/run_test.cc LIBS lcdcheck_program_testing)
if(LCDCHECK_BUILD_TESTS)
  add_dependencies(cli_test lcdcheck)
endif()
