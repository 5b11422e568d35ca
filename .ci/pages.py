"""Opens nerode's pages in headless Chromium and checks what they show, with Graphviz and without.

Run it beside a copy of `specs/`, with `nerode` and `chromium` on the PATH. It leaves its pages and screenshots there.
"""

import os
import shlex
import shutil
import subprocess
from collections.abc import Callable
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

MARKUP = "<img src=x onerror=alert(1)>"
PATH_COLOUR = "#d9480f"

# The pairs of texts in one drawing whose boxes overlap on screen.
OVERPRINTED = """() => [...document.querySelectorAll('.figures svg')].flatMap(svg => {
    const texts = [...svg.querySelectorAll('text')].map(text => [text.textContent, text.getBoundingClientRect()]);
    const meet = (a, b) => a.left + 1 < b.right && b.left + 1 < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom;
    return texts.flatMap(([x, a], i) => texts.slice(0, i).filter(([, b]) => meet(a, b)).map(([y]) => [x, y]));
})"""
# For each state of a drawing, its name and its colour.
FILLS = """svg => Object.fromEntries([...svg.querySelectorAll('.node')].filter(node => node.querySelector('text'))
    .map(node => [node.querySelector('text').textContent, node.querySelector('circle, ellipse').getAttribute('fill')]))"""


def equiv(page: Page) -> None:
    assert "bb is the shortest word" in page.inner_text("h1")
    drawings = page.locator(".figures svg").all()
    taken = [svg.locator(f'.edge:has(path[stroke="{PATH_COLOUR}"]) text').all_text_contents() for svg in drawings]
    assert [sorted(labels) for labels in taken] == [["b"], ["a, b", "b"]], taken


def minimize(page: Page) -> None:
    before, after = (svg.evaluate(FILLS) for svg in page.locator(".figures svg").all())
    assert before["a"] == before["b"] == after["q0"] and before["c"] == before["d"] == before["e"] == after["q1"]
    assert len({before["a"], before["c"], before["f"]}) == 3
    assert page.locator("table").first.locator("tr").last.locator("td").all_inner_texts() == ["f", "1", "1", "ε", "ε", "ε"]


def rounds(page: Page) -> None:
    assert page.get_by_role("cell", name="{a, b} {c, d, e} {f}").is_visible()


def classes(page: Page) -> None:
    assert page.inner_text("h1") == "Not regular (proved)."
    assert page.get_by_text("the suffix bⁱ puts aⁱbⁱ in the language").is_visible()
    assert page.locator(".chart .count").all_text_contents() == [str(2 * n + 1) for n in range(9)]
    heights = page.locator(".chart rect").evaluate_all("bars => bars.map(bar => bar.getBoundingClientRect().height)")
    assert heights == sorted(set(heights))
    grid = [row.locator("td").all_inner_texts()[1:] for row in page.locator("tbody").first.locator("tr").all()]
    assert grid == [["✓" if i == j else "✗" for j in range(6)] for i in range(6)]


def grade(page: Page) -> None:
    students = [row.locator("td").all_inner_texts() for row in page.locator("tbody").first.locator("tr").all()]
    assert students[1] == ["s02", "16.28", "✗", "F", "✓", "✓"]
    assert page.get_by_role("heading", name="q1: wrongly rejects 001 (2 students)").is_visible()
    captions = ["s02: wrongly rejects 001", "s03: wrongly rejects 001", "s03, as a DFA: wrongly rejects 101"]
    assert page.locator("figcaption").all_inner_texts() == captions
    assert page.locator(f'figure:has(path[stroke="{PATH_COLOUR}"])').count() == 3
    hint = page.get_by_text("look at the transition from `s0` on `0`")
    assert not hint.is_visible()
    page.get_by_text("s02: 16.28 points").click()
    assert hint.is_visible()


def markup(page: Page) -> None:
    assert page.locator("img").count() == 0
    assert MARKUP in page.inner_text("main") and any("<img" in text for text in page.locator("svg text").all_text_contents())


PAGES: dict[Callable[[Page], None], str] = {
    equiv: "equiv specs/ends-with-ab.yaml 're:(a|b)*ab|bb'",
    minimize: "minimize specs/exactly-one-1.yaml --algorithm table",
    rounds: "minimize specs/exactly-one-1.yaml --algorithm moore",
    classes: "classes specs/anbn.yaml",
    grade: "grade specs/homework/assignment.yaml specs/homework/submissions --batch",
    markup: "equiv markup.yaml re:a",
}


def main() -> None:
    Path("markup.yaml").write_text(f"start: {MARKUP}\naccept: []\ntransitions:\n  {MARKUP}: {{a: other}}\n")
    nerode, chromium = shutil.which("nerode"), shutil.which("chromium")
    assert nerode and chromium, "nerode and chromium must be on the PATH"
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium).new_page(viewport={"width": 1100, "height": 700})
        requests: list[str] = []
        page.on("request", lambda request: requests.append(request.url))
        for layout, path in ("graphviz", os.environ["PATH"]), ("built-in", ""):
            for check, arguments in PAGES.items():
                file = Path(f"{check.__name__}-{layout}.html").resolve()
                command = [nerode, *shlex.split(arguments), "--html", str(file)]
                subprocess.run(command, env={"PATH": path}, capture_output=True, check=False)
                requests.clear()
                page.goto(file.as_uri())
                page.screenshot(path=file.with_suffix(".png"), full_page=True)
                assert requests == [file.as_uri()], requests
                assert page.evaluate(OVERPRINTED) == []
                assert all((svg.locator(".graph").count() == 1) == bool(path) for svg in page.locator(".figures svg").all())
                check(page)
                print(f"{file.name}: ok")


if __name__ == "__main__":
    main()
