# liblcdcheck.so is all that a bench links. It exports what the public headers declare.
add_library(
  lcdcheck_api SHARED
  src/attachment.cc
  src/c_api.cc
  src/hook.cc
  src/lcd.cc
  src/plusargs.cc
  src/serial_master.cc
  src/simulation.cc)
add_library(lcdcheck::api ALIAS lcdcheck_api)
lcdcheck_configure_target(lcdcheck_api)
lcdcheck_reuse(lcdcheck_api lcdcheck_headers)
lcdcheck_compile_by_folder(lcdcheck_api)
set_target_properties(
  lcdcheck_api
  PROPERTIES OUTPUT_NAME lcdcheck
             SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
             LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
target_include_directories(lcdcheck_api PUBLIC include PRIVATE src)
# These have public headers too, so the library holds all of them, whether or not it calls them.
foreach(library golden_model options support waves)
  get_target_property(folder lcdcheck_${library} SOURCE_DIR)
  target_sources(lcdcheck_api PRIVATE $<TARGET_OBJECTS:lcdcheck_${library}>)
  target_include_directories(lcdcheck_api PUBLIC ${folder}/include)
endforeach()
target_compile_features(lcdcheck_api INTERFACE $<$<BOOL:$<CXX_COMPILER_ID>>:cxx_std_17>)
target_link_libraries(lcdcheck_api PRIVATE lcdcheck::options lcdcheck::report fmt::fmt)
# It has an exit handler, so it must stay loaded until the process ends.
target_link_options(lcdcheck_api PRIVATE LINKER:-z,nodelete)
set(exports ${PROJECT_SOURCE_DIR}/cmake/Exports.map)
target_link_options(lcdcheck_api PRIVATE LINKER:--version-script=${exports} LINKER:--no-undefined)
set_target_properties(lcdcheck_api PROPERTIES LINK_DEPENDS ${exports})

if(LCDCHECK_BUILD_TESTS)
  add_subdirectory(tests)
endif()
