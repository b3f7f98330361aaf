#!/usr/bin/env python3
"""Finds the rooting hazards of the runtime: handles that the collector cannot see, across a call
that may collect.

The collector reads the stack, but not Rust's heap, and no type can keep a `Value` out of a `Vec`.
A call may collect only if it is given the `&mut Context`, so each function of the compiler's MIR
can be checked by itself. The status is 1 if there is a hazard.
"""

import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

HANDLES = set("BigInt Gc JsString Key List Object ShapeId Slice Symbol Table Value Values".split())
CONTAINERS = r"Vec|VecDeque|Box|Rc|BTreeMap|BTreeSet|HashMap|HashSet|HashTable|FastMap"
OWNING_ITERATORS = r"(?:vec|hash_map)::IntoIter|Drain"
# The collector finds no shape on the stack, and no names in the library's automata.
HIDDEN = {"ShapeId", "Dense"}
# What is in these is someone else's to keep.
KEPT = r"(?:Rooted|Root|Permanent|Gc|Slice|PhantomData|Ref|RefMut)<|&(?:'\w+ )?(?:mut )?|fn\("
CONTEXT = r"&(?:'\w+ )?mut (?:\w+::)*Context\b"
CLOSURE = r"\{closure@[^}]*\}"

# The check must find this one, or else the format of MIR has changed.
CANARY = """
pub struct Context;
pub struct Value;
fn collect(_: &mut Context) {}
pub fn rooted(cx: &mut Context) -> usize { collect(cx); vec![Value].len() }
pub fn direct(cx: &mut Context) -> usize { let all = vec![Value]; collect(cx); all.len() }
pub fn in_closure(cx: &mut Context) { vec![Value].into_iter().for_each(|_| collect(cx)) }
"""


def end_of_type(text: str, start: int) -> int:
    depth = 0
    for at in range(start, len(text)):
        if text[at] in "<([":
            depth += 1
        elif text[at] in ">)]" and text[at - 1] != "-":
            depth -= 1
        if depth < 0 or depth == 0 and text[at] in ",;":
            return at
    return len(text)


def owned_part(text: str) -> str:
    """A type without its references and its rooted parts. A `Gc` or a `Slice` stays a handle."""
    text = re.sub(r"ajs_automata::(Automaton|Names)\b", "Dense", text)
    text = re.sub(r"ajs_automata::[\w:]+", "Foreign", text)
    while kept := re.search(KEPT, text):
        handle = "Value" if kept[0] in ("Gc<", "Slice<") else "_"
        text = text[: kept.start()] + handle + text[end_of_type(text, kept.start()) :]
    return text


class Types:
    """Which of the runtime's own types hold handles, by their names."""

    def __init__(self, source: str) -> None:
        source = re.sub(r"//.*", "", source)
        self.bodies: dict[str, str] = {}
        pattern = r"^(?:pub\S* )?(?:struct|enum|type) (\w+)([^{;]*;|[^{]*\{.*?^\})"
        for name, body in re.findall(pattern, source, re.MULTILINE | re.DOTALL):
            without_variants = re.sub(r"^    [A-Z]\w*(?=[,( ])", "", body, flags=re.MULTILINE)
            self.bodies[name] = self.bodies.get(name, "") + without_variants
        self.collecting = {name for name, body in self.bodies.items() if re.search(CONTEXT, body)}
        self.handles, self.hidden = set(HANDLES | HIDDEN), set(HIDDEN)
        parts = {name: owned_part(body) for name, body in self.bodies.items()}
        for _ in parts:
            size = len(self.handles) + len(self.hidden)
            self.handles |= {name for name in parts if names_in(parts[name]) & self.handles}
            self.hidden |= {name for name in parts.keys() - HANDLES if self.hides(parts[name])}
            if size == len(self.handles) + len(self.hidden):
                break

    def hides(self, text: str) -> bool:
        """Whether a value of this type owns handles that the collector cannot see."""
        text = owned_part(text)
        containers = re.finditer(rf"\b(?:{CONTAINERS}|{OWNING_ITERATORS})<", text)
        contents = (text[it.start() : end_of_type(text, it.start())] for it in containers)
        return bool(names_in(text) & self.hidden) or any(
            names_in(it) & self.handles for it in contents
        )


def names_in(text: str) -> set[str]:
    return set(re.findall(r"\w+", text))


@dataclass
class Function:
    name: str
    types: dict[str, str]
    parameters: list[str]
    variables: dict[str, str]
    blocks: dict[str, list[str]] = field(default_factory=dict)


def functions(mir: str) -> Iterator[Function]:
    for name, head, body in re.findall(r"^fn (.*?)\((_1: .*)\{\n((?:.+\n|\n)*?)\}", mir, re.M):
        starts = re.finditer(r"\b(_\d+): ", head)
        types = {it[1]: head[it.end() : end_of_type(head, it.end())] for it in starts}
        parameters = list(types)
        types |= dict(re.findall(r"let (?:mut )?(_\d+): (.*);", body))
        variables = {local: name for name, local in re.findall(r"debug (\w+) => (_\d+);", body)}
        blocks = re.findall(r"^    (bb\d+): \{\n(.*?)\n    \}", body, re.M | re.DOTALL)
        statements = {label: [line.strip() for line in text.split("\n")] for label, text in blocks}
        yield Function(name, types, parameters, variables, statements)


def hazards(mir: str, types: Types) -> list[str]:
    all_functions = list(functions(mir))
    closures: set[str] = set()

    def may_collect(text: str) -> bool:
        captures = closures.intersection(re.findall(CLOSURE, text))
        return bool(re.search(CONTEXT, text) or captures or names_in(text) & types.collecting)

    made = [
        (closure, function.types[local])
        for function in all_functions
        for lines in function.blocks.values()
        for closure, captures in re.findall(rf"= ({CLOSURE}) \{{(.*)", "\n".join(lines))
        for local in re.findall(r"\b_\d+\b", captures)
    ]
    while more := {it for it, captured in made if it not in closures and may_collect(captured)}:
        closures |= more

    found = []
    for function in all_functions:
        tokens = {local for local, text in function.types.items() if may_collect(text)}
        for local, text in function.types.items() if tokens else ():
            if types.hides(text) and (call := collection_while_held(function, local, tokens)):
                name = function.variables.get(local, "a temporary")
                found.append(f"{function.name}: {name} ({text}) across {call}")
    return found


def collection_while_held(function: Function, local: str, tokens: set[str]) -> str | None:
    """A call that may collect between a value's coming into `local` and a use of it."""
    # A block, whether the local has a value there, and the collecting call that it has passed.
    pending: list[tuple[str, bool, str]] = [("bb0", local in function.parameters, "")]
    seen = set()
    while pending:
        label, is_held, passed = pending.pop()
        if label not in function.blocks or (label, is_held, bool(passed)) in seen:
            continue
        seen.add((label, is_held, bool(passed)))
        for line in function.blocks[label]:
            target, _, source = line.partition(" = ") if " = " in line else ("", "", line)
            used = set(re.findall(r"\b_\d+\b", source))
            is_moved = re.search(rf"(move \(*|drop\(){local}\b", source) is not None
            if is_held and passed and local in used and not source.startswith("drop"):
                return passed
            if is_held and passed and is_moved and local in borrowed(function):
                return passed
            if " -> " in source and used & tokens and not source.startswith(("drop", "switchInt")):
                callee = source.partition("(move")[0].partition("(copy")[0]
                # A function of the runtime that takes the value is checked itself.
                if is_held and local in used and re.search(CLOSURE, callee):
                    return callee
                passed = passed or (callee if is_held else "")
            if is_moved or target == local:
                is_held, passed = target == local, ""
        successors = re.findall(r"bb\d+", function.blocks[label][-1])
        pending += [(successor, is_held, passed) for successor in successors]
    return None


def borrowed(function: Function) -> set[str]:
    """The locals that may be in use through a reference until they are dropped."""
    lines = (line for lines in function.blocks.values() for line in lines)
    return {local for line in lines for local in re.findall(r"= &(?:mut )?\(*(_\d+)", line)}


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        mir = Path(folder, "out.mir")
        emit = f"--emit=mir={mir}"
        subprocess.run(["rustc", "--crate-type=lib", emit, "-"], input=CANARY.encode(), check=True)
        caught = {line.partition(":")[0] for line in hazards(mir.read_text(), Types(CANARY))}
        if caught != {"direct", "in_closure"}:
            sys.exit(f"this check no longer understands MIR: in its own example it found {caught}")
        cargo = ["cargo", "rustc", "--quiet", "--locked", "-p", "ajs-rt", "--lib", "--", emit]
        subprocess.run(cargo, cwd=ROOT, check=True)
        source = "\n".join(file.read_text() for file in ROOT.glob("rt/src/**/*.rs"))
        found = hazards(mir.read_text(), Types(source))
    for hazard in found:
        print(hazard)
    print(f"{len(found)} rooting hazards" + (": put each in a `Rooted`" if found else ""))
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
