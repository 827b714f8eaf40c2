# Planted bugs and their mended twins, run through lcdcheck sim. See docs/zoo.md.
add_test(NAME zoo.sample COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run.py $<TARGET_FILE:lcdcheck>
                                 --sample 8 --seed 1)
add_test(NAME zoo.runner COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/tests/runner $<TARGET_FILE:lcdcheck>)
set_tests_properties(zoo.sample zoo.runner PROPERTIES LABELS "zoo;slow")
