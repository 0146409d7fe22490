"""How often the command's three doubts arise on the public tables of the calibration study."""

from solar.cli.result import describe

from solar import CalibratedSolar, read_table
from solar.replication.studies.calibration.design import public_frame
from solar.replication.studies.calibration.tables import TABLES

KINDS = {
    "one or two rows": "without row",
    "an exact function": "exact function",
    "an identifier repeats": "repeats",
}


def main() -> None:
    counts = dict.fromkeys(KINDS, 0)
    for name, source in TABLES.items():
        table = read_table(public_frame(name), source.target)
        model = CalibratedSolar(groups=table.groups, random_state=0).fit(table.X, table.y)
        for warning in describe(table, "recommended", model, None).warnings:
            for kind in (kind for kind, words in KINDS.items() if words in warning):
                counts[kind] += 1
                print(f"{name}: {warning}")
    for kind, count in counts.items():
        print(f"{kind}: {count} of {len(TABLES)} tables")


if __name__ == "__main__":
    main()
