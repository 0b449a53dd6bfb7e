# A windrig site. As it stands it runs on the simulator: try it, then change it part by part.
# Every key is in the manual's site-file page. `windrig check site.yaml` finds mistakes.
site:
  id: my-site # the second level of every MQTT topic
  name: My test site
  laboratory: My laboratory # printed on reports
  language: en # or es

access: { credentials: credentials.yaml }
mqtt: { host: 127.0.0.1, port: 1883 } # host 0.0.0.0 opens it to the network; or url: for your own broker
http: { host: 127.0.0.1, port: 1880 } # the dashboard and the Node-RED editor
health: { host: 127.0.0.1, port: 9188 } # /health and /metrics

# The lines to your hardware. Remove `simulated: true` from a bus once it is wired.
buses:
  lan: { type: modbus-tcp, host: daq.invalid, simulated: true }
  regulators: { type: modbus-rtu, path: /dev/serial/by-id/YOUR-ADAPTER, stopBits: 2, simulated: true }

# What is on them. A profile is a shipped one's name, or the path of your own.
devices:
  daq: { bus: lan, profile: generic-daq, unit: 1 }
  ts1: { bus: regulators, profile: tristar, unit: 1 }

masts:
  m1:
    position: [0, 0] # metres east and north; with the benches' positions this gives the excluded sectors
    channels:
      wind_speed:
        input: daq.hz0 # DEVICE.POINT, or BOARD.PIN
        sensor: NRG-40C # a known part, or a kind (cup) with its constants
        height: 12
        uncertainty:
          { slope: { relative: 0.01 }, class: { anemometerClass: 2.4 }, mounting: { relative: 0.01 } }
      wind_direction: { input: daq.ai2, sensor: NRG-200P }
      temperature: { input: daq.ai3, sensor: TMP36, uncertainty: { sensor: { absolute: 1 } } }
      pressure:
        { input: daq.ai4, sensor: 4-20mA, low: 800, high: 1100, uncertainty: { sensor: { absolute: 2 } } }

benches:
  b1:
    mast: m1
    position: [9, 0]
    turbine: { model: My turbine, rotorDiameter: 3, hubHeight: 12, ratedPower: 1500, cutIn: 3, class: III }
    channels:
      voltage: { input: daq.ai0, sensor: divider, ratio: 0.0625, uncertainty: { ratio: { relative: 0.001 } } }
      current: { input: daq.ai1, sensor: ACS758-050U, uncertainty: { voltsPerAmp: { relative: 0.01 } } }
      rotor_speed: { input: daq.hz1, sensor: tachometer, pulsesPerTurn: 6 }
    # De-energised must be safe: this relay lifts the brake, and the bank's connects the bank.
    brake: { output: daq.relay1, feedback: daq.di0 }
    banks:
      main: { nominalVolts: 48, capacityAh: 400, relay: { output: daq.relay2, feedback: daq.di1 } }
    diversion: { type: tristar, devices: [ts1], ratedAmps: 60, loadOhms: 1 }
    # windrig is no safety controller. Wire the button and a watchdog into the brake relay's coil.
    emergencyStop: { input: daq.di2 }
    heartbeat: { output: daq.relay8 } # toggles every half second: use a solid-state output
    # Past any of these the bench trips, and stays braked until a person resets it.
    limits: { overCurrent: 48, overspeed: 650, highWind: 25 }
    # Without these it never starts by itself.
    restart: { afterPowerCut: true, afterHighWindMinutes: 10 }
