"""The method of bins, as an engineer would write it with pandas."""
import numpy as np


def power_curve(minutes):
    """From 1-minute means, with the power normalised to 1.225 kg/m3."""
    density = minutes.pressure * 100 / (287.05 * (minutes.temperature + 273.15))
    records = minutes.assign(power=minutes.power * 1.225 / density)
    bins = records.groupby(np.floor(records.wind_speed * 2 + 0.5) / 2).agg(
        windSpeed=("wind_speed", "mean"), power=("power", "mean"), count=("power", "size")
    )
    return bins.rename_axis("center").reset_index().to_dict("records")
