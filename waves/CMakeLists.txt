# GTKWave's FST library, from the copy that Verilator installs.
set(fstapi ${VERILATOR_INCLUDE}/gtkwave)
add_library(lcdcheck_fstapi STATIC ${fstapi}/fstapi.c ${fstapi}/fastlz.c ${fstapi}/lz4.c)
target_compile_definitions(lcdcheck_fstapi PRIVATE FST_CONFIG_INCLUDE="fst_config.h")
target_compile_options(lcdcheck_fstapi PRIVATE -w)
target_include_directories(lcdcheck_fstapi SYSTEM PUBLIC ${fstapi})
target_link_libraries(lcdcheck_fstapi PUBLIC ZLIB::ZLIB)

lcdcheck_library(
  waves
  INCLUDE include
  SOURCES src/byte_source.cc
          src/output_file.cc
          src/pin_detection.cc
          src/pin_map.cc
          src/pin_names.cc
          src/pin_recorder.cc
          src/replay.cc
          src/signal.cc
          src/text_source.cc
          src/timescale.cc
          src/token_stream.cc
          src/vcd_header.cc
          src/vcd_reader.cc
          src/wave_writer.cc
  PUBLIC lcdcheck::model
  PRIVATE lcdcheck_fstapi)
