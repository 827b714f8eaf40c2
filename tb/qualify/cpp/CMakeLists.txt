# ci/mutate and ci/coverage have a build of their own. This only tests their scripts.
add_test(NAME mutation.cpp_tools COMMAND python3 -B -m unittest tests/test_measuring.py
         WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(mutation.cpp_tools PROPERTIES LABELS mutation)
