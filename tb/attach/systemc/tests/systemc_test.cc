// A process can elaborate only once, so each test needs its own, as CTest gives it.

#include <Vsc_host_4.h>
#include <Vsc_host_8.h>

#include <array>
#include <deque>
#include <filesystem>
#include <functional>

#include "lcdcheck/matchers.h"
#include "lcdcheck/sc_serial.h"
#include "lcdcheck/sc_tlm.h"
#include "model_testing/test_bus.h"
#include "vector_bench.h"

namespace {

// A test that needs a whole run of the kernel sets this, and starts the kernel again.
std::function<int()> bench_main;

}  // namespace

[[gnu::visibility("default")]] int sc_main(int argc, char* argv[]) {
  if (bench_main) return bench_main();
  ::testing::InitGoogleMock(&argc, argv);
  return RUN_ALL_TESTS();
}

namespace lcdcheck::systemc {
namespace {

using sc_core::sc_report_handler;
using sc_core::sc_signal;
using sc_core::sc_time;
using ::testing::ExitedWithCode;

void RunFor(Time time) { sc_core::sc_start(ToScTime(time)); }

// Plays every vector that a bare `lcdcheck run` gives to an lcd_host of this width, or plays with
// no host.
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
      if (run.options.bus != Interface::kParallel) continue;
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
    RunFor(1us);
    e = true;
    RunFor(high);
    e = false;
    RunFor(100us);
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
  RunFor(1us);
  e = true;
  RunFor(120ns);  // This stops just before the events at 120 ns.
  EXPECT_EQ(db.read().to_string(), "ZZZZ");
  EXPECT_EQ(in.read(), 0b0111);
  RunFor(Time(1));
  EXPECT_EQ(db.read().to_string(), "1000");
  EXPECT_EQ(in.read(), 0b1000);
  RunFor(1us);
  e = false;
  RunFor(hold + Time(1));
  EXPECT_EQ(db.read().to_string(), "1000");
  RunFor(Time(1));
  EXPECT_EQ(db.read().to_string(), "ZZZZ");
  RunFor(1us);
  for (Lcd* lcd : {&resolved.lcd(), &plain.lcd(), &monitor.lcd()}) {
    // A host that only polls has sent nothing, while a device has answered.
    EXPECT_THAT(*lcd, lcd == &monitor.lcd() ? HasNoViolations() : BreaksExactly({"no-traffic"}));
    EXPECT_EQ(lcd->Outcome().counts.status_reads, 1);
    EXPECT_EQ(lcd->Finish(), lcd == &monitor.lcd());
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
  RunFor(50ms);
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
    static auto* const kMonitor =
        new Monitor<8>("monitor", "--strict --waive warm-start,nothing-shown");
    Connect(*kMonitor, db);
    RunFor(50ms);
    Pulse(high);
    std::exit(0);
  };
  EXPECT_EXIT(run(230ns), ExitedWithCode(0), "");
  EXPECT_EXIT(run(229ns), ExitedWithCode(1), "");
}

// Runs `bench` as the sc_main of a program that has one argument, and exits as that program would.
[[noreturn]] void ExitAsProgram(std::string argument, std::function<int()> bench) {
  bench_main = std::move(bench);
  std::string name = "bench";
  std::array<char*, 3> argv = {name.data(), argument.data(), nullptr};
  std::exit(sc_core::sc_elab_and_sim(2, argv.data()));
}

// Its LCD sees no traffic, and so fails.
template <int Status>
int IdleBench() {
  const TlmLcd<> display("display");
  return Status;
}

TEST(ScMain, AFailureKeepsTheBenchsOwnStatus) {
  EXPECT_EXIT(ExitAsProgram("+other", IdleBench<7>), ExitedWithCode(7), "");
  EXPECT_EXIT(ExitAsProgram("+other", IdleBench<0>), ExitedWithCode(1), "");
}

// Only the kernel has the bad argument: it is not one of this process's.
TEST(ScMain, BadInputGivesTwoUnlessTheBenchCatchesItAndHasAStatus) {
  const auto catching = [] {
    try {
      return IdleBench<0>();
    } catch (const InputError&) {
      return 1;
    }
  };
  EXPECT_EXIT(ExitAsProgram("+lcdcheck+strikt", IdleBench<0>), ExitedWithCode(2), "");
  EXPECT_EXIT(ExitAsProgram("+lcdcheck+strikt", catching), ExitedWithCode(1), "");
}

TEST_F(Wiring, TheSecondEWritesTheLowerRows) {
  sc_signal<std::uint32_t> db("db", 'A');
  sc_signal<bool> unused;
  Monitor<8> monitor("monitor", "--geometry 40x4");
  monitor.e(unused);
  monitor.e2(e);
  monitor.rs(rs);
  monitor.rw(rw);
  monitor.db(db);
  rs = true;
  RunFor(50ms);
  Pulse(1us);
  EXPECT_EQ(monitor.lcd().Row(0), "");
  EXPECT_EQ(monitor.lcd().Row(2), "A");
  EXPECT_TRUE(monitor.lcd().Finish());
}

TEST(SystemC, EachI2cModuleHearsAFrameAndTheRespondersAcknowledge) {
  using sc_dt::sc_logic;
  sc_core::sc_signal_resolved scl, sda;
  sc_signal<bool> scl_oe, sda_oe, sda_in;
  ResolvedI2cLcd resolved("resolved");
  PlainI2cLcd<> plain("plain");
  I2cMonitor<sc_logic> monitor("monitor");
  ResolvedI2cLcd backpack("backpack", "--bus pcf8574 --address 0x27");
  const auto connect = [&](auto& display) {
    display.scl(scl);
    display.sda(sda);
  };
  connect(resolved);
  connect(monitor);
  connect(backpack);
  plain.scl_oe(scl_oe);
  plain.sda_oe(sda_oe);
  plain.sda_in(sda_in);

  const auto set = [](sc_core::sc_signal_resolved& line, sc_signal<bool>& pull, bool high,
                      Time time) {
    line = high ? sc_dt::SC_LOGIC_Z : sc_dt::SC_LOGIC_0;
    pull = !high;
    sc_core::wait(ToScTime(time));
  };
  const auto clock = [&](bool level) {
    set(scl, scl_oe, false, 300ns);
    set(sda, sda_oe, level, 4700ns);
    set(scl, scl_oe, true, 5us);
  };
  const auto frame = [&](std::initializer_list<int> bytes) {
    set(sda, sda_oe, false, 5us);
    for (const int byte : bytes) {
      for (int bit = 7; bit >= 0; --bit) clock((byte >> bit & 1) != 0);
      clock(true);
      EXPECT_EQ(sda.read(), sc_dt::SC_LOGIC_0);
      EXPECT_EQ(sda_in.read(), *bytes.begin() != 0x3C << 1);
    }
    clock(false);
    set(sda, sda_oe, true, 5us);
  };
  sc_core::sc_spawn([&] {
    set(scl, scl_oe, true, 0ns);
    set(sda, sda_oe, true, 50ms);
    frame({0x3C << 1, 0x40, 'A'});
    // One pulse of E, on P2, with RS high. DB3..0 are not wired, so this writes 0x4F.
    frame({0x27 << 1, 0xF3, 0x41, 0x45, 0x41});
  });
  RunFor(52ms);
  for (Lcd* lcd : {&resolved.lcd(), &plain.lcd(), &monitor.lcd()}) {
    EXPECT_EQ(lcd->Row(0), "A");
    EXPECT_THAT(*lcd, HasNoViolations());
  }
  EXPECT_THAT(backpack.lcd().Row(0), ::testing::EndsWith("O"));
  EXPECT_THAT(backpack.lcd(), HasNoViolations());
}

// At 3 V, SCLK's period is at least 640 ns and its pulses 320 ns.
TEST(SystemC, SpiAtTheFiveVoltLimitsFailsAtThree) {
  sc_signal<bool> sclk("sclk", true), sid, csb("csb", true), rs("rs", true);
  SpiLcd<> five("five"), three("three", "--supply 3V");
  for (SpiLcd<>* display : {&five, &three}) {
    display->sclk(sclk);
    display->sid(sid);
    display->csb(csb);
    display->rs(rs);
  }
  RunFor(50ms);
  csb = false;
  for (int edge = 15; edge >= 0; --edge) {
    sid = ('A' >> edge / 2 & 1) != 0;
    sclk = edge % 2 == 0;
    RunFor(240ns);
  }
  csb = true;
  RunFor(1us);
  EXPECT_EQ(five.lcd().Row(0), "A");
  EXPECT_THAT(five.lcd(), HasNoViolations());
  EXPECT_THAT(three.lcd(), BreaksExactly({"spi-clock", "spi-pulse"}));
  EXPECT_FALSE(three.lcd().Finish());
}

// A TLM initiator that never waits, so the kernel's time stays at 0 and all time is in `delay`.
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
  RunFor(0ns);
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
  RunFor(0ns);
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
