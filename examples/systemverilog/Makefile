HDL := $(shell pkg-config --variable=hdldir lcdcheck)
VPI := $(shell pkg-config --variable=vpidir lcdcheck)
LIBS := $(shell pkg-config --libs lcdcheck)
SOURCES := bench.sv ../design/greeter.sv

.PHONY: icarus verilator

icarus: $(SOURCES)
	iverilog -g2012 -o bench.vvp -y $(HDL) -Y .sv $(SOURCES)
	vvp -M $(VPI) -m lcdcheck bench.vvp $(ARGS)

verilator: $(SOURCES) monitor.sv
	verilator --binary --timing --top-module bench -y $(HDL) -LDFLAGS "$(LIBS)" $^
	obj_dir/Vbench $(ARGS)
