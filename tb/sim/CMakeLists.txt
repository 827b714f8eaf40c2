find_package(pugixml REQUIRED)

lcdcheck_library(
  sim
  INCLUDE include
  SOURCES src/bridged_simulator.cc
          src/build_cache.cc
          src/compiler.cc
          src/connect_handshake.cc
          src/connect_i2c.cc
          src/connect_inputs.cc
          src/connect_lcd.cc
          src/core_host.cc
          src/design.cc
          src/design_log.cc
          src/device_side.cc
          src/ghdl.cc
          src/guard.cc
          src/icarus.cc
          src/library_simulator.cc
          src/patch_panel.cc
          src/pattern.cc
          src/port_names.cc
          src/ports.cc
          src/rig.cc
          src/sources.cc
          src/stop_rule.cc
          src/supervisor.cc
          src/verilator.cc
          src/verilator_netlist.cc
          src/verilog_wrapper.cc
          src/vhdl_wrapper.cc
  PUBLIC lcdcheck::lockstep lcdcheck::process lcdcheck::report
  PRIVATE pugixml::pugixml nlohmann_json::nlohmann_json Threads::Threads ${CMAKE_DL_LIBS})
target_include_directories(lcdcheck_sim PRIVATE runtime)

file(STRINGS ${VERILATOR_INCLUDE}/verilated_config.h version REGEX "define VERILATOR_VERSION \"")
string(REGEX MATCH "[0-9]+\\.[0-9]+" version "${version}")
set_source_files_properties(src/verilator.cc PROPERTIES COMPILE_DEFINITIONS
                                                        LCDCHECK_VERILATOR_VERSION="${version}")

# What `sim` needs at run time goes to lib/lcdcheck/sim: the harness, Verilator's runtime ready
# built, and the VPI bridge.
set(support ${PROJECT_BINARY_DIR}/lib/lcdcheck/sim)
foreach(file exchange.h harness.h hooks.cc hooks.h)
  configure_file(runtime/${file} ${support}/${file} COPYONLY)
endforeach()

add_library(lcdcheck_runtime STATIC runtime/hooks.cc ${VERILATOR_INCLUDE}/verilated.cpp
                                    ${VERILATOR_INCLUDE}/verilated_threads.cpp)
target_include_directories(lcdcheck_runtime SYSTEM PRIVATE ${VERILATOR_INCLUDE}
                                                           ${VERILATOR_INCLUDE}/vltstd)
# It is loaded beside whatever the program was built with, so it takes no sanitiser.
target_compile_options(lcdcheck_runtime PRIVATE -Os -fno-sanitize=all -include
                                                ${CMAKE_CURRENT_SOURCE_DIR}/runtime/hooks.h)
set_target_properties(lcdcheck_runtime PROPERTIES ARCHIVE_OUTPUT_DIRECTORY ${support}
                                                  CXX_STANDARD 17 CXX_VISIBILITY_PRESET hidden)

add_library(lcdcheck_bridge MODULE runtime/bridge.cc)
lcdcheck_configure_target(lcdcheck_bridge)
target_link_libraries(lcdcheck_bridge PRIVATE lcdcheck_vpi_support)
set_target_properties(lcdcheck_bridge PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${support}
                                                 OUTPUT_NAME bridge PREFIX "" SUFFIX .vpi)
add_dependencies(lcdcheck_sim lcdcheck_runtime lcdcheck_bridge)

if(LCDCHECK_BUILD_TESTS)
  add_subdirectory(tests)
endif()
