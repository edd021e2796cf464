#!/usr/bin/python3
"""Checks that each folder of sources includes only those before it."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TARGETS = {
    "core": "common geometry network hydraulics sizing diameters least_cost methods risk works zones "
    "operation epanet system design",
    "raster": "grid gdal dem hydrology place routing siting layout proposal",
    "plugin": "common store editing sheets session publish processing maptools dock loader",
}
ORDER = [f"{target}/{folder}" for target, folders in TARGETS.items() for folder in folders.split()]
INCLUDE = re.compile(r'^#include "((?:core|raster|plugin)/[^"]+)"', re.MULTILINE)


def folder_of(path: str) -> str:
    return "/".join(path.split("/")[:2])


def faults_of(source: Path) -> Iterator[str]:
    name = source.relative_to(ROOT).as_posix()
    if folder_of(name) not in ORDER:
        yield f"{name}: give its folder a place in TARGETS, in {Path(__file__).name}"
        return
    allowed = ORDER[: ORDER.index(folder_of(name)) + 1]
    for header in INCLUDE.findall(source.read_text(encoding="utf-8")):
        if folder_of(header) not in allowed:
            yield f"{name} includes {header}, from a later folder. Move what both need to an earlier one."


def main() -> int:
    sources = [
        path for target in TARGETS for kind in ("*.h", "*.cpp") for path in (ROOT / target).rglob(kind)
    ]
    faults = [fault for source in sorted(sources) for fault in faults_of(source)]
    for fault in faults:
        print(fault)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
