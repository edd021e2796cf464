"""Runs `designsystem`, and has the shared judge measure the design with EPANET and the DEM."""

import json
import re
import subprocess
from pathlib import Path
from typing import Any

from harness import ROOT, Nascente

SHARED = ROOT.parent / "shared"
DATA = SHARED / "data"

Case = dict[str, Any]


def judged(nascente: Nascente, case: Case, footprints: Path | None = None) -> Case:
    """The judge's measures and faults, with the algorithm's own outputs and its seconds."""
    design = nascente.folder / "design.gpkg"
    cost = nascente.run("designsystem", **case, OUTPUT=design)
    exports = [nascente.folder / f"{period}.inp" for period in ("peak", "day")]
    for export in exports:
        nascente.run("exportinp", NETWORK=design, PERIOD=export.stem, OUTPUT=export)
    command = [SHARED / "tools/judge.py", design, *exports, *case["DEM"]]
    if footprints:
        command += ["--footprints", footprints, "houses"]
    verdict = json.loads(subprocess.run(command, capture_output=True, text=True, check=False).stdout)
    outputs = {key: float(value) for key, value in re.findall(r"^([A-Z_]+):\s*([\d.e+]+)$", cost.log, re.M)}
    return {**verdict, **outputs, "seconds": cost.wall_s}
