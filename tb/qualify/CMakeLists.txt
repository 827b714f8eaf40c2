# Tests of the bench itself: mutation, line coverage and the test plan. See docs/verification.md.
if(NOT LCDCHECK_BUILD_TESTS)
  return()
endif()

find_program(LCD_YOSYS yosys REQUIRED)
find_program(LCD_ABC yosys-abc REQUIRED)

# The SPLC780D's limits at 5 V. The timeout ends one clock after a poll, so that no clock is spare.
set(host ClkFreqHz=27000000 CycleNs=500 EHighNs=230 ELowNs=230 AddrSetupNs=40 AddrHoldNs=10
         DataSetupNs=80 ReadDelayNs=120 PowerOnNs=2000000 InitFirstNs=4100000 InitSecondNs=100000
         ExecNs=38000 ClearNs=1520000 ReadyDelayNs=1000 TimeoutNs=2201148)
set(device ClkFreqHz=25000000 ExecNs=38000 ClearNs=1520000 PowerOnNs=2000000)

# The RW1063's limits at 5 V and its slowest execution. SDA's hold and CSB's setup are longer,
# so that their counters can be a clock short. The clock and the power-on wait are lcd_host's.
set(serial SclCycleNs=2500 SclLowNs=1300 SclHighNs=600 SdaSetupNs=80 SdaHoldNs=300 StartSetupNs=600
           StartHoldNs=600 StopSetupNs=600 BusFreeNs=1300 SclkCycleNs=480 SclkPulseNs=240
           SidSetupNs=40 SidHoldNs=40 RsSetupNs=80 RsHoldNs=40 CsbSetupNs=400 CsbHoldNs=160
           InitStepNs=100000 InitClearNs=1500000 ExecNs=26290 ClearNs=1080000)
set(both_hosts ${host})
list(FILTER both_hosts INCLUDE REGEX "^(ClkFreqHz|PowerOnNs)=")

lcdcheck_library(
  trials
  SOURCES src/host_contract.cc src/reasons.cc src/serial_contract.cc src/trials.cc
  PUBLIC lcdcheck::benches lcdcheck::support)
list(TRANSFORM host PREPEND HOST_ OUTPUT_VARIABLE host_macros)
list(TRANSFORM serial PREPEND SERIAL_ OUTPUT_VARIABLE serial_macros)
list(TRANSFORM device PREPEND DEVICE_ OUTPUT_VARIABLE device_macros)
target_compile_definitions(lcdcheck_trials PUBLIC ${host_macros} ${serial_macros} ${device_macros}
                                                  SOURCE_DIR="${PROJECT_SOURCE_DIR}")

foreach(program mutation_campaign line_coverage)
  add_executable(${program} src/${program}.cc)
  lcdcheck_configure_target(${program})
  lcdcheck_reuse(${program} lcdcheck_headers)
  target_link_libraries(${program} PRIVATE lcdcheck::trials fmt::fmt)
endforeach()
set(mutants ${CMAKE_CURRENT_BINARY_DIR}/mutants)
target_compile_definitions(mutation_campaign PRIVATE MUTANTS_DIR="${mutants}")
target_sources(line_coverage PRIVATE ${VERILATOR_INCLUDE}/verilated_cov.cpp)
set_source_files_properties(${VERILATOR_INCLUDE}/verilated_cov.cpp PROPERTIES COMPILE_OPTIONS "-w;-O0")

# Builds a core three times: with seeded mutants, with short counters, and for line coverage.
function(core_under_test name top)
  cmake_parse_arguments(ARG "" "MUTANTS;SEED" "PARAMETERS;COUNTERS" ${ARGN})
  string(TOUPPER ${top}_SOURCES sources)
  list(TRANSFORM ARG_PARAMETERS PREPEND -G OUTPUT_VARIABLE flags)
  set(seeded ${mutants}/${name})
  set(short ${mutants}/${name}_short)
  add_custom_command(
    OUTPUT ${seeded}.v ${seeded}.il ${seeded}.txt ${short}.sv ${short}.txt
    COMMAND ${CMAKE_COMMAND} -E env YOSYS=${LCD_YOSYS} ${CMAKE_CURRENT_SOURCE_DIR}/mutate
            ${seeded} ${top} ${ARG_MUTANTS} ${ARG_SEED} ${ARG_PARAMETERS}
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/shorten ${short} ${top} ${ARG_COUNTERS}
    DEPENDS mutate shorten ${${sources}}
    COMMENT "Mutating ${name}"
    VERBATIM)
  lcdcheck_verilate(mutation_campaign PREFIX V${name} TOP ${top} SOURCES ${seeded}.v
                    ARGS -Wno-lint -Wno-UNOPTFLAT)
  lcdcheck_verilate(mutation_campaign PREFIX V${name}_short TOP ${top} SOURCES ${short}.sv
                    ARGS ${flags})
  lcdcheck_verilate(line_coverage PREFIX V${name}_lines TOP ${top} SOURCES ${${sources}}
                    ARGS --coverage-line ${flags})
endfunction()

set(either_host SetupClks WriteHighClks ReadHighClks HoldClks PowerOnClks InitFirstClks
                InitSecondClks ExecClks)
core_under_test(host_4bit_poll lcd_host MUTANTS 70 SEED 1 PARAMETERS ${host} BusWidth=4 PollBusy=1
                COUNTERS ${either_host} ReadyClks TimeoutClks)
core_under_test(host_8bit_wait lcd_host MUTANTS 50 SEED 2 PARAMETERS ${host} BusWidth=8 PollBusy=0
                COUNTERS ${either_host} ClearClks)
core_under_test(device lcd_device MUTANTS 120 SEED 3 PARAMETERS ${device}
                COUNTERS ExecClks ClearClks PowerOnClks)

set(either_bus PowerOnClks InitStepClks InitClearClks ExecClks ClearClks)
core_under_test(serial_i2c lcd_serial_host MUTANTS 60 SEED 4 PARAMETERS ${both_hosts} ${serial}
                COUNTERS ${either_bus} HoldClks SetupClks HighClks StartSetupClks StartHoldClks
                         StopSetupClks)
core_under_test(serial_spi lcd_serial_host MUTANTS 50 SEED 5
                PARAMETERS ${both_hosts} ${serial} UseSpi=1
                COUNTERS ${either_bus} LeadClks LowClks HighClks TailClks)

lcdcheck_join_models(mutation_campaign)
lcdcheck_join_models(line_coverage)

set(tools YOSYS=${LCD_YOSYS} ABC=${LCD_ABC})
add_custom_target(mutation COMMAND ${CMAKE_COMMAND} -E env ${tools} $<TARGET_FILE:mutation_campaign>
                  USES_TERMINAL VERBATIM)

add_test(NAME mutation.sample COMMAND mutation_campaign sample 12 1)
add_test(NAME mutation.short_counters
         COMMAND mutation_campaign only poll_short wait_short device_short)
add_test(NAME mutation.serial_short_counters COMMAND mutation_campaign only i2c_short spi_short)
set_tests_properties(mutation.sample mutation.short_counters mutation.serial_short_counters
                     PROPERTIES LABELS mutation ENVIRONMENT "${tools}")

add_test(NAME coverage.rtl_lines COMMAND line_coverage)
add_test(NAME coverage.test_plan
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check_plan ${PROJECT_SOURCE_DIR}/vectors/test-plan.txt
                 ${PROJECT_BINARY_DIR})
add_test(NAME coverage.test_plan_faults
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/tests/plan_faults ${PROJECT_BINARY_DIR})
set_tests_properties(coverage.rtl_lines coverage.test_plan coverage.test_plan_faults
                     PROPERTIES LABELS coverage ENVIRONMENT CTEST=${CMAKE_CTEST_COMMAND})
set_property(TEST mutation.sample mutation.serial_short_counters APPEND PROPERTY LABELS slow)

add_subdirectory(cpp)
add_subdirectory(zoo)
