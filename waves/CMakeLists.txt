# GTKWave's FST library, from the copy that Verilator installs.
set(fstapi ${VERILATOR_INCLUDE}/gtkwave)
add_library(lcdcheck_fstapi STATIC ${fstapi}/fstapi.c ${fstapi}/fastlz.c ${fstapi}/lz4.c)
target_compile_definitions(lcdcheck_fstapi PRIVATE FST_CONFIG_INCLUDE="fst_config.h")
target_compile_options(lcdcheck_fstapi PRIVATE -w)
target_include_directories(lcdcheck_fstapi SYSTEM PUBLIC ${fstapi})
target_link_libraries(lcdcheck_fstapi PUBLIC ZLIB::ZLIB)

find_package(tomlplusplus REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET GLOBAL libzip)

lcdcheck_library(
  waves
  INCLUDE include
  SOURCES src/byte_source.cc
          src/csv_cells.cc
          src/csv_clock.cc
          src/csv_columns.cc
          src/csv_lines.cc
          src/csv_reader.cc
          src/csv_table.cc
          src/dump_clock.cc
          src/fst_reader.cc
          src/fst_tasks.cc
          src/gzip_source.cc
          src/isolated_task.cc
          src/open_wave.cc
          src/output_file.cc
          src/part_file.cc
          src/pin_detection.cc
          src/pin_map.cc
          src/pin_names.cc
          src/pin_recorder.cc
          src/replay.cc
          src/sample_grid.cc
          src/seekable_file.cc
          src/serial_detection.cc
          src/signal.cc
          src/signal_list.cc
          src/sigrok_reader.cc
          src/text_source.cc
          src/timescale.cc
          src/token_stream.cc
          src/vcd_body.cc
          src/vcd_chunks.cc
          src/vcd_filter.cc
          src/vcd_header.cc
          src/vcd_reader.cc
          src/wave_check.cc
          src/wave_writer.cc
          src/zip_archive.cc
  PUBLIC lcdcheck::model
  PRIVATE lcdcheck_fstapi PkgConfig::LIBZIP Threads::Threads tomlplusplus::tomlplusplus)

add_subdirectory(fuzz)
add_subdirectory(bench)
if(LCDCHECK_BUILD_TESTS)
  add_subdirectory(tests)
endif()
