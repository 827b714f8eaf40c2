// A valid/ready core with a queue of four requests in front of its pins. The clock is 200 kHz.
module queued (
    input  logic       aclk,
    input  logic       aresetn,
    input  logic       s_tvalid,
    output logic       s_tready,
    input  logic [7:0] s_tdata,
    input  logic       s_tuser,   // RS
    output logic       lcd_rs,
    output logic       lcd_e,
    output logic [7:0] lcd_db
);

  logic [8:0] slots[4];
  logic [2:0] head, tail;  // The top bit tells a full queue from an empty one
  logic [11:0] gap;
  logic [1:0] strobe;

  wire [2:0] used = tail - head;
  wire push = s_tvalid && s_tready;
  wire pop = used != 0 && gap == 0;
  wire [8:0] oldest = slots[head[1:0]];

  assign s_tready = aresetn && used < 4;
  assign lcd_e = strobe[1];

  // The reset fills the queue with the init.
  always_ff @(posedge aclk) begin
    if (!aresetn) begin
      slots[0] <= 9'h038;
      slots[1] <= 9'h00C;
      slots[2] <= 9'h001;
      slots[3] <= 9'h006;
      tail <= 4;
    end else if (push) begin
      slots[tail[1:0]] <= {s_tuser, s_tdata};
      tail <= tail + 1;
    end
  end

  always_ff @(posedge aclk) begin
    if (!aresetn) begin
      head <= 0;
      {strobe, lcd_rs, lcd_db} <= 0;
      gap <= 3200;
    end else begin
      strobe <= {strobe[0], pop};
      if (pop) begin
        {lcd_rs, lcd_db} <= oldest;
        head <= head + 1;
        gap <= oldest < 4 ? 440 : 11;
      end else if (gap != 0) begin
        gap <= gap - 1;
      end
    end
  end

endmodule
