"""The data sets and methods of the house-price comparison. It imports no numerical library."""

from typing import Any

from solar.replication.houses.sydney import SYDNEY

# Each method's function of (X, y, seed), and whether the seed matters.
HOUSE_METHODS = {
    "elastic-net": ("solar.replication.houses.penalised:elastic_net", False),
    "lasso": ("solar.replication.houses.penalised:lasso", False),
    "solar-paper": ("solar.replication.methods.contenders:solar", True),
    "solar-solarpy": ("solar.replication.methods.contenders:solarpy", True),
    "solar-ebic": ("solar.replication.methods.contenders:solar_ebic", True),
}


def house_entries(section: dict[str, Any], ames_file: str) -> dict[str, dict[str, Any]]:
    entries = {
        "sydney": {"file": section["sydney"]["file"], **SYDNEY},
        "ames": {"file": ames_file, "target": "Sale_Price", "log": ["Sale_Price"]},
    }
    for entry in section["datasets"]:
        if entry["name"] in entries:
            raise ValueError(f"houses.datasets: the name {entry['name']!r} is taken.")
        entries[entry["name"]] = entry
    return entries
