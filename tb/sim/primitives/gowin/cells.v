`timescale 1ps/1ps
// Gowin buffers that Yosys does not supply. BUFG, IBUF and OBUF are the same as Xilinx's.

// Yosys's IOBUF never drives O.
module IOBUF (output O, inout IO, input I, OEN);
  assign IO = OEN ? 1'bz : I;
  assign O = IO;
endmodule

module TLVDS_IBUF (output O, input I, IB);
  assign O = I;
endmodule
