"""Opens nerode's pages in headless Chromium and checks what they show, with Graphviz and without.

Run it beside a copy of `specs/`, with `nerode` and `chromium` on the PATH. It leaves its pages and screenshots there.
"""

import os
import re
import shlex
import shutil
import subprocess
from collections.abc import Callable
from pathlib import Path

from playwright.sync_api import Page, ViewportSize, expect, sync_playwright

MARKUP = "<img src=x onerror=alert(1)>"
PATH_COLOUR = "#d9480f"
VIEWPORT: ViewportSize = {"width": 1100, "height": 700}

# The pairs of texts in one drawing whose boxes overlap on screen.
OVERPRINTED = """() => [...document.querySelectorAll('.figures svg, .card svg')].flatMap(svg => {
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
    assert page.locator(".no").count() == 0
    assert len({page.locator(index).first.evaluate("e => getComputedStyle(e).color") for index in (".i", ".j", "p")}) == 3
    assert page.locator(".chart .count").all_text_contents() == [str(2 * n + 1) for n in range(9)]
    heights = page.locator(".chart rect").evaluate_all("bars => bars.map(bar => bar.getBoundingClientRect().height)")
    assert heights == sorted(set(heights))
    grid = [row.locator("td").all_inner_texts()[1:] for row in page.locator("tbody").first.locator("tr").all()]
    assert grid == [["✓" if i == j else "✗" for j in range(6)] for i in range(6)]


def grade(page: Page) -> None:
    students = [row.locator("td").all_inner_texts() for row in page.locator("tbody").first.locator("tr").all()]
    assert students[1] == ["s02", "16.28", "✗", "F", "✓", "✓"]
    assert page.get_by_role("heading", name=re.compile(r"q1: .* \(\d students?\)")).first.is_visible()
    assert page.locator(f'figure:has(path[stroke="{PATH_COLOUR}"])').count() == 3
    expect(page.locator("main")).not_to_contain_text("`")

    for mark in page.locator(".overview").first.locator("td[class] a").all():
        title = mark.get_attribute("title")
        assert title
        status = title.split(": ")[-1]
        mark.click()
        expect(page.locator(".card:target header")).to_be_in_viewport()
        assert page.locator(".card:target header span").nth(1).inner_text() == status
    page.get_by_role("link", name="s02, q1: wrong").click()
    card = page.locator(".card:target")
    assert card.locator("header a").inner_text() == "s02" and "s0" in card.locator(".message code").all_inner_texts()
    message, drawing = card.locator(".message").bounding_box(), card.locator("svg").bounding_box()
    assert message and drawing
    assert message["x"] + message["width"] <= drawing["x"] and abs(message["y"] - drawing["y"]) < 20
    page.get_by_role("link", name="↑ Students").click()
    expect(page.locator(".overview").first).to_be_in_viewport()


def wide(page: Page) -> None:
    table = page.locator(".overview").first
    page.set_viewport_size({"width": 1280, "height": 700})
    assert table.evaluate("box => box.scrollWidth <= box.clientWidth")
    page.set_viewport_size({"width": 390, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    table.scroll_into_view_if_needed()
    table.evaluate("box => box.scrollTo(box.scrollWidth, 0)")
    for cell in table.locator("td").first, table.locator("th").last:
        expect(cell).to_be_in_viewport(ratio=0.9)
    page.set_viewport_size(VIEWPORT)


def markup(page: Page) -> None:
    assert page.locator("img").count() == 0
    assert MARKUP in page.inner_text("main") and any("<img" in text for text in page.locator("svg text").all_text_contents())


PAGES: dict[Callable[[Page], None], str] = {
    equiv: "equiv specs/ends-with-ab.yaml 're:(a|b)*ab|bb'",
    minimize: "minimize specs/exactly-one-1.yaml --algorithm table",
    rounds: "minimize specs/exactly-one-1.yaml --algorithm moore",
    classes: "classes specs/anbn.yaml",
    grade: "grade specs/homework/assignment.yaml specs/homework/submissions --batch",
    wide: "grade wide.yaml specs/homework/submissions --batch",
    markup: "equiv markup.yaml re:a",
}


def main() -> None:
    Path("markup.yaml").write_text(f"start: {MARKUP}\naccept: []\ntransitions:\n  {MARKUP}: {{a: other}}\n")
    Path("wide.yaml").write_text("problems:\n" + "".join(f"  - {{id: q{n:02}a, reference: {{regex: a}}}}\n" for n in range(20)))
    nerode, chromium = shutil.which("nerode"), shutil.which("chromium")
    assert nerode and chromium, "nerode and chromium must be on the PATH"
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium).new_page(viewport=VIEWPORT)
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
                assert all((svg.locator(".graph").count() == 1) == bool(path) for svg in page.locator(".figures svg, .card svg").all())
                check(page)
                print(f"{file.name}: ok")


if __name__ == "__main__":
    main()
