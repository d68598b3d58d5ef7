"""--out .html, opened from the disk in headless Chromium."""

import json

import pytest

expect = pytest.importorskip("playwright.sync_api").expect

MARKUP = "</script><b>"
EDGES = f"""id,from,to,length,upgraded_length,cost
{MARKUP},west,<!--,9,1,5
{{{{data}}}},<!--,east,1,1,0
__proto__,west,north,6,3,1
"""
PAIRS = f"id,source,target,bound\n{MARKUP},west,east,2\n"
NODES = "id,x,y\nwest,0,0\n<!--,100,0\neast,200,0\nnorth,0,100\n"

COUNT_PIXELS = """(name) => {
  const canvas = document.querySelector("canvas");
  const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  const wanted = parseInt(colour(name).slice(1), 16);
  let count = 0;
  for (let i = 0; i < data.length; i += 4) count += ((data[i] << 16) | (data[i + 1] << 8) | data[i + 2]) === wanted;
  return count;
}"""


@pytest.fixture
def tiny(write):
    edges, pairs, nodes = write(edges=EDGES, pairs=PAIRS, nodes=NODES)
    return [edges, pairs, "--nodes", nodes]


def place_of(page, edge):
    """Where the middle of an edge is on the screen."""
    box = page.locator("#map").bounding_box()
    x, y = page.evaluate("(edge) => map.toWindow(...map.middleOf(edge))", edge)
    return box["x"] + x, box["y"] + y


def test_a_click_on_a_pair_shows_its_route(spih, report, town):
    arguments = ["solve", *town, "--method", "algorithm-b"]
    pair = next(pair for pair in spih.json(*arguments)["pairs"] if pair["id"] == "Patient transfers")
    page = report(*arguments)
    assert all(page.evaluate(COUNT_PIXELS, state) > 100 for state in ("intact", "damaged", "chosen"))
    assert page.evaluate(COUNT_PIXELS, "route") == 0
    page.locator("#pairs tr", has_text="Patient transfers").click()
    assert page.locator("#route li > :first-child").all_text_contents() == pair["route"]
    assert page.evaluate(COUNT_PIXELS, "route") > 1000
    expect(page.locator("#map")).to_be_in_viewport()


def test_markup_in_an_id_shows_as_text(report, tiny):
    page = report("solve", *tiny, "--order")
    page.locator("#pairs tbody tr").click()
    expect(page.locator("#details h3")).to_have_text(MARKUP)
    expect(page.locator("#route li > :first-child")).to_have_text([MARKUP, "{{data}}"])
    expect(page.locator("#upgrades tbody")).to_contain_text(f"{MARKUP}west – <!--")
    expect(page.locator("b")).to_have_count(0)


def test_a_click_on_the_map_says_why_an_upgrade_is_needed(report, tiny):
    page = report("solve", *tiny)
    expect(page.locator(".card strong")).to_have_text(["5", "0%", "1", "1 of 1", "2"])
    page.mouse.click(*place_of(page, 0))
    expect(page.locator("#why")).to_have_text(f"{MARKUP}over by 8")
    page.mouse.click(*place_of(page, 2))
    expect(page.locator("#details")).to_contain_text("Damaged, left as it is")


def test_the_map_pans_and_zooms(report, tiny):
    page = report("solve", *tiny)
    x, y = place_of(page, 0)
    apart = place_of(page, 1)[0] - x
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 40, y - 30)
    page.mouse.up()
    assert place_of(page, 0) == pytest.approx((x + 40, y - 30), abs=1)
    expect(page.locator("#details .eyebrow")).to_have_text("Overview")
    page.get_by_label("Zoom in").click()
    assert place_of(page, 1)[0] - place_of(page, 0)[0] > 1.5 * apart
    page.get_by_label("Show the whole network").click()
    assert place_of(page, 0) == pytest.approx((x, y))


def test_the_order_is_drawn_as_a_curve_and_tables_sort(report, paper):
    page = report("solve", *paper, "--method", "algorithm-b", "--order")
    expect(page.locator("#curve .step")).to_have_count(4)
    page.locator("#curve .step").first.click()
    expect(page.locator("#details h3")).to_have_text("e14")
    page.locator("#upgrades th", has_text="Cost").get_by_role("button").click()
    expect(page.locator("#upgrades td:nth-child(2)")).to_have_text(["e8", "e10", "e3", "e14"])


def test_without_coordinates_it_says_how_to_supply_them(report, paper):
    page = report("solve", *paper)
    expect(page.locator("#map")).to_contain_text("--nodes")
    expect(page.locator("canvas")).to_have_count(0)


@pytest.mark.parametrize(
    ("arguments", "exits", "headline"),
    [
        (["--forbid", MARKUP], 3, "Infeasible: 1 of 1 pair"),
        (["--budget", 1, "--order"], 0, "meets 0 of 1 pair"),
        (["--time-limit", 0], 4, "No plan"),
    ],
)
def test_a_run_with_nothing_to_build_still_has_a_report(report, tiny, arguments, exits, headline):
    expect(report("solve", *tiny, *arguments, exits=exits).locator("h1")).to_contain_text(headline)


def test_a_checked_plan_has_a_report(report, tiny, write):
    page = report("check", *tiny, *write(plan="project\n__proto__\n"), exits=3)
    page.locator("#upgrades tbody tr").click()
    expect(page.locator("#details")).to_contain_text("No pair would miss its bound without it")
    expect(page.locator("#pairs tbody")).to_contain_text("Not met")


@pytest.fixture
def villages(write):
    """Three closed roads to a clinic, of which two adjoin, and a way round that is too slow."""
    edges, pairs, nodes = write(
        edges="from,to,length,upgraded_length,cost,name\nA,x,inf,1,2,Mill Road\nx,y,inf,1,2,Mill Road\ny,H,1,1,0,\n"
        "B,z,inf,1,2,Dyke Lane\nz,H,1,1,0,\nB,H,30,30,0,\n",
        pairs="id,source,target,weight\nAlder,A,H,500\nBirch,B,H,40\n",
        nodes="id,x,y\nA,0,0\nx,1,0\ny,2,0\nH,3,0\nz,3,1\nB,2,2\n",
    )
    units = ["--length-unit", "min", "--cost-unit", "km", "--weight-unit", "people"]
    return [edges, pairs, "--nodes", nodes, "--stretch", 1.5, "--bound", 4, "--curve", 4, *units]


def test_the_slider_shows_each_budget_s_plan(report, villages):
    page = report("solve", *villages, "--title", MARKUP, "--credit", "Our own survey")
    expect(page.locator("h1")).to_have_text(MARKUP)
    expect(page.locator("#rule")).to_contain_text("1.5 times its distance with every upgrade, or within 4 min")
    expect(page.locator("#credit")).to_have_text("Our own survey")
    drawn = []
    for budget, roads, cut_off, results in [
        (6, ["Mill Road", "Dyke Lane"], "0", ["Met", "Met"]),
        (4, ["Mill Road"], "0", ["Not met", "Met"]),
        (2, ["Dyke Lane"], "500", ["Cut off", "Met"]),
        (0, [], "500", ["Cut off", "Not met"]),
    ]:
        expect(page.locator("#budget")).to_have_text(f"{budget} km")
        expect(page.locator("#stretches td:nth-child(2)")).to_have_text(roads)
        expect(page.locator("#cut-off")).to_have_text(cut_off)
        expect(page.locator("#pairs td:last-child")).to_have_text(results)
        drawn.append(page.evaluate(COUNT_PIXELS, "chosen"))
        page.locator("#slider").press("ArrowLeft")
    assert drawn[0] > drawn[1] > drawn[2] > drawn[3] == 0


def test_warnings_come_first(report, tiny, tmp_path):
    doubt = {"kind": "hazard", "message": MARKUP}
    (tmp_path / "about.json").write_text(json.dumps({"made_by": "spih prepare", "warnings": [doubt]}))
    page = report("solve", *tiny, "--crs", "EPSG:3857")
    expect(page.locator("#warnings")).to_have_text(f"Warning: {MARKUP}")
    assert page.locator("#warnings").bounding_box()["y"] < page.locator("h1").bounding_box()["y"]


def test_the_report_fits_a_phone(report, villages):
    page = report("solve", *villages)
    page.set_viewport_size({"width": 360, "height": 740})
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    assert page.evaluate("[...document.querySelectorAll('.panel')].every((box) => box.scrollWidth <= box.clientWidth)")
    expect(page.locator("#warnings")).to_be_hidden()


def test_an_option_that_was_not_chosen_leaves_the_road_as_it_is(report, write):
    edges, pairs, nodes = write(
        edges="id,from,to,length,upgraded_length,cost\n1,a,b,9,9,0\n1:gravel,a,b,inf,6,1\n1:pave,a,b,inf,3,5\n"
        "2,b,c,9,9,0\n3,b,c,inf,3,50\n",
        pairs="source,target,bound\na,c,12\n",
        nodes="id,x,y\na,0,0\nb,1,0\nc,1,1\n",
    )
    page = report("solve", edges, pairs, "--nodes", nodes)
    drawn = page.evaluate("map.scene.layers.map(({ label, edges }) => [label, edges.map((edge) => network.id[edge])])")
    assert drawn == [["Intact", ["2"]], ["Chosen for upgrade", ["1:pave"]]]
    page.locator("#upgrades tbody tr").click()
    expect(page.locator("#details")).to_contain_text("9 → 3")


def test_odd_ids_and_numbers_come_through_the_packing(report, write):
    ids = ["007", "0", "a00b", "12:pave", "9" * 30, "x-1.5e3", "Ünï 4"]
    lengths = [0, 1e-9, 0.1234, 99.99, 123456.78, 7e20, 5]
    rows = "".join(
        f"{name},{at},{at + 1},{length}\n" for at, (name, length) in enumerate(zip(ids, lengths, strict=True))
    )
    page = report("solve", *write(edges="id,from,to,length\n" + rows, pairs="source,target,bound\n0,1,1\n"))
    assert page.evaluate("[network.id, network.length]") == [ids, lengths]
