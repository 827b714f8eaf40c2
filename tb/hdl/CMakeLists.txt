# lcdcheck_vpi_support gives "vpi_support/vpi.h" to any module for Icarus and GHDL.
find_path(VPI_INCLUDE vpi_user.h REQUIRED PATH_SUFFIXES iverilog)
add_library(lcdcheck_vpi_support INTERFACE)
target_include_directories(lcdcheck_vpi_support INTERFACE vpi_support)
target_include_directories(lcdcheck_vpi_support SYSTEM INTERFACE ${VPI_INCLUDE})
target_link_libraries(lcdcheck_vpi_support INTERFACE lcdcheck::model)

# The DPI functions are part of the one library.
target_sources(lcdcheck_api PRIVATE src/instance.cc)

add_library(lcdcheck_vpi MODULE src/vpi_module.cc)
add_library(lcdcheck::vpi ALIAS lcdcheck_vpi)
lcdcheck_configure_target(lcdcheck_vpi)
set_target_properties(
  lcdcheck_vpi
  PROPERTIES OUTPUT_NAME lcdcheck
             PREFIX ""
             SUFFIX .vpi
             LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/lcdcheck
             BUILD_WITH_INSTALL_RPATH ON
             INSTALL_RPATH $ORIGIN/..)
target_link_libraries(lcdcheck_vpi PRIVATE lcdcheck::api lcdcheck_vpi_support)

if(LCDCHECK_BUILD_TESTS)
  add_subdirectory(tests)
endif()
