lcd_host.sv
