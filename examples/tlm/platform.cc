// A loosely timed processor, whose firmware polls a memory-mapped LCD.
#include <lcdcheck/sc_tlm.h>

#include <string_view>

class Processor : public sc_core::sc_module {
 public:
  SC_CTOR(Processor) { SC_THREAD(Firmware); }

  tlm_utils::simple_initiator_socket<Processor> socket{"socket"};

 private:
  static constexpr int kControl = 0;
  static constexpr int kData = 1;

  void Firmware() {
    for (const double wait_ms : {40.0, 4.2, 0.2}) {
      ahead_ += sc_core::sc_time(wait_ms, sc_core::SC_MS);
      Access(tlm::TLM_WRITE_COMMAND, kControl, 0x30);
    }
    ahead_ += sc_core::sc_time(0.2, sc_core::SC_MS);
    for (const int instruction : {0x38, 0x0C, 0x01, 0x06}) Send(kControl, instruction);
    for (const char letter : std::string_view("Hello from TLM")) Send(kData, letter);
    wait(ahead_);
    sc_core::sc_stop();
  }

  void Send(int address, int byte) {
    while ((Access(tlm::TLM_READ_COMMAND, kControl, 0) & 0x80) != 0) continue;
    Access(tlm::TLM_WRITE_COMMAND, address, byte);
  }

  int Access(tlm::tlm_command command, int address, int value) {
    auto byte = static_cast<unsigned char>(value);
    tlm::tlm_generic_payload payload;
    payload.set_command(command);
    payload.set_address(static_cast<sc_dt::uint64>(address));
    payload.set_data_ptr(&byte);
    payload.set_data_length(1);
    payload.set_streaming_width(1);
    socket->b_transport(payload, ahead_);
    if (payload.is_response_error()) SC_REPORT_ERROR("/processor", "bus error");
    return byte;
  }

  sc_core::sc_time ahead_;  // How far the firmware has run ahead of the kernel's time
};

int sc_main(int /*argc*/, char* /*argv*/[]) {
  Processor processor("processor");
  lcdcheck::systemc::TlmLcd<> display("display", "--expect 'Hello from TLM'");
  processor.socket.bind(display.socket);
  sc_core::sc_start();
  return 0;
}
