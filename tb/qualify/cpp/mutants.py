"""The mutants of a C++ source. The operators rely on the spacing that clang-format gives."""

import hashlib
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass


@dataclass(frozen=True)
class Edit:
    """Puts `text` in place of the characters from `start` up to `end`."""

    start: int
    end: int
    text: str


@dataclass(frozen=True)
class Mutant:
    """One edit. Its `name` is a hash of the file's path, the line's text and the operator."""

    name: str
    path: str
    line: int
    operator: str
    edit: Edit
    source: str

    def mutated_source(self) -> str:
        return self.source[: self.edit.start] + self.edit.text + self.source[self.edit.end :]

    def original_line(self) -> str:
        return self.source.split("\n")[self.line - 1].strip()

    def mutated_line(self) -> str:
        return self.mutated_source().split("\n")[self.line - 1].strip()


Operator = Callable[[str], Iterator[Edit]]

NOT_CODE = re.compile(
    r"""
      //[^\n]* | /\*.*?\*/
    | ^[ ]*\#[^\n]*
    | \bR"(\w*)\(.*?\)\1"
    | "(?:\\.|[^"\\])*"
    | (?<!\w)'(?:\\.|[^'\\])+'
    | \bstatic_assert\(.*?\);
    """,
    re.VERBOSE | re.DOTALL | re.MULTILINE,
)


def digest(*parts: object) -> str:
    """A hash in hexadecimal, which is the same on every machine."""
    return hashlib.sha256("\0".join(map(str, parts)).encode()).hexdigest()


def code_only(source: str) -> str:
    """Blanks comments, literal text and directives. All else stays where it is."""
    return NOT_CODE.sub(lambda match: re.sub(r"[^\n]", " ", match[0]), source)


def expression_end(code: str, start: int, stops: tuple[str, ...]) -> int:
    """The first place from `start` with one of `stops` outside brackets, or a bracket too many."""
    depth = 0
    for at in range(start, len(code)):
        if depth == 0 and (code[at] in ")]}" or code.startswith(stops, at)):
            return at
        depth += (code[at] in "([{") - (code[at] in ")]}")
    return len(code)


def replacing(table: dict[str, str], around: str = r"(?<= )({})(?=\s)") -> Operator:
    """Replaces each key by its value. By default a key must stand between spaces."""
    pattern = re.compile(around.format("|".join(map(re.escape, table))))
    return lambda code: (Edit(*match.span(), table[match[0]]) for match in pattern.finditer(code))


def both_ways(*pairs: tuple[str, str]) -> dict[str, str]:
    return dict(pairs) | {second: first for first, second in pairs}


def off_by_one(code: str) -> Iterator[Edit]:
    for match in re.finditer(r"(?<![\w.'])(0x[\dA-F]+|0b[01]+|[1-9][\d']*|0)(?![\d.xb])", code):
        value = int(match[0].replace("'", ""), 0)
        form = "#x" if match[0].startswith("0x") else "d"
        for other in (value + 1, value - 1):
            if other >= 0:
                yield Edit(*match.span(), format(other, form))


def drop_condition(code: str) -> Iterator[Edit]:
    """Makes an `if` always or never hold, a `?:` take its last branch, or an operand idle."""
    for match in re.finditer(r"\bif \(", code):
        start, end = match.end(), expression_end(code, match.end(), (";",))
        if code.startswith(";", end):  # That was its initialiser.
            start, end = end + 2, expression_end(code, end + 1, (";",))
        yield from (Edit(start, end, constant) for constant in ("true", "false"))
    for match in re.finditer(r" (&&|\|\|)\s", code):
        end = expression_end(code, match.end(), (" &&", " ||", " ?", " : ", ";", ","))
        yield Edit(match.start(), end, "")
    for match in re.finditer(r"(?<=\S) \?\s", code):
        yield Edit(match.start(), match.start(), " && false")


def drop_statement(code: str) -> Iterator[Edit]:
    """Drops a call, an assignment or a jump. Declarations stay, since later lines need them."""
    begins = r"(?:[;{})]|\belse)\s+"
    name = r"(?!(?:if|for|while|switch|catch|return|else|do|try|const)\b)\*?[a-z_][\w:]*"
    action = (
        rf"(?:return|break|continue);|throw |\+\+|--|[A-Z]\w*\(|{name}(?:[.(\[]|->| [-+|&^]?= )"
    )
    for match in re.finditer(rf"{begins}(?={action})", code):
        end = expression_end(code, match.end(), (";",))
        if code.startswith(";", end):
            yield Edit(match.end(), end, "(void)0")


OPERATORS: dict[str, Operator] = {
    "boundary": replacing(both_ways(("<", "<="), (">", ">="))),
    "negation": replacing(both_ways(("==", "!="), ("<", ">="), (">", "<="))),
    "drop-not": replacing({"!": ""}, r"({})(?!=)"),
    "and-or": replacing(both_ways(("&&", "||"))),
    "plus-minus": replacing(both_ways(("+", "-"), ("+=", "-="))),
    "min-max": replacing(both_ways(("min", "max")), r"(?<=std::)({})\b"),
    "true-false": replacing(both_ways(("true", "false")), r"\b({})\b"),
    "off-by-one": off_by_one,
    "drop-condition": drop_condition,
    "drop-statement": drop_statement,
}


def mutants_of(path: str, source: str) -> list[Mutant]:
    """At most one mutant for each line and operator, so that tables do not outweigh logic."""
    code = code_only(source)
    edits: dict[tuple[int, str], list[Edit]] = defaultdict(list)
    for operator, find in OPERATORS.items():
        for edit in find(code):
            edits[code.count("\n", 0, edit.start) + 1, operator].append(edit)

    lines = source.split("\n")
    seen: Counter[tuple[str, str]] = Counter()  # It tells equal lines apart.
    mutants = []
    for (line, operator), choices in sorted(edits.items()):
        text = lines[line - 1].strip()
        seen[text, operator] += 1
        name = digest(path, text, operator, seen[text, operator])[:8]
        edit = choices[int(name, 16) % len(choices)]
        mutants.append(Mutant(name, path, line, operator, edit, source))
    return mutants
