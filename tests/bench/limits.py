#!/usr/bin/python3
"""Measures processor time and memory at a usual size and at ten times that, and tries the limits.

Each run is a fork of one QGIS, so its start is not counted. Needs the plugin's ZIP. Exits with 1 if
a cost grows more than 20 times, or if a refusal does not come within the caps.
"""

import argparse
import ctypes
import math
import os
import resource
import sys
import tempfile
import zipfile
from pathlib import Path

import numpy
from harness import Cost, parse_with_package
from osgeo import gdal, ogr, osr
from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingFeedback
from towns import MIDDLE, SAMPLE_DEM

MOST_GROWTH = 20
CAP_MB, CAP_SECONDS = 500, 10
TILE_SIDE = 3601
ON_A_DESIGN = {
    "solve": "gpkg",
    "exportinp": "inp",
    "demand": "gpkg",
    "pressurezones": "gpkg",
    "quantities": "xlsx",
    "profile": "pdf",
}


def memory_mb(field: str) -> float:
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(field)) / 1024


def run(algorithm: str, capped: bool = False, **parameters: object) -> Cost:
    """The memory is what the run adds to QGIS's own. The log's last line tells how it ended."""
    ctypes.CDLL(None).malloc_trim(0)  # Or the run would reuse, uncounted, what making its input has freed.
    with tempfile.TemporaryFile("w+") as log:
        if (child := os.fork()) == 0:
            try:
                if capped:
                    cap = int((memory_mb("VmSize") + CAP_MB) * 2**20)
                    resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
                    resource.setrlimit(resource.RLIMIT_CPU, (CAP_SECONDS, CAP_SECONDS))
                before_mb, feedback = memory_mb("VmRSS"), QgsProcessingFeedback()
                found = QgsApplication.processingRegistry().algorithmById(f"nascente:{algorithm}")
                given = {key: str(value) for key, value in parameters.items()}
                _, ok = found.run(given, QgsProcessingContext(), feedback)
                ending = "done" if ok else feedback.textLog().strip().splitlines()[-1]
                print(memory_mb("VmHWM") - before_mb, ending, file=log, flush=True)
            finally:
                os._exit(0)
        usage = os.wait4(child, 0)[2]
        log.seek(0)
        added_mb, ending = (log.read().strip() or "nan killed").split(" ", 1)
    if not capped and ending != "done":
        sys.exit(f"{algorithm} failed: {ending}")
    return Cost(math.nan, usage.ru_utime + usage.ru_stime, float(added_mb), ending)


def utm() -> osr.SpatialReference:
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(32616)
    return crs


def write_streets(path: Path, pipes: int) -> dict[str, object]:
    """An invented square grid of pipes on the sample's terrain, fed at a corner."""
    side = math.ceil(math.sqrt(pipes / 2))
    step_m = min(60, 18000 / side)
    west, south = MIDDLE[0] - 3000 - side * step_m / 2, MIDDLE[1] - 3000 - side * step_m / 2
    file = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    lines = file.CreateLayer("pipes", utm(), ogr.wkbLineString, ["SPATIAL_INDEX=NO"])
    lines.CreateField(ogr.FieldDefn("bore_mm", ogr.OFTReal))
    source = file.CreateLayer("sources", utm(), ogr.wkbPoint)
    source.CreateField(ogr.FieldDefn("head_m", ogr.OFTReal))

    def add(layer: ogr.Layer, wkt: str, value: float) -> None:
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkt(wkt))
        feature.SetField(0, value)
        layer.CreateFeature(feature)

    file.StartTransaction()
    add(source, f"POINT ({west} {south})", 1200)
    for number in range(pipes):
        row, column = divmod(number // 2, side)
        x, y = west + column * step_m, south + row * step_m
        end = f"{x + step_m} {y}" if number % 2 else f"{x} {y + step_m}"
        add(lines, f"LINESTRING ({x} {y}, {end})", 300)
    file.CommitTransaction()
    return {"PIPES": f"{path}|layername=pipes", "SOURCES": f"{path}|layername=sources", "DEM": SAMPLE_DEM}


def write_hills(path: Path, side: int) -> Path:
    """The sample's terrain, mirrored until it has `side` cells of 30 m each way."""
    sample = gdal.Open(str(SAMPLE_DEM)).ReadAsArray()
    heights = numpy.pad(sample, [(0, side - length) for length in sample.shape], "reflect")
    file = gdal.GetDriverByName("GTiff").Create(str(path), side, side, 1, gdal.GDT_Int16)
    file.SetGeoTransform((400000, 30, 0, 4200000, 0, -30))
    file.SetSpatialRef(utm())
    file.GetRasterBand(1).WriteArray(heights)
    return path


def network_costs(folder: Path, pipes: int, algorithms: dict[str, str]) -> dict[str, Cost]:
    design = folder / "design.gpkg"
    streets = write_streets(folder / f"streets{pipes}.gpkg", pipes)
    costs = {"buildnetwork": run("buildnetwork", **streets, POPULATION=pipes, OUTPUT=design)}
    for name, suffix in algorithms.items():
        costs[name] = run(name, NETWORK=design, OUTPUT=folder / f"{name}.{suffix}")
    if "exportinp" in algorithms:
        costs["importinp"] = run("importinp", NETWORK=folder / "exportinp.inp", OUTPUT=folder / "in.gpkg")
    return costs


def terrain_costs(folder: Path, side: int) -> dict[str, Cost]:
    outputs = {"ACCUMULATION": folder / "accumulation.tif", "STREAMS": folder / "streams.gpkg"}
    return {"hydrology": run("hydrology", DEM=write_hills(folder / "hills.tif", side), **outputs)}


def write_chain(path: Path, pipes: int, times: str = "") -> Path:
    junctions = "".join(f"J{i} 0 0.001\n" for i in range(1, pipes + 1))
    links = "".join(f"P{i} J{i} J{i + 1} 10 300 130\n" for i in range(pipes))
    path.write_text(
        f"[RESERVOIRS]\nJ0 40\n[JUNCTIONS]\n{junctions}[PIPES]\n{links}"
        f"[OPTIONS]\nUnits LPS\nQuality Age\n[TIMES]\n{times}\n"
    )
    return path


def simulation_costs(folder: Path, hours: int) -> dict[str, Cost]:
    chain = write_chain(folder / "chain.inp", 1000)
    return {"solve, through time": run("solve", NETWORK=chain, DURATION=hours, OUTPUT=folder / "days.gpkg")}


def shown(cost: Cost) -> str:
    return f"{cost.cpu_s:.1f} s, {cost.peak_mb:.0f} MB"


def growth(folder: Path, arguments: argparse.Namespace) -> bool:
    algorithms = ON_A_DESIGN | dict(pair.split(".") for pair in arguments.also)
    usual, tenfold = (
        network_costs(folder, arguments.pipes * factor, algorithms)
        | terrain_costs(folder, round(1201 * math.sqrt(factor)))
        | simulation_costs(folder, 24 * factor)
        for factor in (1, 10)
    )
    worst = 0.0
    for name, small in usual.items():
        large = tenfold[name]
        ratios = large.cpu_s / small.cpu_s, large.peak_mb / small.peak_mb
        print(f"| {name} | {shown(small)} | {shown(large)} | {ratios[0]:.1f}, {ratios[1]:.1f} |")
        worst = max(worst, *ratios)
    return worst <= MOST_GROWTH


def largest(folder: Path, _: argparse.Namespace) -> bool:
    print("hydrology, 3 × 3 tiles:", shown(terrain_costs(folder, 3 * TILE_SIDE - 2)["hydrology"]), flush=True)
    design, streets = folder / "design.gpkg", write_streets(folder / "streets.gpkg", 500_000)
    built = run("buildnetwork", **streets, POPULATION=500_000, OUTPUT=design)
    print("buildnetwork, 500,000 pipes:", shown(built), flush=True)
    print("solve, 500,000 pipes:", shown(run("solve", NETWORK=design, OUTPUT=folder / "solved.gpkg")))
    return True


def refusals(folder: Path, _: argparse.Namespace) -> bool:
    out = folder / "refused.gpkg"
    vast = gdal.Translate(str(folder / "vast.vrt"), str(SAMPLE_DEM), width=100_000, height=100_000)
    vast.FlushCache()
    design, streets = folder / "design.gpkg", write_streets(folder / "streets.gpkg", 10)
    run("buildnetwork", **streets, OUTPUT=design)
    for path, table in ((design, "links"), (folder / "streets.gpkg", "pipes")):
        gdal.OpenEx(str(path), gdal.OF_UPDATE).ExecuteSQL(
            "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 1000000) "
            f"INSERT INTO {table} (bore_mm) SELECT 50 FROM n"
        )

    def solve(pipes: int, times: str = "") -> Cost:
        return run("solve", True, NETWORK=write_chain(folder / "chain.inp", pipes, times), OUTPUT=out)

    tried = [
        ("million cells", run("hydrology", True, DEM=folder / "vast.vrt", STREAMS=out)),
        ("nodes or links", run("buildnetwork", True, **streets, OUTPUT=out)),
        ("nodes or links", run("solve", True, NETWORK=design, OUTPUT=out)),
        ("million", solve(1_000_001)),
        ("rows", solve(1000, "Duration 1000 days")),
        ("years", solve(2, "Duration 20000 days")),
        ("steps", solve(1000, "Duration 200 days\nQuality Timestep 1 sec")),
    ]
    for _, cost in tried:
        print(f"{shown(cost)}: {cost.log}")
    return all(words in cost.log for words, cost in tried) and not out.exists()


def main() -> int:
    parts = {"growth": growth, "refusals": refusals, "largest": largest}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=parts)
    parser.add_argument("--pipes", type=int, default=1000, help="the usual size")
    parser.add_argument("--also", nargs="*", default=[], help="more algorithms, such as report.pdf")
    arguments = parse_with_package(parser)
    with tempfile.TemporaryDirectory() as name:
        os.environ.update(QT_QPA_PLATFORM="offscreen", QGIS_CUSTOM_CONFIG_PATH=name, XDG_RUNTIME_DIR=name)
        with zipfile.ZipFile(arguments.package) as archive:
            archive.extractall(name)
        sys.path.insert(0, name)
        application = QgsApplication([], True)
        application.initQgis()
        __import__("nascente").classFactory(None).initProcessing()
        passed = parts[arguments.part](Path(name), arguments)
        application.exitQgis()
        return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
