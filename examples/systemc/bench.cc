// +hurry, as the first argument, makes the design faulty.
#include <Vgreeter.h>
#include <lcdcheck/sc_pins.h>

#include <iostream>
#include <string_view>

int sc_main(int argc, char* argv[]) {
  using sc_core::sc_signal;
  const sc_core::sc_time period(100, sc_core::SC_NS);
  sc_core::sc_clock clk("clk", period, 0.5, period / 2);
  sc_signal<bool> hurry("hurry", argc > 1 && std::string_view(argv[1]) == "+hurry");
  sc_signal<bool> e, rs, rw, db_oe;
  sc_signal<std::uint32_t> db, db_in;

  Vgreeter top("top");
  top.clk_i(clk);
  top.hurry_i(hurry);
  top.e_o(e);
  top.rs_o(rs);
  top.rw_o(rw);
  top.db_o(db);
  top.db_oe_o(db_oe);
  top.db_i(db_in);

  lcdcheck::systemc::PlainLcd<8> display("display", "--part MC21605G6W-GPR --expect Hello");
  display.e(e);
  display.rs(rs);
  display.rw(rw);
  display.db(db);
  display.db_oe(db_oe);
  display.db_in(db_in);

  sc_core::sc_start(56, sc_core::SC_MS);
  std::cout << "The LCD shows '" << display.lcd().Row(0) << "' after " << display.lcd().ErrorCount()
            << " errors.\n";
  return 0;  // The LCD prints its report. If it failed, the exit status becomes 1.
}
