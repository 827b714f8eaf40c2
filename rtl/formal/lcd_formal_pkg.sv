// Shared by the properties of lcd_host and the invariants that prove them.
package lcd_formal_pkg;

  // What must be over before the LCD is given its next operation.
  typedef enum logic [2:0] {
    NeedPowerOn, NeedInitFirst, NeedInitSecond, NeedExec, NeedClear, NeedPoll, NeedReadyDelay
  } need_e;

endpackage
