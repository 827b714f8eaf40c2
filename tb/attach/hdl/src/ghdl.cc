// Serves lcdcheck.vhd. GHDL's VPI has no calls from the HDL, and reads and writes only strings of
// bits. So the ports and signals of each lcdcheck_probe are found by name, and stand in for calls.

#include <algorithm>
#include <bitset>

#include "lcdcheck/bit_string.h"
#include "vpi_module.h"

namespace lcdcheck::hdl {
namespace {

// The size of lcdcheck_screen_t.
constexpr std::size_t kScreenRows = 4;
constexpr std::size_t kScreenColumns = 40;

// The signal that toggles when a pin changes. A scope that has it is a probe.
constexpr const char* kTrigger = "lcdcheck_changed";

Level ReadLevel(vpiHandle pin) { return LevelAt(vpi::GetBits(pin), 0); }

// Undoes to_bits() of lcdcheck.vhd.
std::string ReadText(vpiHandle signal) {
  const std::string bits = vpi::GetBits(signal);
  std::string text;
  for (std::size_t at = 0; at + 8 <= bits.size(); at += 8) {
    text += static_cast<char>(std::bitset<8>(bits, at, 8).to_ulong());
  }
  return text.substr(0, text.find('\0'));
}

// Eight bits for each cell of lcdcheck_screen_t.
std::string ScreenBits(Screen screen) {
  std::string bits;
  screen.codes.resize(kScreenRows);
  for (std::vector<Cell>& row : screen.codes) {
    row.resize(kScreenColumns, ' ');
    for (const Cell& code : row) bits += LettersOf(Bus::Driven(code.value_or(0xFF)));
  }
  return bits;
}

// One instance of the entity lcdcheck_probe.
class ProbeEntity {
 public:
  explicit ProbeEntity(vpiHandle scope) : scope_(scope) {}

  // Gives the pins to the LCD, and drives its answer.
  void Sample() {
    if (probe_ == nullptr) Open();
    const Attachment::Answer answer = probe_->Sample(vpi::Now(), ReadPins());

    // A weak unknown hides a pull-up, and lets a host that still drives show through.
    std::string letters = LettersOf(answer.drive);
    std::replace(letters.begin(), letters.end(), 'x', 'W');
    vpi::PutBits(db_out_, letters);
    vpi::PutBits(sda_out_, answer.pulls_sda ? "0" : "z");

    if (!answer.wake_after) return;
    vpi::After(*answer.wake_after, [this] {
      RunOrFinish([this] {
        Sample();
        UpdateOutputs();
      });
    });
  }

 private:
  vpiHandle Find(const char* name) const { return vpi::Find(name, scope_); }

  void Open() {
    vpi::PutBits(Find("lcdcheck_attached"), "1");
    const bool responds = ReadLevel(Find("lcdcheck_respond")) == Level::kHigh;
    probe_ = &OpenProbe({.path = vpi::NameOf(scope_, vpiFullName),
                         .part = ReadText(Find("lcdcheck_part")),
                         .options = ReadText(Find("lcdcheck_options")),
                         .connector = ReadText(Find("lcdcheck_connector")),
                         .mode = responds ? Mode::kResponder : Mode::kMonitor});
  }

  Pins ReadPins() const {
    Bus db;
    int line = 7;
    for (const char letter : vpi::GetBits(db_)) {
      db.SetLine(line--, LevelOfLetter(letter).value_or(Level::kUnknown));
    }
    return {.e = ReadLevel(e_),
            .rs = ReadLevel(rs_),
            .rw = ReadLevel(rw_),
            .db = db,
            .e2 = ReadLevel(e2_),
            .scl = ReadLevel(scl_),
            .sda = ReadLevel(sda_),
            .csb = ReadLevel(csb_)};
  }

  // Sets the signals behind error_count_o and screen_o, where they have changed.
  void UpdateOutputs() {
    const int errors = probe_->ErrorCount(vpi::Now());
    if (errors != errors_) {
      errors_ = errors;
      vpi::PutBits(Find("lcdcheck_errors"),
                   std::bitset<31>(static_cast<unsigned>(errors)).to_string());
    }
    std::string screen = ScreenBits(probe_->CurrentScreen());
    if (screen != screen_) {
      screen_ = std::move(screen);
      vpi::PutBits(Find("lcdcheck_codes"), screen_);
    }
  }

  vpiHandle scope_;
  vpiHandle e_ = Find("e_i");
  vpiHandle e2_ = Find("e2_i");
  vpiHandle rs_ = Find("rs_i");
  vpiHandle rw_ = Find("rw_i");
  vpiHandle db_ = Find("db_i");
  vpiHandle scl_ = Find("scl_i");
  vpiHandle sda_ = Find("sda_i");
  vpiHandle csb_ = Find("csb_i");
  vpiHandle db_out_ = Find("lcdcheck_db");
  vpiHandle sda_out_ = Find("lcdcheck_sda");
  Probe* probe_ = nullptr;
  int errors_ = 0;
  std::string screen_;
};

void AttachProbesIn(vpiHandle scope) {
  if (vpiHandle trigger = vpi::Find(kTrigger, scope)) {
    vpi::OnChange(trigger, [entity = std::make_shared<ProbeEntity>(scope)] {
      RunOrFinish([&entity] { entity->Sample(); });
    });
  }
  for (vpiHandle child : vpi::Children(vpiInternalScope, scope)) AttachProbesIn(child);
}

}  // namespace

void AttachGhdlProbes() {
  for (vpiHandle top : vpi::Children(vpiModule)) AttachProbesIn(top);
}

}  // namespace lcdcheck::hdl
