// Adds a passive LCD to every greeter, with no change to the design or the bench.
bind greeter lcdcheck_monitor #(.Options("--supply 5V")) u_monitor (
  .e_i(e_o), .rs_i(rs_o), .rw_i(rw_o), .db_i(db_oe_o ? db_o : db_i)
);
