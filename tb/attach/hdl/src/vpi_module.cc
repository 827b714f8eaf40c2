// lcdcheck.vpi: system tasks for lcdcheck_probe under Icarus, and its other half under GHDL.

#include <bitset>

#include "hdl/instance.h"
#include "vpi_support/vpi.h"

namespace lcdcheck {
namespace {

long long NowPs() { return vpi::Now().count(); }

template <std::size_t Width, typename Number>
void PutNumber(vpiHandle object, Number number) {
  vpi::PutBits(object, std::bitset<Width>(static_cast<unsigned long long>(number)).to_string());
}

int Open(const std::string& path, const std::string& part, const std::string& options, bool respond,
         int connector) {
  const int instance =
      lcdcheck_hdl_open(path.c_str(), part.c_str(), options.c_str(), respond ? 1 : 0, 0, connector);
  vpi::On(cbEndOfSimulation, [instance] { lcdcheck_hdl_conclude(instance, NowPs()); });
  return instance;
}

namespace icarus {

using Arguments = std::vector<vpiHandle>;

s_vpi_value Get(vpiHandle object, int format) {
  s_vpi_value value{};
  value.format = format;
  vpi_get_value(object, &value);
  return value;
}

int Integer(vpiHandle object) { return Get(object, vpiIntVal).value.integer; }
std::string Text(vpiHandle object) { return Get(object, vpiStringVal).value.str; }

// Each takes the arguments of the function of the same name, less the time, and then its results.
void OpenTask(const Arguments& given) {
  PutNumber<32>(given[5], Open(Text(given[0]), Text(given[1]), Text(given[2]),
                               Integer(given[3]) != 0, Integer(given[4])));
}

void SampleTask(const Arguments& given) {
  long long wake_ps = 0;
  const std::string pins = vpi::GetBits(given[1]);
  PutNumber<32>(given[2], lcdcheck_hdl_sample(Integer(given[0]), NowPs(), pins.c_str(), &wake_ps));
  PutNumber<64>(given[3], wake_ps);
}

void ErrorCountTask(const Arguments& given) {
  PutNumber<32>(given[1], lcdcheck_hdl_error_count(Integer(given[0]), NowPs()));
}

void RowTask(const Arguments& given) {
  std::string text = lcdcheck_hdl_row(Integer(given[0]), NowPs(), Integer(given[1]));
  s_vpi_value value{};
  value.format = vpiStringVal;
  value.value.str = text.data();
  vpi_put_value(given[2], &value, nullptr, vpiNoDelay);
}

template <void (*Task)(const Arguments&)>
void Register(const char* name) {
  s_vpi_systf_data data{};
  data.type = vpiSysTask;
  data.tfname = name;
  data.calltf = [](PLI_BYTE8*) -> PLI_INT32 {
    Task(vpi::Children(vpiArgument, vpi_handle(vpiSysTfCall, nullptr)));
    return 0;
  };
  vpi_register_systf(&data);
}

void RegisterTasks() {
  Register<OpenTask>("$lcdcheck_hdl_open");
  Register<SampleTask>("$lcdcheck_hdl_sample");
  Register<ErrorCountTask>("$lcdcheck_hdl_error_count");
  Register<RowTask>("$lcdcheck_hdl_row");
}

}  // namespace icarus

namespace ghdl {

// One lcdcheck_probe, whose signals stand in for calls.
class Probe {
 public:
  explicit Probe(vpiHandle scope) : scope_(scope), pins_(Signal("pins")), drive_(Signal("drive")) {}

  void Sample() {
    if (instance_ < 0) {
      instance_ = Open(vpi::NameOf(scope_, vpiFullName), Text("part"), Text("options"),
                       vpi::GetBits(Signal("respond")) == "1",
                       std::stoi(vpi::GetBits(Signal("connector")), nullptr, 2));
    }
    long long wake_ps = 0;
    const std::string pins = vpi::GetBits(pins_).substr(1);
    PutNumber<25>(drive_, lcdcheck_hdl_sample(instance_, NowPs(), pins.c_str(), &wake_ps));
    if (wake_ps != 0) {
      vpi::After(Time(wake_ps), [this] {
        Sample();
        PublishState();
      });
    }
  }

 private:
  vpiHandle Signal(const char* name) const {
    return vpi::Find(std::string("lcdcheck_") + name, scope_);
  }

  std::string Text(const char* name) const {
    const std::string bits = vpi::GetBits(Signal(name));
    std::string text;
    for (std::size_t at = 0; at + 8 <= bits.size(); at += 8) {
      text += static_cast<char>(std::bitset<8>(bits, at, 8).to_ulong());
    }
    return text.substr(0, text.find('\0'));
  }

  void PublishState() {
    const int errors = lcdcheck_hdl_error_count(instance_, NowPs());
    if (std::exchange(errors_, errors) != errors) PutNumber<31>(Signal("errors"), errors);
    const std::string codes = lcdcheck_hdl_codes(instance_);
    if (std::exchange(codes_, codes) != codes) vpi::PutBits(Signal("codes"), codes);
  }

  vpiHandle scope_;
  vpiHandle pins_;
  vpiHandle drive_;
  int instance_ = -1;
  int errors_ = 0;
  std::string codes_;
};

void AttachProbesIn(vpiHandle scope) {
  if (vpiHandle pins = vpi::Find("lcdcheck_pins", scope)) {
    vpi::OnChange(pins, [probe = std::make_shared<Probe>(scope)] { probe->Sample(); });
  }
  for (vpiHandle child : vpi::Children(vpiInternalScope, scope)) AttachProbesIn(child);
}

void AttachProbes() {
  for (vpiHandle top : vpi::Children(vpiModule)) AttachProbesIn(top);
}

}  // namespace ghdl

void Start() {
  if (vpi::IsGhdl()) {
    vpi::On(cbStartOfSimulation, ghdl::AttachProbes);
  } else {
    icarus::RegisterTasks();
  }
}

}  // namespace
}  // namespace lcdcheck

[[gnu::visibility("default")]] void (*vlog_startup_routines[])() = {lcdcheck::Start, nullptr};
