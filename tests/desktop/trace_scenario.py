"""Installs, traces with the mouse, solves, undoes, prints, saves, reopens and unloads."""

import qgis.utils
from driver import (
    WORK,
    action,
    canvas,
    click,
    click_and_name_file,
    click_map,
    discard_edits,
    drag_map,
    enter,
    find,
    findings,
    idle,
    iface,
    load_sample,
    named,
    project,
    screenshot,
    start_village,
    step,
    table,
    until,
    use,
    values,
)
from osgeo import gdal
from qgis.core import QgsApplication, QgsGeometry, QgsPointXY
from qgis.PyQt.QtCore import QMetaObject, QPoint
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QDialog, QLineEdit, QToolBar


def undo():
    assert find("mActionUndo").isEnabled()
    find("mActionUndo").trigger()
    yield from idle()


def counts():
    return table("nodes").featureCount(), table("links").featureCount()


def trace(layers):
    roads = QgsGeometry.collectGeometry([road.geometry() for road in layers["roads"].getFeatures()])
    hill = next(layers["sources"].getFeatures()).geometry().asPoint()
    corner, east, west = QgsPointXY(749020, 4055830), QgsPointXY(749480, 4056060), QgsPointXY(748800, 4055560)

    enter("NEW_TANK_LEVEL", "6,5")
    yield from use("tank")
    yield from click_map(hill)
    assert values(table("nodes"), "level_m") == {"R1": 6.5}

    yield from use("pipe")
    for point in (hill, corner, QgsPointXY(749160, 4055930), east):
        yield from click_map(point)
    yield from click_map(east, button=3)
    assert counts() == (2, 1)
    end = next(node for node in table("nodes").getFeatures() if node["id"] == "J1")
    assert end.geometry().distance(roads) < 1e-6, "the end did not snap to the road"
    assert end["elevation_source"] == "dem"

    # A pipe that ends on another splits it, and one undo takes all of that back.
    for _ in range(2):
        yield from click_map(west)
        yield from click_map(corner)
        assert counts() == (4, 3)
        yield from undo()
        assert counts() == (2, 1)
    yield from click_map(west)
    yield from click_map(corner)
    return corner, east, west


def whole_village():
    """The sample's pipes from their layer; the README shows this."""
    discard_edits()
    layers = yield from load_sample()
    yield from click(find("nascente_draw_terrain"))
    yield from idle()
    yield from start_village(layers, 450)
    yield from use("pipe")
    yield from idle()
    screenshot("village")


def scenario():
    layers = yield from load_sample()
    yield from click(find("nascente_draw_terrain"))
    yield from idle()
    step("Network")
    yield from click_and_name_file("nascente_new", WORK / "Água.gpkg")
    yield from click(find("nascente_live"), QPoint(8, 10))
    corner, east, west = yield from trace(layers)
    enter("POPULATION", "400")
    assert find("nascente_status").text() == "Not solved."

    yield from use("solve")
    assert abs(max(values(named("Velocity"), "flow_lps").values()) - 2) < 1e-6
    pressures = values(named("Pressure"), "pressure_m")

    yield from use("move")
    yield from drag_map(east, QgsPointXY(749640, 4056150))
    assert "stale" in find("nascente_status").text() and named("Velocity").name().startswith("STALE")
    yield from idle()
    screenshot("stale")
    yield from undo()
    assert not named("Velocity").name().startswith("STALE")
    assert find("nascente_status").text().startswith("Solved")

    yield from click(find("nascente_live"), QPoint(8, 10))
    yield from use("valve")
    yield from click_map(QgsPointXY(749320, 4055995))
    assert values(table("links"), "setting_m")["V1"] == 15
    assert values(named("Pressure"), "pressure_m")["J1"] < pressures["J1"] - 1
    yield from use("split")
    yield from click_map(QgsPointXY((corner.x() + west.x()) / 2, (corner.y() + west.y()) / 2))
    assert counts() == (7, 6)
    yield from use("form")
    yield from click_map(west)
    yield from until(
        lambda: any(isinstance(w, QDialog) and w.isVisible() for w in QApplication.topLevelWidgets())
    )
    form = next(w for w in QApplication.topLevelWidgets() if isinstance(w, QDialog) and w.isVisible())
    screenshot("form", form)
    field = form.findChild(QLineEdit, "elevation_m")
    field.selectAll()
    QTest.keyClicks(field, "380")
    QMetaObject.invokeMethod(form, "accept")
    yield from idle()
    assert values(table("nodes"), "elevation_source")["J2"] == "surveyed"
    assert findings()[0].startswith("J2 has")
    screenshot("traced")
    yield from click(find("nascente_findings").viewport(), QPoint(60, 12))
    assert canvas.center().distance(west) < 20

    yield from use("delete")
    yield from click_map(west)
    assert counts() == (6, 5)
    yield from undo()

    step("Publish")
    yield from click_and_name_file("nascente_export_map", WORK / "map.pdf")
    assert gdal.Open(str(WORK / "map.pdf")).GetSpatialRef().GetUTMZone() == 16
    assert len(project.layoutManager().printLayouts()) == find("nascente_layouts").count() > 5
    screenshot("publish")

    step("Network")
    yield from click(find("nascente_save"))
    pressures = values(table("node_results"), "pressure_m")
    assert project.write(str(WORK / "village.qgz"))
    project.clear()
    yield from idle()
    assert not action("pipe").isEnabled()
    assert project.read(str(WORK / "village.qgz"))
    yield from idle()
    assert counts() == (7, 6) and values(named("Pressure"), "pressure_m") == pressures
    assert find("nascente_status").text().startswith("Solved") and find("POPULATION").text() == "400"

    # In the middle of a gesture.
    yield from use("pipe")
    yield from click_map(west)
    assert qgis.utils.unloadPlugin("nascente")
    yield from click_map(corner)
    assert (
        find("nascente_dock") is None and iface.mainWindow().findChild(QToolBar, "nascente_toolbar") is None
    )
    assert QgsApplication.processingRegistry().providerById("nascente") is None
    assert qgis.utils.loadPlugin("nascente") and qgis.utils.startPlugin("nascente")
    yield from idle()
    assert find("nascente_status").text().startswith("Solved")

    yield from whole_village()
