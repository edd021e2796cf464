#!/usr/bin/python3
"""Times `publish` on an invented town of 600 houses: drawings, reports and budget.

The peer is QGIS itself, which prints the same layouts from the project that `publish` wrote, and
calculates nothing. Needs the plugin's ZIP. Exits with 1 on a missed target.
"""

import argparse
import re
import sys
import tempfile
from pathlib import Path

from harness import Cost, Nascente, measure, parse_with_package
from towns import write_town

HOUSES = 600
MOST_SECONDS = 30
MOST_RATIO = 2
PRINT_LAYOUTS = """
import sys
from qgis.core import QgsApplication, QgsLayoutExporter, QgsProject
application = QgsApplication([], True)
application.initQgis()
assert QgsProject.instance().read(sys.argv[1])
for layout in QgsProject.instance().layoutManager().printLayouts():
    exporter = QgsLayoutExporter(layout)
    assert exporter.exportToPdf(sys.argv[2], exporter.PdfExportSettings()) == exporter.Success
application.exitQgis()
"""


def tell(what: str, cost: Cost) -> None:
    print(f"{what}: {cost.wall_s:.1f} s, {cost.cpu_s:.1f} s of CPU, {cost.peak_mb:.0f} MB")


def main() -> int:
    arguments = parse_with_package(argparse.ArgumentParser(description=__doc__))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        nascente = Nascente(arguments.package, folder)
        town = write_town(folder / "town.gpkg", HOUSES)
        nascente.run("designsystem", **town, OUTPUT=folder / "design.gpkg")
        inputs = {"NETWORK": folder / "design.gpkg", "ROADS": town["ROADS"]}
        plain = nascente.run("publish", **inputs, OUTPUT=folder / "plain")
        sheets = re.findall(r"SHEET_COUNT:\s*(\d+)", plain.log)[0]
        tell(f"{sheets} sheets, DXF, KML, reports and budget", plain)
        full = nascente.run("publish", **inputs, GEOTIFF=True, PNG=True, OUTPUT=folder / "full")
        tell("With GeoTIFF and PNG too", full)
        printing = [
            sys.executable,
            "-c",
            PRINT_LAYOUTS,
            str(folder / "plain/maps.qgz"),
            str(folder / "peer.pdf"),
        ]
        peer = measure(printing, nascente.environment)
        tell("QGIS, printing those layouts alone", peer)
    print(f"Publishing takes {plain.cpu_s / peer.cpu_s:.1f} × QGIS's CPU time")
    print(f"and {plain.wall_s / peer.wall_s:.1f} × its time on the clock")
    return 0 if full.wall_s < MOST_SECONDS and plain.wall_s < MOST_RATIO * peer.wall_s else 1


if __name__ == "__main__":
    sys.exit(main())
