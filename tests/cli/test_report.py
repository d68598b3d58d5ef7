"""--out .html, opened from the disk in headless Chromium."""

import json
import math
import random
import shutil

import pytest

playwright = pytest.importorskip("playwright.sync_api")
expect = playwright.expect
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")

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


@pytest.fixture(scope="module")
def browser():
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def report(spih, browser, tmp_path):
    """Runs the command and opens its report. The test fails at any console error, or any request but the file's."""
    page = browser.new_page(viewport={"width": 1200, "height": 1000}, offline=True)
    file = tmp_path / "report.html"
    faults = []
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(error))
    page.on("request", lambda request: request.url != file.as_uri() and faults.append(request.url))

    def run(*arguments, exits=0):
        spih(*arguments, "--out", file, exits=exits)
        page.goto(file.as_uri())
        return page

    yield run
    page.close()
    assert faults == []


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


def number_in(text):
    return float(text.replace(",", "").removesuffix("%"))


def read_table(page, name):
    """Each column by its heading: its cells in every row, and its total."""
    while page.locator(f"#{name} .more").is_visible():
        page.locator(f"#{name} .more").click()
    rows = page.locator(f"#{name} tr").evaluate_all(
        "(rows) => rows.map((row) => [...row.cells].map((c) => c.textContent))"
    )
    return {heading: (cells, total) for heading, *cells, total in zip(*rows, strict=True)}


def total_of(table, heading):
    """A column's total, which must be the sum of its cells."""
    cells, total = table[heading]
    assert sum(map(number_in, cells)) == pytest.approx(number_in(total))
    return number_in(total)


@pytest.fixture
def province(write, tmp_path):
    """A prepared grid of named streets, with projects of two links, three districts, and a place off the network."""
    draw = random.Random(3)
    side = 9
    edges = "from,to,length,upgraded_length,cost,project,name\n"
    for line in range(side):
        for half in range(side // 2):
            for way, node in ("Street", lambda at, x=line: f"{x}_{at}"), ("Avenue", lambda at, y=line: f"{at}_{y}"):
                damage = f"{draw.choice(['inf', 9])},2,{draw.randint(1, 9)}000000,{way}{line}{half}"
                cells = damage if draw.random() < 0.6 else "2,2,0,"
                edges += "".join(f"{node(at)},{node(at + 1)},{cells},{way} {line}\n" for at in (2 * half, 2 * half + 1))
    spots = [(x, y) for x in range(side) for y in range(side)]
    pairs = "id,source,target,weight,group\n"
    pairs += "".join(f"Place {x}{y},{x}_{y},4_4|0_0,{draw.randint(1, 900)},District {x // 3}\n" for x, y in spots)
    nodes = "id,x,y\n" + "".join(f"{x}_{y},{x / 100},{y / 100}\n" for x, y in spots)
    about = {"made_by": "spih prepare", "left_out": [{"name": "Far", "position": {"x": 0.1, "y": 0.1}, "weight": 5000}]}
    (tmp_path / "about.json").write_text(json.dumps(about))
    edges, pairs, _ = write(edges=edges, pairs=pairs, nodes=nodes)
    return [edges, pairs, "--stretch", 1.2, "--cost-unit", "USD", "--weight-unit", "people", "--work-limit", 10**7]


@pytest.mark.parametrize("question", [[], ["--budget", 25_200_000, "--curve", 3]])
def test_the_totals_equal_the_tables_and_the_json(report, province, tmp_path, question):
    page = report("solve", *province, *question, "--crews", 3, "--out", "plan.json")
    answer = json.loads((tmp_path / "plan.json").read_text())
    pairs = answer["pairs"]
    everyone = sum(pair["weight"] for pair in pairs) + 5000
    served = sum(pair["weight"] for pair in pairs if pair["met"])
    newly_served = sum(pair["weight"] for pair in pairs if pair["met_at"])
    stretches, projects, places, groups = (
        read_table(page, name) for name in ("stretches", "upgrades", "pairs", "groups")
    )

    assert total_of(stretches, "Cost (USD)") == total_of(projects, "Cost (USD)") == answer["cost"]
    expect(page.locator("#cost-card strong")).to_have_text(f"{answer['cost'] / 1e6:.3g} million")
    assert total_of(stretches, "Projects") == len(projects["Project"][0]) == len(answer["projects"])
    assert (
        total_of(stretches, "Links") == total_of(projects, "Links") == len(answer["upgrades"]) > len(answer["projects"])
    )
    expect(page.locator("#work-card")).to_contain_text(
        f"{len(answer['projects'])} projects, on {len(answer['upgrades'])} links"
    )
    assert not any(" and " in name for name in stretches["Stretch"][0])

    assert total_of(stretches, "People newly served, counted once") == newly_served
    assert sum(map(number_in, stretches["People gaining along it"][0])) > newly_served
    assert total_of(places, "People") + 5000 == total_of(groups, "People") == everyone
    results = zip(places["People"][0], places["Result"][0], strict=True)
    assert sum(number_in(weight) for weight, result in results if result.startswith("Served")) == served
    share = page.locator("#share-card strong").text_content()
    assert number_in(share) == math.floor(1000 * served / everyone) / 10
    assert groups["Served after"][1] == share
    for name, share, mean in zip(
        *(groups[heading][0] for heading in ("Group", "Served after", "Mean trip after")), strict=True
    ):
        group = next(group for group in answer["groups"] if (group["id"] or "No group") == name)
        assert number_in(share) == pytest.approx(100 * group["met_share"], abs=0.1)
        assert group["mean_distance"] is None or number_in(mean) == pytest.approx(group["mean_distance"], rel=1e-3)
    assert number_in(page.locator("#mean-card strong").text_content()) == pytest.approx(
        answer["mean_distance"], rel=1e-3
    )
    shown = dict(zip(places["Place"][0], places["After"][0], strict=True))
    assert shown == {pair["id"]: "no route" if pair["distance"] is None else str(pair["distance"]) for pair in pairs}

    jobs = zip(*(projects[heading][0] for heading in ("Project", "Crew", "End (USD)")), strict=True)
    assert [(name, int(crew), number_in(end)) for name, crew, end in jobs] == [
        (job["project"], job["crew"], job["end"]) for job in answer["schedule"]
    ]
    expect(page.locator("#jobs .job")).to_have_count(len(answer["schedule"]))
    expect(page.locator("#access .line")).to_have_count(4)
    assert number_in(groups["Mean wait (USD)"][1]) == pytest.approx(answer["wait"] / newly_served, abs=1)
    routes = page.evaluate("plan.pairs.map((pair) => routeOf(pair).map((edge) => network.id[edge]))")
    assert routes == [pair["route"] for pair in pairs]


def test_figures_fit_their_cards_on_a_phone(report, province):
    page = report("solve", *province, "--crews", 3)
    page.set_viewport_size({"width": 360, "height": 740})
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    assert page.evaluate(
        "[...document.querySelectorAll('.card, .panel')].every((box) => box.scrollWidth <= box.clientWidth)"
    )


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


def test_the_least_time_has_its_own_words_and_its_savings_add_up(report, province, tmp_path):
    arguments = [argument for argument in province if argument not in ("--stretch", 1.2)]
    goal = ["--minimise", "time", "--budget", 20_000_000, "--penalty", 40, "--length-unit", "min", "--curve", 3]
    page = report("solve", *arguments, *goal, "--out", "plan.json")
    answer = json.loads((tmp_path / "plan.json").read_text())
    expect(page.locator("#rule")).to_contain_text("No trip counts for more than 40 min")
    expect(page.locator("#headline")).to_contain_text("mean trip")
    expect(page.locator("#share-card")).to_have_count(0)
    assert number_in(page.locator("#time-card strong").text_content()) == answer["total_distance"]
    saved = total_of(read_table(page, "stretches"), "Time saved (people × min), counted once")
    assert saved == answer["total_distance_before"] - answer["total_distance"] > 0
    totals = page.locator("#points td:nth-child(3)").all_text_contents()
    assert {point["total_distance"] for point in answer["curve"]} <= set(map(number_in, totals))
    page.locator("#stretches tbody tr").first.click()
    page.locator("#details li button").last.click()
    expect(page.locator("#details")).to_contain_text("would have a longer trip")


@pytest.mark.parametrize("goal", [["--bound", 4], ["--minimise", "time", "--penalty", 50]])
def test_expected_access_equals_the_json_and_the_flood_can_be_chosen(spih, browser, write, tmp_path, goal):
    (tmp_path / "floods").mkdir()
    options = "id,option,length,upgraded_length,cost\n"
    tables = {
        "edges": "id,from,to,length,name\nford,A,H,2,Mill Road\nquay,B,H,3,Dyke Lane\n",
        "pairs": "id,source,target,weight\nAlder,A,H,500\nBirch,B,H,40\n",
        "nodes": "id,x,y\nA,0,0\nH,3,1\nB,2,4\n",
        "odds": "scenario,probability\nrp10,0.08\nrp50,0.02\n",
        "floods/rp10": options + "ford,rp10,inf,2,5\nford,rp50,inf,2,9\n",
        "floods/rp50": options + "ford,rp50,inf,2,9\nquay,rp50,inf,3,4\n",
    }
    write(**tables)
    (tmp_path / "about.json").write_text(json.dumps({"made_by": "spih prepare", "wording": {"weight_unit": "people"}}))
    arguments = ["edges.csv", "pairs.csv", "floods", "--probabilities", "odds.csv", "--one-plan", "--budget", 6]
    answer = spih.json("study", *arguments, *goal, "--out", "plan")
    assert [project["id"] for project in answer["projects"]] == ["ford:rp10"]
    page = browser.new_page(offline=True)
    faults = []
    page.on("pageerror", lambda error: faults.append(error))
    page.goto((tmp_path / "plan/report.html").as_uri())

    floods = read_table(page, "scenarios")
    assert floods["Flood"][0] == ["No damage", "10-year flood", "50-year flood"]
    assert total_of(floods, "Chance") == 100
    assert floods["Cut off, with the plan"] == (["0", "0", "540"], f"{answer['cut_off_weight']:.3g}")
    assert number_in(floods["Mean trip, with the plan"][1]) == pytest.approx(answer["mean_distance"], rel=1e-3)
    expect(page.locator("#cut-off")).to_have_text("10.8")
    expect(page.locator("#headline")).to_contain_text("in an average year")
    expect(page.locator("#scenario option:checked")).to_have_text("10-year flood (8%)")
    expect(page.locator("#map .legend")).to_contain_text("To protect")
    expect(page.locator("#pairs tbody")).not_to_contain_text("Cut off")
    page.locator("#scenario").select_option(label="50-year flood (2%)")
    expect(page.locator("#map .legend")).to_contain_text("Protected, but not against this")
    expect(page.locator("#pairs td:last-child")).to_have_text(["Cut off", "Cut off"])
    page.close()
    assert faults == []
