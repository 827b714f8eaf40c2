#include "model/text.h"
#include "reading/bit_range.h"
#include "wave_test.h"
#include "waves/pin_detection.h"

namespace lcdcheck {
namespace {

// Names between commas, each with its range. A leading "=" marks an alias of the one before.
std::vector<Signal> Signals(std::string_view names) {
  std::vector<Signal> signals;
  for (std::string_view name : Split(names, ',')) {
    const bool alias = name.starts_with('=');
    if (alias) name.remove_prefix(1);
    const std::optional<RangedName> range = SplitRange(name);
    signals.push_back(
        MakeSignal(name, range ? range->Width() : 1, alias ? signals.back().net : signals.size()));
  }
  return signals;
}

std::string Detected(std::string_view names) {
  const std::vector<Signal> signals = Signals(names);
  std::string map;
  const std::string refusal = Refusal([&] { map = Format(DetectPins(signals), signals); });
  return map.empty() ? refusal : map;
}

std::string Parsed(std::string_view text, std::string_view names) {
  const std::vector<Signal> signals = Signals(names);
  std::string map;
  const std::string refusal = Refusal([&] { map = Format(ParsePinMap(text, signals), signals); });
  return map.empty() ? refusal : map;
}

TEST(DetectPins, KnowsTheUsualSpellings) {
  for (const char* map : {
           "rs=LCD_RS,rw=LCD_RW,e=LCD_EN,db=LCD_DATA[7:0]",
           "rs=rs_out,rw=rw_out,e=enable_out,db=data_out[7:0]",
           "rs=oLCD_RS,rw=oLCD_RW,e=oLCD_E,db=LCDdata[7:0]",
           "rs=lcd_rs_o,e=lcd_e_o,db=lcd_nibble[3:0]",
           "rs=lcdrs,rw=lcd_r_w,e=lcden,db=lcd[3:0]",
           "rs=RegSel,rw=R/W,e=Enable,db=DB[0:7]",
           "rs=tb.lcd_rs,rw=tb.lcd_rw,e=tb.lcd_e,db=tb.sf_d[11:8]",
           "rs=u|lcd_rs~reg0,rw=u|lcd_rw~reg0,e=u|lcd_e~reg0,db=lcd_db[7:4]",
           "rs=panel_rs,rw=panel_rw,e=panel_e,db=panel_d[7:4]",
           "rs=CH1 RS,e=CH2 E,db7=CH6 D7,db6=CH5 D6,db5=CH4 D5,db4=CH3 D4",
           "rs=lcd_rs,e=lcd_e,db7=lcd_7,db6=lcd_6,db5=lcd_5,db4=lcd_4",
           "rs=RS,e=E,db7=D3,db6=D2,db5=D1,db4=D0",
           "rs=rs,e=e,db7=db7,db6=db6,db5=db5,db4=db4,db3=db3,db2=db2,db1=db1,db0=db0",
       }) {
    std::string names = "clk,reset_n";
    for (const std::string_view entry : Split(map, ',')) {
      names += fmt::format(",{}", entry.substr(entry.find('=') + 1));
    }
    EXPECT_EQ(Detected(names), map);
  }
}

TEST(DetectPins, JoinsABusThatIsSplitIntoBits) {
  EXPECT_EQ(Detected("rs,e,d[4],d[6],d[5],d[7]"), "rs=rs,e=e,db=d[7:4]");
  EXPECT_EQ(Detected("rs,e,d[7:4],d[7],d[6],d[5],d[4]"), "rs=rs,e=e,db=d[7:4]");
  EXPECT_EQ(Detected("RS,E,D3,D4,D5,D6,D7"), "rs=RS,e=E,db7=D7,db6=D6,db5=D5,db4=D4");
}

TEST(DetectPins, ReadsEitherSideOfAnAnalysersLabel) {
  // The places in `names` of RS, R/W, E and DB4.
  const auto places = [](std::string_view names) {
    const PinMap map = DetectPins(Signals(names), Conditions(Options()));
    std::string found;
    for (const Pin pin : {Pin::kRs, Pin::kRw, Pin::kE, Pin::kDb4}) {
      found += map[pin] ? std::to_string(map[pin]->signal) : "-";
    }
    return found;
  };
  for (const char* names : {
           "RS (PB0),R/W (P1.1),E [PB2],D4 (PD4),D5 (PD5),D6 (PD6),D7 (PD7)",
           "RS (D12),RW (D10),E (D11),D4 (D5),D5 (D4),D6 (D3),D7 (D2)",
           "D0 (RS),D1 (RW),D2 (E),D3 (DB4),D4 (DB5),D5 (DB6),D6 (DB7)",
           "PB0: RS,PB1: RW,PB2: E,PD0: D4,PD1: D5,PD2: D6,PD3: D7",
           "RS,RW (green),E,D4,D5,D6,D7",
       }) {
    EXPECT_EQ(places(names), "0123") << names;
  }
  EXPECT_EQ(places("RS,host rw,E,D4,D5,D6,D7"), "0-23");
  EXPECT_THAT(Refusal([&] { places("RS,E,D4 (D5),D5 (D4),D6 (D3),D7 (D2)"); }),
              HasSubstr("--pins"));
}

TEST(DetectPins, PassesOverDecoys) {
  EXPECT_EQ(Detected("sf_e,e,rs,rw,db[3:0],wr_en"), "rs=rs,rw=rw,e=e,db=db[3:0]");
  EXPECT_EQ(Detected("rs,rw,en,db[7:0],lcd_e,lcd_rs,lcd_rw,lcd_d[7:4],lcd_on,lcd_data_valid"),
            "rs=lcd_rs,rw=lcd_rw,e=lcd_e,db=lcd_d[7:4]");
  EXPECT_EQ(Detected("lcd_enable,lcd_bus[9:0],rw,rs,e,lcd_data[7:0]"),
            "rs=rs,rw=rw,e=e,db=lcd_data[7:0]");
  EXPECT_EQ(Detected("lcd_e,lcd_rs,lcd_db_i[7:0],lcd_db_o[7:0],lcd_db_oe,rw_in,cpu.rw"),
            "rs=lcd_rs,e=lcd_e,db=lcd_db_o[7:0]");
  EXPECT_EQ(Detected("en,rs,lcd_e,lcd_data[7:0]"), "rs=rs,e=lcd_e,db=lcd_data[7:0]");
  // A host's own read or write request, on a board that ties the LCD's R/W low.
  EXPECT_EQ(Detected("rs,rw,lcd_e,lcd_rs,lcd_d[7:4]"), "rs=lcd_rs,e=lcd_e,db=lcd_d[7:4]");
  EXPECT_THAT(Detected("sf_e,rs,db[3:0]"), HasSubstr("usual name for e."));
  EXPECT_THAT(Detected("e,rs,data_in[7:0]"), HasSubstr("usual name for db."));
}

TEST(DetectPins, TakesAliasesAndInnerViewsAsOneSet) {
  EXPECT_EQ(Detected("a.e,=b.e,a.rs,=b.rs,a.d[3:0],=b.d[3:0]"), "rs=a.rs,e=a.e,db=a.d[3:0]");
  EXPECT_EQ(Detected("t.u.e,t.u.rs,t.u.d[3:0],t.e,t.rs,t.d[3:0]"), "rs=t.rs,e=t.e,db=t.d[3:0]");
}

TEST(DetectPins, ListsTheChoicesInARealAmbiguity) {
  EXPECT_THAT(Detected("t.a.e,t.a.rs,t.a.d[3:0],t.b.c.e,t.b.c.rs,t.b.c.d[3:0]"),
              AllOf(HasSubstr("--pins 'rs=t.a.rs,e=t.a.e,db=t.a.d[3:0]'"),
                    HasSubstr("--pins 'rs=t.b.c.rs,e=t.b.c.e,db=t.b.c.d[3:0]'")));
  EXPECT_THAT(Detected("lcd0_e,lcd0_rs,lcd0_d[3:0],lcd1_e,lcd1_rs,lcd1_d[3:0]"),
              EndsWith("one:\n  --pins 'rs=lcd0_rs,e=lcd0_e,db=lcd0_d[3:0]'"
                       "\n  --pins 'rs=lcd1_rs,e=lcd1_e,db=lcd1_d[3:0]'"));
}

TEST(DetectPins, ShowsWhatIsLeftToName) {
  EXPECT_THAT(Detected("a,b,c,d,e,rs"), AllOf(HasSubstr("--pins 'rs=rs,e=e,db7=NAME,"),
                                              HasSubstr("are: a, b, c, d, e, rs.")));
  EXPECT_THAT(Detected("ctrl[2:0],data[7:0]"), HasSubstr("'rs=NAME,e=NAME,db=data[7:0]'"));
}

TEST(ParsePinMap, TakesTailsSlicesAndAnyCase) {
  EXPECT_EQ(Parsed("RS=c[0], e=C[6], db=u.d[11:8]", "t.c[7:0],t.u.d[15:0],t.d"),
            "rs=t.c[0],e=t.c[6],db=t.u.d[11:8]");
  EXPECT_EQ(Parsed("rs=x,e=m[1],db=d[4:7]", "a.x,=b.x,m[1],d[7:0]"), "rs=a.x,e=m[1],db=d[4:7]");
}

TEST(ParsePinMap, SaysWhatIsWrong) {
  for (const auto& [text, message] : std::initializer_list<std::pair<const char*, const char*>>{
           {"rs=lcd_rz", "no signal 'lcd_rz'. Choose from: lcd_rs"},
           {"en=lcd_e", "no pin 'en'"},
           {"e=x", "'x' fits 2 signals"},
           {"e=d[8]", "has no bit 8"},
           {"e=d", "e takes 1 bit"},
           {"db=d[2:0]", "db takes 4 or 8 bits"},
           {"db=d,db7=lcd_e", "db7 is given twice"},
           {"e=lcd_e,db=d", "nothing is given for rs"},
           {"rs=lcd_e,e=lcd_e,db=d", "rs and e are the same wire"},
           {"lcd_e", "is not PIN=SIGNAL"}}) {
    EXPECT_THAT(Parsed(text, "lcd_e,lcd_rs,d[7:0],a.x,b.x"), HasSubstr(message));
  }
}

}  // namespace
}  // namespace lcdcheck
