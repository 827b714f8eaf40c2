# How the project's own libraries and tests are built.

function(lcdcheck_configure_target target)
  set_target_properties(${target} PROPERTIES CXX_STANDARD 20 CXX_EXTENSIONS OFF
                                             CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  # Position-independent code is otherwise not inlined, which costs the checker a fifth of its speed.
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  # Designated initialisers leave members at their defaults on purpose.
  # GCC 12's -Wrestrict misfires on std::string (GCC bug 105329).
  target_compile_options(
    ${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-missing-field-initializers
                      $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
                      $<$<BOOL:${LCDCHECK_WARNINGS_AS_ERRORS}>:-Werror>)
endfunction()

# Most of the build would go on reading the same headers again. lcdcheck_precompile(NAME HEADER...)
# compiles them once, for the targets that lcdcheck_reuse(TARGET NAME) names. A source with other
# flags reads them itself. ci/lint leaves them out, so each source must still include what it uses.
function(lcdcheck_precompile name)
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/${name}.cc CONTENT "")
  add_library(${name} OBJECT EXCLUDE_FROM_ALL ${PROJECT_BINARY_DIR}/${name}.cc)
  lcdcheck_configure_target(${name})
  target_link_libraries(${name} PRIVATE fmt::fmt)
  target_precompile_headers(${name} PRIVATE <algorithm> <chrono> <filesystem> <functional> <map>
                            <memory> <optional> <vector> <fmt/format.h> ${ARGN})
endfunction()

function(lcdcheck_reuse target name)
  if(NOT CMAKE_CXX_COMPILER_ID STREQUAL "GNU") # Clang refuses a source with other flags.
    return()
  endif()
  target_compile_options(${target} PRIVATE -fPIC)
  target_precompile_headers(${target} REUSE_FROM ${name})
  set_target_properties(${target} PROPERTIES PCH_WARN_INVALID OFF)
endfunction()

# Compiles the sources of each folder of `target` as one, since they use the same templates. Names
# that are private to a file must therefore differ within its folder. ci/lint reads each file alone.
function(lcdcheck_compile_by_folder target)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    string(MAKE_C_IDENTIFIER "in_${folder}" group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${LCDCHECK_COMPILE_BY_FOLDER}
                                             UNITY_BUILD_MODE GROUP)
endfunction()

# For code that runs once on a bounded amount of data. -O1 compiles in three quarters of the time of
# -O2, and unlike -O0 can use the same precompiled header.
function(lcdcheck_optimise_less target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endfunction()

# lcdcheck_library(NAME SOURCES ... [PUBLIC libs] [PRIVATE libs]) adds lcdcheck::NAME. Its users see
# the folder `include`, and only the library and its own tests see `src`.
function(lcdcheck_library name)
  cmake_parse_arguments(ARG "" "" "SOURCES;PUBLIC;PRIVATE" ${ARGN})
  add_library(lcdcheck_${name} STATIC ${ARG_SOURCES})
  add_library(lcdcheck::${name} ALIAS lcdcheck_${name})
  lcdcheck_reuse(lcdcheck_${name} lcdcheck_headers)
  lcdcheck_configure_target(lcdcheck_${name})
  lcdcheck_compile_by_folder(lcdcheck_${name})
  target_include_directories(lcdcheck_${name} PUBLIC include PRIVATE src)
  target_compile_features(lcdcheck_${name} PUBLIC cxx_std_17)
  target_link_libraries(lcdcheck_${name} PUBLIC ${ARG_PUBLIC} PRIVATE fmt::fmt ${ARG_PRIVATE})
endfunction()

# lcdcheck_test(NAME LABEL label SOURCES ... LIBS ...) adds a GoogleTest program. Those labelled
# `unit` also run under the sanitisers.
function(lcdcheck_test name)
  if(NOT LCDCHECK_BUILD_TESTS)
    return()
  endif()
  cmake_parse_arguments(ARG "" "LABEL" "SOURCES;LIBS" ${ARGN})
  add_executable(${name} ${ARG_SOURCES})
  lcdcheck_configure_target(${name})
  lcdcheck_reuse(${name} lcdcheck_test_headers)
  lcdcheck_compile_by_folder(${name})
  # Tests spend their time in the libraries, and build several times faster this way.
  target_compile_options(${name} PRIVATE -O0)
  target_compile_definitions(${name} PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_libraries(${name} PRIVATE ${ARG_LIBS} fmt::fmt GTest::gmock_main)
  gtest_discover_tests(${name} NO_PRETTY_VALUES DISCOVERY_TIMEOUT 60 PROPERTIES LABELS ${ARG_LABEL})
  if(ARG_LABEL STREQUAL "unit")
    add_dependencies(unit_tests ${name})
  endif()
endfunction()

# Links each of the files into `folder` of the build tree, and removes the links of earlier runs.
function(lcdcheck_link_into folder)
  file(REMOVE_RECURSE ${PROJECT_BINARY_DIR}/${folder})
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/${folder})
  foreach(file IN LISTS ARGN)
    cmake_path(GET file FILENAME name)
    file(CREATE_LINK ${file} ${PROJECT_BINARY_DIR}/${folder}/${name} SYMBOLIC)
  endforeach()
endfunction()
