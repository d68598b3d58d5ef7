"""Draws the map layers of an invented river valley in flood, into the folder that is named. See docs/maps.md."""

import json
import math
import sys
from collections.abc import Callable
from pathlib import Path

WIDTH, HEIGHT = 24, 16  # The valley is laid out in km, and put in the open ocean, on the equator.
CELL = 0.1
KM_PER_DEGREE = 111
WEST = -25

VILLAGES = [
    ("Alder Cross", 2.2, 2.3, 1200),
    ("Birchfield", 2.1, 10.2, 450),
    ("Cold Spring", 6.2, 14.1, 300),
    ("Dyke End", 10.1, 2.2, 800),
    ("Eel Marsh", 10.2, 10.1, 950),
    ("Ferry Reach", 14.1, 6.2, 2100),
    ("Goose Green", 14.2, 14.2, 600),
    ("Heron Point", 10.3, 6.1, 350),
    ("Ivy Hill", 18.2, 2.1, 1500),
    ("Juniper", 18.1, 10.3, 700),
    ("Kiln Top", 22.1, 14.2, 250),
    ("Long Meadow", 14.3, 2.3, 1100),
    ("Moor House", 27.0, 6.0, 40),
]
SERVICES = [("Valley Hospital", 2.3, 6.1, "hospital"), ("Hill School", 22.2, 10.1, "school")]
STRUCTURES = [("Eel Culvert", 10.5, 10.1, 15000), ("Valley Bridge", 11.0, 6.22, 900000)]
EASTWARD = [
    ("South Lane", "unclassified"),
    ("Valley Road", "primary"),
    ("Marsh Lane", "unclassified"),
    ("Top Road", "tertiary"),
]
NORTHWARD = ["West Road", "Mill Lane", "Dyke Road", "Ferry Lane", "Hill Road", "Kiln Lane"]


def degrees(x: float, y: float) -> list[float]:
    return [round(WEST + x / KM_PER_DEGREE, 6), round(y / KM_PER_DEGREE, 6)]


def depth(x: float, y: float, peak: float = 1.5) -> float:
    """In metres. The river winds from south to north, and the flood is widest in the south."""
    river = 12 + 0.8 * math.sin(y / 1.5)
    reach = 3.6 - y / 7
    return max(peak - 1.5 * abs(x - river) / reach, 0)


def people(x: float, y: float) -> float:
    """In a cell of a square km: a few farms everywhere, and each village in its cell."""
    return 10 + sum(count for _, east, north, count in VILLAGES if (int(east), int(north)) == (int(x), int(y)))


def road(name: str, highway: str, points: list[tuple[float, float]], bridge: bool = False) -> dict[str, object]:
    line = {"type": "LineString", "coordinates": [degrees(x, y) for x, y in points]}
    return {"type": "Feature", "properties": {"name": name, "highway": highway, "bridge": bridge}, "geometry": line}


def roads() -> list[dict[str, object]]:
    """Long lines that cross each other, as they might be drawn by hand."""
    features = []
    for row, (name, highway) in enumerate(EASTWARD):
        points = [(x / 2, 2 + 4 * row + 0.25 * math.sin(x / 3 + row)) for x in range(2, 2 * WIDTH - 1)]
        if highway == "primary":
            features += [road(name, highway, points[:19]), road(name, highway, points[22:])]
            features.append(road("Valley Bridge", highway, points[18:23], bridge=True))
        else:
            features.append(road(name, highway, points))
    for column, name in enumerate(NORTHWARD):
        points = [(2 + 4 * column + 0.25 * math.sin(y / 2 + column), y / 2) for y in range(2, 2 * HEIGHT - 1)]
        features.append(road(name, "unclassified" if name.endswith("Lane") else "tertiary", points))
    return features


def districts() -> list[dict[str, object]]:
    def district(name: str, west: float, east: float) -> dict[str, object]:
        ring = [degrees(x, y) for x, y in [(west, 0), (east, 0), (east, HEIGHT), (west, HEIGHT), (west, 0)]]
        return {"type": "Feature", "properties": {"name": name}, "geometry": {"type": "Polygon", "coordinates": [ring]}}

    return [district("West Bank", 0, WIDTH / 2), district("East Bank", WIDTH / 2, WIDTH)]


def grid(value: Callable[[float, float], float], cell: float = CELL) -> str:
    """An Esri ASCII grid, from the north."""
    columns, rows = round(WIDTH / cell), round(HEIGHT / cell)
    lines = [
        f"ncols {columns}",
        f"nrows {rows}",
        f"xllcorner {WEST}",
        "yllcorner 0",
        f"cellsize {cell / KM_PER_DEGREE}",
    ]
    for row in reversed(range(rows)):
        lines.append(" ".join(f"{value((column + 0.5) * cell, (row + 0.5) * cell):.2f}" for column in range(columns)))
    return "\n".join(lines) + "\n"


def table(last_column: str, places: list[tuple[str, float, float, int]] | list[tuple[str, float, float, str]]) -> str:
    rows = [",".join(map(str, [name, *degrees(x, y), value])) for name, x, y, value in places]
    return "\n".join([f"name,lon,lat,{last_column}", *rows]) + "\n"


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "roads.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": roads()}))
    (folder / "districts.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": districts()}))
    (folder / "flood.asc").write_text(grid(depth))
    (folder / "common_flood.asc").write_text(grid(lambda x, y: depth(x, y, peak=0.8)))
    (folder / "people.asc").write_text(grid(people, cell=1))
    (folder / "structures.csv").write_text(table("cost", STRUCTURES))
    (folder / "villages.csv").write_text(table("population", VILLAGES))
    (folder / "services.csv").write_text(table("kind", SERVICES))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
