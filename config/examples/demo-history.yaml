# What happened in the simulated hours that the demo opens with.
- { at: 1min, command: start-test, args: { test: power-performance } }
- { at: 1min, command: start-test, args: { test: duration } }
