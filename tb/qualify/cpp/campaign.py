"""Plants bugs in the C++, one at a time, and fails if the tests miss one that is not explained."""

import argparse
import re
import sys
from collections import Counter, defaultdict
from collections.abc import Collection
from pathlib import Path

import measured_build
from mutants import Mutant, digest
from scope import AREAS, Area, SetupError
from trial import Fate, Trials

SURVIVORS = Path(__file__).with_name("survivors.txt")
FEWEST_MUTANTS = 150
COLUMNS = ("killed", "timed out", "explained", "survived", "not built")

Planned = tuple[Area, Mutant]


def explained_names(text: str) -> set[str]:
    """Each paragraph is lines that begin with a mutant's name, and then an indented reason."""
    names = set()
    for paragraph in re.sub(r"(?m)^#.*\n", "", text).strip().split("\n\n"):
        if paragraph and not re.fullmatch(r"([0-9a-f]{8} .*\n)+(  \S.*\n?)+", paragraph):
            raise SetupError(
                f"{SURVIVORS.name}: '{paragraph.splitlines()[0]}' must be a mutant as ci/mutate "
                "prints it, with an indented reason below."
            )
        names |= set(re.findall(r"(?m)^[0-9a-f]{8}", paragraph))
    return names


def plan(arguments: argparse.Namespace, explained: Collection[str]) -> list[Planned]:
    every = [(area, mutant) for area in AREAS for mutant in area.mutants()]
    if arguments.mode == "only":
        for word in arguments.words:
            if not any(word in (mutant.name, mutant.path) for _, mutant in every):
                raise SetupError(f"{word} is neither a mutant's name nor a file that is mutated.")
        return [each for each in every if {each[1].name, each[1].path} & set(arguments.words)]
    if arguments.mode is None:
        return [(area, mutant) for area, mutant in every if area.takes(mutant)]
    pool = [
        (area, mutant)
        for area, mutant in every
        if area.takes(mutant) == (arguments.mode == "sample")
        and mutant.path.startswith(arguments.folder)
        and mutant.name not in explained
    ]
    if not 1 <= arguments.count <= len(pool):
        raise SetupError(f"There are {len(pool)} mutants to choose from, not {arguments.count}.")
    return sorted(pool, key=lambda each: digest(arguments.seed, each[1].name))[: arguments.count]


def faults(fates: dict[str, Fate], explained: set[str], whole: bool) -> list[str]:
    """Why the run fails. `whole` is whether it was the full campaign."""
    survivors = {name for name, fate in fates.items() if fate == Fate.SURVIVED}
    found = [
        f"{name} survived. Kill it with a test, or explain it in {SURVIVORS.name}."
        for name in sorted(survivors - explained)
    ]
    found += [
        f"{name} needs no explanation. Remove it from {SURVIVORS.name}."
        for name in sorted(explained - survivors)
        if whole or name in fates
    ]
    built = sum(fate != Fate.NOT_BUILT for fate in fates.values())
    if built < (fewest := FEWEST_MUTANTS if whole else 1):
        found.append(f"Only {built} mutants were built, of at least {fewest}.")
    return found


def print_table(counts: dict[str, Counter[str]]) -> None:
    print(f"\n{'':12}" + "".join(f"{column:>11}" for column in ("mutants", *COLUMNS)))
    total: Counter[str] = sum(counts.values(), Counter())
    for name, row in (counts | {"all": total}).items():
        cells = (row.total() - row["not built"], *(row[column] for column in COLUMNS))
        print(f"{name:12}" + "".join(f"{cell:11}" for cell in cells))


def run(arguments: argparse.Namespace) -> int:
    explained = explained_names(SURVIVORS.read_text(encoding="utf-8"))
    planned = plan(arguments, explained)
    fates: dict[str, Fate] = {}
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    with measured_build.configured():
        trials = Trials()
        for area, mutant in planned:
            outcome = trials.run(mutant, area.tests)
            fates[mutant.name] = outcome.fate
            excused = outcome.fate == Fate.SURVIVED and mutant.name in explained
            column = "explained" if excused else outcome.fate.value
            counts[area.name][column] += 1
            result = f"{column}: {outcome.detail}" if outcome.detail else column
            print(f"{mutant.name} {mutant.path}:{mutant.line} {mutant.operator}, {result}")
            if column == "survived" or arguments.mode == "only":
                print(f"  - {mutant.original_line()}\n  + {mutant.mutated_line()}")
            sys.stdout.flush()
    print_table(counts)
    if arguments.mode == "estimate":
        return 0
    found = faults(fates, explained, whole=arguments.mode is None)
    print("", *found, "FAIL" if found else "PASS", sep="\n")
    return 1 if found else 0


def main() -> int:
    parser = argparse.ArgumentParser(prog="ci/mutate", description=__doc__)
    modes = parser.add_subparsers(dest="mode", help="without one, the whole campaign runs")
    for mode, meaning in (
        ("sample", "some of the campaign's mutants, other than the explained ones"),
        ("estimate", "some mutants from outside the campaign, whose survival is no failure"),
    ):
        some = modes.add_parser(mode, help=meaning)
        some.add_argument("count", type=int)
        some.add_argument("seed", type=int)
        some.add_argument("folder", nargs="?", default="", help="such as model/")
    only = modes.add_parser("only", help="the mutants named, or every mutant of a file")
    only.add_argument("words", nargs="+", metavar="NAME|FILE")
    try:
        return run(parser.parse_args())
    except SetupError as error:
        print(error, file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
