#!/usr/bin/python3
"""Designs five spring-fed schemes in Rwanda with standposts, beside those that were built.

Prints a Markdown table, and exits with 1 on a missed target. The schemes and the judge are in the shared
material beside the project.
"""

import argparse
import csv
import statistics
import sys
import tempfile
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from harness import Nascente, parse_with_package
from judging import DATA, Case, judged
from matplotlib.axes import Axes
from osgeo import gdal, ogr

MOST_MEAN_RATIO = 0.85
MOST_RATIO = 1.15
MOST_SECONDS = 10
PICTURED = "cyanzovu"


def case_of(built: dict[str, str]) -> Case:
    folder = DATA / "schemes" / built["scheme"]
    layers = {"HOUSES": "houses", "ROADS": "roads", "OWN_SOURCES": "sources"}
    return {
        "DEM": [folder / "dem.tif"],
        **{key: f"{folder}/case.gpkg|layername={name}" for key, name in layers.items()},
        "SERVICE": "standpost",
        "STREAM_INTAKES": "false",
        "PRESSURE_BREAK": "tank",
        "MIN_PRESSURE": 5,
        "MAX_PRESSURE": 60,
        "MAX_WALK": 500,
        "PER_CAPITA": built["per_capita"],
        "MEAN_WALK": built["mean_walk_m"],
    }


def plot(axes: Axes, path: Path, query: str, style: str, label: str) -> None:
    package = ogr.Open(str(path))
    points: list[tuple[float, ...]] = []
    for row in package.ExecuteSQL(f"SELECT * FROM {query}"):
        shape = row.geometry()
        for part in list(shape) if shape.GetGeometryCount() else [shape]:
            points += [point[:2] for point in part.GetPoints()] + [(np.nan, np.nan)]
    is_faint = label == "Houses"
    if points:
        axes.plot(
            *zip(*points, strict=True),
            style,
            label=label,
            ms=2 if is_faint else 7,
            alpha=0.3 if is_faint else 1,
        )


def draw(design: Path, titles: list[str], picture: Path) -> None:
    folder = DATA / "schemes" / PICTURED
    case = folder / "case.gpkg"
    dem = gdal.Open(str(folder / "dem.tif"))
    west, step, _, north, _, _ = dem.GetGeoTransform()
    heights = np.ma.masked_less_equal(dem.ReadAsArray(), 0)
    east = west + step * (np.arange(dem.RasterXSize) + 0.5)
    south = north - step * (np.arange(dem.RasterYSize) + 0.5)
    figure, both = plt.subplots(1, 2, figsize=(11, 6), sharex=True, sharey=True, layout="tight")
    sides = [
        (case, "built_pipes", "built_tanks", "built_standposts"),
        (design, "links", "nodes WHERE kind = 'tank'", "nodes WHERE taps > 0"),
    ]
    for axes, title, (path, pipes, tanks, standposts) in zip(both, titles, sides, strict=True):
        plot(axes, case, "houses", "k.", "Houses")
        plot(axes, path, pipes, "C0-", "Pipes")
        plot(axes, path, tanks, "bs", "Tanks")
        plot(axes, path, standposts, "C1o", "Standposts")
        plot(axes, case, "sources", "c^", "Springs")
        axes.set(title=title, aspect=1, xticks=[], yticks=[])
    for axes in both:
        axes.set(xlim=axes.get_xlim(), ylim=axes.get_ylim())
        axes.contour(east, south, heights, range(0, 5000, 50), colors="tan", linewidths=0.4, zorder=0)
    both[0].legend()
    credit = "Contours every 50 m. Works and DEM © WASAC, CC BY-SA 4.0. Houses © OpenStreetMap contributors"
    figure.supxlabel(credit, size="small")
    figure.savefig(picture, dpi=90)


def compare(nascente: Nascente, picture: Path | None) -> bool:
    with (DATA / "schemes/built.csv").open() as file:
        schemes = list(csv.DictReader(file))
    print("| Scheme | Pipe (m) | Ratio | Standposts | Tanks | Walk (m) | In 500 m | Pumps | Faults | s |")
    print("|---" * 10 + "|")
    ratios = []
    is_met = True
    for built in schemes:
        ours = judged(nascente, case_of(built))
        ratios.append(ours["pipe_m"] / float(built["pipe_m"]))
        both = {
            key: f"{ours[key]:.0f} ({built[key]})" for key in ("pipe_m", "standposts", "tanks", "mean_walk_m")
        }
        print(
            f"| {built['scheme']} | {both['pipe_m']} | {ratios[-1]:.2f} | {both['standposts']} "
            f"| {both['tanks']} | {both['mean_walk_m']} | {ours['within_500_pct']:.1f}% "
            f"| {ours['pumps']:.0f} | {len(ours['faults'])} | {ours['seconds']:.1f} |",
            flush=True,
        )
        is_met &= not ours["faults"] and ours["pumps"] == 0 and ours["seconds"] < MOST_SECONDS
        is_met &= ours["within_500_pct"] >= 95 and ours["mean_walk_m"] <= float(built["mean_walk_m"])
        if picture and built["scheme"] == PICTURED:
            titles = [
                f"{name}: {float(one['pipe_m']) / 1000:.1f} km, mean walk {float(one['mean_walk_m']):.0f} m"
                for name, one in (("As built", built), ("Nascente", ours))
            ]
            draw(nascente.folder / "design.gpkg", titles, picture)
    mean = statistics.geometric_mean(ratios)
    print(f"Geometric mean of the ratios: {mean:.2f}")
    return is_met and mean <= MOST_MEAN_RATIO and max(ratios) <= MOST_RATIO


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--picture", type=Path, help="where to draw one scheme beside the built one")
    arguments = parse_with_package(parser)
    with tempfile.TemporaryDirectory() as name:
        return 0 if compare(Nascente(arguments.package, Path(name)), arguments.picture) else 1


if __name__ == "__main__":
    sys.exit(main())
