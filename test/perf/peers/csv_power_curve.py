"""A logger's CSV to a power curve: csv_power_curve.py FILE"""
import json
import sys

import pandas as pd
from bins import power_curve

columns = ["time", "wind_speed", "temperature", "pressure", "power"]
seconds = pd.read_csv(sys.argv[1], usecols=columns, parse_dates=["time"], index_col="time")
print(json.dumps({"bins": power_curve(seconds.resample("1min").mean().dropna())}))
