// A 4-bit driver as a two-process state machine, with the datasheet's init by instruction.
// The clock is 1 MHz, so a count is a time in microseconds.
module nibble_fsm (
    input  logic       clk_i,
    input  logic       rst_ni,
    output logic       lcd_rs_o,
    output logic       lcd_e_o,
    output logic [7:4] lcd_db_o
);

  typedef enum logic [2:0] {StWait, StPresent, StRaise, StLower, StDone} state_e;

  // The first four steps are lone nibbles, which stand in the upper half of their bytes.
  localparam int Steps = 17;
  localparam logic [8*Steps-1:0] Script = {32'h30_30_30_20, 32'h28_0C_01_06, "Four", 8'hC0, "bits"};

  state_e state_d, state_q;
  logic [4:0] step_d, step_q;
  logic [14:0] timer_d, timer_q;
  logic second_d, second_q;
  logic [7:0] code;
  logic lone;

  assign code = Script[8*(Steps-1-32'(step_q))+:8];
  assign lone = step_q < 4;

  always_comb begin
    state_d  = state_q;
    step_d   = step_q;
    timer_d  = timer_q;
    second_d = second_q;
    case (state_q)
      StWait: begin
        if (timer_q != 0) timer_d = timer_q - 1;
        else if (32'(step_q) == Steps) state_d = StDone;
        else state_d = StPresent;
      end
      StPresent: state_d = StRaise;
      StRaise:   state_d = StLower;
      StLower: begin
        state_d  = StWait;
        second_d = !lone && !second_q;
        if (!second_d) begin
          step_d = step_q + 1;
          case (step_q)
            0:       timer_d = 4200;
            1:       timer_d = 110;
            6:       timer_d = 2200;
            default: timer_d = 55;
          endcase
        end
      end
      default: ;
    endcase
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      state_q  <= StWait;
      step_q   <= 0;
      timer_q  <= 16000;
      second_q <= 0;
      lcd_rs_o <= 0;
      lcd_e_o  <= 0;
      lcd_db_o <= 0;
    end else begin
      state_q  <= state_d;
      step_q   <= step_d;
      timer_q  <= timer_d;
      second_q <= second_d;
      lcd_e_o  <= state_q == StRaise;
      if (state_q == StPresent) begin
        lcd_rs_o <= step_q >= 8 && !code[7];
        if (lone) lcd_db_o <= code[7:4];
        else lcd_db_o <= second_q ? code[3:0] : code[7:4];
      end
    end
  end

endmodule
