#!/usr/bin/env python3
"""Draw docs/images/performance.svg from the tables of docs/performance.md.

A table is drawn if its last column is named "ratio". Each row is a bar, under the table's heading.
"""

from collections.abc import Iterator
from html import escape
from typing import NamedTuple

from measuring import ROOT

LABEL_WIDTH = 150
UNIT_WIDTH = 160
ROW_HEIGHT = 17


class Bar(NamedTuple):
    label: str
    ratio: float


def tables(page: str) -> dict[str, list[Bar]]:
    found: dict[str, list[Bar]] = {}
    heading, drawn = "", False
    for line in page.splitlines():
        cells = [cell.strip(" `") for cell in line.strip("|").split("|")]
        if line.startswith("#"):
            heading = line.lstrip("# ")
        if not line.startswith("|"):
            drawn = False
        elif cells[-1] == "ratio":
            drawn = True
        elif drawn and cells[-1] != "---":
            found.setdefault(heading, []).append(Bar(cells[0], float(cells[-1])))
    return found


def text(x: float, row: int, words: str, style: str = "") -> str:
    return f'<text x="{x:.0f}" y="{row * ROW_HEIGHT + 12}"{style}>{escape(words)}</text>'


def drawing(groups: dict[str, list[Bar]]) -> Iterator[str]:
    longest = max(1.0, *(bar.ratio for bars in groups.values() for bar in bars))
    width = round(LABEL_WIDTH + longest * UNIT_WIDTH + 80)
    height = ROW_HEIGHT * (2 + sum(len(bars) + 1 for bars in groups.values()))
    peer = LABEL_WIDTH + UNIT_WIDTH
    yield f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
    yield ' font-family="sans-serif" font-size="12">'
    yield '<rect width="100%" height="100%" fill="white"/>'
    yield f'<path d="M{peer} {ROW_HEIGHT}V{height}" stroke="#999" stroke-dasharray="4"/>'
    yield text(peer, 0, "the fastest peer's time", ' text-anchor="middle"')
    row = 0
    for heading, bars in groups.items():
        row += 1
        yield text(8, row, heading, ' font-weight="bold"')
        for label, ratio in bars:
            row += 1
            length, colour = ratio * UNIT_WIDTH, "#2a7ab0" if ratio <= 1 else "#c77c2a"
            yield text(LABEL_WIDTH - 8, row, label, ' text-anchor="end"')
            yield (
                f'<rect x="{LABEL_WIDTH}" y="{row * ROW_HEIGHT + 2}" width="{length:.0f}"'
                f' height="{ROW_HEIGHT - 4}" fill="{colour}"/>'
            )
            yield text(LABEL_WIDTH + length + 5, row, f"{ratio:.2f}")
    yield "</svg>\n"


def main() -> None:
    groups = tables((ROOT / "docs/performance.md").read_text())
    (ROOT / "docs/images/performance.svg").write_text("\n".join(drawing(groups)))


if __name__ == "__main__":
    main()
