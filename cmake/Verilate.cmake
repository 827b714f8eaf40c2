# Verilates many small models against one runtime library. Verilator's own verilate() builds the
# runtime again for every target, and each model as several files.

find_program(VERILATOR verilator REQUIRED)
find_path(VERILATOR_INCLUDE verilated.h REQUIRED
          HINTS $ENV{VERILATOR_ROOT} /usr/share/verilator /usr/local/share/verilator
          PATH_SUFFIXES include)

add_library(lcdcheck_verilated STATIC ${VERILATOR_INCLUDE}/verilated.cpp
                                      ${VERILATOR_INCLUDE}/verilated_threads.cpp)
target_include_directories(lcdcheck_verilated SYSTEM PUBLIC ${VERILATOR_INCLUDE}
                                                            ${VERILATOR_INCLUDE}/vltstd)
target_link_libraries(lcdcheck_verilated PUBLIC Threads::Threads)

# lcdcheck_verilate(TARGET PREFIX class TOP module SOURCES ... [ARGS ...]) adds the class to TARGET,
# which may then include <class.h>.
function(lcdcheck_verilate target)
  cmake_parse_arguments(ARG "" "PREFIX;TOP" "SOURCES;ARGS" ${ARGN})
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/verilated/${ARG_PREFIX})
  add_custom_command(
    OUTPUT ${folder}.cc ${folder}/${ARG_PREFIX}.h
    COMMAND ${CMAKE_COMMAND} -E rm -rf ${folder}
    COMMAND ${CMAKE_COMMAND} -E make_directory ${folder}
    COMMAND ${VERILATOR} --cc -O3 --Mdir ${folder} --prefix ${ARG_PREFIX} --top-module ${ARG_TOP}
            ${ARG_ARGS} ${ARG_SOURCES}
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${folder} -P ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/JoinSources.cmake
    DEPENDS ${ARG_SOURCES}
    COMMENT "Verilating ${ARG_PREFIX}"
    VERBATIM)
  target_sources(${target} PRIVATE ${folder}.cc ${folder}/${ARG_PREFIX}.h)
  set_source_files_properties(${folder}.cc PROPERTIES COMPILE_OPTIONS "-w;-O2;-fno-semantic-interposition")
  target_include_directories(${target} SYSTEM PRIVATE ${folder})
  target_link_libraries(${target} PRIVATE lcdcheck_verilated)
endfunction()

# Compiles all the models that `target` has been given as one source, since reading Verilator's
# headers is most of a small model's compilation.
function(lcdcheck_join_models target)
  get_target_property(models ${target} SOURCES)
  list(FILTER models INCLUDE REGEX "/verilated/[^/]*\\.cc$")
  list(GET models 0 first)
  get_source_file_property(options ${first} COMPILE_OPTIONS)
  set_source_files_properties(${models} PROPERTIES HEADER_FILE_ONLY ON)
  list(TRANSFORM models REPLACE "(.+)" "#include \"\\1\"\n")
  string(JOIN "" includes ${models})
  set(joined ${CMAKE_CURRENT_BINARY_DIR}/${target}_models.cc)
  file(CONFIGURE OUTPUT ${joined} CONTENT "${includes}" @ONLY)
  set_source_files_properties(${joined} PROPERTIES COMPILE_OPTIONS "${options}")
  target_sources(${target} PRIVATE ${joined})
endfunction()
