#!/usr/bin/python3
"""Times `designsystem` on invented towns of 600 and 6,000 houses.

No other program does this job, so the peer is GRASS's `r.watershed` on the same DEM: the first step of
doing it by hand. Needs grass-core and the plugin's ZIP. Exits with 1 on a missed target.
"""

import argparse
import re
import sys
import tempfile
from pathlib import Path

from harness import Nascente, parse_with_package
from hydrology import grass
from towns import SAMPLE_DEM, write_town

MOST_SECONDS = (10, 100)


def main() -> int:
    arguments = parse_with_package(argparse.ArgumentParser(description=__doc__))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        nascente = Nascente(arguments.package, folder)
        peer = grass(
            SAMPLE_DEM, ["r.watershed -s elevation=dem accumulation=accumulation"], folder / "peer.tif"
        )
        print(f"GRASS, drainage alone: {peer.wall_s:.1f} s")
        seconds = []
        for houses in (600, 6000):
            cost = nascente.run(
                "designsystem",
                **write_town(folder / f"town{houses}.gpkg", houses),
                OUTPUT=folder / f"design{houses}.gpkg",
            )
            served = re.findall(r"HOUSES_SERVED:\s*(\d+)", cost.log)[0]
            ratio = cost.wall_s / peer.wall_s
            print(
                f"{served}/{houses} served: {cost.wall_s:.1f} s, {ratio:.1f} × GRASS; {cost.peak_mb:.0f} MB"
            )
            seconds.append(cost.wall_s)
    print(f"Ten times the houses take {seconds[1] / seconds[0]:.1f} times as long")
    return 0 if all(taken < most for taken, most in zip(seconds, MOST_SECONDS, strict=True)) else 1


if __name__ == "__main__":
    sys.exit(main())
