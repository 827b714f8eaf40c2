set(LCD_HOST_SOURCES ${CMAKE_CURRENT_SOURCE_DIR}/lcd_host.sv)
set(LCD_SERIAL_HOST_SOURCES
    ${CMAKE_CURRENT_SOURCE_DIR}/lcd_serial_host.sv
    ${CMAKE_CURRENT_SOURCE_DIR}/lcd_serial_host_i2c.sv
    ${CMAKE_CURRENT_SOURCE_DIR}/lcd_serial_host_spi.sv)
set(LCD_DEVICE_SOURCES
    ${CMAKE_CURRENT_SOURCE_DIR}/lcd_device.sv
    ${CMAKE_CURRENT_SOURCE_DIR}/lcd_device_bus.sv
    ${CMAKE_CURRENT_SOURCE_DIR}/lcd_device_busy.sv
    ${CMAKE_CURRENT_SOURCE_DIR}/lcd_device_control.sv
    ${CMAKE_CURRENT_SOURCE_DIR}/lcd_device_memory.sv
    ${CMAKE_CURRENT_SOURCE_DIR}/lcd_device_ram.sv)

set(LCD_HOST_SOURCES ${LCD_HOST_SOURCES} PARENT_SCOPE)
set(LCD_SERIAL_HOST_SOURCES ${LCD_SERIAL_HOST_SOURCES} PARENT_SCOPE)
set(LCD_DEVICE_SOURCES ${LCD_DEVICE_SOURCES} PARENT_SCOPE)

if(LCDCHECK_BUILD_TESTS)
  add_subdirectory(tests)
endif()
