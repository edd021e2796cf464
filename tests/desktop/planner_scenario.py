"""Works as a planner does: in the tutorial's order, in Portuguese, with the project's CRS left as the tile
sets it, with pauses, and with second thoughts.
"""

import shutil
import zipfile

from driver import (
    SAMPLE,
    WORK,
    canvas,
    click,
    click_and_name_file,
    enter,
    find,
    findings,
    idle,
    iface,
    named,
    project,
    screenshot,
    show_card,
    step,
    table,
    tr,
    until,
)
from osgeo import gdal
from qgis.core import QgsRasterRange, QgsVectorLayer
from qgis.PyQt.QtCore import QMetaObject, Qt, QThreadPool
from qgis.PyQt.QtWidgets import QApplication, QInputDialog, QLineEdit, QMessageBox

LANGUAGE = "pt_BR"


def read_for_a_while():
    """Qt ends a pool's thread after 30 s of rest."""
    yield 35_000


def look_away():
    """Ends the threads as a longer pause would."""
    yield from idle()
    QThreadPool.globalInstance().waitForDone()


def download_tile():
    """The sample's terrain in degrees, zipped, and renamed by a browser."""
    gdal.Warp(str(WORK / "tile.tif"), str(SAMPLE / "jacksboro_dem.tif"), dstSRS="EPSG:4326")
    with zipfile.ZipFile(WORK / "tile (1).zip", "w") as archive:
        archive.write(WORK / "tile.tif", "tile.tif")
    return WORK / "tile (1).zip"


def answer(kind, act):
    yield from until(lambda: isinstance(QApplication.activeModalWidget(), kind))
    act(QApplication.activeModalWidget())
    yield from idle()


def ground_of_tank():
    return next(node["elevation_m"] for node in table("nodes").getFeatures() if node["id"] == "R1")


def houses_of_design():
    layers = project.mapLayers().values()
    return next(
        layer for layer in layers if layer.name() == tr("Houses") and "state" in layer.fields().names()
    )


def terrain_layers():
    return [layer for layer in project.mapLayers().values() if layer.customProperty("nascente/terrain")]


def start():
    yield from click_and_name_file("nascente_load_tiles", download_tile())
    assert project.crs().authid() == "EPSG:4326"
    shutil.copyfile(SAMPLE / "village.gpkg", WORK / "village.gpkg")
    for name in ("roads", "houses"):
        layer = iface.addVectorLayer(f"{WORK}/village.gpkg|layername={name}", name, "ogr")
        layer.setName(name)
    yield from idle()
    iface.setActiveLayer(layer)
    iface.zoomToActiveLayer()
    canvas.zoomByFactor(1.4)
    yield from click(find("nascente_draw_terrain"))
    yield from look_away()


def name_the_design():
    """The first name is that of the file with the houses, and the dialog's own question is waved through."""
    step("Sites")
    yield from click(find("nascente_system"))
    yield from until(lambda: QApplication.activeModalWidget() is not None)
    dialog = QApplication.activeModalWidget()
    dialog.findChild(QLineEdit, "fileNameEdit").setText(str(WORK / "village.gpkg"))
    QMetaObject.invokeMethod(dialog, "accept", Qt.ConnectionType.QueuedConnection)
    yield from answer(QMessageBox, lambda box: box.button(QMessageBox.StandardButton.Yes).click())
    assert QgsVectorLayer(f"{WORK}/village.gpkg|layername=roads").featureCount() > 0
    yield from click_and_name_file("nascente_system", WORK / "design.gpkg")
    yield from until(lambda: find("nascente_alternatives").columnCount() > 0)
    yield from idle()


def think_again():
    before = ground_of_tank()
    step("Terrain")
    tiles = find("nascente_tiles")
    assert tiles.count() == 1
    tiles.setCurrentRow(0)
    for typed, metres in (("-31,5", -31.5), ("0", 0)):
        yield from click(find("nascente_shift_tile"))
        yield from answer(QInputDialog, lambda box, typed=typed: (box.setTextValue(typed), box.accept()))
        assert abs(ground_of_tank() - before - metres) < 0.01, findings()
        if metres:
            screenshot("planner_shifted")
    tile = next(layer for layer in project.mapLayers().values() if "tile (1).zip" in layer.source())
    for ranges in ([QgsRasterRange(-1000, 9000)], []):
        tile.dataProvider().setUserNoDataValue(1, ranges)
        tile.triggerRepaint()
        yield from idle()
        assert bool(ground_of_tank()) != bool(ranges), findings()
    yield from look_away()

    step("Sites")
    find("nascente_alternatives").selectColumn(1)
    yield from click(find("nascente_use_alternative"))
    yield from look_away()
    step("Sizing")
    enter("MIN_PRESSURE", "17,5")
    yield from idle()
    low = [house for house in houses_of_design().getFeatures() if house["state"] == "low"]
    assert low and all(house["pressure_m"] < 17.5 for house in low), findings()
    assert "mínimo de 17,5 mca" in str(findings())
    tree = project.layerTreeRoot().findLayer(named("Pressão na hora"))
    legend = iface.layerTreeView().layerTreeModel().layerLegendNodes(tree)
    assert legend[0].data(Qt.ItemDataRole.DisplayRole) == "17,5 a 26 mca"
    screenshot("planner_houses")
    table("nodes").undoStack().undo()
    yield from look_away()


def scenario():
    yield from start()
    yield from name_the_design()
    assert all(layer.source().startswith(str(WORK)) for layer in terrain_layers())

    step("Network")
    yield from read_for_a_while()
    yield from show_card("day")
    yield from click(find("nascente_day"))
    yield from idle()
    assert find("nascente_day_summary").text(), findings()

    yield from think_again()

    step("Publish")
    enter("PRICE_INTAKE", "85.000,00")
    yield from idle()
    assert find("PRICE_INTAKE").text() == "85000", findings()
    yield from click_and_name_file("nascente_export_map", WORK / "map.pdf")
    assert (WORK / "map.pdf").exists(), findings()

    # Nothing that the project names lies in the profile, which another machine would not have.
    assert project.write(str(WORK / "village.qgs"))
    assert "profiles/default" not in (WORK / "village.qgs").read_text()
    project.clear()
    assert project.read(str(WORK / "village.qgs"))
    yield from idle()
    assert len(terrain_layers()) == 3 and all(layer.isValid() for layer in terrain_layers())
