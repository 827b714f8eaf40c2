// What sim decides without a simulator: ports, literals, lists, clock edges and when to stop.

#include "connect/connections.h"

#include "engine/ghdl/vhdl_wrapper.h"
#include "engine/simulators.h"
#include "engine/verilator/verilator_netlist.h"
#include "engine/wrappers.h"
#include "model_testing/test_bus.h"
#include "ports_by_hand.h"
#include "run/stop_rule.h"
#include "support/scratch_folder.h"

namespace lcdcheck::sim {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

std::string Fact(const Top& top, const std::string& label,
                 const sim::Setup& setup = {.clocks = {"clk=50MHz"}}) {
  for (const auto& [name, text] : Connect(top, setup).facts) {
    if (name == label) return text;
  }
  return "(absent)";
}

std::string Complaint(const Top& top, const sim::Setup& setup) {
  return Refusal([&] { Connect(top, setup); });
}

TEST(Connect, ListsTheInputsThatItHolds) {
  const Connections connections =
      Connect(TopWith({"clk", "rs", "go", "sw[3:0]", "key[3:0]"}),
              {.clocks = {"clk=1MHz"}, .reset = "key[0]=low", .sets = {"go=1@1ms"}});
  EXPECT_EQ(connections.Names(connections.held), "rs, sw, key[3:1]");
}

TEST(Connect, FindsALastPinByElimination) {
  EXPECT_EQ(Fact(TopWith({"clk"}, {"rs", "rw", "oe", "on", "led", "data[7:0]"}), "Pins"),
            "rs=rs,rw=rw,e=oe,db=data[7:0]; oe is the only port left that fits");
  EXPECT_THAT(Fact(TopWith({"clk"}, {"rs", "en", "q[3:0]", "leds[7:0]"}), "Pins"),
              HasSubstr("db=q[3:0] (R/W tied low)"));
  EXPECT_THAT(Complaint(TopWith({"clk"}, {"rs", "a", "b", "data[7:0]"}), {.clocks = {"clk=1MHz"}}),
              HasSubstr("no signal has a usual name for e"));
}

TEST(Connect, CompletesAPartialMapButNotAWholeOne) {
  const Top top = TopWith({"clk"}, {"kick", "spare", "lcd_rs", "lcd_rw", "lcd_db[7:0]"});
  const auto pins = [&top](const char* given) {
    return Connect(top, {.clocks = {"clk=1MHz"}, .pins = given}).pins;
  };
  EXPECT_EQ(pins("e=kick"), "rs=lcd_rs,rw=lcd_rw,e=kick,db=lcd_db[7:0]");
  EXPECT_EQ(pins("e=kick,rs=lcd_rs,db=lcd_db"), "rs=lcd_rs,e=kick,db=lcd_db[7:0]");
  EXPECT_THAT(Refusal([&] { pins("e=kick,db7=spare"); }), HasSubstr("nothing is given for"));
}

TEST(Connect, TakesNeitherENorAnotherChipsEnableForThatOfTheBus) {
  for (const char* enable : {"sf_oe", "oe"}) {
    EXPECT_THAT(Fact(TopWith({"clk"}, {"lcd_e", "lcd_rs", "sf_d[7:0]", enable}), "Pins"),
                Not(HasSubstr("drives while")));
  }
  EXPECT_THAT(Fact(TopWith({"clk"}, {"lcd_oe", "lcd_rs", "lcd_db[7:0]"}), "Pins"),
              AllOf(HasSubstr("e=lcd_oe"), Not(HasSubstr("drives while"))));
}

TEST(Connect, JoinsTheHalvesOfASplitBus) {
  const auto pins = [](std::string_view enable) {
    return Fact(TopWith({"clk", "data_in[7:0]", "lcd_db_i[7:0]"},
                        {"lcd_en", "lcd_rs", "lcd_rw", "lcd_db_o[7:0]", enable}),
                "Pins");
  };
  EXPECT_THAT(pins("lcd_db_oe"), HasSubstr("reads from lcd_db_i; drives while lcd_db_oe is high"));
  EXPECT_THAT(pins("lcd_db_t[7:0]"), HasSubstr("drives while lcd_db_t is low"));
  EXPECT_THAT(pins("lcd_oe_n"), HasSubstr("drives while lcd_oe_n is low"));
  EXPECT_THAT(pins("led"), HasSubstr("taken to follow R/W"));
  EXPECT_THAT(Refusal([&] { pins("lcd_db_dir"); }), HasSubstr("--db-oe ~lcd_db_dir"));
}

TEST(Connect, ReadsValuesInEverySpelling) {
  for (const char* value : {"65", "0x41", "0b100_0001", "8'h41", "'d65", "'o101", "'A'"}) {
    const Connections connections = Connect(
        TopWith({"v[7:0]", "clk"}), {.clocks = {"clk=1MHz"}, .sets = {std::string("v=") + value}});
    int number = 0;
    for (std::size_t bit = 0; bit < 8; ++bit)
      number |= (connections.initial[bit] == Level::kHigh ? 1 : 0) << bit;
    EXPECT_EQ(number, 65) << value;
  }
}

TEST(Connect, RefusesWhatCannotBeWired) {
  const Top top = TopWith({"clk", "go", "v[3:0]"});
  const auto set = [&top](const char* text) {
    return Complaint(top, {.clocks = {"clk=1MHz"}, .sets = {text}});
  };
  EXPECT_THAT(set("v=16"), HasSubstr("does not fit in 4 bits"));
  EXPECT_THAT(set("v=0xG"), HasSubstr("is not a value"));
  EXPECT_THAT(set("go"), HasSubstr("PORT=VALUE"));
  EXPECT_THAT(set("og=1"), AllOf(HasSubstr("--set"), HasSubstr("go")));
  EXPECT_THAT(set("lcd_e=1"), HasSubstr("is an output"));
  EXPECT_THAT(set("clk=1"), HasSubstr("already driven"));
  EXPECT_THAT(Complaint(top, {.clocks = {"clk=1MHz"}, .pins = "e=go,rs=lcd_rs,db=lcd_db"}),
              HasSubstr("is an input"));
  EXPECT_THAT(Complaint(top, {.clocks = {"clk=1MHz"}, .handshake = "valid=go"}),
              HasSubstr("valid and ready"));
  EXPECT_THAT(Complaint(Top{"tb"}, {}), HasSubstr("testbench"));
}

TEST(Wrappers, AParametersTextStaysOneLiteral) {
  EXPECT_EQ(VerilogLiteral("8'hFF"), "8'hFF");
  EXPECT_EQ(VerilogLiteral("0x10"), "32'h10");
  EXPECT_EQ(VerilogLiteral("1) x(); `y \"z"), R"("1) x(); \140y \042z")");
  EXPECT_EQ(VhdlLiteral("40ms"), "40 ms");
  EXPECT_EQ(VhdlLiteral("'1'"), "'1'");
  EXPECT_EQ(VhdlLiteral("1); \"x"), R"("1); ""x")");
}

TEST(SimulatorTable, GivesTheFirstThatSuits) {
  EXPECT_EQ(PreferredSimulator(Language::kVerilog).name, "verilator");
  EXPECT_EQ(PreferredSimulator(Language::kVerilog, {.x = true}).name, "icarus");
  EXPECT_EQ(PreferredSimulator(Language::kVerilog, {.delays = true}).name, "icarus");
  EXPECT_EQ(PreferredSimulator(Language::kVhdl, {.x = true, .delays = true}).name, "ghdl");
  EXPECT_THAT(Refusal([] { FindSimulator("icarsu"); }), HasSubstr("icarus"));
}

TEST(SimulatorTable, EachRowIsWhole) {
  for (const SimulatorInfo& row : Simulators()) {
    EXPECT_EQ(&FindSimulator(row.name), &row);
    EXPECT_THAT(row.recipes, Not(testing::IsEmpty())) << row.name;
    EXPECT_THAT(row.stable, AllOf(testing::Gt(Time(0)), testing::Lt(row.cap))) << row.name;
    ASSERT_TRUE(row.program != nullptr && row.make != nullptr && row.is_error_line != nullptr);
    EXPECT_FALSE(row.is_error_line("0 errors so far")) << row.name;
  }
}

TEST(ClockEdges, DoNotDriftAndAreCountedExactly) {
  const Frequency clock = {12'000'000};
  EXPECT_EQ(EdgeTime(clock, 1), Time(41'666));
  EXPECT_EQ(EdgeTime(clock, 24'000'000), 1s);
  for (std::int64_t edge = 1; edge < 50; ++edge) {
    EXPECT_EQ(EdgesThrough(clock, EdgeTime(clock, edge)), edge);
    EXPECT_EQ(EdgesThrough(clock, EdgeTime(clock, edge) - Time(1)), edge - 1);
  }
}

TEST(FileList, TakesTheUsualOptionsFromItsOwnFolder) {
  const process::ScratchFolder folder;
  const std::string a = folder.Write("rtl/a b.v", "");
  const std::string c = folder.Write("rtl/sub/c.v", "");
  folder.Write("rtl/sub/more.f", "c.v");
  Sources sources;
  sources.ReadList(folder.Write("rtl/all.f",
                                "\xEF\xBB\xBF// note\r\n\"a b.v\" /* x\n y */ +incdir+sub+ "
                                "+define+A=1+B\r\n-DC -GW=4 # z\n-F sub\\more.f -Wall\n"));
  EXPECT_THAT(sources.files, ElementsAre(a, c));
  EXPECT_THAT(sources.include_folders, ElementsAre((folder.path() / "rtl/sub").string()));
  EXPECT_THAT(sources.defines, ElementsAre("A=1", "B", "C"));
  EXPECT_THAT(sources.parameters, ElementsAre(testing::Pair("W", "4")));
  EXPECT_THAT(sources.flags, ElementsAre("-Wall"));
}

TEST(FileList, AMistakeNamesItsLine) {
  const process::ScratchFolder folder;
  const auto complaint = [&folder](std::string_view text) {
    return Refusal([&] { Sources().ReadList(folder.Write("l.f", text)); });
  };
  EXPECT_THAT(complaint("\n/*\n*/ gone.v"), AllOf(HasSubstr("l.f:3:"), HasSubstr("gone.v")));
  EXPECT_THAT(complaint("$LCDCHECK_UNSET/a.v"), HasSubstr("LCDCHECK_UNSET is not set"));
  EXPECT_THAT(complaint("-f l.f"), HasSubstr("includes itself"));
  EXPECT_THAT(complaint("-y"), HasSubstr("Add its value"));
}

// The form that Verilator's manual gives for --json-only.
TEST(Netlist, ReadsThePortsThatLaterVerilatorsList) {
  const process::ScratchFolder folder;
  const std::vector<Top> tops =
      ReadJsonTops(folder.Write("n.json", R"json({"type":"NETLIST","modulesp":[
    {"type":"MODULE","name":"t","level":2,"stmtsp":[
      {"type":"VAR","name":"c","direction":"INPUT","dtypep":"(A)"},
      {"type":"VAR","name":"d","direction":"INOUT","dtypep":"(B)"},
      {"type":"VAR","name":"p","direction":"OUTPUT","dtypep":"(C)"},
      {"type":"VAR","name":"w","direction":"NONE","dtypep":"(A)"},
      {"type":"ALWAYS","stmtsp":[{"type":"ASSIGNDLY","rhsp":[{"type":"CONST","name":"1'bz"}],"lhsp":[{"name":"w"}]}]}]},
    {"type":"MODULE","name":"below","level":3,"stmtsp":[]}],
    "miscsp":[{"type":"TYPETABLE","typesp":[
      {"type":"BASICDTYPE","addr":"(A)","keyword":"logic"},
      {"type":"BASICDTYPE","addr":"(B)","keyword":"logic","range":"4:7"},
      {"type":"PACKARRAYDTYPE","addr":"(C)","declRange":"[2:0]","refDTypep":"(B)"}]}]})json"));
  ASSERT_EQ(tops.size(), 1U);
  std::vector<std::string> names;
  for (const Port& port : tops[0].ports) names.push_back(port.signal.Name());
  EXPECT_THAT(names, ElementsAre("c", "d[4:7]", "p[11:0]"));
  EXPECT_EQ(tops[0].ports[1].direction, Direction::kInout);
  EXPECT_EQ(tops[0].floating_variable, "w");
}

struct Stopping : testing::Test {
  // Repeats `step` until the rule stops the run.
  template <typename Step>
  void Repeat(Step step) {
    while (!rule.Stops(bus.now, bus.now)) step();
  }

  TestBus bus;
  StopRule rule{bus.checker, {.stable = 1s, .cap = 20s}, Time(0), Time(0)};
};

TEST_F(Stopping, WaitsForTheStatedTimeOfSilence) {
  bus.Send(true, 'A');
  EXPECT_FALSE(rule.Stops(bus.now + 1s - Time(1), bus.now));
  EXPECT_FALSE(rule.Stops(bus.now + 1s, std::nullopt));
  EXPECT_TRUE(rule.Stops(bus.now + 1s, bus.now));
  EXPECT_EQ(rule.Reason(), "the screen has been stable for 1 s");
}

TEST_F(Stopping, WaitsLongerForADesignThatTakesItsTime) {
  bus.now = 2s;
  bus.Send(true, 'A');
  EXPECT_FALSE(rule.Stops(7s, bus.now));
}

TEST_F(Stopping, EndsALoopOnItsFullestScreen) {
  bus.Instruct(0x0C);
  std::size_t step = 0;
  Repeat([&] { step++ % 4 == 0 ? bus.Instruct(0x01) : bus.Write("x"); });
  EXPECT_LT(bus.now, 1200ms);
  EXPECT_EQ(bus.checker.CurrentScreen().Text(0), "xxx             ");
  EXPECT_THAT(rule.Reason(), HasSubstr("repeats itself"));
}

TEST_F(Stopping, RunsACounterToTheCap) {
  int count = 0;
  Repeat([&] {
    bus.Instruct(0x80);
    bus.Write(std::to_string(++count));
  });
  EXPECT_THAT(bus.now, AllOf(testing::Ge(20s - 20ms), testing::Le(20s)));
  EXPECT_THAT(rule.Reason(), AllOf(HasSubstr("the cap"), Not(HasSubstr("no transfer"))));
}

}  // namespace
}  // namespace lcdcheck::sim
