lcdcheck_test(sim_unit_test LABEL unit SOURCES connections_test.cc
              LIBS lcdcheck::sim lcdcheck_testing)
target_include_directories(sim_unit_test PRIVATE ../src)

lcdcheck_test(sim_test LABEL sim SOURCES sim_test.cc LIBS lcdcheck_program_testing)
add_dependencies(sim_test lcdcheck)
