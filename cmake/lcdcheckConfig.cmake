# find_package(lcdcheck [COMPONENTS api cli gtest hdl systemc]), for an installed or a built tree.

if(CMAKE_VERSION VERSION_LESS 3.18)
  set(lcdcheck_FOUND FALSE)
  set(lcdcheck_NOT_FOUND_MESSAGE "lcdcheck needs CMake 3.18 or later.")
  return()
endif()

# The real path, since /lib may be a link to /usr/lib.
get_filename_component(lcdcheck_PREFIX "${CMAKE_CURRENT_LIST_DIR}" REALPATH)
get_filename_component(lcdcheck_PREFIX "${lcdcheck_PREFIX}/../../.." ABSOLUTE)
set(lcdcheck_HDL_DIR "${lcdcheck_PREFIX}/share/lcdcheck/hdl")
set(lcdcheck_RTL_DIR "${lcdcheck_PREFIX}/share/lcdcheck/rtl")

foreach(lcdcheck_component IN LISTS lcdcheck_FIND_COMPONENTS)
  set(lcdcheck_lacks "")
  if(NOT lcdcheck_component MATCHES "^(api|cli|gtest|hdl|systemc)$")
    set(lcdcheck_lacks "is not one of api, cli, gtest, hdl and systemc")
  elseif(lcdcheck_component STREQUAL "gtest" AND NOT TARGET GTest::gmock)
    find_package(GTest QUIET)
    if(NOT TARGET GTest::gmock)
      set(lcdcheck_lacks "needs GoogleMock. Install libgmock-dev")
    endif()
  endif()
  if(lcdcheck_lacks)
    set(lcdcheck_${lcdcheck_component}_FOUND FALSE)
    if(lcdcheck_FIND_REQUIRED_${lcdcheck_component})
      set(lcdcheck_FOUND FALSE)
      set(lcdcheck_NOT_FOUND_MESSAGE "The component ${lcdcheck_component} ${lcdcheck_lacks}.")
      return()
    endif()
  else()
    set(lcdcheck_${lcdcheck_component}_FOUND TRUE)
  endif()
endforeach()

if(NOT TARGET lcdcheck::api)
  add_executable(lcdcheck::cli IMPORTED)
  set_target_properties(lcdcheck::cli PROPERTIES IMPORTED_LOCATION "${lcdcheck_PREFIX}/bin/lcdcheck")

  add_library(lcdcheck::api SHARED IMPORTED)
  set_target_properties(
    lcdcheck::api
    PROPERTIES IMPORTED_LOCATION "${lcdcheck_PREFIX}/lib/liblcdcheck.so"
               INTERFACE_INCLUDE_DIRECTORIES "${lcdcheck_PREFIX}/include"
               INTERFACE_COMPILE_FEATURES "$<$<BOOL:$<CXX_COMPILER_ID>>:cxx_std_17>")

  add_library(lcdcheck::vpi MODULE IMPORTED)
  set_target_properties(lcdcheck::vpi PROPERTIES IMPORTED_LOCATION
                                                 "${lcdcheck_PREFIX}/lib/lcdcheck/lcdcheck.vpi")

  foreach(lcdcheck_component gtest model systemc)
    add_library(lcdcheck::${lcdcheck_component} INTERFACE IMPORTED)
    target_link_libraries(lcdcheck::${lcdcheck_component} INTERFACE lcdcheck::api)
  endforeach()
  target_link_libraries(lcdcheck::gtest INTERFACE GTest::gmock)
endif()

include("${CMAKE_CURRENT_LIST_DIR}/LcdcheckAddTest.cmake")
