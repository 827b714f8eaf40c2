# lcdcheck_vpi_support gives "vpi_support/vpi.h" to any module for Icarus and GHDL.
find_path(VPI_INCLUDE vpi_user.h REQUIRED PATH_SUFFIXES iverilog)
add_library(lcdcheck_vpi_support INTERFACE)
target_include_directories(lcdcheck_vpi_support INTERFACE include)
target_include_directories(lcdcheck_vpi_support SYSTEM INTERFACE ${VPI_INCLUDE})
target_link_libraries(lcdcheck_vpi_support INTERFACE lcdcheck::golden_model)
