add_subdirectory(report)
add_subdirectory(lockstep)
add_subdirectory(cli)
