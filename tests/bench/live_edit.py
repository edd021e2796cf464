"""Times an edit to recoloured layers on a looped town of 1,012 pipes, in the real desktop.

The peer is QGIS itself, drawing the same map in the same run.
Usage: python3 tests/desktop/run.py build/nascente-*.zip tests/bench/live_edit.py build/screenshots
"""

import statistics
import time

import processing
from driver import SAMPLE, WORK, canvas, find, idle, named, said, screenshot, table, values
from qgis.core import QgsApplication, QgsFeature, QgsGeometry, QgsPointXY, QgsVectorLayer
from qgis.PyQt.QtCore import QEventLoop, Qt
from qgis.PyQt.QtTest import QTest

SIDE = 23
REPEATS = 3


def corner(column, row):
    return QgsPointXY(749000 + 40 * column, 4055100 + 40 * row)


def layer_of(definition, shapes, attributes):
    layer = QgsVectorLayer(f"{definition}&crs=EPSG:32616", "", "memory")
    for shape in shapes:
        feature = QgsFeature(layer.fields())
        feature.setGeometry(shape)
        feature.setAttributes(attributes)
        layer.dataProvider().addFeature(feature)
    return layer


def build_town():
    ends = [(corner(a, b), corner(a + 1, b)) for a in range(SIDE - 1) for b in range(SIDE)]
    ends += [(corner(b, a), corner(b, a + 1)) for a in range(SIDE - 1) for b in range(SIDE)]
    parameters = {
        "PIPES": layer_of(
            "LineString?field=bore_mm:double", [QgsGeometry.fromPolylineXY(e) for e in ends], [66]
        ),
        "SOURCES": layer_of(
            "Point?field=head_m:double", [QgsGeometry.fromPointXY(corner(0, SIDE - 1))], [392]
        ),
        "DEM": [str(SAMPLE / "jacksboro_dem.tif")],
        "POPULATION": 2000,
        "OUTPUT": str(WORK / "town.gpkg"),
        "OPEN": True,
    }
    processing.run("nascente:buildnetwork", parameters)


def timed(edit):
    """Milliseconds until the result layer holds new values, and until QGIS has drawn them."""
    edits, draws = [], []
    loop = QEventLoop()
    for repeat in range(REPEATS):
        before = values(named("Pressure"), "pressure_m")
        start = time.perf_counter()
        edit(repeat)
        edits.append(time.perf_counter() - start)
        assert values(named("Pressure"), "pressure_m") != before
        yield from idle()
        start = time.perf_counter()
        canvas.refreshAllLayers()
        canvas.mapCanvasRefreshed.connect(loop.quit)
        loop.exec()
        canvas.mapCanvasRefreshed.disconnect(loop.quit)
        draws.append(time.perf_counter() - start)
        yield from idle()
    return 1000 * statistics.median(edits), 1000 * statistics.median(draws)


def scenario():
    build_town()
    yield from idle()
    nodes = table("nodes")
    nodes.startEditing()

    def move(repeat):
        nodes.beginEditCommand("move")
        nodes.translateFeature(100 + repeat, 4, 3)
        nodes.endEditCommand()
        while nodes.undoStack().undoText() == "move":
            QgsApplication.processEvents()

    population = find("POPULATION")

    def populate(repeat):
        population.setText(str(2100 + repeat))
        population.setModified(True)
        QTest.keyClick(population, Qt.Key.Key_Return)

    for name, edit in (
        ("Moving a node with QGIS's tool", move),
        ("Changing the population", populate),
    ):
        edit_ms, draw_ms = yield from timed(edit)
        said.append(
            f"{name}: {edit_ms:.0f} ms, {edit_ms / draw_ms:.2f} times QGIS's {draw_ms:.0f} ms to draw the map"
        )
    screenshot("live_edit")
