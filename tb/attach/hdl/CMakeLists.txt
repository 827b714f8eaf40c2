# Probe uses only the public headers, so the library and the VPI module can each hold a copy.
add_library(lcdcheck_hdl_probe OBJECT src/probe.cc)
lcdcheck_configure_target(lcdcheck_hdl_probe)
target_include_directories(lcdcheck_hdl_probe
                           PRIVATE $<TARGET_PROPERTY:lcdcheck_api,INTERFACE_INCLUDE_DIRECTORIES>)

# The DPI functions are part of the one library that a bench links.
target_sources(lcdcheck_api PRIVATE src/dpi.cc $<TARGET_OBJECTS:lcdcheck_hdl_probe>)
target_include_directories(lcdcheck_api SYSTEM PRIVATE ${VERILATOR_INCLUDE}/vltstd)

add_library(lcdcheck_vpi MODULE src/ghdl.cc src/icarus.cc src/vpi_module.cc)
add_library(lcdcheck::vpi ALIAS lcdcheck_vpi)
lcdcheck_configure_target(lcdcheck_vpi)
lcdcheck_compile_by_folder(lcdcheck_vpi)
set_target_properties(
  lcdcheck_vpi
  PROPERTIES OUTPUT_NAME lcdcheck
             PREFIX ""
             SUFFIX .vpi
             LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/lcdcheck
             BUILD_WITH_INSTALL_RPATH ON
             INSTALL_RPATH $ORIGIN/..)
target_link_libraries(lcdcheck_vpi PRIVATE lcdcheck_hdl_probe lcdcheck::api lcdcheck_vpi_support)
# Its Probes last until the process exits.
target_link_options(lcdcheck_vpi PRIVATE LINKER:-z,nodelete)

if(LCDCHECK_BUILD_TESTS)
  add_subdirectory(tests)
endif()
