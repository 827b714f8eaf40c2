// What sim makes of a project's files before any compiler sees them.

#include "project/project.h"

#include <fmt/format.h>
#include <sys/stat.h>

#include "model/text.h"
#include "model_testing/test_bus.h"
#include "prepare/prepared.h"
#include "project/notes.h"
#include "project/top_choice.h"
#include "support/scratch_folder.h"

namespace lcdcheck::sim {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using Texts = std::vector<std::string>;

constexpr const char* kPins = "output rs, output e, output [7:0] db";

class Projects : public testing::Test {
 protected:
  void Write(const std::string& name, const std::string& text) const { folder.Write(name, text); }

  const Project& Open(const Texts& names = {""}) {
    Sources sources;
    for (const std::string& name : names) sources.files.push_back(folder.path() / name);
    return project.emplace(sources, PRIMITIVES_DIR);
  }

  // A module with LCD pins.
  static std::string Driver(const std::string& name, const std::string& body = "assign e = 0;") {
    return fmt::format("module {}(input clk, {}); {} endmodule\n", name, kPins, body);
  }

  Texts Tops(const Texts& names = {""}, const TopHints& hints = {}) {
    Texts tops;
    for (const TopCandidate& candidate : RankTops(Open(names), hints, {}))
      tops.push_back(candidate.source.unit->name);
    return tops;
  }

  Texts Files(const Texts& names = {""}) {
    const Project& opened = Open(names);
    Texts files;
    for (const HdlFile* file : FilesOf(opened, Resolve(opened, NamedTop(opened, "top"))))
      files.push_back(fs::path(file->path).lexically_relative(folder.path()));
    return files;
  }

  // The inputs of top that can affect its e, and then the units with no source that can.
  Texts FanInOfE(const std::string& name, const std::string& text) {
    Write(name, text);
    const Project& opened = Open({name});
    const Hierarchy hierarchy = Resolve(opened, NamedTop(opened, "top"));
    const FanIn fan_in = TraceBack(hierarchy, {"e"});
    Texts names(fan_in.inputs.begin(), fan_in.inputs.end());
    for (const Link* gap : fan_in.gaps) names.push_back("no " + gap->instance->unit);
    return names;
  }

  Texts Clocks(const std::string& name, const std::string& text) const {
    Texts clocks;
    for (const StatedClock& clock : ReadClocks(folder.Write(name, text)))
      clocks.push_back(
          fmt::format("{} {}", clock.port, clock.frequency ? Format(*clock.frequency) : "?"));
    return clocks;
  }

  process::ScratchFolder folder;
  std::optional<Project> project;
};

TEST_F(Projects, TheTopIsTheOutermostUnitWithLcdPinsThatIsNoBench) {
  Write("a.v", Driver("spare") + Driver("core") + Driver("board", "core u(clk, rs, e, db);") +
                   "module bench; board b(); endmodule\n"
                   "module tb_all(input go); board b(go); endmodule\n"
                   "// module fake(output rs, e, output [7:0] db);\n"
                   "module blink(input clk, output led); assign led = clk; endmodule\n");
  EXPECT_THAT(Tops(), ElementsAre("board", "spare", "blink"));
  Write("b.v",
        "module header(input clk, output [9:0] j); board b(clk, j[9], j[8], j[7:0]); endmodule");
  EXPECT_EQ(Tops()[0], "header");
  EXPECT_EQ(Tops({""}, {.ports = {"db"}})[0], "board");
}

TEST_F(Projects, EachVendorsProjectNamesTheTopAndTheFiles) {
  const std::vector<std::pair<std::string, std::string>> projects = {
      {"p.qsf",
       "set_global_assignment -name TOP_LEVEL_ENTITY \"top\"\n"
       "set_global_assignment -name QIP_FILE ip/a.qip # set_global_assignment -name VERILOG_FILE "
       "old.v\n"},
      {"p.qpf", "PROJECT_REVISION = \"p\"\r\n"},
      {"p.xise",
       R"(<project><files><file xil_pn:name="ip/new.v"><association xil_pn:name="Implementation"/></file>
        <file xil_pn:name="old.v"><association xil_pn:name="BehavioralSimulation"/></file></files>
        <properties><property xil_pn:name="Implementation Top" xil_pn:value="Module|top"/></properties></project>)"},
      {"p.xpr",
       R"(<Project><FileSets><FileSet Type="SimulationSrcs"><File Path="$PPRDIR/old.v"/></FileSet>
        <FileSet Type="DesignSrcs"><File Path="$PSRCDIR/moved/new.v"/>
        <Config><Option Name="TopModule" Val="top"/></Config></FileSet></FileSets></Project>)"},
      {"p.gprj",
       R"(<Project><FileList><File path="old.v" enable="0"/><File path="ip/new.v" enable="1"/></FileList></Project>)"},
      {"p.ldf",
       R"(<BaliProject default_implementation="i"><Implementation title="i"><Options def_top="top"/>
        <Source name="old.v" excluded="TRUE"/><Source name="ip\new.v"/></Implementation></BaliProject>)"},
  };
  Write("ip/a.qip",
        "set_global_assignment -name VERILOG_FILE [file join $::quartus(qip_path) \"new.v\"]");
  Write("impl/project_process_config.json", R"({"TopModule": "top"})");
  Write("ip/new.v", Driver("top") + Driver("main", "core u(clk, rs, e, db);") + Driver("core"));
  Write("old.v", Driver("top") + Driver("other"));
  for (const auto& [name, text] : projects) {
    Write(name, text);
    EXPECT_THAT(Tops({name}), ElementsAre("top", "main")) << name;
    EXPECT_THAT(Files({name}), ElementsAre("ip/new.v")) << name;
  }
  Write("cut.xpr", "<Project>\n<FileSets>\n<File Pa");
  EXPECT_THAT(Refusal([&] { Open({"cut.xpr"}); }),
              HasSubstr("cut.xpr:3: this is not a whole project"));
  EXPECT_THAT(Open().inventory().unread, ElementsAre(HasSubstr("cut.xpr")));
}

TEST_F(Projects, ASchematicTopIsNamed) {
  Write("p.qsf",
        "set_global_assignment -name TOP_LEVEL_ENTITY Board\nset_global_assignment -name "
        "VERILOG_FILE a.v");
  Write("Board.bdf", "");
  Write("a.v", Driver("core"));
  const Project& opened = Open();
  EXPECT_EQ(DescribeSchematicTop(opened, NamedTop(opened, "core")),
            "the project's top, Board, is a schematic");
}

TEST_F(Projects, ClocksAreReadFromEachKindOfConstraint) {
  EXPECT_THAT(Clocks("a.xdc",
                     "#create_clock -period 10 [get_ports a]\n"
                     "create_clock -add -name c -period 83.33 \\\n -waveform {0 41.66} [get_ports "
                     "{ b }]; # 12 MHz\n"
                     "create_clock -name virtual -period 5\n"
                     "create_clock -period \"50.0 MHz\" [get_ports {k[0]}]\n"
                     "create_clock -period [exec touch x] d\n"
                     "create_clock -period 30 e"),
              ElementsAre("b 12 MHz", "k[0] 50 MHz", "d ?", "e 33.333333 MHz"));
  EXPECT_THAT(Clocks("a.ucf",
                     "NET \"Clk\" LOC = C9 | TNM_NET = g; # NET x PERIOD = 1ns;\n"
                     "TIMESPEC TS = PERIOD \"g\"\n 100000 kHz HIGH 50%;\n/* ; */ NET k<1> PERIOD = "
                     "37.037ns HIGH 40%;"),
              ElementsAre("clk 100 MHz", "k[1] 27 MHz"));
  EXPECT_THAT(Clocks("a.lpf",
                     "FREQUENCY PORT \"clk\" 25.0 MHz ;\n// FREQUENCY PORT \"x\" 1 MHz;\nPERIOD "
                     "PORT \"b\" 0 ns;"),
              ElementsAre("clk 25 MHz", "b ?"));
  EXPECT_THAT(Clocks("a.pcf", "set_io clk 35\nset_frequency clk 12"), ElementsAre("clk 12 MHz"));
}

TEST_F(Projects, PackagesAndMacrosComeBeforeTheirUsers) {
  Write("a.sv", "module top import outer::*; (input clk, bus.host b); leaf l(`WIDTH); endmodule");
  Write("b.sv", "package outer; import inner::*; endpackage");
  Write("c.sv", "package inner; endpackage package idle; endpackage");
  Write("d.sv", "interface bus; endinterface");
  Write("e.vh", "`define WIDTH 4");
  Write("leaf.v", "module leaf(input a); `ifdef FAST `endif always @(a); endmodule");
  Write("tb.v", "`define FAST\nmodule tb; top t(); endmodule");
  Write("z_check.sv",
        "module check(input a); assert property (a); endmodule bind leaf check c(a);");
  EXPECT_THAT(Files(), ElementsAre("e.vh", "d.sv", "c.sv", "b.sv", "a.sv", "leaf.v"));
  EXPECT_THAT(Files({"a.sv", "z_check.sv"}), ElementsAre("a.sv", "z_check.sv", "leaf.v"));
}

TEST_F(Projects, ASourceOfMacrosAloneCountsButNoBenchsAndNoHeader) {
  Write("top.v", Driver("top", "`ifdef FAST `endif assign e = 0;"));
  for (const char* name : {"config.v", "sim_config.v", "other.vh"}) Write(name, "`define FAST");
  Write("unused.v", "`define SLOW");
  EXPECT_THAT(Files(), ElementsAre("config.v", "top.v"));
}

TEST_F(Projects, OfTwinsTheNearestWithABodyIsTaken) {
  Write("lab1/top.v", Driver("top", "core u(clk, rs, e, db);"));
  Write("lab1/a_core_bb.v", Driver("core", ""));
  Write("lab1/rtl/core - Copy.v", Driver("core"));
  Write("lab1/rtl/core.v", Driver("core"));
  Write("lab0/core.v", Driver("core"));
  EXPECT_THAT(Files(), ElementsAre("lab1/top.v", "lab1/rtl/core.v"));
}

TEST_F(Projects, LinksPipesAndBuildOutputDoNotStopTheSearch) {
  Write("src/top.v", Driver("top", "core u(clk, rs, e, db);"));
  Write("outside/core.v", Driver("core"));
  Write("src/p.runs/synth/top.v", Driver("top"));
  fs::create_directory_symlink("../outside", folder.path() / "src/lib");
  fs::create_directory_symlink(".", folder.path() / "src/loop");
  fs::create_directory_symlink("/", folder.path() / "src/root");
  fs::create_symlink("gone.v", folder.path() / "src/dangling.v");
  ASSERT_EQ(mkfifo((folder.path() / "src/pipe.v").c_str(), 0600), 0);
  EXPECT_THAT(Files({"src"}), ElementsAre("src/top.v", "src/lib/core.v"));
  EXPECT_EQ(project->files().size(), 2U);
}

TEST_F(Projects, OnlyWhatCanAffectAnOutputFeedsItInVerilog) {
  const auto fan_in = [this](const std::string& body) {
    return FanInOfE("a.v",
                    "module inv(input i, output o); assign o = !i; endmodule\n"
                    "module top(input clk, a, b, output reg e, output vga); wire q, w;\n" +
                        body + " endmodule");
  };
  const std::string ram = "ram r(.clock(clk), .address(a), .q(q));";
  EXPECT_THAT(fan_in(ram + "always @(posedge clk) begin e <= a; vga <= q; end"),
              ElementsAre("a", "clk"));
  EXPECT_THAT(fan_in(ram + "always @(posedge clk) if (q <= b) e <= 1;"),
              ElementsAre("b", "clk", "no ram"));
  EXPECT_THAT(fan_in(ram + "inv x(q, vga), y(b, w); always @* e = w;"), ElementsAre("b"));
  EXPECT_THAT(fan_in(ram + "nand (w, q, b); always @* {vga, e} = w;"), ElementsAre("b", "no ram"));
  EXPECT_THAT(fan_in(ram + "task t; e = 1; endtask always @* if (q) t;"), ElementsAre("no ram"));
  EXPECT_THAT(fan_in(ram + "function f(input x); f = x & q; endfunction always @* e = f(a);"),
              ElementsAre("a", "no ram"));
  EXPECT_THAT(fan_in("wire [1:0] v; assign v[0] = a; ram r(v[1]); always @* e = ^v;"),
              ElementsAre("a", "no ram"));
  EXPECT_THAT(fan_in("assign w = a; ram r(w); always @* e = w;"), ElementsAre("a"));
  EXPECT_THAT(fan_in("wire [1:0] v; assign v = a; ram r(v[1]); always @* e = ^v;"),
              ElementsAre("a"));
}

TEST_F(Projects, OnlyWhatCanAffectAnOutputFeedsItInVhdl) {
  const auto fan_in = [this](const std::string& declarations, const std::string& body) {
    return FanInOfE("a.vhd",
                    "entity top is port (clk, a, b : in bit; e, vga : out bit); end;\n"
                    "architecture x of top is signal q, w : bit; " +
                        declarations + " begin r : ram port map (clock => clk, q => q); " + body +
                        " end;");
  };
  EXPECT_THAT(fan_in("", "vga <= q; e <= a when b = '1' else '0';"), ElementsAre("a", "b"));
  EXPECT_THAT(fan_in("", "process (clk) begin if a <= q then E <= '1'; end if; end process;"),
              ElementsAre("a", "clk", "no ram"));
  EXPECT_THAT(fan_in("", "with q select w <= a when others; e <= w;"), ElementsAre("a", "no ram"));
  EXPECT_THAT(fan_in("alias k : bit is q;", "e <= k;"), ElementsAre("no ram"));
  EXPECT_THAT(fan_in("", "copy(q, e);"), ElementsAre("no ram"));
  EXPECT_THAT(fan_in("component ram port (clock, q : in bit); end component;", "e <= q;"),
              IsEmpty());
}

TEST_F(Projects, ACopyKeepsTheNumberOfEveryLine) {
  Write("a.v",
        "module unused;\n`define KEPT 1\n garbage\nendmodule\n"
        "module top(input clk,\n output e);\n reg e;\n always @(posedge clk) e <= "
        "2'b111;\nendmodule\n");
  const Project& opened = Open();
  const Hierarchy hierarchy = Resolve(opened, NamedTop(opened, "top"));
  const std::string text = Prepare(opened, hierarchy, {}, Purpose::kAsWritten).copies.at(0).text;
  const std::vector<std::string_view> lines = Split(text, '\n');  // The first is a `line
  EXPECT_EQ(lines.at(2), "`define KEPT 1");
  EXPECT_THAT(text, Not(HasSubstr("garbage")));
  EXPECT_EQ(lines.at(5), "module top(clk, e); input clk; output  e;");
  EXPECT_EQ(lines.at(8), "always @(posedge clk) e <= 2'b11;");
}

// Each beginning of a file stands for the ways in which one can be broken.
TEST_F(Projects, TextThatIsCutAnywhereIsRead) {
  for (const auto& [name, text] : std::vector<std::pair<std::string, std::string>>{
           {"a.v",
            "`include \"x\"\n`define A \\\n b\n(* k *) module top #(parameter P = 8'h 1F) (input "
            "[P:0] \\a , output e);\n"
            "reg e; wire [1:0] w; m #(1) (.*), n(.a(\"\\\"\")); defparam n.q = 1; and (e, w);\n"
            "always @(posedge w or negedge a) if (!a) t(e); endmodule : top"},
           {"a.vhd",
            "library l; use l.vcomponents.all; entity top is generic (g : integer); port (a, e : "
            "inout t(1 to 2)); end;\n"
            "architecture x of top is type t is array (1 to 2) of t; type r is record f : r; end "
            "record;\n"
            "signal s, z : r; signal n : natural range 0 to 3; for all : m use entity l.k; begin n "
            "<= n + 1;\n"
            "u : m generic map (1) port map (a => std_logic'('1')); (a, e) <= \"ZZ\"; end;"}}) {
    for (std::size_t size = 0; size <= text.size(); ++size) {
      const Sources sources = {
          .files = {folder.Write(std::to_string(size) + name, text.substr(0, size))}};
      const Project opened(sources, folder.path() / "no models");
      const std::vector<TopCandidate> tops = RankTops(opened, {}, {});
      EXPECT_TRUE(size < text.size() || tops.size() == 1);
      if (tops.empty()) continue;
      const Hierarchy hierarchy = Resolve(opened, tops[0].source);
      EXPECT_THAT(Prepare(opened, hierarchy, TraceBack(hierarchy, {"e"}), Purpose::kAsInFpga)
                      .copies.back()
                      .text,
                  HasSubstr("top"));
    }
  }
}

}  // namespace
}  // namespace lcdcheck::sim
