"""The report's figures: they add up, equal the JSON, and are worded for each question."""

import json
import math
import random

import pytest
from test_prepare import layers, needs_map_module
from test_prepare_jobs import TABLES, floods

expect = pytest.importorskip("playwright.sync_api").expect
__all__ = ["floods", "layers"]  # Fixtures.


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
def test_expected_access_equals_the_json_and_the_flood_can_be_chosen(spih, open_page, write, tmp_path, goal):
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
    page = open_page("plan/report.html")

    table = read_table(page, "scenarios")
    assert table["Flood"][0] == ["No damage", "10-year flood", "50-year flood"]
    assert total_of(table, "Chance") == 100
    assert table["Cut off, with the plan"] == (["0", "0", "540"], f"{answer['cut_off_weight']:.3g}")
    assert number_in(table["Mean trip, with the plan"][1]) == pytest.approx(answer["mean_distance"], rel=1e-3)
    expect(page.locator("#cut-off")).to_have_text("10.8")
    expect(page.locator("#headline")).to_contain_text("in an average year")
    expect(page.locator("#scenario option:checked")).to_have_text("10-year flood (8%)")
    expect(page.locator("#map .legend")).to_contain_text("To protect")
    expect(page.locator("#pairs tbody")).not_to_contain_text("Cut off")
    page.locator("#scenario").select_option(label="50-year flood (2%)")
    expect(page.locator("#map .legend")).to_contain_text("Protected, but not against this")
    expect(page.locator("#pairs td:last-child")).to_have_text(["Cut off", "Cut off"])


@needs_map_module
def test_each_flood_is_drawn_and_a_stretch_holds_against_the_least_that_it_is_built_for(floods, spih, open_page):
    floods.prepare("--hazard", "rare.geojson@100", "--hazard", "common.geojson@10")
    study = ["study", *TABLES, "out/scenarios", "--probabilities", "out/probabilities.csv", "--one-plan"]
    spih(*study, "--bound", "inf", "--budget", 2, "--out", "plan")
    page = open_page("plan/report.html")
    assert page.locator("#stretches td:nth-child(3)").text_content() == "10-year flood, and in part 100-year flood"
    pictures = []
    for flood in "No damage (90%)", "10-year flood (9%)", "100-year flood (1%)":
        page.locator("#scenario").select_option(label=flood)
        pictures.append(page.evaluate("map.scene.picture?.image.toDataURL()"))
    assert pictures[0] is None
    assert len(set(pictures)) == 3

    spih("solve", *TABLES, "--upgrades", "out/scenarios/rp10.csv", "--bound", "inf", "--out", "alone.html")
    page = open_page("alone.html")
    assert page.evaluate("map.scene.picture.image.toDataURL()") == pictures[1]
    # The first link's two levels cost 1 and 3, and only the dearer counts.
    all_of_it = page.locator("#cost-card").text_content().split("of ")[1].split()[0]
    assert float(all_of_it) == pytest.approx(3.5, abs=0.03)
