HDL := $(shell pkg-config --variable=hdldir lcdcheck)
RTL := $(shell pkg-config --variable=rtldir lcdcheck)
VPI := $(shell pkg-config --variable=vpidir lcdcheck)
LIBS := $(shell pkg-config --libs lcdcheck)
SOURCES := bench.sv ../design/greeter.sv

.PHONY: icarus verilator i2c

icarus: $(SOURCES)
	iverilog -g2012 -o bench.vvp -y $(HDL) -Y .sv $(SOURCES)
	vvp -M $(VPI) -m lcdcheck bench.vvp $(ARGS)

verilator: $(SOURCES) monitor.sv
	verilator --binary --timing --top-module bench -y $(HDL) -LDFLAGS "$(LIBS)" $^
	obj_dir/Vbench $(ARGS)

i2c: i2c_bench.sv
	iverilog -g2012 -o i2c_bench.vvp -y $(HDL) -y $(RTL) -Y .sv $^
	vvp -M $(VPI) -m lcdcheck i2c_bench.vvp $(ARGS)
