title: Peacefair PZEM-017 DC meter
notes: >-
  Not for the AC models (PZEM-004T, PZEM-016). The current has no sign, and is right only if `shunt` shows the shunt
  that is fitted. Below 7 V the meter needs outside power.
certainty: cross-checked
serial: { baudRate: 9600, stopBits: 2 }

points:
  voltage: { function: 4, address: 0, scale: 0.01, unit: V }
  current: { function: 4, address: 1, scale: 0.01, unit: A }
  power: { function: 4, address: 2, type: uint32, wordOrder: low-first, scale: 0.1, unit: W }
  energy: { function: 4, address: 4, type: uint32, wordOrder: low-first, scale: 0.001, unit: kWh }
  high_voltage_alarm: { function: 4, address: 6, certainty: single-source, note: Not 0 in alarm }
  low_voltage_alarm: { function: 4, address: 7, certainty: single-source, note: Not 0 in alarm }
  shunt: { address: 3, values: { 0: 100A, 1: 50A, 2: 200A, 3: 300A }, certainty: single-source }
