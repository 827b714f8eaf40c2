// What lcdcheck_probe calls, through DPI directly and through VPI. Nothing here throws: bad input
// is printed, and ends the process with status 2.
#pragma once

#pragma GCC visibility push(default)
extern "C" {

/// Returns the instance's number. `path` is the probe's, inside the user's instance.
/// `connector` is a Connector.
int lcdcheck_hdl_open(const char* path, const char* part, const char* options, int respond,
                      int two_state, int connector);

/// `pins` has a letter each for SCL, SDA, CSB, E2, E, RS, R/W and four or eight data lines from
/// DB7. Returns a bit for a pull on SDA, above three bytes for DB7..0: the lines that are driven,
/// those of them that are unknown, and the value. `wake_ps` is the delay after which to call again,
/// or 0.
int lcdcheck_hdl_sample(int instance, long long now_ps, const char* pins, long long* wake_ps);

int lcdcheck_hdl_error_count(int instance, long long now_ps);

/// It lasts until the instance's next call.
const char* lcdcheck_hdl_row(int instance, long long now_ps, int row);

/// The character codes of four rows of 40, a letter a bit. Spaces fill what the glass lacks, and an
/// unknown cell is 0xFF. It lasts until the instance's next call.
const char* lcdcheck_hdl_codes(int instance);

void lcdcheck_hdl_conclude(int instance, long long now_ps);
}
#pragma GCC visibility pop
