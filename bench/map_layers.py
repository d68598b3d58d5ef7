"""Times spih prepare on an invented country: a grid of roads, a raster of people, many facilities and a flood."""

import argparse
import math
import os
import random
import resource
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

WEST, SOUTH = 30.0, -15.0
BLOCK = 0.004  # In degrees, between streets.


def write_grid(path: Path, side: int, span: float, value: Callable[[int, int], float]) -> None:
    with path.open("w") as file:
        file.write(f"ncols {side}\nnrows {side}\nxllcorner {WEST}\nyllcorner {SOUTH}\ncellsize {span / side}\n")
        for row in range(side):
            file.write(" ".join(f"{value(row, column):.2f}" for column in range(side)) + "\n")


def write_layers(folder: Path, segments: int, cells: int, facilities: int) -> None:
    draw = random.Random(1)
    side = math.ceil(math.sqrt(segments / 2)) + 1
    span = side * BLOCK

    def corner(x: int, y: int) -> str:
        return f"{WEST + (x + draw.random() / 2) * BLOCK:.7f} {SOUTH + (y + draw.random() / 2) * BLOCK:.7f}"

    corners = [[corner(x, y) for y in range(side)] for x in range(side)]
    with (folder / "roads.csv").open("w") as file:
        file.write("highway,geometry\n")
        for x in range(side):
            for y in range(side):
                for u, v in ((x + 1, y), (x, y + 1)):
                    if max(u, v) < side:
                        file.write(f'residential,"LINESTRING ({corners[x][y]},{corners[u][v]})"\n')
    places = (f"Clinic {k},{WEST + draw.random() * span},{SOUTH + draw.random() * span}\n" for k in range(facilities))
    (folder / "clinics.csv").write_text("name,lon,lat\n" + "".join(places))
    write_grid(folder / "people.asc", math.ceil(math.sqrt(cells)), span, lambda _, __: 1 + 200 * draw.random())
    write_grid(folder / "flood.asc", 1000, span, lambda y, x: max(math.sin(x / 40) * math.sin(y / 50) * 5 - 4, 0))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--segments", type=int, default=1_000_000)
    parser.add_argument("--cells", type=int, default=200_000)
    parser.add_argument("--facilities", type=int, default=2000)
    parser.add_argument("--keep", type=Path, help="a folder to leave the layers and the tables in")
    options = parser.parse_args()
    spih = Path(os.environ.get("SPIH", "build/bin/spih")).resolve()
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        write_layers(folder, options.segments, options.cells, options.facilities)
        layers = "roads.csv --origins people.asc --facilities clinics.csv --hazard flood.asc --closed-above 0.3"
        subprocess.run([spih, "prepare", *layers.split(), "--out", "out"], cwd=folder, check=True)
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        written = sum(file.stat().st_size for file in (folder / "out").iterdir())
    seconds = usage.ru_utime + usage.ru_stime
    print(f"{seconds:.1f} s of CPU, {usage.ru_maxrss / 1024:.0f} MB of memory, {written / 1e6:.0f} MB written")


if __name__ == "__main__":
    main()
