"""Drives QGIS from inside. A scenario is a generator, and QGIS's event loop runs at each `yield`.

The mouse is the X server's own, moved by xdotool.
"""

import os
import runpy
import subprocess
import time
import traceback
from pathlib import Path

import qgis.utils
from qgis.core import QgsApplication, QgsProject, QgsRasterLayer, QgsRectangle, QgsVectorLayer
from qgis.PyQt.QtCore import QMetaObject, QObject, QPoint, Qt, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QDockWidget, QFileDialog, QLineEdit, QScrollArea

iface = qgis.utils.iface
project = QgsProject.instance()
canvas = iface.mapCanvas()
WORK = Path(os.environ["NASCENTE_WORK"])
SAMPLE = Path(__file__).parents[2] / "sample_data"
said = []


def start():
    def whole():
        yield from install()
        yield from runpy.run_path(os.environ["NASCENTE_SCENARIO"])["scenario"]()

    steps = whole()

    def advance():
        try:
            QTimer.singleShot(next(steps) or 20, advance)
        except StopIteration:
            finish("passed")
        except Exception:
            screenshot("failure")
            finish(traceback.format_exc())

    QTimer.singleShot(300, advance)


def finish(verdict):
    (WORK / "verdict.txt").write_text("\n".join([*said, verdict]))
    discard_edits()
    iface.actionExit().trigger()


def discard_edits():
    for layer in list(project.mapLayers().values()):
        if isinstance(layer, QgsVectorLayer) and layer.isEditable():
            layer.rollBack()
    project.clear()
    project.setDirty(False)


def install():
    """As "Install from ZIP" does."""
    import pyplugin_installer

    window = iface.mainWindow()
    window.setGeometry(0, 0, 1600, 1000)
    window.findChild(QDockWidget, "Browser").hide()
    installer = pyplugin_installer.instance()
    # It would ask the plugin repository for its list.
    installer.fetchAvailablePlugins = lambda *_, **__: None
    installer.installFromZipFile(os.environ["NASCENTE_ZIP"])
    yield from until(lambda: "nascente" in qgis.utils.active_plugins)
    iface.messageBar().clearWidgets()
    window.resizeDocks([window.findChild(QDockWidget, "Layers")], [270], Qt.Orientation.Horizontal)


def until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    yield
    while not condition():
        assert time.monotonic() < deadline, (
            f"timed out with {QgsApplication.taskManager().countActiveTasks()} tasks active, "
            f"drawing {canvas.isDrawing()}; the findings are {findings()}"
        )
        yield


def idle():
    yield 150
    yield from until(lambda: not canvas.isDrawing() and QgsApplication.taskManager().countActiveTasks() == 0)
    yield 100


def find(name):
    return iface.mainWindow().findChild(QObject, name)


def findings():
    listed = find("nascente_findings")
    return [listed.item(row).text() for row in range(listed.count())] if listed else []


def table(name):
    """The layer of one of the design's tables that is in its file."""
    return next(
        layer for layer in project.mapLayers().values() if layer.source().endswith(f"layername={name}")
    )


def named(start):
    """The layers that only a printed sheet draws are left out."""
    layers = (
        layer for layer in project.mapLayers().values() if not layer.customProperty("nascente/backdrop")
    )
    return next(layer for layer in layers if start in layer.name())


def values(layer, field):
    return {feature["id"]: feature[field] for feature in layer.getFeatures()}


def mouse(*words):
    process = subprocess.Popen(["xdotool", *map(str, words)])
    yield from until(lambda: process.poll() is not None)
    yield 60


def move_to(point):
    pixel = canvas.getCoordinateTransform().transform(point)
    place = canvas.viewport().mapToGlobal(QPoint(round(pixel.x()), round(pixel.y())))
    yield from mouse("mousemove", place.x(), place.y())


def click_map(point, button=1):
    yield from move_to(point)
    yield from mouse("click", button)


def drag_map(start, end):
    yield from move_to(start)
    yield from mouse("mousedown", 1)
    yield from move_to(end)
    yield from mouse("mouseup", 1)


def click(widget, place=None):
    yield from idle()  # A summary that arrives moves the buttons under it.
    for scroll in find("nascente_dock").findChildren(QScrollArea):
        if scroll.isAncestorOf(widget):
            scroll.ensureWidgetVisible(widget)
    yield
    place = widget.mapToGlobal(place or widget.rect().center())
    yield from mouse("mousemove", place.x(), place.y(), "click", 1)


def action(tool):
    return next(a for a in find("nascente_toolbar").actions() if a.objectName() == f"nascente_{tool}")


def use(tool):
    yield from click(find("nascente_toolbar").widgetForAction(action(tool)))


def tr(english):
    return QApplication.translate("", english)


def step(title):
    tabs = find("nascente_steps")
    tabs.setCurrentIndex([tabs.tabText(i) for i in range(tabs.count())].index(tr(title)))


def enter(key, text):
    field = find(key)
    field.selectAll()
    QTest.keyClicks(field, text)
    QTest.keyClick(field, Qt.Key.Key_Return)


def name_file(path):
    yield from until(lambda: isinstance(QApplication.activeModalWidget(), QFileDialog))
    dialog = QApplication.activeModalWidget()
    dialog.findChild(QLineEdit, "fileNameEdit").setText(str(path))
    QMetaObject.invokeMethod(dialog, "accept")
    yield 200


def click_and_name_file(button, path):
    yield from click(find(button))
    yield from name_file(path)
    yield from idle()


def screenshot(name, widget=None):
    (widget or iface.mainWindow()).grab().save(str(Path(os.environ["NASCENTE_SCREENSHOTS"]) / f"{name}.png"))


def load_sample():
    """Adds the sample's DEM, roads and houses, and looks at the village."""
    copy = WORK / "village.gpkg"
    if not copy.exists():
        copy.write_bytes((SAMPLE / "village.gpkg").read_bytes())
    project.addMapLayer(QgsRasterLayer(str(SAMPLE / "jacksboro_dem.tif"), "jacksboro_dem"))
    layers = {
        name: QgsVectorLayer(f"{copy}|layername={name}", name)
        for name in ("roads", "houses", "pipes", "sources")
    }
    for name, style in (
        ("roads", {"line_color": "#8c8c8c", "line_width": "0.9"}),
        ("houses", {"name": "square", "size": "1.4", "color": "#7d695a", "outline_style": "no"}),
    ):
        renderer = layers[name].renderer()
        renderer.setSymbol(type(renderer.symbol()).createSimple(style))
        project.addMapLayer(layers[name])
    yield from idle()
    project.setCrs(layers["houses"].crs())
    extent = QgsRectangle(layers["pipes"].extent())
    extent.scale(1.15)
    canvas.setExtent(extent)
    canvas.refresh()
    yield from idle()
    return layers


def start_village(layers, population):
    """Starts a design from the sample's pipes and reservoir."""
    step("Network")
    yield from click_and_name_file("nascente_new", WORK / "Village.gpkg")
    enter("POPULATION", str(population))
    project.addMapLayers([layers["pipes"], layers["sources"]])
    yield from idle()
    find("nascente_add_layers").click()
    yield from until(lambda: table("links").featureCount() == layers["pipes"].featureCount())
    project.removeMapLayers([layers["pipes"].id(), layers["sources"].id()])
    yield from idle()


def show_card(name):
    """Unfolds a card, scrolls to it, and waits for its summary."""
    card = find(f"nascente_{name}_card")
    card.setProperty("collapsed", False)
    yield from idle()
    for scroll in find("nascente_dock").findChildren(QScrollArea):
        if scroll.isAncestorOf(card):
            scroll.verticalScrollBar().setValue(card.mapTo(scroll.widget(), QPoint()).y())
    yield from idle()
