#!/usr/bin/python3
"""Judges `designsystem` on eight real places, or on forty invented villages, beside the first release.

The judge, the places and the first release's figures are in the shared material beside the project. The judge
uses EPANET and the DEM, and none of Nascente's code. Prints a Markdown table, and exits with 1 on a missed
target.
"""

import argparse
import csv
import json
import subprocess
import sys
import tempfile
from pathlib import Path

from harness import Nascente, parse_with_package
from judging import DATA, SHARED, judged

LEAST_SOUND_VILLAGES = 38


def tiles(*names: str) -> list[Path]:
    return [DATA / f"terrain/{name}.hgt.zip" for name in names]


PLACES = {
    "ramsenthal": (DATA / "terrain/ramsenthal.gpkg", tiles("N49E011", "N50E011")),
    "harsdorf": (DATA / "terrain/harsdorf.gpkg", tiles("N50E011")),
    "andorra": (DATA / "places/andorra/case.gpkg", tiles("N42E001")),
    "buffeljagsrivier": (
        DATA / "places/buffeljagsrivier/case.gpkg",
        [DATA / "places/buffeljagsrivier/dem.tif"],
    ),
    "corrego_fundo": (DATA / "places/corrego_fundo/case.gpkg", tiles("S22W043")),
    **{
        name: (DATA / f"schemes/{name}/case.gpkg", [DATA / f"schemes/{name}/dem.tif"])
        for name in ("buhoro", "cyanzovu", "nyagahondo")
    },
}


def judge_places(nascente: Nascente) -> bool:
    with (DATA / "places/baseline.csv").open() as file:
        baseline = list(csv.DictReader(file))
    print("| Place | Served | Sources | Tanks | Pipe (km) | Valves | Washouts | MWh a year | Faults | s |")
    print("|---" * 10 + "|")
    found = []
    for first in baseline:
        layers, dem = PLACES[first["place"]]
        case = {
            "DEM": dem,
            "HOUSES": f"{layers}|layername=houses",
            "ROADS": f"{layers}|layername=roads",
            "PER_CAPITA": first["per_capita"],
        }
        ours = judged(nascente, case, None if "schemes" in layers.parts else layers)
        found.append(ours)
        cells = [
            first["place"],
            f"{ours['HOUSES_SERVED']:.0f} of {first['houses']}",
            f"{ours['sources']:.0f}",
            f"{ours['tanks']:.0f}",
            f"{ours['pipe_m'] / 1000:.1f} ({float(first['pipe_m']) / 1000:.1f})",
            f"{ours['valves']:.0f} ({first['valves']})",
            f"{ours['washouts']:.0f} ({first['washouts']})",
            f"{ours['ENERGY_KWH'] / 1000:.0f} ({float(first['energy_kwh']) / 1000:.0f})",
            f"{len(ours['faults'])} ({len(first['faults'].split())})",
            f"{ours['seconds']:.1f}",
        ]
        print("| " + " | ".join(cells) + " |", flush=True)
    shares = {
        name: sum(ours[name] for ours in found) / sum(float(first[name]) for first in baseline)
        for name in ("valves", "washouts")
    }
    print(*(f"{share:.0%} of the first release's {name}" for name, share in shares.items()), sep="; ")
    return (
        not any(ours["faults"] for ours in found)
        and shares["valves"] <= 2 / 3
        and shares["washouts"] <= 1 / 2
    )


def judge_villages(nascente: Nascente, seed: int) -> bool:
    folder = nascente.folder / "villages"
    maker = [SHARED / "tools/villages.py", "--seed", str(seed), DATA / "terrain", folder]
    subprocess.run([str(word) for word in maker], check=True, stdout=subprocess.DEVNULL)
    sound = 0
    hidden = 0
    for path in sorted(folder.glob("*/case.json")):
        ours = judged(nascente, json.loads(path.read_text()))
        sound += not ours["faults"]
        hidden += bool(ours["faults"]) and ours["FAILURES"] == 0
        print(path.parent.name, ours["faults"], f"{ours['FAILURES']:.0f} reported", flush=True)
    print(f"{sound} have no fault; {hidden} have one that they do not report")
    return sound >= LEAST_SOUND_VILLAGES and hidden == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--villages", type=int, metavar="SEED", help="in place of the real places")
    arguments = parse_with_package(parser)
    with tempfile.TemporaryDirectory() as name:
        nascente = Nascente(arguments.package, Path(name))
        if arguments.villages is None:
            return 0 if judge_places(nascente) else 1
        return 0 if judge_villages(nascente, arguments.villages) else 1


if __name__ == "__main__":
    sys.exit(main())
