"""A bench's exported seconds to its power curve and duration hours: log_results.py FILE SETTINGS_JSON"""
import json
import sys

import numpy as np
import pandas as pd
from bins import power_curve

settings = json.loads(sys.argv[2])
columns = ["time", "wind_speed", "wind_direction", "temperature", "pressure", "power", "voltage", "status"]
seconds = pd.read_csv(sys.argv[1], usecols=columns, dtype={"status": "category"})
seconds.index = pd.to_datetime(seconds.pop("time"), utc=True)
status = seconds.pop("status")
radians = np.radians(seconds.pop("wind_direction"))
seconds["east"], seconds["north"] = np.sin(radians), np.cos(radians)
seconds["operational"], seconds["stopped"] = status == "operational", status == "not_operational"
minutes = seconds.resample("1min").mean()

direction = np.degrees(np.arctan2(minutes.east, minutes.north))
usable = (minutes.operational == 1) & ((minutes.voltage / settings["setPoint"] - 1).abs() <= 0.05)
for sector in settings["excludedSectors"]:
    usable &= (direction - sector["from"]) % 360 > (sector["to"] - sector["from"]) % 360

records = minutes.resample("10min").mean()
producing = records[records.power > settings["productionAbove"]]
duration = {
    "production": producing.operational.sum() / 6,
    "operational-time": records.operational.sum() / (records.operational + records.stopped).sum(),
}
for name, wind_speed in settings["windSpeeds"].items():
    duration[name] = producing.operational[producing.wind_speed >= wind_speed].sum() / 6

print(json.dumps({"bins": power_curve(minutes[usable].dropna()), "duration": duration}))
