"""From an empty project to a published design, with data from a server on loopback, counting clicks."""

import gzip
import subprocess
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from driver import SAMPLE, WORK, click, find, findings, idle, name_file, project, screenshot, table, until
from osgeo import gdal, ogr, osr
from qgis.core import QgsSettings
from qgis.PyQt.QtTest import QTest
from qgis.utils import iface

MOST_CLICKS = 8


def in_degrees(layer):
    wgs_84 = osr.SpatialReference()
    wgs_84.SetFromUserInput("OGC:CRS84")
    village = ogr.Open(str(SAMPLE / "village.gpkg"))
    for feature in village.GetLayer(layer):
        shape = feature.GetGeometryRef().Clone()
        if layer == "houses":
            footprint = shape.Centroid().Buffer(4, 1)  # It owns its ring, and must outlive the copying.
            shape = footprint.GetGeometryRef(0).Clone()
            shape.AssignSpatialReference(feature.GetGeometryRef().GetSpatialReference())
        shape.TransformTo(wgs_84)
        yield [point[:2] for point in shape.GetPoints()]


def sample_as_osm():
    ids, ways = {}, []
    for layer, tag in (("houses", 'k="building" v="yes"'), ("roads", 'k="highway" v="residential"')):
        for line in in_degrees(layer):
            nodes = "".join(f'<nd ref="{ids.setdefault(point, len(ids) + 1)}"/>' for point in line)
            ways.append(f'<way id="{len(ways) + 1}">{nodes}<tag {tag}/></way>')
    nodes = [f'<node id="{n}" lon="{x:.7f}" lat="{y:.7f}"/>' for (x, y), n in ids.items()]
    school = '<node id="99999" lon="{:.7f}" lat="{:.7f}"><tag k="amenity" v="school"/></node>'
    return "\n".join(
        ['<osm version="0.6">', *nodes, school.format(*next(iter(ids))), *ways, "</osm>"]
    ).encode()


def sample_as_tile():
    """N36W085 at 3″, which is void around the sample."""
    half = 0.5 / 1200
    bounds = (-85 - half, 36 - half, -84 + half, 37 + half)
    tile = gdal.Warp(
        "",
        str(SAMPLE / "jacksboro_dem.tif"),
        format="MEM",
        dstSRS="EPSG:4326",
        outputBounds=bounds,
        width=1201,
        height=1201,
        outputType=gdal.GDT_Int16,
        dstNodata=-32768,
    )
    heights = bytearray(tile.GetRasterBand(1).ReadRaster())
    heights[::2], heights[1::2] = heights[1::2], heights[::2]
    return gzip.compress(heights, 1)


def serve(files, asked):
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            self.rfile.read(int(self.headers.get("Content-Length", 0)))
            asked.append(self.path)
            body = files.get(self.path, b"")
            self.send_response(200 if body else 404)
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

        def do_POST(self):
            self.do_GET()

    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    return f"http://127.0.0.1:{server.server_port}"


def scenario():
    asked, clicks = [], []
    address = serve(
        {"/skadi/N36/N36W085.hgt.gz": sample_as_tile(), "/api/interpreter": sample_as_osm()}, asked
    )
    for key in ("terrain_server", "places_server"):
        QgsSettings().setValue(f"nascente/{key}", address)
    go, tabs = find("nascente_next"), find("nascente_steps")

    def press(text):
        yield from until(lambda: go.text() == text)
        clicks.append(text)
        yield from click(go)

    yield from idle()
    assert not project.mapLayers() and not asked
    screenshot("first_empty")
    longitude, latitude = next(in_degrees("houses"))[0]
    clicks.append("place")
    yield from click(find("nascente_place"))
    QTest.keyClicks(find("nascente_place"), f"{latitude:.3f}, {longitude:.3f}")
    yield from press("Get the data")
    yield from until(lambda: find("nascente_data_summary").text().startswith("Houses: 100."))
    yield from idle()
    screenshot("first_data")
    yield from press("Design the system")
    clicks.append("save")
    yield from name_file(WORK / "Village.gpkg")
    yield from until(lambda: go.text() == "Publish everything…")
    yield from idle()
    screenshot("first_design")
    view = iface.mapCanvas().extent()
    assert all(view.contains(node.geometry().boundingBox()) for node in table("nodes").getFeatures())
    grid = find("nascente_alternatives")
    for column in range(grid.columnCount()):
        assert grid.columnWidth(column) >= grid.sizeHintForIndex(grid.model().index(0, column)).width()
    assert table("links").crs().authid() == "EPSG:32616"
    yield from press("Publish everything…")
    clicks.append("choose")
    (WORK / "out").mkdir()
    yield from name_file(WORK / "out")
    yield from until(lambda: find("nascente_next_text").text().startswith("Published"))
    assert len(clicks) <= MOST_CLICKS
    assert [tabs.tabToolTip(step) for step in range(tabs.count())] == ["Done"] * 6, findings()
    drawings = WORK / "out/basic-project/4-drawings.pdf"
    text = subprocess.check_output(["pdftotext", "-l", "1", drawings, "-"], text=True)
    assert "OpenStreetMap contributors" in text and "Geological Survey" in text
    assert asked == ["/skadi/N36/N36W085.hgt.gz", "/api/interpreter"]
