# What happened in the simulated hours that the demo opens with.
- { at: 1min, command: start-test, args: { test: power-performance } }
- { at: 1min, command: start-test, args: { test: duration } }
- { at: 1h, fault: wind, value: 11.5, for: 90min }
