# The reports that are files: JUnit, HTML, images and GTKWave views.
find_package(pugixml REQUIRED)

target_sources(lcdcheck_report PRIVATE junit/junit.cc junit/junit_report.cc src/outputs.cc)
target_include_directories(lcdcheck_report PRIVATE .)
target_link_libraries(lcdcheck_report PRIVATE pugixml::pugixml)
