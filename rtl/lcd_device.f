lcd_device.sv
lcd_device_bus.sv
lcd_device_busy.sv
lcd_device_control.sv
lcd_device_memory.sv
lcd_device_ram.sv
