HDL := $(shell pkg-config --variable=hdldir lcdcheck)
VPI := $(shell pkg-config --variable=vpidir lcdcheck)

.PHONY: ghdl

ghdl:
	ghdl -a --std=08 $(HDL)/lcdcheck.vhd ../design/greeter.vhd bench.vhd
	ghdl --elab-run --std=08 bench --vpi=$(VPI)/lcdcheck.vpi $(ARGS)
