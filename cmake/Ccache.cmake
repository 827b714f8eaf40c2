# Compiles through ccache where it is installed, unless the user has chosen a launcher.

if(NOT LCDCHECK_USE_CCACHE OR DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
  return()
endif()
find_program(CCACHE ccache)
if(CCACHE)
  # ccache needs the first setting for precompiled headers. With the second it takes the list of
  # headers from the compiler, and does not run the preprocessor again.
  set(CMAKE_CXX_COMPILER_LAUNCHER
      env CCACHE_SLOPPINESS=pch_defines,time_macros
      CCACHE_DEPEND=1 ${CCACHE})
  set(CMAKE_C_COMPILER_LAUNCHER ${CMAKE_CXX_COMPILER_LAUNCHER})
endif()
