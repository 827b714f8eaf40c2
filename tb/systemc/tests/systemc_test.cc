// A process can elaborate only once, so each test needs its own, as CTest gives it.

#include <Vsc_host_4.h>
#include <Vsc_host_8.h>

#include <deque>
#include <filesystem>

#include "lcdcheck/matchers.h"
#include "lcdcheck/sc_tlm.h"
#include "test_bus.h"
#include "vector_bench.h"

int sc_main(int argc, char* argv[]) {
  ::testing::InitGoogleMock(&argc, argv);
  return RUN_ALL_TESTS();
}

namespace lcdcheck::systemc {
namespace {

using sc_core::sc_report_handler;
using sc_core::sc_signal;
using sc_core::sc_time;

void Pass(Time time) { sc_core::sc_start(ToScTime(time)); }

// Every vector that a bare `lcdcheck run` gives to an lcd_host of this width, or plays with no
// host.
template <typename Host, int Width>
void PlayShippedVectors() {
  std::deque<lockstep::Vector> vectors;
  std::deque<VectorBench<Host, Width>> benches;
  std::vector<const lockstep::Vector*> played;
  for (const auto& file : std::filesystem::directory_iterator(SOURCE_DIR "/vectors")) {
    if (file.path().extension() != ".vec") continue;
    for (const lockstep::Run& run :
         lockstep::PlanRuns(vectors.emplace_back(lockstep::LoadVector(file.path())), {}, {})) {
      const lockstep::HostTraits& traits = run.bench->traits;
      if (traits.bus_width != Width || traits.changes_width || run.bench->make_device) continue;
      benches.emplace_back(sc_core::sc_gen_unique_name("bench"), run);
      played.push_back(run.vector);
      break;
    }
  }
  ASSERT_GT(2 * played.size(), vectors.size());

  sc_core::sc_start();
  for (std::size_t i = 0; i < played.size(); ++i) {
    SCOPED_TRACE(played[i]->path);
    const std::optional<Result>& result = benches[i].result();
    ASSERT_TRUE(result);
    EXPECT_TRUE(result->Passed()) << benches[i].lcd();
    EXPECT_GT(result->margin(Rule::kLockstep).checked, 0);
    for (const Rule rule : played[i]->expected_rules) {
      EXPECT_GT(Fired(*result, IsAdvice(rule))[std::string(Name(rule))], 0) << Name(rule);
    }
  }
}

TEST(SystemC, FourBitHostPlaysTheShippedVectors) { PlayShippedVectors<Vsc_host_4, 4>(); }
TEST(SystemC, EightBitHostPlaysTheShippedVectors) { PlayShippedVectors<Vsc_host_8, 8>(); }

class Wiring : public ::testing::Test {
 protected:
  template <typename Display, typename Word>
  void Connect(Display& display, Word& bus) {
    display.e(e);
    display.rs(rs);
    display.rw(rw);
    display.db(bus);
  }

  void Pulse(Time high) {
    Pass(1us);
    e = true;
    Pass(high);
    e = false;
    Pass(100us);
  }

  sc_signal<bool> e, rs, rw;
};

// The SPLC780D's tDDR is 120 ns. It is busy at power-on, with AC at 0.
TEST_F(Wiring, ReadDataComesAfterTheDelayAndGoesAfterTheHold) {
  sc_core::sc_signal_rv<4> db;
  sc_signal<sc_dt::sc_uint<4>> out, in;
  sc_signal<bool> oe;
  ResolvedLcd<4> resolved("resolved");
  PlainLcd<4, sc_dt::sc_uint<4>> plain("plain");
  Monitor<4, sc_dt::sc_lv<4>> monitor("monitor", "--role device");
  Connect(resolved, db);
  Connect(monitor, db);
  Connect(plain, out);
  plain.db_oe(oe);
  plain.db_in(in);
  const Time hold = plain.lcd().checker().conditions().bus.read_hold;

  rw = true;
  Pass(1us);
  e = true;
  Pass(120ns);  // Up to, and not through
  EXPECT_EQ(db.read().to_string(), "ZZZZ");
  EXPECT_EQ(in.read(), 0b0111);
  Pass(Time(1));
  EXPECT_EQ(db.read().to_string(), "1000");
  EXPECT_EQ(in.read(), 0b1000);
  Pass(1us);
  e = false;
  Pass(hold + Time(1));
  EXPECT_EQ(db.read().to_string(), "1000");
  Pass(Time(1));
  EXPECT_EQ(db.read().to_string(), "ZZZZ");
  Pass(1us);
  for (Lcd* lcd : {&resolved.lcd(), &plain.lcd(), &monitor.lcd()}) {
    EXPECT_THAT(*lcd, HasNoViolations());
    EXPECT_EQ(lcd->Outcome().counts.status_reads, 1);
  }
  EXPECT_EQ(monitor.lcd().Outcome().margin(Rule::kReadDelay).worst, 120ns);
}

TEST_F(Wiring, AHostThatAgreesWithTheLcdStillContends) {
  sc_core::sc_signal_rv<8> db;
  ResolvedLcd<8> display("display");
  Connect(display, db);
  sc_core::sc_spawn([&db] { db = "10000000"; });
  rw = true;
  Pulse(1us);
  EXPECT_THAT(display.lcd(), BreaksExactly({"contention"}));
  EXPECT_EQ(display.lcd().Outcome().findings.at(0).first.at, 1us);
  EXPECT_FALSE(display.lcd().Finish());
}

TEST_F(Wiring, AnErrorGoesToScReportOnceAndTheUsersActionHolds) {
  sc_signal<std::uint32_t> db("db", 0x0C);
  Monitor<8> monitor("monitor");
  Connect(monitor, db);
  Pass(50ms);
  Pulse(229ns);
  EXPECT_EQ(sc_report_handler::get_count("/lcdcheck/e-high", sc_core::SC_ERROR), 1);
  Pulse(229ns);
  EXPECT_EQ(sc_report_handler::get_count(sc_core::SC_ERROR), 1);
  EXPECT_EQ(monitor.lcd().ErrorCount(), 2);

  sc_report_handler::set_actions("/lcdcheck/busy", sc_core::SC_THROW);
  db = 0x01;
  Pulse(1us);
  EXPECT_THROW(Pulse(1us), sc_core::sc_report);
  EXPECT_FALSE(monitor.lcd().Finish());
}

// E falls last of all, so a report that ended there would warn of an unfinished hold time.
TEST_F(Wiring, AModuleThatIsNeverDestroyedReportsAtTheKernelsTime) {
  const auto run = [this](Time high) {
    static sc_signal<std::uint32_t> db("db", 0x0C);
    static auto* const kMonitor = new Monitor<8>("monitor", "--strict --waive warm-start");
    Connect(*kMonitor, db);
    Pass(50ms);
    Pulse(high);
    std::exit(0);
  };
  EXPECT_EXIT(run(230ns), ::testing::ExitedWithCode(0), "");
  EXPECT_EXIT(run(229ns), ::testing::ExitedWithCode(1), "");
}

// The kernel's time stays at 0: all of it is annotated.
struct Initiator : sc_core::sc_module {
  explicit Initiator(const sc_core::sc_module_name& module_name) : sc_module(module_name) {}

  tlm::tlm_response_status Access(tlm::tlm_command command, sc_dt::uint64 address,
                                  unsigned char value, unsigned length = 1) {
    byte = value;
    tlm::tlm_generic_payload payload;
    payload.set_command(command);
    payload.set_address(address);
    payload.set_data_ptr(&byte);
    payload.set_data_length(length);
    payload.set_extension(&busy);
    socket->b_transport(payload, delay);
    payload.clear_extension(&busy);
    return payload.get_response_status();
  }

  void ClearAndWrite() {
    Access(tlm::TLM_WRITE_COMMAND, 0, 0x01);
    Access(tlm::TLM_WRITE_COMMAND, 1, 'A');
  }

  tlm_utils::simple_initiator_socket<Initiator> socket{"socket"};
  sc_time delay = ToScTime(50ms);
  BusyTime busy;
  unsigned char byte = 0;
};

// The SPLC780D's cycle is 500 ns, of which E falls after 40 + 230 ns. Clear takes 1.52 ms.
TEST(Tlm, AnnotatesTheCycleAndTheBusyTime) {
  Initiator cpu("cpu");
  TlmLcd<> display("display");
  cpu.socket.bind(display.socket);
  Pass(0ns);
  cpu.Access(tlm::TLM_WRITE_COMMAND, 0, 0x01);
  EXPECT_EQ(ToTime(cpu.delay), 50ms + 500ns);
  EXPECT_EQ(ToTime(cpu.busy.remaining), 1520us - 230ns);
  cpu.Access(tlm::TLM_READ_COMMAND, 0, 0);
  EXPECT_EQ(cpu.byte & 0x80, 0x80);
  cpu.delay += cpu.busy.remaining;
  cpu.Access(tlm::TLM_READ_COMMAND, 0, 0);
  EXPECT_EQ(cpu.byte & 0x80, 0);

  EXPECT_EQ(cpu.Access(tlm::TLM_WRITE_COMMAND, 2, 0), tlm::TLM_ADDRESS_ERROR_RESPONSE);
  EXPECT_EQ(cpu.Access(tlm::TLM_WRITE_COMMAND, 0, 0, 4), tlm::TLM_BURST_ERROR_RESPONSE);
  EXPECT_EQ(cpu.Access(tlm::TLM_IGNORE_COMMAND, 0, 0), tlm::TLM_OK_RESPONSE);
  EXPECT_EQ(display.lcd().Outcome().counts.e_pulses, 3);
  EXPECT_THAT(display.lcd(), HasNoViolations());
}

TEST(Tlm, AnEarlyAccessIsReportedOrStalled) {
  Initiator hasty("hasty"), held("held");
  TlmLcd<> reporting("reporting"), stalling("stalling", {}, WhenBusy::kStall);
  TlmMonitor<> sees_haste("sees_haste"), sees_stall("sees_stall");
  hasty.socket.bind(sees_haste.socket);
  sees_haste.onward.bind(reporting.socket);
  held.socket.bind(sees_stall.socket);
  sees_stall.onward.bind(stalling.socket);
  Pass(0ns);
  hasty.ClearAndWrite();
  held.ClearAndWrite();

  EXPECT_EQ(ToTime(hasty.delay), 50ms + 1us);
  EXPECT_EQ(ToTime(held.delay), 50ms + 270ns + 1520us + 500ns);
  for (Lcd* lcd : {&reporting.lcd(), &sees_haste.lcd()}) {
    EXPECT_THAT(*lcd, BreaksExactly({"busy"}));
    EXPECT_FALSE(lcd->Finish());
  }
  for (Lcd* lcd : {&stalling.lcd(), &sees_stall.lcd()}) {
    EXPECT_THAT(*lcd, HasNoViolations());
    EXPECT_EQ(lcd->Row(0), "A");
  }
}

}  // namespace
}  // namespace lcdcheck::systemc
