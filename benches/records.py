#!/usr/bin/env python3
"""Times adding a record from Python and asking its degree, against starting the command.

Run it with a Python that has the wheel installed. It exits with 1 if a degree is wrong.
"""

import argparse
import json
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import fzowl

Record = dict[str, float | str]

HOTELS = Path(__file__).parents[1] / "ontologies/hotels.ttl"
LINKS = ":near a owl:ObjectProperty ; rdfs:range :Central .\n"
# The greatest value, the values at which the degree is 0 and 1, and the weight in GoodDeal.
COLUMNS = {
    "price": (300, 160, 60, 0.5),
    "rating": (10, 5, 9, 0.3),
    "distance": (8, 3, 0.5, 0.2),
}


def generate(rng: random.Random, near: str | None) -> tuple[Record, float]:
    """A record, and its degree in GoodDeal."""
    record: Record = {} if near is None else {"near": near}
    degree = 0.0
    for name, (most, zero, one, weight) in COLUMNS.items():
        record[name] = value = round(rng.uniform(0, most), 2)
        degree += weight * min(max((value - zero) / (one - zero), 0), 1)
    return record, degree


def turtle(name: str, record: Record) -> str:
    terms = (f":{key} {':' * isinstance(it, str)}{it}" for key, it in record.items())
    return f":{name} {' ; '.join(terms)} .\n"


def timed(ask: Callable[[], float], expected: float) -> float:
    start = time.perf_counter()
    degree = ask()
    seconds = time.perf_counter() - start
    if abs(degree - expected) > 1e-6:
        sys.exit(f"the degree is {degree}, and should be {expected}")
    return seconds


def measure(
    command: str, path: Path, individuals: int, runs: int, is_linked: bool
) -> tuple[float, float, float]:
    """The least seconds of the command, and the median and the mean from Python."""
    rng, near = random.Random(1), "station" if is_linked else None
    text = HOTELS.read_text() + (LINKS if is_linked else "")
    text += "".join(
        turtle(f"old{n}", generate(rng, near)[0]) for n in range(individuals)
    )
    path.write_text(text)
    hotels = fzowl.load(path)
    hotels.degree("old0", "GoodDeal")

    def by_command() -> float:
        record, expected = generate(rng, near)
        path.write_text(text + turtle("new", record))
        flags = ["--individual", "new", "--class", "GoodDeal", "--format", "json"]

        def ask() -> float:
            output = subprocess.check_output([command, "query", path, *flags])
            return float(json.loads(output)["results"][0]["degree"])

        return timed(ask, expected)

    def from_python(name: str) -> float:
        record, expected = generate(rng, near)

        def ask() -> float:
            hotels.add(name, record)
            return hotels.degree(name, "GoodDeal")

        return timed(ask, expected)

    started = min(by_command() for _ in range(runs))
    loaded = [from_python(f"new{number}") for number in range(runs)]
    return started, statistics.median(loaded), statistics.mean(loaded)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fzowl", default="fzowl", help="the command to compare with")
    parser.add_argument("--individuals", type=int, default=500)
    parser.add_argument("--runs", type=int, default=100)
    settings = parser.parse_args()
    print("| Record | Command, fastest | Python, median | Python, mean | Ratio |")
    print("|---|---|---|---|---|")
    for kind, is_linked in [("Three values", False), ("And a link", True)]:
        with tempfile.TemporaryDirectory() as folder:
            started, median, mean = measure(
                settings.fzowl,
                Path(folder, "hotels.ttl"),
                settings.individuals,
                settings.runs,
                is_linked,
            )
        times = f"{started * 1e3:.1f} ms | {median * 1e6:.0f} µs | {mean * 1e6:.0f} µs"
        print(f"| {kind} | {times} | {started / median:.0f} |")


if __name__ == "__main__":
    main()
