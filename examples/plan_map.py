"""Plans the repairs of the demo town, and draws them on a map. Needs spih, GeoPandas and Matplotlib.

python examples/plan_map.py town.png
"""

import sys
from pathlib import Path

import geopandas as gpd
import pandas as pd
import shapely

import spih

town = Path(__file__).parent / "town"
edges = pd.read_csv(town / "edges.csv")
nodes = pd.read_csv(town / "nodes.csv", index_col="id")
lines = shapely.linestrings(list(zip(nodes.loc[edges["from"]].values, nodes.loc[edges["to"]].values, strict=True)))
streets = gpd.GeoDataFrame(edges, geometry=lines, crs="EPSG:4326")

plan = spih.solve(streets, pd.read_csv(town / "pairs.csv"))
print(plan)

axes = streets.plot(color="lightgrey", linewidth=0.8, figsize=(9, 7))
streets[streets["id"].isin(plan.pairs["route"].explode())].plot(ax=axes, color="steelblue", label="Routes")
streets[streets["upgraded_length"] < streets["length"]].plot(ax=axes, color="orange", label="Damage")
plan.upgrades.plot(ax=axes, color="crimson", linewidth=3, label="Repairs")
axes.set_title(str(plan), fontsize=10)
axes.set_axis_off()
axes.legend()
axes.figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "town.png", dpi=130, bbox_inches="tight")
