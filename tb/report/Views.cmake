# The reports that are files: JUnit, HTML, images and GTKWave views.
find_package(PNG REQUIRED)
find_package(pugixml REQUIRED)

set(embedded glass/glyphs.txt html/report.css html/report.js)
add_custom_command(
  OUTPUT embedded.cc
  COMMAND ${CMAKE_COMMAND} -DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/embedded.cc "-DFILES=${embedded}" -P
          Embed.cmake
  DEPENDS Embed.cmake ${embedded}
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  VERBATIM)

# These run once, on a bounded amount of data, and build much faster unoptimised.
set(page_sources gtkwave/save_file.cc html/findings.cc html/html_report.cc html/markup.cc
                 html/tables.cc html/timing_diagram.cc junit/junit.cc junit/junit_report.cc)
set_source_files_properties(${page_sources} PROPERTIES COMPILE_OPTIONS -O0)

target_sources(
  lcdcheck_report
  PRIVATE ${page_sources}
          ${CMAKE_CURRENT_BINARY_DIR}/embedded.cc
          glass/dots.cc
          glass/image.cc
          glass/module_drawing.cc
          gtkwave/decoded_wave.cc
          html/display.cc
          html/time_axis.cc
          recording/recording.cc
          recording/screen_history.cc
          recording/violation_log.cc
          src/outputs.cc
          src/transfer_log.cc)
target_include_directories(lcdcheck_report PRIVATE .)
target_link_libraries(lcdcheck_report PRIVATE PNG::PNG pugixml::pugixml)

lcdcheck_test(
  files_test
  LABEL unit
  SOURCES tests/files_test.cc
  LIBS lcdcheck::process lcdcheck::report lcdcheck_testing PNG::PNG pugixml::pugixml)
lcdcheck_test(html_test LABEL html SOURCES tests/html_test.cc LIBS lcdcheck_program_testing)
lcdcheck_test(gtkwave_test LABEL gtkwave SOURCES tests/gtkwave_test.cc LIBS lcdcheck_program_testing)
if(LCDCHECK_BUILD_TESTS)
  target_include_directories(files_test PRIVATE .)
  add_dependencies(html_test lcdcheck)
  add_dependencies(gtkwave_test lcdcheck)
endif()
