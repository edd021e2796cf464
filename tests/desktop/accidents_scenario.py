"""Removes layers, closes the project and unloads the plugin, each amid two tasks and a gesture."""

import threading

import qgis.utils
from driver import (
    SAMPLE,
    WORK,
    action,
    canvas,
    click_map,
    discard_edits,
    find,
    findings,
    idle,
    load_sample,
    mouse,
    move_to,
    named,
    project,
    start_village,
    table,
    until,
)
from osgeo import gdal
from qgis.core import QgsApplication, QgsProcessingAlgRunnerTask, QgsProcessingContext, QgsProcessingFeedback
from qgis.PyQt.QtCore import QMetaObject, Qt, QTimer
from qgis.PyQt.QtWidgets import QApplication, QFileDialog, QLineEdit, QListView

DESIGN = WORK / "Village.gpkg"
PROJECT = str(WORK / "village.qgz")
tasks = QgsApplication.taskManager()


def saved_rows():
    file = gdal.OpenEx(str(DESIGN), gdal.OF_VECTOR)
    return [row.ExportToJson() for name in ("nodes", "links", "parameters") for row in file.GetLayer(name)]


def answer_dialog(button, path):
    QTimer.singleShot(0, find(button).click)
    yield from until(lambda: isinstance(QApplication.activeModalWidget(), QFileDialog))
    dialog = QApplication.activeModalWidget()
    dialog.findChild(QListView, "listView").clearSelection()
    dialog.findChild(QLineEdit, "fileNameEdit").setText(str(path))
    QMetaObject.invokeMethod(dialog, "accept")


def start_publishing(folder):
    """Returns once sheets are being printed."""
    folder.mkdir()
    yield from answer_dialog("nascente_publish", folder)
    yield from until(lambda: any(folder.glob(".nascente-*/maps.pdf")))


class HeldRun:
    """A Processing task on the project's layers, which waits at its first step until it is let go."""

    def __init__(self, output):
        self.output, self.held, self.free = output, threading.Event(), threading.Event()
        self.context, self.feedback = QgsProcessingContext(), QgsProcessingFeedback()
        self.context.setProject(project)
        self.feedback.progressChanged.connect(self.hold, Qt.ConnectionType.DirectConnection)
        parameters = {
            "DEM": [str(SAMPLE / "jacksboro_dem.tif")],
            "PIPES": named("roads"),
            "SOURCES": f"{WORK / 'village.gpkg'}|layername=sources",
            "OUTPUT": str(output),
        }
        algorithm = QgsApplication.processingRegistry().algorithmById("nascente:buildnetwork")
        self.task = QgsProcessingAlgRunnerTask(algorithm, parameters, self.context, self.feedback)
        tasks.addTask(self.task)

    def hold(self):
        if not self.held.is_set():
            self.held.set()
            self.free.wait(60)


def remove_layers():
    project.removeMapLayers([table("links").id(), named("roads").id()])


def unload():
    assert qgis.utils.unloadPlugin("nascente")


def amid_work(accident, tool):
    assert project.read(PROJECT)
    yield from until(action(tool).isEnabled)
    yield from idle()
    canvas.freeze()  # Drawing would take turns with the tasks.
    start, end = (node.geometry().asPoint() for node in list(table("nodes").getFeatures())[:2])
    action(tool).trigger()
    yield from move_to(start)
    yield from mouse("mousedown" if tool == "move" else "click", 1)
    run = HeldRun(WORK / f"{accident.__name__}.gpkg")
    yield from until(run.held.is_set)
    yield from start_publishing(WORK / accident.__name__)
    assert tasks.countActiveTasks() == 2
    accident()
    run.free.set()
    yield from until(run.output.exists)
    tasks.cancelAll()
    yield from move_to(end)
    yield from mouse("mouseup", 1)
    yield from click_map(end)
    canvas.freeze(False)
    yield from idle()


def scenario():
    layers = yield from load_sample()
    yield from start_village(layers, 450)
    assert project.write(PROJECT)
    saved = saved_rows()

    yield from start_publishing(WORK / "cancelled")
    tasks.cancelAll()
    yield from until(lambda: any("was cancelled" in finding for finding in findings()))
    assert not (WORK / "cancelled/maps.pdf").exists()

    for accident, tool in ((remove_layers, "move"), (project.clear, "route"), (unload, "pipe")):
        discard_edits()
        yield from amid_work(accident, tool)
        assert saved_rows() == saved, accident.__name__
    assert not list(WORK.glob("**/.nascente-*"))

    assert qgis.utils.loadPlugin("nascente") and qgis.utils.startPlugin("nascente")
    yield from until(lambda: find("nascente_status").text().startswith("Solved"))
    yield from answer_dialog("nascente_save_as", WORK / "Copy.gpkg")
    yield from until(lambda: "Copy.gpkg" in table("links").source())
