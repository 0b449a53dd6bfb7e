title: ComWinTop wind and weather station
notes: Take the serial settings from the unit's own sheet. The pressure comes in steps of 1 hPa. That function 3 reads it is assumed.
certainty: single-source

points:
  wind_speed: { address: 500, scale: 0.01, unit: m/s, max: 100 }
  wind_direction: { address: 503, unit: °, max: 360 }
  humidity: { address: 504, scale: 0.1, unit: "%", max: 100, idle: 50 }
  temperature: { address: 505, type: int16, scale: 0.1, unit: °C, min: -60, max: 90, idle: 15 }
  pressure: { address: 509, unit: hPa, min: 300, max: 1200, idle: 1013 }
readableGap: 3
