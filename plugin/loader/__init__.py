"""Loads Nascente's C++ library: "Install from ZIP" and qgis_process know only Python plugins."""

import contextlib
import ctypes
import hashlib
import html
import os
import sys
from pathlib import Path
from typing import Any, Union

from qgis.core import Qgis, QgsApplication
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QTimer, qVersion

FOLDER = Path(__file__).parent
# CMake names a module .so on macOS too.
LIBRARY = "nascente.dll" if sys.platform == "win32" else "libnascente.so"

# In English and Portuguese. The catalogue of translations is inside the library that cannot be loaded.
OTHER_QGIS = (
    "This Nascente was built for {0}, but this is {1}. "
    "Run scripts/package on this machine, and install the ZIP that it writes.",
    "Este Nascente foi compilado para o {0}, mas este é o {1}. "
    "Execute scripts/package nesta máquina e instale o ZIP que ele gera.",
)
OTHER_SYSTEM = (
    "This Nascente was built for another system, or is incomplete ({0}). "
    "Run scripts/package on this machine, and install the ZIP that it writes.",
    "Este Nascente foi compilado para outro sistema, ou está incompleto ({0}). "
    "Execute scripts/package nesta máquina e instale o ZIP que ele gera.",
)
OTHER_BUILD = (
    "Restart QGIS to use the Nascente that was just installed.",
    "Reinicie o QGIS para usar o Nascente que acaba de ser instalado.",
)


def refusal(text: tuple[str, str], *values: object) -> ImportError:
    if QgsApplication.locale().startswith("pt"):
        return ImportError(text[1].format(*values).replace(" on Qt ", " com Qt "))
    return ImportError(text[0].format(*values))


def private_copy(library: Path, content: bytes, digest: str) -> Path:
    """QGIS unpacks a ZIP over a running plugin, and a library that is overwritten in use crashes it."""
    copy = Path(QgsApplication.qgisSettingsDirPath(), "nascente", f"{digest}-{library.name}")
    try:
        if not copy.exists() or copy.read_bytes() != content:
            copy.parent.mkdir(exist_ok=True)
            # Another QGIS may be starting at the same time.
            draft = copy.with_suffix(f".{os.getpid()}")
            draft.write_bytes(content)
            draft.replace(copy)
    except OSError:
        return library  # No ZIP can be installed in such a profile either.
    for older in copy.parent.glob(f"*-{library.stem}.*"):
        if not older.name.startswith(digest):
            with contextlib.suppress(OSError):
                older.unlink()
    return copy


def builds() -> list[tuple[str, Path]]:
    """The QGIS that each library here was built for, in order of their folders. A ZIP may hold several."""
    hosts = [*FOLDER.glob("host.txt"), *sorted(FOLDER.glob("builds/*/host.txt"))]
    return [
        (host.read_text(encoding="utf-8", errors="replace").strip(), host.parent / LIBRARY) for host in hosts
    ]


def open_library() -> ctypes.CDLL:
    """Refuse a library built for another QGIS, which could crash this one.

    A patch release counts: each has libraries of its own name, and an upgrade leaves the old ones behind.
    Of the builds for this release, the system loads only one that is for its processor and its libraries.
    """
    running = f"QGIS {Qgis.version().split('-')[0]} on Qt {qVersion().split('.')[0]}"
    application = QgsApplication.instance()
    found = builds()
    fitting = [library for host, library in found if host == running]
    if found and not fitting:
        raise refusal(OTHER_QGIS, "; ".join(sorted({host for host, _ in found})), running)
    contents = {library: library.read_bytes() for library in fitting if os.access(library, os.R_OK)}
    digests = {library: hashlib.sha256(content).hexdigest()[:16] for library, content in contents.items()}
    # A library stays in memory until QGIS ends, and its styles and texts would hide a newer one's.
    loaded = application.property("nascente_library")
    if contents and loaded not in (None, *digests.values()):
        raise refusal(OTHER_BUILD)
    cause: object = LIBRARY
    for library, digest in digests.items():
        if loaded not in (None, digest):
            continue
        try:
            opened = ctypes.CDLL(str(private_copy(library, contents[library], digest)))
        except OSError as error:
            cause = error
        else:
            application.setProperty("nascente_library", digest)
            return opened
    raise refusal(OTHER_SYSTEM, cause)


class Plugin:
    """The methods that QGIS calls, passed on to the library."""

    def __init__(self, iface: Any) -> None:
        self.iface = iface
        self.library = open_library()

    def initProcessing(self) -> None:  # noqa: N802
        self.library.nascente_add_provider()

    def initGui(self) -> None:  # noqa: N802
        self.initProcessing()
        self.library.nascente_add_desktop(ctypes.c_void_p(sip.unwrapinstance(self.iface)))

    def unload(self) -> None:
        self.library.nascente_unload()


class Refused:
    """Only says why there is no Nascente. QGIS would hide an exception's text in a stack trace."""

    def __init__(self, iface: Any, reason: str) -> None:
        self.iface = iface
        self.reason = reason

    def initProcessing(self) -> None:  # noqa: N802
        print(self.reason, file=sys.stderr, flush=True)

    def initGui(self) -> None:  # noqa: N802
        bar, text = self.iface.messageBar(), html.escape(self.reason)
        # Later, or the installer's word of success would cover it.
        QTimer.singleShot(0, lambda: bar.pushMessage("Nascente", text, Qgis.MessageLevel.Critical, 0))

    def unload(self) -> None:
        """Nothing was added."""


def classFactory(iface: Any) -> Union[Plugin, Refused]:  # noqa: N802
    try:
        return Plugin(iface)
    except ImportError as error:
        return Refused(iface, str(error))
