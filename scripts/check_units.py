#!/usr/bin/python3
"""Runs clang-tidy, a syntax check against Qt 6, or one of each header alone, with the flags of build/."""

import argparse
import json
import os
import re
import shlex
import subprocess
import sys
import sysconfig
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build"
WORK = BUILD / "lint"
CLANG = "clang++-19"
COMMON_FLAGS = ["-std=c++20", "-fPIC", "-Wall", "-Wextra", "-Wno-missing-field-initializers"]
MERGED_TARGETS = ("plugin", "tests/plugin", "tests/core", "core", "tests/raster", "raster")
QT6 = Path("/usr/include") / str(sysconfig.get_config_var("MULTIARCH")) / "qt6"


@dataclass(frozen=True)
class Unit:
    name: str
    source: Path
    flags: tuple[str, ...]  # Definitions and include paths only.
    is_plugin: bool


def preprocessor_flags(command: str) -> tuple[str, ...]:
    """Leaves out the rest, above all g++'s precompiled header, which clang cannot read."""
    words = iter(shlex.split(command))
    flags = []
    for word in words:
        if word == "-isystem":
            flags.append(word + next(words))
        elif word.startswith(("-D", "-I")):
            flags.append(word)
    return tuple(flags)


def read_units() -> list[Unit]:
    """The project's own code, without what moc, rcc and CMake generate."""
    units = []
    for entry in json.loads((BUILD / "compile_commands.json").read_text(encoding="utf-8")):
        source = Path(entry["file"]).resolve()
        if source.is_relative_to(BUILD.resolve()):
            if not source.name.startswith("unity_in_"):
                continue
            target = source.relative_to(BUILD.resolve()).as_posix().split("/CMakeFiles/")[0]
            name = f"{target}/{source.stem.removeprefix('unity_in_').removesuffix('_cxx')}"
        else:
            name = source.relative_to(ROOT).as_posix()
        units.append(Unit(name, source, preprocessor_flags(entry["command"]), name.startswith("plugin/")))
    return units


def run_all(commands: dict[str, list[str]], *, quiet: bool = False) -> bool:
    def run(name: str) -> bool:
        start = time.monotonic()
        result = subprocess.run(
            commands[name], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False
        )
        passed = result.returncode == 0
        verdict = "ok" if passed else f"FAILED\n{result.stdout}"
        if not (quiet and passed):
            print(f"{name} ({time.monotonic() - start:.0f} s): {verdict}", flush=True)
        return passed

    jobs = int(os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or len(os.sched_getaffinity(0)))
    with ThreadPoolExecutor(jobs) as pool:
        verdicts = list(pool.map(run, commands))
    return all(verdicts)


def merged(name: str, units: list[Unit]) -> Unit:
    source = WORK / f"merged-{re.sub('[/ ]', '-', name)}.cpp"
    source.write_text("".join(f'#include "{unit.source}"\n' for unit in units), encoding="utf-8")
    return Unit(name, source, units[0].flags, units[0].is_plugin)


def check_tidy(units: list[Unit]) -> bool:
    """Walking the headers of QGIS or GoogleTest takes longer than our code, so units share the walk."""
    shared = []
    for target in MERGED_TARGETS:
        group = [unit for unit in units if unit.name.startswith(f"{target}/")]
        units = [unit for unit in units if unit not in group]
        # The plugin in two halves, or one core would be left with it at the end.
        parts = [group[::2], group[1::2]] if target == "plugin" else [group]
        shared += [merged(f"{target} {number}", part) for number, part in enumerate(parts, 1) if part]
    return run_all({unit.name: tidy_command(unit) for unit in shared + units})


def tidy_command(unit: Unit) -> list[str]:
    options = ["--quiet", f"--config-file={ROOT / '.clang-tidy'}"]
    return ["clang-tidy-19", *options, str(unit.source), "--", *COMMON_FLAGS, *unit.flags]


def check_qt6(units: list[Unit], qgis_headers: Path) -> bool:
    host_paths = re.compile(r"-(I|isystem).*/(qt5|include/qgis)(/|$)")
    flags = [
        *COMMON_FLAGS,
        "-Werror",
        # Code for QGIS 3.22 must use some of what 3.40 and Qt 6 deprecate.
        "-Wno-deprecated-declarations",
        *(flag for flag in units[0].flags if not host_paths.match(flag)),
        *(f"-isystem{path}" for path in [qgis_headers, QT6, *sorted(QT6.glob("Qt*"))]),
    ]
    whole = merged("plugin on Qt 6", units)
    return run_all({whole.name: [CLANG, *flags, "-fsyntax-only", "-ferror-limit=0", str(whole.source)]})


def check_headers(units: list[Unit]) -> bool:
    """A unity build hides a missing include. The plugin's headers still get the precompiled one of QGIS."""
    commands = {}
    for target in ("core", "raster", "plugin"):
        unit = next((unit for unit in units if unit.name.startswith(f"{target}/")), None)
        if unit is None:
            continue
        compiler = [CLANG, *COMMON_FLAGS, *unit.flags, "-xc++-header"]
        if unit.is_plugin:
            qgis = str(WORK / "precompiled.pch")
            subprocess.run(
                [
                    *compiler,
                    str(ROOT / "plugin/common/precompiled.h"),
                    "-o",
                    qgis,
                    "-fpch-instantiate-templates",
                ],
                check=True,
            )
            compiler += ["-include-pch", qgis]
        for header in sorted((ROOT / target).rglob("*.h")):
            commands[header.relative_to(ROOT).as_posix()] = [*compiler, "-fsyntax-only", str(header)]
    return run_all(commands, quiet=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("check", choices=["tidy", "qt6", "headers"])
    parser.add_argument("--only", default="", help="the start of the units' names, such as plugin/dock")
    parser.add_argument("--qgis-headers", type=Path, default=WORK / "qgis-3.40")
    arguments = parser.parse_args()

    units = [
        unit
        for unit in read_units()
        if unit.name.startswith(arguments.only) and (unit.is_plugin or arguments.check != "qt6")
    ]
    if not units:
        parser.error("build/ compiles no such unit")
    WORK.mkdir(exist_ok=True)
    if arguments.check == "qt6":
        passed = check_qt6(units, arguments.qgis_headers.resolve())
    elif arguments.check == "headers":
        passed = check_headers(units)
    else:
        passed = check_tidy(units)
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
