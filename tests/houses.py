"""A small made-up table of house sales."""

import numpy as np
import pandas as pd


def sales(n=60):
    rng = np.random.default_rng(0)
    frame = pd.DataFrame(
        {
            "area": rng.uniform(800, 3000, n).round(1),
            "rooms": rng.integers(1, 6, n),
            "café": rng.normal(size=n).round(2),
            "zone": rng.choice(["None", "North", "Süd"], n),
        }
    )
    price = 100 * frame.area + 5000 * frame.rooms + 20000 * (frame.zone == "Süd") + rng.normal(0, 2000, n)
    return frame.assign(price=price.round(2))
