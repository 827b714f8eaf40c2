// A sketch and a stimulus for each rule that only a serial bus can break. The stimulus is a script
// for the SerialHost of the model's tests.
#pragma once

#include <array>

#include "report/rule_examples.h"

namespace lcdcheck {

// Each text starts with a line break, which ExampleOf() takes off.
// clang-format off
inline constexpr auto kSerialExamples = std::to_array<RuleExample>({
{Rule::kI2cClock, R"(
SCL ___/~~~~\______/~~~~\___
       |<-1/fSCL ->|
)", R"(
set bus i2c
with low 1.4us high 1us
i2c start 0x78 0x00 0x38 stop
)"},
{Rule::kExpanderClock, R"(
SCL ___/~~~~\______/~~~~\___
       |<- 10 us ->|
)", R"(
set bus pcf8574
set power-on earlier
with low 5us high 4.5us
i2c start 0x4E 0x38 0x3C 0x38 stop
)"},
{Rule::kI2cLow, R"(
SCL ~~~\__________/~~~
       |<--tLOW-->|
)", R"(
set bus i2c
with low 1.25us high 1.25us  # 400 kHz, evenly split
i2c start 0x78 0x00 0x38 stop
)"},
{Rule::kI2cHigh, R"(
SCL ___/~~~~~~~~~~~\___
       |<--tHIGH-->|
)", R"(
set bus i2c
with high 500ns
i2c start 0x78 0x00 0x38 stop
)"},
{Rule::kI2cDataSetup, R"(
SDA =====X==================
SCL ~~\______________/~~~~\_
         |<-tSU;DAT->|
)", R"(
set bus i2c
with data-setup 50ns
i2c start 0x78 0x00 0x38 stop
)"},
{Rule::kI2cDataHold, R"(
SDA ==============X========
SCL ~~\_______________/~~~~
      |<-tHD;DAT->|
)", R"(
set bus i2c
with low 1.5us data-hold 1us
i2c start 0x78 0x00 0x38 stop
)"},
{Rule::kI2cStartSetup, R"(
SDA ~~~~~~~~~~~~~~~\______
SCL ___/~~~~~~~~~~~~~~~\__
       |<-tSU;STA->|
)", R"(
set bus i2c
with start-setup 500ns
i2c start 0x78 0x00 0x38 start 0x78 0x00 0x0C stop
)"},
{Rule::kI2cStartHold, R"(
SDA ~~~\__________________
SCL ~~~~~~~~~~~~~~~\______
       |<-tHD;STA->|
)", R"(
set bus i2c
with start-hold 500ns
i2c start 0x78 0x00 0x38 stop
)"},
{Rule::kI2cStopSetup, R"(
SDA _______________/~~~~~~
SCL ___/~~~~~~~~~~~~~~~~~~
       |<-tSU;STO->|
)", R"(
set bus i2c
with stop-setup 500ns
i2c start 0x78 0x00 0x38 stop
)"},
{Rule::kI2cBusFree, R"(
SDA ___/~~~~~~~~~~\_____
SCL ~~~~~~~~~~~~~~~~~~\_
       |<--tBUF-->|
)", R"(
set bus i2c
with bus-free 1us
i2c start 0x78 0x00 0x38 stop start 0x78 0x00 0x0C stop
)"},
{Rule::kI2cEdge, R"(
VIH         .~~~~~~~~~~.
SCL        /|          |\
VIL ______/ |          | \______
        ->| |<- tr   ->| |<- tf
)", R"(
set bus i2c
with rise 400ns      # In an analogue trace
i2c start 0x78 0x00 0x38 stop
)"},
{Rule::kSpiClock, R"(
SCLK ~\___/~~~~\______/~~~~
          |<--tSCYC-->|
)", R"(
set bus spi
also spi-pulse       # Two legal phases make a legal period
with low 200ns high 200ns
spi select 0x38 deselect
)"},
{Rule::kSpiPulse, R"(
SCLK ~~\________/~~~~~~~~\__
       |<--tw-->|<--tw-->|
)", R"(
set bus spi
with low 200ns
spi select 0x38 deselect
)"},
{Rule::kSpiDataSetup, R"(
SID  =====X================
SCLK ~~\_____________/~~~~~
          |<--tSDS-->|
)", R"(
set bus spi
with data-setup 30ns
spi select 0x38 deselect
)"},
{Rule::kSpiDataHold, R"(
SID  =================X====
SCLK ~~\___/~~~~~~~~~~~~~\_
           |<--tSDH-->|
)", R"(
set bus spi
with data-hold 30ns
spi select 0x38 deselect
)"},
{Rule::kSpiRsSetup, R"(
RS   =====X================
SCLK ~~\_____________/~~~~~  the eighth rise
          |<--tSAS-->|
)", R"(
set bus spi
with rs-setup 50ns
spi select data 0x20 deselect
)"},
{Rule::kSpiRsHold, R"(
RS   =================X====
SCLK ~~\___/~~~~~~~~~~~~~~~  the eighth rise
           |<--tSAH-->|
)", R"(
set bus spi
with rs-hold 30ns
spi select 0x38 deselect
)"},
{Rule::kSpiCsSetup, R"(
CSB  ~~~~~\________________
SCLK ~~~~~~~~\_______/~~~~~
          |<--tCSS-->|
)", R"(
set bus spi
with cs-setup 10ns
spi select 0x38 deselect
)"},
{Rule::kSpiCsHold, R"(
CSB  _________________/~~~~
SCLK ~~\___/~~~~~~~~~~~~~~~
           |<--tCSH-->|
)", R"(
set bus spi
with cs-hold 100ns
spi select 0x38 deselect
)"},
{Rule::kSpiEdge, R"(
VIH          .~~~~~~~~~~.
SCLK        /|          |\
VIL  ______/ |          | \______
         ->| |<- tr   ->| |<- tf
)", R"(
set bus spi
with rise 40ns       # In an analogue trace
spi select 0x38 deselect
)"},
{Rule::kPartialByte, R"(
CSB  ~\_______________/~~~
SCLK ~~\_/~\_/~\_/~~~~~~~~
         1   2   3    ^ five bits are missing
)", R"(
set bus spi
spi select 0x38 0b000 deselect
)"},
{Rule::kI2cAck, R"(
SDA  =X===X===X~~~~~X==
SCL  __/~\_/~\__/~\____
        7   8    ^ nobody pulls SDA low
)", R"(
set bus i2c
i2c nack start 0x78 0x00 0x38 stop
)"},
{Rule::kI2cRead, R"(
START | 0 1 1 1 1 0 0 | 1 | ...
      |    address    | ^ read
)", R"(
set bus i2c
i2c start 0x78 0x00 0x38 stop start 0x79 0xFF stop
)"},
{Rule::kI2cControl, R"(
START | address | Co A0 0 0 0 0 0 0 | instruction or data ...
)", R"(
set bus i2c
i2c start 0x78 0x38 0x0C stop  # 0x38 is taken for the control byte
)"},
{Rule::kExpanderWiring, R"(
        P7  P6  P5  P4  P3  P2  P1  P0
usual   DB7 DB6 DB5 DB4 BL  E   R/W RS
mjkdz   BL  RS  R/W E   DB7 DB6 DB5 DB4
)", R"(
set bus pcf8574
set power-on earlier
i2c start 0x4E 0x03 0x13 0x03 0x13 0x03 0x13 0x03  # 3, 3, 3
i2c 0x02 0x12 0x02 0x12 0x02 0x08 0x18 0x08        # 2, 0x28
i2c 0x00 0x10 0x00 0x01 0x11 0x01 stop             # 0x01
also no-traffic
)"},
{Rule::kSerialWidth, R"(
Function Set | 0 0 1 DL N F - - |
                     ^ must be 1
)", R"(
set bus spi
spi select 0x28 deselect
)"},
{Rule::kSerialInit, R"(
Function Set   Display Control   Clear       Entry Mode Set
     |<-- 100 us -->|<-- 100 us -->|<-- 10 ms -->|<-- 100 us -->|
)", R"(
set bus spi
with gap 2ms
spi select 0x38 0x0C 0x01 0x06 deselect
)"},
});
// clang-format on

}  // namespace lcdcheck
