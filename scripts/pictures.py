#!/usr/bin/python3
"""Takes the manual's pictures anew, from the ZIP that scripts/package wrote. Needs python3-pil."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image

ROOT = Path(__file__).resolve().parents[1]
DESKTOP = ROOT / "tests/desktop"
WIDTH = 1100
COLOURS = 64
GREYS = range(255, 170, -8)
# Of QGIS's window, which is 1600 by 1000.
MAP_AND_DOCK = (277, 138, 1600, 968)
CROPS = {
    "terrain": MAP_AND_DOCK,
    "profile": MAP_AND_DOCK,
    "system": (0, 100, 1600, 968),
    "works": (1206, 138, 1600, 706),
}


def shoot(scenario: str, language: str, folder: Path) -> None:
    archive = max((ROOT / "build").glob("nascente-*.zip"), key=os.path.getmtime)
    subprocess.run(
        [
            sys.executable,
            str(DESKTOP / "run.py"),
            str(archive),
            str(DESKTOP / f"{scenario}_scenario.py"),
            str(folder),
        ],
        env=os.environ | {"NASCENTE_LANGUAGE": language},
        check=True,
    )


def compress(picture: Path) -> None:
    image = Image.open(picture).convert("RGB")
    image = image.crop(next((box for name, box in CROPS.items() if name in picture.name), None))
    image.thumbnail((WIDTH, WIDTH), Image.Resampling.LANCZOS)
    # An octree keeps the few pixels of a coloured line, but has too few greys for a hillshade.
    colours = image.quantize(COLOURS, Image.Quantize.FASTOCTREE).getpalette() or []
    palette = Image.new("P", (1, 1))
    palette.putpalette(colours[: 3 * COLOURS] + [grey for grey in GREYS for _ in range(3)])
    image = image.quantize(palette=palette, dither=Image.Dither.NONE)
    image.save(ROOT / "docs/images" / picture.name, optimize=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        shoot("first_design", "en_US", folder)
        (folder / "first_design.png").rename(folder / "village.png")
        for language in ("en_US", "pt_BR"):
            shoot("tutorial", language, folder)
        for picture in [folder / "village.png", *folder.glob("tutorial_*.png")]:
            compress(picture)


if __name__ == "__main__":
    main()
