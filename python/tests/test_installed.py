"""What an install brings beside the solver. These need only the package and pytest."""

import json
import re
import subprocess
import sys
from importlib import metadata
from pathlib import Path

import pytest

import spih

COMMAND = Path(sys.executable).with_name("spih")
HAS_MAPS = Path(spih.__file__).with_name("maps.so").exists()
IS_WHEEL = any(need.startswith("pyogrio") for need in metadata.requires("spih"))


def test_the_command_comes_with_it(root):
    assert subprocess.check_output([COMMAND, "--version"], text=True) == f"spih {spih.__version__}\n"
    town = root / "examples/town"
    answer = subprocess.check_output([COMMAND, "solve", town / "edges.csv", town / "pairs.csv", "--json"])
    assert json.loads(answer)["cost"] == spih.solve(town / "edges.csv", town / "pairs.csv").cost


@pytest.mark.skipif(HAS_MAPS, reason="it was built with GDAL")
def test_without_gdal_prepare_says_what_it_lacks(layers):
    with pytest.raises(spih.InputError, match="GDAL and libosmium"):
        spih.prepare("roads.geojson", **layers)


@pytest.mark.skipif(not HAS_MAPS, reason="it was built without GDAL")
def test_layers_become_a_report_in_python_and_in_the_command(layers):
    plan = spih.solve(spih.prepare("roads.geojson", **layers), stretch=1.3)
    assert "Valley Hospital" in plan.to_html()
    flags = [part for name, value in layers.items() for part in ("--" + name.replace("_", "-"), str(value))]
    subprocess.run([COMMAND, "prepare", "roads.geojson", *flags, "--out", "flood"], check=True)
    answer = subprocess.check_output(
        [COMMAND, "solve", "flood/edges.csv", "flood/pairs.csv", "--stretch=1.3", "--json"]
    )
    plan.to_file("plan.json")
    for member in ("cost", "projects", "upgrades", "pairs", "warnings"):
        assert json.loads(answer)[member] == json.loads(Path("plan.json").read_text())[member]


@pytest.mark.skipif(not IS_WHEEL, reason="it was not built by ./dev wheel")
def test_the_wheel_takes_no_map_library_from_the_system(layers):
    script = f"import spih; spih.prepare('roads.geojson', **{layers}); print(open('/proc/self/maps').read())"
    loaded = re.findall(r"/\S+", subprocess.check_output([sys.executable, "-c", script], text=True))
    map_libraries = {path for path in loaded if re.search("lib(gdal|geos|proj|pugixml)", path)}
    assert map_libraries
    assert all(path.startswith(sys.prefix) for path in map_libraries)


@pytest.mark.skipif(not IS_WHEEL, reason="it was not built by ./dev wheel")
def test_the_wheel_has_the_licence_of_each_library_in_it():
    files = [file.parts for file in metadata.files("spih")]
    licensed = {parts[2] for parts in files if parts[1:2] == ("licenses",)}
    carried = {parts[1].split("-")[0] for parts in files if parts[0] == "spih.libs"}
    assert carried <= {"libbz2", "libpugixml", "libexpat"}  # None is under the GPL.
    assert {"nanobind", "robin-map", "libcli11", "nlohmann-json3", "libosmium2", "libprotozero"} <= licensed
    assert all(any(name.startswith(library) for name in licensed) for library in carried)
