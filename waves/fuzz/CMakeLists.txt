add_library(lcdcheck_fuzz_targets STATIC EXCLUDE_FROM_ALL targets.cc)
lcdcheck_configure_target(lcdcheck_fuzz_targets)
target_include_directories(lcdcheck_fuzz_targets PUBLIC include PRIVATE ../src)
target_link_libraries(lcdcheck_fuzz_targets PUBLIC lcdcheck::options lcdcheck::waves fmt::fmt ZLIB::ZLIB)

# Only Clang can link this; ci/fuzz sets that build up.
add_executable(fuzz_waves EXCLUDE_FROM_ALL main.cc)
lcdcheck_configure_target(fuzz_waves)
target_include_directories(fuzz_waves PRIVATE ../src)
target_link_libraries(fuzz_waves PRIVATE lcdcheck_fuzz_targets)
target_link_options(fuzz_waves PRIVATE -fsanitize=fuzzer)
