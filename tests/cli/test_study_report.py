"""The commands of docs/studies.md, and their reports in headless Chromium."""

import re
import shlex

import pytest
from conftest import ROOT

expect = pytest.importorskip("playwright.sync_api").expect


@pytest.fixture
def open_report(spih, open_page, tmp_path):
    (tmp_path / "examples").symlink_to(ROOT / "examples")

    def run(folder):
        text = (ROOT / "docs/studies.md").read_text().replace("\\\n", "")
        sample, study = re.findall(rf"^spih (.*examples/valley.* --out (?:floods|{folder}))$", text, re.MULTILINE)
        spih(*shlex.split(sample))
        answer = spih.json(*shlex.split(study))
        return open_page(f"{folder}/report.html"), answer

    return run


def test_the_report_shows_the_spread_of_costs_and_the_most_repaired_link(open_report):
    page, answer = open_report("flood-study")
    bars = page.locator("#histogram rect title").all_text_contents()
    assert sum(int(bar.split()[0]) for bar in bars) == len(answer["scenarios"])
    page.locator("#links tbody tr").first.click()
    expect(page.locator("#details h3")).to_have_text(max(answer["links"], key=lambda link: link["repaired"])["link"])
    expect(page.locator("#map .legend")).to_contain_text("This link")


def test_the_report_of_one_plan_lists_its_links(open_report):
    page, answer = open_report("flood-plan")
    assert set(page.locator("#links td:first-child").all_text_contents()) == {row["edge"] for row in answer["upgrades"]}
    expect(page.locator("#spread")).to_be_hidden()
