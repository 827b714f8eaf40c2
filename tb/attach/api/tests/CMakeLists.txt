lcdcheck_test(api_test LABEL unit SOURCES api_test.cc attachment_test.cc serial_test.cc
                                          ../src/plusargs.cc
              LIBS lcdcheck::api lcdcheck::support lcdcheck_testing)
target_include_directories(api_test PRIVATE ../src)
