#!/usr/bin/env python3
"""Loads a ZIP into the QGIS of this Python, designs the sample with it, and prints its budget.

Usage: try_package.py ZIP
"""

import importlib
import os
import shutil
import sys
import tempfile
import zipfile
from pathlib import Path

from qgis.core import Qgis, QgsApplication, QgsProcessingContext, QgsProcessingFeedback

SAMPLE = Path(__file__).resolve().parents[2] / "sample_data"


def run(name: str, **parameters: object) -> dict[str, float]:
    algorithm = QgsApplication.processingRegistry().algorithmById(f"nascente:{name}")
    if algorithm is None:
        sys.exit("Nascente did not load.")
    feedback = QgsProcessingFeedback()
    outputs, succeeded = algorithm.run(parameters, QgsProcessingContext(), feedback)
    if not succeeded:
        sys.exit(feedback.textLog())
    return dict(outputs)


def try_in(folder: Path) -> None:
    with zipfile.ZipFile(sys.argv[1]) as package:
        package.extractall(folder)
    sys.path.insert(0, str(folder))
    plugin = importlib.import_module("nascente").classFactory(None)
    plugin.initProcessing()
    village = shutil.copy(SAMPLE / "village.gpkg", folder)
    design = str(folder / "design.gpkg")
    made = run(
        "designsystem",
        DEM=[str(SAMPLE / "jacksboro_dem.tif")],
        HOUSES=f"{village}|layername=houses",
        OUTPUT=design,
    )
    budget = run("quantities", NETWORK=design, OUTPUT=str(folder / "budget.xlsx"))
    plugin.unload()
    if (
        made["FAILURES"] > 0
        or made["HOUSES_SERVED"] < made["HOUSE_COUNT"]
        or abs(budget["COST"] - made["COST"]) > 0.005
    ):
        sys.exit(f"The sample's design is wrong: {made}, {budget}")
    print(f"QGIS {Qgis.version()} serves {made['HOUSES_SERVED']} houses for {budget['COST']:.2f}")


def main() -> None:
    os.environ.update(QT_QPA_PLATFORM="offscreen", PROJ_NETWORK="OFF")
    # Windows cannot delete the library while it is loaded.
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        os.environ["QGIS_CUSTOM_CONFIG_PATH"] = name
        application = QgsApplication([], True, name)
        application.initQgis()
        try_in(Path(name))
        application.exitQgis()


if __name__ == "__main__":
    main()
