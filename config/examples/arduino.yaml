# A low-cost bench: a 400 W turbine on a 12 V bank, and two Arduinos with ConfigurableFirmata,
# which counts pulses on one pin only. Not tried on physical hardware.
site: { id: workshop, name: Arduino bench }
access: { credentials: credentials.yaml }

buses:
  bench: { type: firmata, path: /dev/serial/by-id/YOUR-BENCH-BOARD, baudRate: 115200 }
  mast: { type: firmata, path: /dev/serial/by-id/YOUR-MAST-BOARD, baudRate: 115200 }

devices:
  adc: { bus: bench, profile: ads1115 } # on the I²C pins, A4 and A5

masts:
  m1:
    channels:
      wind_speed: { input: mast.pulses2, sensor: Thies-First-Class, height: 9 }
      wind_direction: { input: mast.A0, sensor: NRG-200P }
      temperature: { input: mast.A1, sensor: TMP36 }
      pressure: { input: mast.A2, sensor: 4-20mA, low: 800, high: 1100, ohms: 240 }

benches:
  b1:
    mast: m1
    turbine: { rotorDiameter: 1.6, hubHeight: 9, ratedPower: 400, cutIn: 3, class: IV }
    channels:
      voltage: { input: adc.A0, sensor: divider, ratio: 0.25 }
      # The converter's reference is fixed, so the sensor's supply is measured too.
      current: { input: adc.A1, sensor: ACS758-100U, supply: { input: adc.A2, ratio: 0.5 } }
      rotor_speed: { input: bench.pulses2, sensor: tachometer, pulsesPerTurn: 6 }
    # An active-high driver: a board that resets sets its pins low, and that must apply the brake.
    brake: { output: bench.D7, feedback: bench.D4 }
    banks:
      main: { nominalVolts: 12, capacityAh: 300, relay: { output: bench.D8, feedback: bench.D5 } }
    # A MOSFET switches the load, and windrig regulates.
    diversion: { type: pwm, output: bench.pwm9, loadOhms: 0.24, ratedAmps: 80 }
    emergencyStop: { input: bench.D3 }
    heartbeat: { output: bench.D12 }
    limits: { overCurrent: 55, overspeed: 1220, highWind: 25 }
