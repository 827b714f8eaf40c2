# The configurations of the cores that `lcdcheck run` has built in.

# Timing sets. `5V` and `3V` are exactly the SPLC780D's and RW1063's limits, so that a wait that is
# one clock short is a violation. `any` is lcd_host's defaults.
set(timing_5V CycleNs=500 EHighNs=230 ELowNs=230 AddrSetupNs=40 AddrHoldNs=10 DataSetupNs=80
              ReadDelayNs=120 ReadyDelayNs=0)
set(timing_3V CycleNs=1000 EHighNs=450 ELowNs=450 AddrSetupNs=60 AddrHoldNs=20 DataSetupNs=195
              ReadDelayNs=360 ReadyDelayNs=0)
set(timing_any CycleNs=1200 ReadDelayNs=360 ReadyDelayNs=8000)

# The RW1063's serial limits, and its execution times at the slowest oscillator. On I2C the next
# frame's address and control byte outlast an instruction, so only the bus's free time is left.
set(i2c SclCycleNs=2500 SclLowNs=1300 SclHighNs=600 StartSetupNs=600 StartHoldNs=600
        StopSetupNs=600 BusFreeNs=1300 ExecNs=1 ClearNs=1080000)
set(spi UseSpi=1 ExecNs=26290 ClearNs=1080000)
set(timing_I2c_5V ${i2c} SdaSetupNs=80 SdaHoldNs=900)
set(timing_I2c_3V ${i2c} SdaSetupNs=180 SdaHoldNs=0)
set(timing_Spi_5V ${spi} SclkCycleNs=480 SclkPulseNs=240 SidSetupNs=40 SidHoldNs=40 RsSetupNs=80
                  RsHoldNs=40 CsbSetupNs=20 CsbHoldNs=160)
set(timing_Spi_3V ${spi} SclkCycleNs=640 SclkPulseNs=320 SidSetupNs=160 SidHoldNs=80 RsSetupNs=120
                  RsHoldNs=80 CsbSetupNs=160 CsbHoldNs=240)

set(CORE_INCLUDES "")
set(CORE_ENTRIES "")

macro(add_core class top sources parameters)
  set(flags ${parameters})
  list(TRANSFORM flags PREPEND -G)
  lcdcheck_verilate(lcdcheck_benches PREFIX ${class} TOP ${top} SOURCES ${sources} ARGS ${flags})
  string(APPEND CORE_INCLUDES "#include <${class}.h>\n")
endmacro()

# reference_host(NAME WIDTH poll|wait MHZ TIMING [WITH_DEVICE] [FAULT text PARAMETER name=value])
macro(reference_host name width mode megahertz timing)
  cmake_parse_arguments(HOST "WITH_DEVICE" "FAULT;PARAMETER" "" ${ARGN})
  string(MAKE_C_IDENTIFIER "Vhost_${name}" class)
  string(COMPARE EQUAL ${mode} poll polls)
  set(parameters ClkFreqHz=${megahertz}000000 BusWidth=${width} PollBusy=${polls}
                 ${timing_${timing}} ${HOST_PARAMETER})
  add_core(${class} lcd_host "${LCD_HOST_SOURCES}" "${parameters}")
  set(figures "")
  foreach(figure CycleNs ReadDelayNs ReadyDelayNs)
    string(REGEX MATCH "${figure}=([0-9]+)" unused "${parameters}")
    string(APPEND figures "${CMAKE_MATCH_1}ns, ")
  endforeach()
  string(TOLOWER ${HOST_WITH_DEVICE} with_device)
  string(APPEND CORE_ENTRIES
         "  catalogue.template AddHost<${class}>({\"${name}\", \"${HOST_FAULT}\", "
         "{${megahertz}000000}, ${width}, ${polls}, ${figures}${with_device}});\n")
endmacro()

# reference_serial_host(NAME I2c|Spi MHZ 5V|3V)
macro(reference_serial_host name bus megahertz supply)
  string(MAKE_C_IDENTIFIER "Vhost_${name}" class)
  add_core(${class} lcd_serial_host "${LCD_SERIAL_HOST_SOURCES}"
           "ClkFreqHz=${megahertz}000000;${timing_${bus}_${supply}}")
  string(APPEND CORE_ENTRIES
         "  catalogue.template AddSerialHost<${class}>(\"${name}\", {${megahertz}000000}, "
         "lcdcheck::Interface::k${bus}, lcdcheck::Supply::k${supply});\n")
endmacro()

# reference_device(MHZ EXECUTION_NS CLEAR_NS)
macro(reference_device megahertz execution_ns clear_ns)
  set(power_on_ns 10000000)
  add_core(Vdevice_${megahertz} lcd_device "${LCD_DEVICE_SOURCES}"
           "ClkFreqHz=${megahertz}000000;ExecNs=${execution_ns};ClearNs=${clear_ns};PowerOnNs=${power_on_ns}")
  string(APPEND CORE_ENTRIES
         "  catalogue.template AddDevice<Vdevice_${megahertz}>({${megahertz}000000}, "
         "${execution_ns}ns, ${clear_ns}ns, ${power_on_ns}ns);\n")
endmacro()

# 100 MHz divides every 5 V limit evenly, and the other clocks do not.
reference_host(4bit-wait-100MHz 4 wait 100 5V)
reference_host(8bit-poll-100MHz 8 poll 100 5V)
reference_host(4bit-poll-12MHz 4 poll 12 5V WITH_DEVICE)
reference_host(8bit-wait-12MHz 8 wait 12 5V WITH_DEVICE)
reference_host(4bit-wait-27MHz 4 wait 27 5V WITH_DEVICE)
reference_host(8bit-poll-27MHz 8 poll 27 5V WITH_DEVICE)
reference_host(4bit-poll-20MHz-3V 4 poll 20 3V)
reference_host(8bit-wait-33MHz-3V 8 wait 33 3V)
reference_host(4bit-wait-1MHz-any 4 wait 1 any)
reference_host(8bit-poll-16MHz-any 8 poll 16 any)

# 50 MHz divides every serial limit evenly, and the other clocks do not.
reference_serial_host(i2c-50MHz I2c 50 5V)
reference_serial_host(i2c-12MHz-3V I2c 12 3V)
reference_serial_host(spi-50MHz Spi 50 5V)
reference_serial_host(spi-11MHz-3V Spi 11 3V)

reference_host(broken-short-e 4 wait 50 5V FAULT "E high for only 200 ns" PARAMETER EHighNs=200)
reference_host(broken-short-clear 8 wait 12 5V FAULT "only 1 ms for Clear and Home"
               PARAMETER ClearNs=1000000)

reference_device(25 38000 1520000) # SPLC780D, at the lowest clock that lcd_device takes
reference_device(47 18500 760000) # RW1063

lcdcheck_join_models(lcdcheck_benches)

configure_file(src/benches/reference_cores.h.in generated/reference_cores.h @ONLY)
target_include_directories(lcdcheck_benches SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
