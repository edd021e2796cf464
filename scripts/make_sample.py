#!/usr/bin/python3
"""Writes sample_data/: the real Jacksboro DEM, and two invented villages on it.

Needs Debian's python-matplotlib-data, python3-gdal and python3-numpy.
"""

import csv
import math
import random
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import numpy as np
from osgeo import gdal, ogr, osr

Point = tuple[float, float]
Row = tuple[ogr.Geometry, dict[str, str | float | None]]

DEM_SOURCE = Path("/usr/share/matplotlib/mpl-data/sample_data/jacksboro_fault_dem.npz")
FOLDER = Path(__file__).resolve().parents[1] / "sample_data"
UTM_16_NORTH = 32616
ORIGIN = (748_000, 4_055_000)  # Of the coordinates below, in metres.
RESERVOIR = (872, 925)
RESERVOIR_HEAD_M = 383.5
STEPS_PER_SPAN = 6
LEAST_HOUSE_SPACING_M = 24
SPRING = (-2200, -1000)
SPRING_YIELD_LPS = 0.6
SCHOOL = (-1250, -1150)
# The middle of each hamlet below the spring, with its houses.
HAMLETS = [
    ((-1650, -1000), 45),
    ((-1200, -1250), 60),
    ((-1450, -1700), 40),
    ((-950, -650), 30),
    ((-550, -1500), 45),
]


@dataclass
class Road:
    name: str
    points: list[Point]  # The road curves through these, and pipes meet at them.
    bores_mm: list[float | None]  # For each span between points; None where no pipe runs.
    houses: int


# Bores are those of HDPE SDR 17, from 32 to 75 mm outside.
ROADS = [
    Road("Reservoir Track", [RESERVOIR, (960, 890), (1020, 830)], [66.0, 66.0], 0),
    Road(
        "High Street",
        [(420, -40), (520, 230), (690, 440), (800, 560), (890, 700), (1020, 830), (1160, 930), (1320, 1000),
         (1480, 1060), (1640, 1150), (1900, 1330), (2200, 1480)],
        [None, None, 28.0, 35.2, 44.0, 55.4, 44.0, 35.2, 28.0, None, None],
        30,
    ),
    Road(
        "Church Lane",
        [(1160, 930), (1230, 800), (1290, 660), (1320, 520), (1330, 390), (1370, 270)],
        [44.0, 44.0, 35.2, 28.0, 28.0],
        21,
    ),
    Road(
        "Mill Road",
        [(890, 700), (930, 570), (1040, 490), (1180, 500), (1320, 520), (1450, 500), (1540, 460)],
        [35.2, 35.2, 35.2, 35.2, 28.0, 28.0],
        18,
    ),
    Road("School Lane", [(1480, 1060), (1500, 920), (1430, 780), (1290, 660)], [35.2, 35.2, 35.2], 11),
    Road("Ford Lane", [(930, 570), (900, 460), (930, 350)], [28.0, 28.0], 6),
    Road(
        "Orchard Way",
        [(1500, 920), (1620, 940), (1750, 910), (1850, 810), (1900, 680)],
        [28.0, 28.0, 28.0, 28.0],
        11,
    ),
    Road("Quarry Close", [(1320, 1000), (1310, 1065), (1350, 1125)], [28.0, 28.0], 3),
]  # fmt: skip


def crs(epsg: int) -> osr.SpatialReference:
    reference = osr.SpatialReference()
    reference.ImportFromEPSG(epsg)
    return reference


def write_dem(path: Path) -> None:
    with np.load(DEM_SOURCE) as source:
        elevation_m = source["elevation"]
        north = source["ymin"]  # Despite its name.
        transform = [float(term) for term in (source["xmin"], source["dx"], 0, north, 0, -source["dy"])]
    rows, columns = elevation_m.shape
    options = ["COMPRESS=DEFLATE", "PREDICTOR=2"]
    dem = gdal.GetDriverByName("GTiff").Create(str(path), columns, rows, 1, gdal.GDT_Int16, options)
    dem.SetGeoTransform(transform)
    dem.SetSpatialRef(crs(4326))
    dem.SetMetadataItem("TIFFTAG_COPYRIGHT", "From Matplotlib's sample data, jacksboro_fault_dem.npz")
    dem.GetRasterBand(1).SetUnitType("m")
    dem.GetRasterBand(1).WriteArray(elevation_m)


def spans(road: Road) -> Iterator[list[Point]]:
    """The Catmull-Rom curve through a road's points, one span at a time."""
    points = np.array([road.points[0], *road.points, road.points[-1]], dtype=float) + ORIGIN
    t = np.linspace(0, 1, STEPS_PER_SPAN + 1)[:, None]
    for first in range(len(points) - 3):
        a, b, c, d = points[first : first + 4]
        curve = b + t * ((c - a) + t * ((2 * a - 5 * b + 4 * c - d) + t * (3 * (b - c) + d - a))) / 2
        yield [(round(x, 1), round(y, 1)) for x, y in curve]


def geometry(points: list[Point]) -> ogr.Geometry:
    shape = ogr.Geometry(ogr.wkbPoint if len(points) == 1 else ogr.wkbLineString)
    for x, y in points:
        shape.AddPoint_2D(x, y)
    return shape


def piped_spans(road: Road) -> list[tuple[list[Point], float]]:
    return [(span, bore) for span, bore in zip(spans(road), road.bores_mm, strict=True) if bore is not None]


def road_line(road: Road) -> ogr.Geometry:
    curves = list(spans(road))
    return geometry([point for span in curves for point in span[:-1]] + [curves[-1][-1]])


def houses() -> list[Row]:
    """Houses stand 12 to 28 m from a piped road, clear of every road and of each other."""
    chance = random.Random(1)
    lines = [road_line(road) for road in ROADS]
    places: list[Point] = []
    for road in ROADS:
        segments = [segment for span, _ in piped_spans(road) for segment in pairwise(span)]
        wanted = len(places) + road.houses
        while len(places) < wanted:
            (x0, y0), (x1, y1) = chance.choice(segments)
            along = chance.random()
            aside = chance.choice([-1, 1]) * chance.uniform(12, 28) / math.dist((x0, y0), (x1, y1))
            x = round(x0 + along * (x1 - x0) - aside * (y1 - y0), 1)
            y = round(y0 + along * (y1 - y0) + aside * (x1 - x0), 1)
            apart = all(math.dist((x, y), other) >= LEAST_HOUSE_SPACING_M for other in places)
            if apart and all(line.Distance(geometry([(x, y)])) >= 10 for line in lines):
                places.append((x, y))
    # Nobody answered at every seventeenth door.
    residents = [chance.choice([2, 2, 3, 4, 4, 4, 5, 5, 6, 6, 7]) for _ in places]
    return [
        (geometry([place]), {"residents": None if number % 17 == 0 else count})
        for number, (place, count) in enumerate(zip(places, residents, strict=True), start=1)
    ]


def write_layer(village: ogr.DataSource, name: str, fields: dict[str, int], rows: list[Row]) -> None:
    options = ["DESCRIPTION=Invented for the Nascente sample"]
    layer = village.CreateLayer(name, crs(UTM_16_NORTH), rows[0][0].GetGeometryType(), options)
    for field, kind in fields.items():
        layer.CreateField(ogr.FieldDefn(field, kind))
    for shape, values in rows:
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(shape)
        for field, value in values.items():
            feature.SetField(field, value)
        layer.CreateFeature(feature)


def write_village(path: Path) -> None:
    path.unlink(missing_ok=True)
    village = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    write_layer(village, "houses", {"residents": ogr.OFTInteger}, houses())
    write_layer(village, "roads", {"name": ogr.OFTString}, [(road_line(r), {"name": r.name}) for r in ROADS])
    pipes: list[Row] = [(geometry(span), {"bore_mm": bore}) for r in ROADS for span, bore in piped_spans(r)]
    write_layer(village, "pipes", {"bore_mm": ogr.OFTReal}, pipes)
    reservoir: Row = (
        geometry([(ORIGIN[0] + RESERVOIR[0], ORIGIN[1] + RESERVOIR[1])]),
        {"kind": "tank", "name": "Hillside reservoir", "head_m": RESERVOIR_HEAD_M},
    )
    fields = {"kind": ogr.OFTString, "name": ogr.OFTString, "head_m": ogr.OFTReal}
    write_layer(village, "sources", fields, [reservoir])


def write_spring_village(path: Path) -> None:
    def at(east: float, north: float) -> ogr.Geometry:
        return geometry([(round(ORIGIN[0] + east, 1), round(ORIGIN[1] + north, 1))])

    chance = random.Random(3)
    places: list[Point] = []
    for (east, north), count in HAMLETS:
        wanted = len(places) + count
        while len(places) < wanted:
            place = (east + chance.triangular(-300, 300), north + chance.triangular(-300, 300))
            if all(math.dist(place, other) >= LEAST_HOUSE_SPACING_M for other in [SCHOOL, *places]):
                places.append(place)
    path.unlink(missing_ok=True)
    village = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    homes: list[Row] = [(at(*place), {"residents": chance.randint(2, 8)}) for place in places]
    write_layer(village, "houses", {"residents": ogr.OFTInteger}, homes)
    spring: Row = (
        at(*SPRING),
        {"name": "Upper spring", "source_type": "spring", "yield_lps": SPRING_YIELD_LPS},
    )
    fields = {"name": ogr.OFTString, "source_type": ogr.OFTString, "yield_lps": ogr.OFTReal}
    write_layer(village, "springs", fields, [spring])
    school: Row = (at(*SCHOOL), {"name": "School", "demand_lps": 0.03})
    write_layer(village, "school", {"name": ogr.OFTString, "demand_lps": ogr.OFTReal}, [school])


def write_csv(path: Path, rows: list[dict[str, object]]) -> None:
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


def write_diagnosis(survey_path: Path, samples_path: Path) -> None:
    """A survey of every fifth house, and a sample from every other one of those."""
    chance = random.Random(2)
    to_degrees = osr.CoordinateTransformation(crs(UTM_16_NORTH), crs(4326))
    survey: list[dict[str, object]] = []
    for number, (place, values) in list(enumerate(houses(), start=1))[::5]:
        latitude, longitude, _ = to_degrees.TransformPoint(place.GetX(), place.GetY())
        source = chance.choice(["Shallow well"] * 4 + ["Spring", "Stream"])
        survey.append(
            {
                "house": f"H{number}",
                "residents": values["residents"],
                "source": source,
                "treatment": chance.choice(["None", "None", "Filter", "Filter", "Boiling", "Chlorine"]),
                "sewage": chance.choice(["Cesspit", "Cesspit", "Septic tank"]),
                "cesspit_m": chance.randint(5, 45) if source == "Shallow well" else None,
                "longitude": round(longitude, 6),
                "latitude": round(latitude, 6),
            }
        )
    samples = [
        {
            "sample": f"S{number}",
            "house": house["house"],
            "source": house["source"],
            "treated": "no",
            "turbidity_ntu": round(chance.lognormvariate(0.8, 1), 2),
            "colour_uh": round(chance.lognormvariate(2.2, 0.7), 1),
            "ph": round(chance.uniform(5.6, 7.6), 2),
        }
        for number, house in enumerate(survey[::2], start=1)
    ]
    write_csv(survey_path, survey)
    write_csv(samples_path, samples)


def main() -> None:
    gdal.UseExceptions()
    ogr.UseExceptions()
    gdal.SetConfigOption("OGR_CURRENT_DATE", "2000-01-01T00:00:00.000Z")  # The same bytes on every run.
    FOLDER.mkdir(exist_ok=True)
    write_dem(FOLDER / "jacksboro_dem.tif")
    write_village(FOLDER / "village.gpkg")
    write_spring_village(FOLDER / "spring_village.gpkg")
    write_diagnosis(FOLDER / "invented_survey.csv", FOLDER / "invented_samples.csv")


if __name__ == "__main__":
    main()
