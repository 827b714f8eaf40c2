# What the preset `measure` adds to the build, for ci/coverage and ci/mutate.

# Only the project's own code counts its lines. lcdcheck_configure_target() makes that C++20.
set(own $<STREQUAL:$<TARGET_PROPERTY:CXX_STANDARD>,20>)
add_compile_options($<${own}:--coverage> $<${own}:-fprofile-update=single>
                    "$<${own}:-fprofile-exclude-files=^/usr/|/verilated/|_test[.]cc$>")

# A child process that ends with _exit() or _Exit() would lose its counts.
add_library(lcdcheck_keep_counts OBJECT ${CMAKE_CURRENT_LIST_DIR}/keep_counts.c)
set_target_properties(lcdcheck_keep_counts PROPERTIES POSITION_INDEPENDENT_CODE ON)
add_link_options(--coverage -fuse-ld=mold)

function(lcdcheck_prepare_for_mutants)
  target_link_libraries(lcdcheck PRIVATE lcdcheck_keep_counts)
  target_link_options(lcdcheck PRIVATE LINKER:--wrap=_exit,--wrap=_Exit)
  # The model does without the precompiled header only to be optimised better.
  set_target_properties(lcdcheck_golden_model PROPERTIES DISABLE_PRECOMPILE_HEADERS OFF)

  # A source that is to be mutated needs an object of its own, which the mutant's then replaces.
  foreach(source IN LISTS LCDCHECK_MUTATED_SOURCES)
    set(folder ${PROJECT_SOURCE_DIR}/${source})
    while(NOT EXISTS ${folder}/CMakeLists.txt)
      cmake_path(GET folder PARENT_PATH folder)
    endwhile()
    set_source_files_properties(${source} DIRECTORY ${folder} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  endforeach()
endfunction()
cmake_language(DEFER CALL lcdcheck_prepare_for_mutants)
