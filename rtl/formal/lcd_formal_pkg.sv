// Shared by the properties of the hosts and the invariants that prove them.
package lcd_formal_pkg;

  // What must be over before lcd_host gives the LCD its next operation.
  typedef enum logic [2:0] {
    NeedPowerOn, NeedInitFirst, NeedInitSecond, NeedExec, NeedClear, NeedPoll, NeedReadyDelay
  } need_e;

  // The latest frame that lcd_serial_host has begun, in the order in which they come.
  typedef enum logic [2:0] {
    SentNothing, SentFunctionSet, SentDisplayOn, SentClear, SentEntryMode, SentRequest
  } sent_e;

  // What an I2C bus is doing, in the order of a frame. BusFreeing is the lone pulse of SCL that
  // makes an LCD let go of SDA.
  typedef enum logic [2:0] {
    BusFreeing, BusAddress, BusControl, BusPayload, BusStopping, BusIdle, BusStarted
  } bus_e;

endpackage
