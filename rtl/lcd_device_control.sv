// The instruction set of lcd_device and the registers it acts on (HD44780U pp. 24-31).
module lcd_device_control (
  input  logic       clk_i,
  input  logic       rst_ni,

  // A byte to execute. RS, R/W and data must settle a clock before valid.
  input  logic       valid_i,
  input  logic       rs_i,
  input  logic       rw_i,
  input  logic [7:0] data_i,

  output logic       start_o,  // go busy,
  output logic       slow_o,   // for the time of a Clear
  output logic       clear_o,  // fill DDRAM with spaces
  output logic       write_o,  // store data_i at address_o
  output logic       fetch_o,  // load the data register from address_o

  output logic [6:0] address_o,
  output logic       cgram_selected_o,
  output logic       increment_o,
  output logic       entry_shift_o,
  output logic       display_on_o,
  output logic       cursor_on_o,
  output logic       blink_on_o,
  output logic       eight_bit_o,
  output logic       two_lines_o,
  output logic       tall_font_o,
  output logic [6:0] shift_o
);

  ////////////
  // Decode //
  ////////////

  typedef enum logic [3:0] {
    OpNone, OpClear, OpHome, OpEntryMode, OpDisplay, OpCursorShift, OpDisplayShift, OpFunctionSet,
    OpCgramAddress, OpDdramAddress, OpWrite, OpRead
  } op_e;

  op_e  op_q;
  logic forward_q;  // AC counts up, and the display moves left

  always_ff @(posedge clk_i) begin
    casez ({rs_i, rw_i, data_i})
      10'b00_0000_0001: op_q <= OpClear;
      10'b00_0000_001?: op_q <= OpHome;
      10'b00_0000_01??: op_q <= OpEntryMode;
      10'b00_0000_1???: op_q <= OpDisplay;
      10'b00_0001_0???: op_q <= OpCursorShift;
      10'b00_0001_1???: op_q <= OpDisplayShift;
      10'b00_001?_????: op_q <= OpFunctionSet;
      10'b00_01??_????: op_q <= OpCgramAddress;
      10'b00_1???_????: op_q <= OpDdramAddress;
      10'b10_????_????: op_q <= OpWrite;
      10'b11_????_????: op_q <= OpRead;
      default:          op_q <= OpNone;  // a status read, or 0x00
    endcase

    // R/L = 1 moves the cursor forward but the display back.
    forward_q <= rs_i ? increment_o : data_i[2] ^ data_i[3];
  end

  assign start_o = valid_i && op_q != OpNone;
  assign slow_o  = op_q == OpClear || op_q == OpHome;
  assign clear_o = valid_i && op_q == OpClear;
  assign write_o = valid_i && op_q == OpWrite;

  /////////////////////////////
  // Next address, and shift //
  /////////////////////////////

  logic [6:0] last_address, stepped_address, next_address, next_shift;

  assign last_address    = two_lines_o ? 7'h67 : 7'h4f;
  assign stepped_address = address_o + (forward_q ? 7'h01 : 7'h7f);

  // Only the exact ends of a line wrap, so an unmapped address counts as a plain number.
  assign next_address =
      cgram_selected_o                                ? {1'b0, stepped_address[5:0]} :
      forward_q  && address_o == last_address         ? 7'h00 :
      !forward_q && address_o == 7'h00                ? last_address :
      forward_q  && two_lines_o && address_o == 7'h27 ? 7'h40 :
      !forward_q && two_lines_o && address_o == 7'h40 ? 7'h27 : stepped_address;

  assign next_shift =
      forward_q  && shift_o == 7'd79 ? 7'd0 :
      !forward_q && shift_o == 7'd0  ? 7'd79 : shift_o + (forward_q ? 7'h01 : 7'h7f);

  /////////////
  // Execute //
  /////////////

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin  // HD44780U p. 23
      address_o        <= '0;
      cgram_selected_o <= 1'b0;
      increment_o      <= 1'b1;
      entry_shift_o    <= 1'b0;
      display_on_o     <= 1'b0;
      cursor_on_o      <= 1'b0;
      blink_on_o       <= 1'b0;
      eight_bit_o      <= 1'b1;
      two_lines_o      <= 1'b0;
      tall_font_o      <= 1'b0;
      shift_o          <= '0;
      fetch_o          <= 1'b0;
    end else if (valid_i) begin
      case (op_q)
        OpClear, OpHome: begin
          address_o        <= '0;
          cgram_selected_o <= 1'b0;
          shift_o          <= '0;
          if (op_q == OpClear) increment_o <= 1'b1;
        end
        OpEntryMode:    {increment_o, entry_shift_o}            <= data_i[1:0];
        OpDisplay:      {display_on_o, cursor_on_o, blink_on_o} <= data_i[2:0];
        OpFunctionSet:  {eight_bit_o, two_lines_o, tall_font_o} <= data_i[4:2];
        OpDisplayShift: shift_o                                 <= next_shift;
        OpCursorShift: begin
          address_o <= next_address;
          fetch_o   <= !cgram_selected_o;
        end
        OpCgramAddress: begin
          address_o        <= {1'b0, data_i[5:0]};
          cgram_selected_o <= 1'b1;
          fetch_o          <= 1'b1;
        end
        OpDdramAddress: begin
          address_o        <= data_i[6:0];
          cgram_selected_o <= 1'b0;
          fetch_o          <= 1'b1;
        end
        OpWrite: begin
          address_o <= next_address;
          if (entry_shift_o && !cgram_selected_o) shift_o <= next_shift;
        end
        OpRead: begin
          address_o <= next_address;
          fetch_o   <= 1'b1;
        end
        default: ;
      endcase
    end else begin
      fetch_o <= 1'b0;
    end
  end

endmodule
