# GTKWave's FST library, from the copy that Verilator installs.
set(fstapi ${VERILATOR_INCLUDE}/gtkwave)
add_library(lcdcheck_fstapi STATIC ${fstapi}/fstapi.c ${fstapi}/fastlz.c ${fstapi}/lz4.c)
target_compile_definitions(lcdcheck_fstapi PRIVATE FST_CONFIG_INCLUDE="fst_config.h")
target_compile_options(lcdcheck_fstapi PRIVATE -w)
target_include_directories(lcdcheck_fstapi SYSTEM PUBLIC ${fstapi})
target_link_libraries(lcdcheck_fstapi PUBLIC ZLIB::ZLIB)

find_package(PkgConfig REQUIRED)
pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET GLOBAL libzip)

lcdcheck_library(
  waves
  SOURCES src/csv/csv_cells.cc
          src/csv/csv_clock.cc
          src/csv/csv_columns.cc
          src/csv/csv_lines.cc
          src/csv/csv_reader.cc
          src/csv/csv_table.cc
          src/csv/number_style.cc
          src/csv/sample_grid.cc
          src/csv/sample_windows.cc
          src/formats.cc
          src/fst/fst_reader.cc
          src/fst/fst_tasks.cc
          src/fst/fst_writer.cc
          src/pins/candidate_maps.cc
          src/pins/connectors.cc
          src/pins/pin_detection.cc
          src/pins/pin_map.cc
          src/pins/pin_names.cc
          src/pins/pin_recorder.cc
          src/pins/replay.cc
          src/pins/serial_detection.cc
          src/reading/dump_clock.cc
          src/reading/gzip_source.cc
          src/reading/ila_dump.cc
          src/reading/open_wave.cc
          src/reading/other_formats.cc
          src/reading/seekable_file.cc
          src/reading/signal.cc
          src/reading/signal_list.cc
          src/reading/timescale.cc
          src/sigrok/sigrok_reader.cc
          src/sigrok/zip_archive.cc
          src/vcd/token_stream.cc
          src/vcd/vcd_body.cc
          src/vcd/vcd_chunks.cc
          src/vcd/vcd_filter.cc
          src/vcd/vcd_header.cc
          src/vcd/vcd_reader.cc
          src/vcd/vcd_writer.cc
          src/wave_check.cc
          src/wave_writer.cc
  PUBLIC lcdcheck::golden_model lcdcheck::support
  PRIVATE lcdcheck_fstapi PkgConfig::LIBZIP Threads::Threads)

add_subdirectory(fuzz)
add_subdirectory(bench)
if(LCDCHECK_BUILD_TESTS)
  add_subdirectory(tests)
endif()
