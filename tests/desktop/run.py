"""Runs a scenario in the real QGIS desktop, under Xvfb, in an empty profile.

Usage: run.py ZIP SCENARIO.py SCREENSHOT_FOLDER
       run.py libnascente.so libscenario.so SCREENSHOT_FOLDER    (for a QGIS without Python)

QGIS speaks the language in NASCENTE_LANGUAGE, or else the scenario's LANGUAGE, or else English.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

OFFLINE = """[qgis]
checkVersion=false
showTips=false
[core]
NewsFeed\\httpsfeedqgisorg\\disabled=true
httpsfeedqgisorg\\disabled=true
[app]
news-feed\\items\\httpsfeedqgisorg\\enabled=false
plugin-manager\\automatically-check-for-updates=false
[fonts]
downloadMissingFonts=false
[locale]
overrideFlag=true
userLocale={language}
globalLocale={language}
"""


def qgis_folder():
    """QGIS takes the first Python on the path for its own, so this folder must lead the path."""
    return str(Path(shutil.which("qgis")).parent)


def start_in_python(scratch):
    start = scratch / "start.py"
    start.write_text(
        f"import sys\nsys.path.insert(0, {str(Path(__file__).parent)!r})\nimport driver\ndriver.start()\n"
    )
    return ["--code", str(start)]


def start_natively(settings, libraries):
    folders = ", ".join(f'"{library.parent}"' for library in libraries)
    enabled = "".join(f"{library.stem}=true\n" for library in libraries)
    with settings.open("a") as file:
        file.write(f"[plugins]\nsearchPathsForPlugins={folders}\n[Plugins]\n{enabled}")
    return ["--nopython"]


def main():
    archive, scenario, screenshots = (Path(argument).resolve() for argument in sys.argv[1:])
    is_native = scenario.suffix != ".py"
    declared = not is_native and re.search(r'^LANGUAGE = "(\w+)"', scenario.read_text(), re.MULTILINE)
    language = os.environ.get("NASCENTE_LANGUAGE", declared[1] if declared else "en_US")
    screenshots.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        work = Path(scratch) / "São João"
        settings = Path(scratch) / "profiles/default/QGIS"
        for folder in (work, settings):
            folder.mkdir(parents=True)
        (settings / "QGIS3.ini").write_text(OFFLINE.format(language=language))
        if is_native:
            start = start_natively(settings / "QGIS3.ini", [archive, scenario])
        else:
            start = start_in_python(Path(scratch))
        environment = os.environ | {
            "PATH": qgis_folder() + os.pathsep + os.environ["PATH"],
            "LC_ALL": "C.UTF-8",
            "QT_QPA_PLATFORM": "xcb",
            "PROJ_NETWORK": "OFF",
            "XDG_RUNTIME_DIR": scratch,
            "PYTHONDONTWRITEBYTECODE": "1",
            "NASCENTE_LANGUAGE": language,
            "NASCENTE_ZIP": str(archive),
            "NASCENTE_SCENARIO": str(scenario),
            "NASCENTE_SCREENSHOTS": str(screenshots),
            "NASCENTE_WORK": str(work),
        }
        command = [
            "xvfb-run",
            "-a",
            "-s",
            "-screen 0 1600x1000x24 -dpi 96",  # At any other, a newer QGIS scales its pixels.
            "timeout",
            "500",
            "qgis",
            "--nologo",
            "--noversioncheck",
        ]
        command += ["--profiles-path", scratch, *start]
        status = subprocess.run(command, env=environment, check=False).returncode
        verdict = work / "verdict.txt"
        text = verdict.read_text() if verdict.exists() else "QGIS stopped before the scenario ended"
        print(f"{text}\nQGIS's exit status: {status}")
        return 0 if text.endswith("passed") and status == 0 else 1


if __name__ == "__main__":
    sys.exit(main())
