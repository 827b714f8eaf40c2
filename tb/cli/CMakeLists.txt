add_executable(
  lcdcheck
  catalogue_commands.cc
  check_command.cc
  command.cc
  main.cc
  random_command.cc
  run_command.cc
  runs.cc
  signals_command.cc)
lcdcheck_configure_target(lcdcheck)
set_target_properties(lcdcheck PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
target_compile_definitions(lcdcheck PRIVATE LCDCHECK_VERSION="${PROJECT_VERSION}")
target_link_libraries(lcdcheck PRIVATE lcdcheck::benches lcdcheck::report lcdcheck::waves CLI11::CLI11
                                       fmt::fmt nlohmann_json::nlohmann_json)
# CLI11 is slow to optimise, and runs once.
set_source_files_properties(main.cc PROPERTIES COMPILE_OPTIONS -O0)

# The program finds its data in ../share/lcdcheck.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/lcdcheck)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/vectors ${PROJECT_BINARY_DIR}/share/lcdcheck/vectors SYMBOLIC)
