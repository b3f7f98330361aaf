#!/usr/bin/env python3
"""Time the reading of one random automaton in every format.

Prints each file's size, the time and peak memory of a program that reads it, and its time per byte
over that of `.mata`. The bytes of a gzipped file are those of its content. All must read as the same
number of states.
"""

import gzip
import random
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from measuring import fastest, measure, options_parser, require_agreement

PROGRAM = "return Automaton.read(process.argv[2]).getStates().card();"
SYMBOLS = 4

Text = Iterator[str]


class Sample(NamedTuple):
    """The state 0 is initial, and the last one final."""

    states: int
    degree: int

    def transitions(self) -> Iterator[tuple[int, int, int]]:
        # They are drawn anew for each file, since a child's peak memory starts at this script's.
        draw = random.Random(1).randrange
        for source in range(self.states):
            for _ in range(self.degree):
                yield source, draw(SYMBOLS), draw(self.states)

    def lines(self, template: str) -> Text:
        return (template.format(*transition) for transition in self.transitions())

    def each_state(self, template: str) -> Text:
        return (template.format(state) for state in range(self.states))

    @property
    def last(self) -> int:
        return self.states - 1


def mata(sample: Sample) -> Text:
    yield f"@NFA-explicit\n%Alphabet-auto\n%Initial q0\n%Final q{sample.last}\n"
    yield from sample.lines("q{} {} q{}\n")


def text(sample: Sample) -> Text:
    yield from sample.each_state("q{}\n")
    yield f"\nq{sample.last}\n\n"
    yield from sample.lines("q{} {} q{}\n")


def json(sample: Sample) -> Text:
    yield '{"states": ['
    yield from (f'"q{state}", ' for state in range(sample.last))
    yield f'"q{sample.last}"],\n"finalStates": ["q{sample.last}"],\n"transitions": [\n'
    yield from sample.lines('    ["q{}", "{}", "q{}"],\n')
    yield '    ["q0", "0", "q0"]\n]}\n'


def att(sample: Sample) -> Text:
    yield from sample.lines("{0}\t{2}\t{1}\t{1}\n")
    yield f"{sample.last}\n"


def ba(sample: Sample) -> Text:
    yield "0\n"
    yield from sample.lines("{1},{0}->{2}\n")
    yield f"{sample.last}\n"


def aut(sample: Sample) -> Text:
    yield f"des (0, {sample.states * sample.degree}, {sample.states})\n"
    yield from sample.lines('({}, "{}", {})\n')


def timbuk(sample: Sample) -> Text:
    yield "Ops x:0" + "".join(f" a{symbol}:1" for symbol in range(SYMBOLS))
    yield "\nAutomaton A\nStates"
    yield from sample.each_state(" q{}")
    yield f"\nFinal States q{sample.last}\nTransitions\nx -> q0\n"
    yield from sample.lines("a{1}(q{0}) -> q{2}\n")


def walnut(sample: Sample) -> Text:
    yield f"msd_{SYMBOLS}\n"
    for index, (source, symbol, target) in enumerate(sample.transitions()):
        if index % sample.degree == 0:
            yield f"\n{source} {int(source == sample.last)}\n"
        yield f"{symbol} -> {target}\n"


def dot(sample: Sample) -> Text:
    yield 'digraph g {\n__start0 [label="" shape="none"];\n'
    yield from sample.each_state('\ts{0} [shape="circle" label="{0}"];\n')
    yield from sample.lines('\ts{0} -> s{2} [label="{1}"];\n')
    yield f's{sample.last} [shape="doublecircle"];\n__start0 -> s0;\n}}\n'


def jff(sample: Sample) -> Text:
    yield "<structure>\n  <type>fa</type>\n  <automaton>\n"
    for state in range(sample.states):
        mark = {0: "<initial/>", sample.last: "<final/>"}.get(state, "")
        yield f'    <state id="{state}" name="q{state}"><x>80.0</x><y>80.0</y>{mark}</state>\n'
    yield from sample.lines(
        "    <transition><from>{0}</from><to>{2}</to><read>{1}</read></transition>\n"
    )
    yield "  </automaton>\n</structure>\n"


def jff_from_windows(sample: Sample) -> Text:
    """With a line for each element, as JFLAP 7 saves it there."""
    for part in jff(sample):
        yield part.replace("><", ">\n\t\t\t<").replace("\n", "&#13;\r\n").removesuffix("&#13;\r\n")


def jflap8(sample: Sample) -> Text:
    state = "\t\t<state>\n\t\t\t<name>q{0}</name>\n\t\t\t<id>{0}</id>\n\t\t</state>\n"
    yield '<structure mode="Default mode" type="fsa">\n\t<structure type="state_set">\n'
    yield from sample.each_state(state)
    yield f'\t</structure>\n\t<structure type="start_state">\n{state.format(0)}\t</structure>\n'
    yield f'\t<structure type="final_states">\n{state.format(sample.last)}\t</structure>\n'
    yield '\t<structure type="transition_set">\n'
    yield from sample.lines(
        "\t\t<fsa_trans>\n\t\t\t<input>{1}</input>\n"
        "\t\t\t<from>\n\t\t\t\t<name>q{0}</name>\n\t\t\t\t<id>{0}</id>\n\t\t\t</from>\n"
        "\t\t\t<to>\n\t\t\t\t<name>q{2}</name>\n\t\t\t\t<id>{2}</id>\n\t\t\t</to>\n"
        "\t\t</fsa_trans>\n"
    )
    yield "\t</structure>\n</structure>\n"


# The first is the one that the others are compared with.
FILES: dict[str, Callable[[Sample], Text]] = {
    "a.mata": mata,
    "a.txt": text,
    "a.json": json,
    "a.att": att,
    "a.ba": ba,
    "a.ba.gz": ba,
    "a.aut": aut,
    "a.timbuk": timbuk,
    "walnut.txt": walnut,
    "a.dot": dot,
    "a.jff": jff,
    "windows.jff": jff_from_windows,
    "a.jflap": jflap8,
}


def save(path: Path, parts: Text) -> int:
    """Gives the size of the content."""
    with (
        gzip.open(path, "wb", compresslevel=6) if path.suffix == ".gz" else path.open("wb") as file
    ):
        return sum(file.write(part.encode()) for part in parts)


def main() -> None:
    parser = options_parser(__doc__, runs=5)
    parser.add_argument("--states", type=int, default=500_000)
    parser.add_argument("--degree", type=int, default=2, help="transitions from each state")
    options = parser.parse_args()
    sample = Sample(options.states, options.degree)
    with tempfile.TemporaryDirectory() as scratch:
        source, program = Path(scratch, "read.ajs"), Path(scratch, "read")
        source.write_text(PROGRAM)
        measure([options.ajsc, "-o", program, source])
        sizes = [save(Path(scratch, name), write(sample)) for name, write in FILES.items()]
        runs = fastest([[program, Path(scratch, name)] for name in FILES], options.runs)
    require_agreement("the numbers of states", runs)
    for name, size, run in zip(FILES, sizes, runs):
        ratio = (run.seconds / size) / (runs[0].seconds / sizes[0])
        print(
            f"{name:12} {size / 1e6:6.1f} MB {run.seconds:6.3f} s {run.peak_mib:5.0f} MiB"
            f"  ratio {ratio:.2f}"
        )


if __name__ == "__main__":
    main()
