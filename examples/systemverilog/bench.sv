`timescale 1ns / 1ps

// +hurry makes the design faulty, and +dump writes bench.vcd under Icarus.
module bench;
  logic clk = 0;
  initial forever #50 clk = !clk;

  logic hurry;
  wire e, rs, rw, db_oe;
  wire [7:0] db, db_out;
  assign db = db_oe ? db_out : 'z;

  greeter u_greeter (
    .clk_i(clk), .hurry_i(hurry),
    .e_o(e), .rs_o(rs), .rw_o(rw), .db_o(db_out), .db_oe_o(db_oe), .db_i(db)
  );

  lcdcheck_lcd #(.Part("MC21605G6W-GPR"), .Options("--expect Hello")) u_lcd (
    .e_i(e), .rs_i(rs), .rw_i(rw), .db_io(db)
  );

  initial begin
    hurry = $test$plusargs("hurry") != 0;
    if ($test$plusargs("dump")) begin
      $dumpfile("bench.vcd");
      $dumpvars(0, e, rs, rw, db);
    end
    #(64'd56_000_000);
    $display("The LCD shows '%s' after %0d errors.", u_lcd.row(0), u_lcd.error_count());
    $finish;
  end
endmodule
