"""Over a running Nascente, installs a ZIP for another QGIS, another build, and then the first ZIP again."""

import os
import zipfile

import pyplugin_installer
from driver import WORK, find, idle, iface, screenshot
from qgis.core import Qgis, QgsApplication


def install_with(file, change):
    other = WORK / "nascente-other.zip"
    with zipfile.ZipFile(os.environ["NASCENTE_ZIP"]) as source, zipfile.ZipFile(other, "w") as copy:
        for name in source.namelist():
            copy.writestr(name, change(source.read(name)) if name.endswith(file) else source.read(name))
    pyplugin_installer.instance().installFromZipFile(str(other))
    yield from idle()


def refusal():
    assert find("nascente_dock") is None
    assert QgsApplication.processingRegistry().providerById("nascente") is None
    return iface.messageBar().currentItem().text()


def scenario():
    yield from install_with("host.txt", lambda _: "QGIS 3.16.4 on Qt 5")
    screenshot("other_qgis")
    version = Qgis.version().split("-")[0]
    assert f"built for QGIS 3.16.4 on Qt 5, but this is QGIS {version} on Qt" in refusal()

    yield from install_with("libnascente.so", lambda library: library + b"newer")
    assert "Restart QGIS" in refusal()

    yield from install_with("libnascente.so", lambda library: library)
    assert find("nascente_status") is not None
    assert QgsApplication.processingRegistry().algorithmById("nascente:designsystem") is not None
