# The headers that are installed. What they declare is kept in every later release, and
# liblcdcheck.so exports nothing else: each marks its declarations with `#pragma GCC visibility`.

set(LCDCHECK_PUBLIC_HEADERS
    model/include/lcdcheck/bit_string.h
    model/include/lcdcheck/checker.h
    model/include/lcdcheck/controller.h
    model/include/lcdcheck/coverage.h
    model/include/lcdcheck/error.h
    model/include/lcdcheck/expected_screen.h
    model/include/lcdcheck/options.h
    model/include/lcdcheck/parts.h
    model/include/lcdcheck/pins.h
    model/include/lcdcheck/result.h
    model/include/lcdcheck/rom.h
    model/include/lcdcheck/rule_info.h
    model/include/lcdcheck/rules.h
    model/include/lcdcheck/sampling.h
    model/include/lcdcheck/screen.h
    model/include/lcdcheck/serial.h
    model/include/lcdcheck/transfer.h
    model/include/lcdcheck/units.h
    options/include/lcdcheck/settings.h
    support/include/lcdcheck/byte_source.h
    tb/attach/api/include/lcdcheck/attachment.h
    tb/attach/api/include/lcdcheck/c_api.h
    tb/attach/api/include/lcdcheck/hook.h
    tb/attach/api/include/lcdcheck/lcd.h
    tb/attach/api/include/lcdcheck/matchers.h
    tb/attach/systemc/include/lcdcheck/sc_module.h
    tb/attach/systemc/include/lcdcheck/sc_pins.h
    tb/attach/systemc/include/lcdcheck/sc_serial.h
    tb/attach/systemc/include/lcdcheck/sc_tlm.h
    waves/include/lcdcheck/wave_check.h)
