`timescale 1ps/1ps
// The gates of Xilinx ISE schematics. A suffix B<n> inverts the first n inputs.

module AND2 (output O, input I0, I1);
  assign O = I0 & I1;
endmodule

module AND2B1 (output O, input I0, I1);
  assign O = ~I0 & I1;
endmodule

module AND2B2 (output O, input I0, I1);
  assign O = ~I0 & ~I1;
endmodule

module AND3 (output O, input I0, I1, I2);
  assign O = I0 & I1 & I2;
endmodule

module AND3B1 (output O, input I0, I1, I2);
  assign O = ~I0 & I1 & I2;
endmodule

module AND3B2 (output O, input I0, I1, I2);
  assign O = ~I0 & ~I1 & I2;
endmodule

module AND3B3 (output O, input I0, I1, I2);
  assign O = ~I0 & ~I1 & ~I2;
endmodule

module AND4 (output O, input I0, I1, I2, I3);
  assign O = I0 & I1 & I2 & I3;
endmodule

module AND4B1 (output O, input I0, I1, I2, I3);
  assign O = ~I0 & I1 & I2 & I3;
endmodule

module AND4B2 (output O, input I0, I1, I2, I3);
  assign O = ~I0 & ~I1 & I2 & I3;
endmodule

module AND4B3 (output O, input I0, I1, I2, I3);
  assign O = ~I0 & ~I1 & ~I2 & I3;
endmodule

module AND4B4 (output O, input I0, I1, I2, I3);
  assign O = ~I0 & ~I1 & ~I2 & ~I3;
endmodule

module AND5 (output O, input I0, I1, I2, I3, I4);
  assign O = I0 & I1 & I2 & I3 & I4;
endmodule

module AND5B1 (output O, input I0, I1, I2, I3, I4);
  assign O = ~I0 & I1 & I2 & I3 & I4;
endmodule

module AND5B2 (output O, input I0, I1, I2, I3, I4);
  assign O = ~I0 & ~I1 & I2 & I3 & I4;
endmodule

module AND5B3 (output O, input I0, I1, I2, I3, I4);
  assign O = ~I0 & ~I1 & ~I2 & I3 & I4;
endmodule

module AND5B4 (output O, input I0, I1, I2, I3, I4);
  assign O = ~I0 & ~I1 & ~I2 & ~I3 & I4;
endmodule

module AND5B5 (output O, input I0, I1, I2, I3, I4);
  assign O = ~I0 & ~I1 & ~I2 & ~I3 & ~I4;
endmodule

module NAND2 (output O, input I0, I1);
  assign O = ~(I0 & I1);
endmodule

module NAND2B1 (output O, input I0, I1);
  assign O = ~(~I0 & I1);
endmodule

module NAND2B2 (output O, input I0, I1);
  assign O = ~(~I0 & ~I1);
endmodule

module NAND3 (output O, input I0, I1, I2);
  assign O = ~(I0 & I1 & I2);
endmodule

module NAND3B1 (output O, input I0, I1, I2);
  assign O = ~(~I0 & I1 & I2);
endmodule

module NAND3B2 (output O, input I0, I1, I2);
  assign O = ~(~I0 & ~I1 & I2);
endmodule

module NAND3B3 (output O, input I0, I1, I2);
  assign O = ~(~I0 & ~I1 & ~I2);
endmodule

module NAND4 (output O, input I0, I1, I2, I3);
  assign O = ~(I0 & I1 & I2 & I3);
endmodule

module NAND4B1 (output O, input I0, I1, I2, I3);
  assign O = ~(~I0 & I1 & I2 & I3);
endmodule

module NAND4B2 (output O, input I0, I1, I2, I3);
  assign O = ~(~I0 & ~I1 & I2 & I3);
endmodule

module NAND4B3 (output O, input I0, I1, I2, I3);
  assign O = ~(~I0 & ~I1 & ~I2 & I3);
endmodule

module NAND4B4 (output O, input I0, I1, I2, I3);
  assign O = ~(~I0 & ~I1 & ~I2 & ~I3);
endmodule

module NAND5 (output O, input I0, I1, I2, I3, I4);
  assign O = ~(I0 & I1 & I2 & I3 & I4);
endmodule

module NAND5B1 (output O, input I0, I1, I2, I3, I4);
  assign O = ~(~I0 & I1 & I2 & I3 & I4);
endmodule

module NAND5B2 (output O, input I0, I1, I2, I3, I4);
  assign O = ~(~I0 & ~I1 & I2 & I3 & I4);
endmodule

module NAND5B3 (output O, input I0, I1, I2, I3, I4);
  assign O = ~(~I0 & ~I1 & ~I2 & I3 & I4);
endmodule

module NAND5B4 (output O, input I0, I1, I2, I3, I4);
  assign O = ~(~I0 & ~I1 & ~I2 & ~I3 & I4);
endmodule

module NAND5B5 (output O, input I0, I1, I2, I3, I4);
  assign O = ~(~I0 & ~I1 & ~I2 & ~I3 & ~I4);
endmodule

module OR2 (output O, input I0, I1);
  assign O = I0 | I1;
endmodule

module OR2B1 (output O, input I0, I1);
  assign O = ~I0 | I1;
endmodule

module OR2B2 (output O, input I0, I1);
  assign O = ~I0 | ~I1;
endmodule

module OR3 (output O, input I0, I1, I2);
  assign O = I0 | I1 | I2;
endmodule

module OR3B1 (output O, input I0, I1, I2);
  assign O = ~I0 | I1 | I2;
endmodule

module OR3B2 (output O, input I0, I1, I2);
  assign O = ~I0 | ~I1 | I2;
endmodule

module OR3B3 (output O, input I0, I1, I2);
  assign O = ~I0 | ~I1 | ~I2;
endmodule

module OR4 (output O, input I0, I1, I2, I3);
  assign O = I0 | I1 | I2 | I3;
endmodule

module OR4B1 (output O, input I0, I1, I2, I3);
  assign O = ~I0 | I1 | I2 | I3;
endmodule

module OR4B2 (output O, input I0, I1, I2, I3);
  assign O = ~I0 | ~I1 | I2 | I3;
endmodule

module OR4B3 (output O, input I0, I1, I2, I3);
  assign O = ~I0 | ~I1 | ~I2 | I3;
endmodule

module OR4B4 (output O, input I0, I1, I2, I3);
  assign O = ~I0 | ~I1 | ~I2 | ~I3;
endmodule

module OR5 (output O, input I0, I1, I2, I3, I4);
  assign O = I0 | I1 | I2 | I3 | I4;
endmodule

module OR5B1 (output O, input I0, I1, I2, I3, I4);
  assign O = ~I0 | I1 | I2 | I3 | I4;
endmodule

module OR5B2 (output O, input I0, I1, I2, I3, I4);
  assign O = ~I0 | ~I1 | I2 | I3 | I4;
endmodule

module OR5B3 (output O, input I0, I1, I2, I3, I4);
  assign O = ~I0 | ~I1 | ~I2 | I3 | I4;
endmodule

module OR5B4 (output O, input I0, I1, I2, I3, I4);
  assign O = ~I0 | ~I1 | ~I2 | ~I3 | I4;
endmodule

module OR5B5 (output O, input I0, I1, I2, I3, I4);
  assign O = ~I0 | ~I1 | ~I2 | ~I3 | ~I4;
endmodule

module NOR2 (output O, input I0, I1);
  assign O = ~(I0 | I1);
endmodule

module NOR2B1 (output O, input I0, I1);
  assign O = ~(~I0 | I1);
endmodule

module NOR2B2 (output O, input I0, I1);
  assign O = ~(~I0 | ~I1);
endmodule

module NOR3 (output O, input I0, I1, I2);
  assign O = ~(I0 | I1 | I2);
endmodule

module NOR3B1 (output O, input I0, I1, I2);
  assign O = ~(~I0 | I1 | I2);
endmodule

module NOR3B2 (output O, input I0, I1, I2);
  assign O = ~(~I0 | ~I1 | I2);
endmodule

module NOR3B3 (output O, input I0, I1, I2);
  assign O = ~(~I0 | ~I1 | ~I2);
endmodule

module NOR4 (output O, input I0, I1, I2, I3);
  assign O = ~(I0 | I1 | I2 | I3);
endmodule

module NOR4B1 (output O, input I0, I1, I2, I3);
  assign O = ~(~I0 | I1 | I2 | I3);
endmodule

module NOR4B2 (output O, input I0, I1, I2, I3);
  assign O = ~(~I0 | ~I1 | I2 | I3);
endmodule

module NOR4B3 (output O, input I0, I1, I2, I3);
  assign O = ~(~I0 | ~I1 | ~I2 | I3);
endmodule

module NOR4B4 (output O, input I0, I1, I2, I3);
  assign O = ~(~I0 | ~I1 | ~I2 | ~I3);
endmodule

module NOR5 (output O, input I0, I1, I2, I3, I4);
  assign O = ~(I0 | I1 | I2 | I3 | I4);
endmodule

module NOR5B1 (output O, input I0, I1, I2, I3, I4);
  assign O = ~(~I0 | I1 | I2 | I3 | I4);
endmodule

module NOR5B2 (output O, input I0, I1, I2, I3, I4);
  assign O = ~(~I0 | ~I1 | I2 | I3 | I4);
endmodule

module NOR5B3 (output O, input I0, I1, I2, I3, I4);
  assign O = ~(~I0 | ~I1 | ~I2 | I3 | I4);
endmodule

module NOR5B4 (output O, input I0, I1, I2, I3, I4);
  assign O = ~(~I0 | ~I1 | ~I2 | ~I3 | I4);
endmodule

module NOR5B5 (output O, input I0, I1, I2, I3, I4);
  assign O = ~(~I0 | ~I1 | ~I2 | ~I3 | ~I4);
endmodule

module XOR2 (output O, input I0, I1);
  assign O = I0 ^ I1;
endmodule

module XOR3 (output O, input I0, I1, I2);
  assign O = I0 ^ I1 ^ I2;
endmodule

module XOR4 (output O, input I0, I1, I2, I3);
  assign O = I0 ^ I1 ^ I2 ^ I3;
endmodule

module XOR5 (output O, input I0, I1, I2, I3, I4);
  assign O = I0 ^ I1 ^ I2 ^ I3 ^ I4;
endmodule

module XNOR2 (output O, input I0, I1);
  assign O = ~(I0 ^ I1);
endmodule

module XNOR3 (output O, input I0, I1, I2);
  assign O = ~(I0 ^ I1 ^ I2);
endmodule

module XNOR4 (output O, input I0, I1, I2, I3);
  assign O = ~(I0 ^ I1 ^ I2 ^ I3);
endmodule

module XNOR5 (output O, input I0, I1, I2, I3, I4);
  assign O = ~(I0 ^ I1 ^ I2 ^ I3 ^ I4);
endmodule
