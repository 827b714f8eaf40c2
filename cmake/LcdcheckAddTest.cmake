# lcdcheck_add_test(NAME COMMAND ARGUMENT...) adds a CTest test that runs `lcdcheck COMMAND
# ARGUMENT...` in the current source folder, and passes if that does. Each argument reaches the
# program as it is, even if it is empty.
function(lcdcheck_add_test name command)
  if(NOT command MATCHES "^(sim|check|regress|run)$")
    message(FATAL_ERROR "lcdcheck_add_test(${name}): '${command}' gives no verdict. "
                        "Use sim, check, regress or run.")
  endif()
  set(words "")
  math(EXPR last "${ARGC} - 1")
  foreach(index RANGE 1 ${last})
    string(APPEND words " \"\${ARGV${index}}\"")
  endforeach()
  cmake_language(
    EVAL CODE "add_test(NAME \"\${name}\" WORKING_DIRECTORY \"\${CMAKE_CURRENT_SOURCE_DIR}\"
                        COMMAND $<TARGET_FILE:lcdcheck::cli> ${words})")
  set_tests_properties("${name}" PROPERTIES LABELS lcdcheck)

  # As a subproject, lcdcheck builds only what is asked for.
  if(TARGET lcdcheck AND NOT TARGET lcdcheck_for_tests)
    add_custom_target(lcdcheck_for_tests ALL)
    add_dependencies(lcdcheck_for_tests lcdcheck)
  endif()
endfunction()
