title: Advantech ADAM-6017
notes: >-
  Modbus TCP. Set each channel's range with Advantech's utility. On the 4-20mA range the count cannot go below 4 mA,
  so a broken loop does not show; 0-20mA shows it.
certainty: cross-checked

ranges:
  +-150mV: { code: 0x0103, unit: V, converter: { bits: 16, low: -0.15, high: 0.15 } }
  +-500mV: { code: 0x0104, unit: V, converter: { bits: 16, low: -0.5, high: 0.5 } }
  +-1V: { code: 0x0140, unit: V, converter: { bits: 16, low: -1, high: 1 } }
  +-5V: { code: 0x0142, unit: V, converter: { bits: 16, low: -5, high: 5 } }
  +-10V: { code: 0x0143, unit: V, converter: { bits: 16, low: -10, high: 10 } }
  0-5V: { code: 0x0147, unit: V, converter: { bits: 16, low: 0, high: 5 }, certainty: single-source }
  0-10V: { code: 0x0148, unit: V, converter: { bits: 16, low: 0, high: 10 }, certainty: single-source }
  4-20mA: { code: 0x0180, unit: mA, converter: { bits: 16, low: 4, high: 20 } }
  +-20mA: { code: 0x0181, unit: mA, converter: { bits: 16, low: -20, high: 20 } }
  0-20mA: { code: 0x0182, unit: mA, converter: { bits: 16, low: 0, high: 20 } }

points:
  ai0: { address: 0, count: 8, rangeAddress: 200, certainty: single-source }
  do0: { function: 1, address: 16, count: 2, writable: true, certainty: single-source }
