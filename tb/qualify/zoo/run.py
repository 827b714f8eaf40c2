#!/usr/bin/env python3
"""Runs the zoo: each bug must be reported by its rule, and its mended twin must pass.

See docs/zoo.md. The exit status is 0 if all is as stated, 1 if not, and 2 for bad usage or a bad
entry.
"""

import argparse
import functools
import json
import os
import random
import shlex
import shutil
import subprocess
import sys
import tempfile
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ZOO = Path(__file__).resolve().parent
SIMULATORS = {".v": ["verilator", "icarus"], ".sv": ["verilator", "icarus"], ".vhd": ["ghdl"]}
TIMEOUT_SECONDS = 300
CAUGHT, PASSED = "caught", "passed"


class BadEntry(Exception):
    """An entry cannot be run as it is written."""


@dataclass(frozen=True)
class Entry:
    """One bug, as a replacement of text in a design that is otherwise right."""

    name: str
    design: Path
    buggy_text: str
    rule: str
    simulators: list[str]
    screen: list[str]
    screen_options: tuple[str, ...]  # With these the twin must show the screen
    options: tuple[str, ...]  # With these the bug must fail, and the twin must pass
    strict: bool


@dataclass(frozen=True)
class Report:
    """What one run of lcdcheck sim said."""

    command: str
    trouble: str = ""  # Why there is no verdict
    passed: bool = False
    causes: tuple[str, ...] = ()  # The rules found, without those blamed on an earlier finding
    rows: tuple[str, ...] = ()


def check_keys(where: str, table: dict[str, Any], needed: set[str], optional: set[str]) -> None:
    if missing := needed - table.keys():
        raise BadEntry(f"{where}: add {', '.join(sorted(missing))}")
    if unknown := table.keys() - needed - optional:
        raise BadEntry(f"{where}: remove {', '.join(sorted(unknown))}, which the zoo does not know")


def read_design(listing: Path, file: str, table: dict[str, Any]) -> Iterator[Entry]:
    check_keys(f"{listing}: {file}", table, {"options", "screen", "bugs"}, {"stimulus"})
    design = listing.parent / file
    if design.suffix not in SIMULATORS or not design.is_file():
        raise BadEntry(f"{listing}: {file}: name a .v, .sv or .vhd file in that folder")
    text = design.read_text(encoding="utf-8")
    options = shlex.split(table["options"])
    stimulus = table.get("stimulus", "")
    for name, bug in table["bugs"].items():
        where = f"{listing}: {name}"
        check_keys(
            where, bug, {"why", "right", "wrong", "rule"}, {"stimulus", "strict", "simulators"}
        )
        if (count := text.count(bug["right"])) != 1:
            raise BadEntry(f"{where}: 'right' must occur once in {file}, and occurs {count} times")
        able = SIMULATORS[design.suffix]
        simulators = bug.get("simulators", able)
        if not simulators or not set(simulators) <= set(able):
            raise BadEntry(f"{where}: choose 'simulators' from {', '.join(able)}")
        yield Entry(
            name=name,
            design=design,
            buggy_text=text.replace(bug["right"], bug["wrong"]),
            rule=bug["rule"],
            simulators=simulators,
            screen=table["screen"],
            screen_options=(*options, *shlex.split(stimulus)),
            options=(*options, *shlex.split(bug.get("stimulus", stimulus))),
            strict=bug.get("strict", False),
        )


def read_entries(zoo: Path) -> dict[str, Entry]:
    entries: dict[str, Entry] = {}
    for listing in sorted(zoo.glob("*/entries.toml")):
        try:
            designs = tomllib.loads(listing.read_text(encoding="utf-8"))
        except tomllib.TOMLDecodeError as error:
            raise BadEntry(f"{listing}: {error}") from error
        for file, table in designs.items():
            for entry in read_design(listing, file, table):
                if entries.setdefault(entry.name, entry) is not entry:
                    raise BadEntry(f"{listing}: {entry.name} is taken; choose another name")
    if not entries:
        raise BadEntry(f"{zoo}: no folder here has an entries.toml with a bug in it")
    return entries


@functools.cache
def simulate(lcdcheck: str, folder: Path, arguments: tuple[str, ...]) -> Report:
    """Runs lcdcheck sim. Entries share twins, so a command that was run before is not run again."""
    command = [lcdcheck, "sim", *arguments, "--config", "none"]
    shown = f"cd {shlex.quote(str(folder))} && {shlex.join(command)}"
    try:
        done = subprocess.run(
            [*command, "--json", "-"],
            cwd=folder,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=TIMEOUT_SECONDS,
            check=False,
        )
        report = json.loads(done.stdout)
    except subprocess.TimeoutExpired:
        return Report(shown, f"still running after {TIMEOUT_SECONDS} s")
    except json.JSONDecodeError:
        return Report(shown, f"exit {done.returncode}: " + done.stderr.strip().partition("\n")[0])
    if done.returncode != {"pass": 0, "fail": 1}[report["verdict"]]:
        return Report(shown, f"exit {done.returncode} with the verdict {report['verdict']}")
    causes = [
        finding["rule"]
        for finding in report["findings"]
        if not finding["waived"] and finding["severity"] != "note" and "follows" not in finding
    ]
    screen = report["screen"]
    return Report(
        shown,
        passed=done.returncode == 0,
        causes=tuple(dict.fromkeys(causes)),
        rows=tuple(screen["rows"]) if screen["display_on"] else (),
    )


def place(entry: Entry, folder: Path, text: str) -> Path:
    """Makes a folder with one version of the design, and the vectors that its options name."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / entry.design.name).write_text(text, encoding="utf-8")
    for vector in entry.design.parent.glob("*.vec"):
        shutil.copy(vector, folder)
    return folder


def expectation(entry: Entry) -> list[str]:
    return [word for row in entry.screen for word in ("--expect", row)]


def judge_bug(lcdcheck: str, work: Path, entry: Entry, simulator: str) -> tuple[str, Report]:
    """The run gets no help that the entry does not ask for: no --expect, and no --strict."""
    arguments = [entry.design.name, "--simulator", simulator, *entry.options]
    if entry.rule == "screen":
        arguments += expectation(entry)
    if entry.strict:
        arguments.append("--strict")
    folder = place(entry, work / "bugs" / entry.name, entry.buggy_text)
    report = simulate(lcdcheck, folder, tuple(arguments))
    if report.trouble:
        return f"NO VERDICT ({report.trouble})", report
    if report.passed:
        return "MISSED", report
    if entry.rule not in report.causes:
        return f"WRONG RULE ({', '.join(report.causes) or 'none'})", report
    return CAUGHT, report


def judge_twin(lcdcheck: str, work: Path, entry: Entry, simulator: str) -> tuple[str, Report]:
    """The twin must not even get a warning, with the design's stimulus or with the bug's."""
    folder = work / "twins" / entry.design.parent.name
    place(entry, folder, entry.design.read_text(encoding="utf-8"))
    for options in (entry.screen_options, entry.options):
        arguments = [entry.design.name, "--simulator", simulator, *options, "--strict"]
        if entry.rule == "screen":
            arguments += expectation(entry)
        report = simulate(lcdcheck, folder, tuple(arguments))
        if report.trouble:
            return f"NO VERDICT ({report.trouble})", report
        if not report.passed:
            return f"FALSE ALARM ({', '.join(report.causes) or 'no rule'})", report
        shown = "\n".join(row.rstrip() for row in report.rows).rstrip()
        if options == entry.screen_options and shown != "\n".join(entry.screen):
            return f"WRONG SCREEN ({shown!r})", report
    return PASSED, report


def campaign(lcdcheck: str, work: Path, entries: list[Entry], verbose: bool) -> bool:
    """Prints a line for each entry and simulator, and then the counts. True if all is as stated."""
    outcomes: dict[str, list[tuple[str, str]]] = {}
    print(f"{'Entry':32}{'Simulator':11}{'Rule':17}{'Bug':8}Twin")
    for entry in entries:
        for simulator in entry.simulators:
            bug, bug_report = judge_bug(lcdcheck, work, entry, simulator)
            twin, twin_report = judge_twin(lcdcheck, work, entry, simulator)
            if bug == CAUGHT and twin != PASSED and entry.rule in twin_report.causes:
                bug = "UNPROVEN"  # The rule fires without the bug too.
            outcomes.setdefault(simulator, []).append((bug, twin))
            print(f"{entry.name:31} {simulator:10} {entry.rule:16} {bug:7} {twin}")
            if verbose or bug != CAUGHT:
                print(f"    bug:  {bug_report.command}")
            if verbose or twin != PASSED:
                print(f"    twin: {twin_report.command}")
            sys.stdout.flush()

    print(f"\n{'Simulator':11}{'Entries':>7}{'Bugs caught':>13}{'Twins passed':>14}")
    faults = 0
    for simulator, pairs in sorted(outcomes.items()):
        caught = sum(bug == CAUGHT for bug, _ in pairs)
        passed = sum(twin == PASSED for _, twin in pairs)
        faults += 2 * len(pairs) - caught - passed
        print(f"{simulator:11}{len(pairs):7}{caught:13}{passed:14}")
    times = os.times()
    print(
        f"\nzoo: {'FAIL' if faults else 'PASS'}, {len(entries)} entries, {faults} wrong results, "
        f"{times.children_user + times.children_system:.0f} s of CPU"
    )
    return faults == 0


def main() -> int:
    parser = argparse.ArgumentParser(description="Runs planted bugs and their mended twins.")
    parser.add_argument("lcdcheck", help="the program under test")
    parser.add_argument(
        "names", nargs="*", metavar="NAME", help="an entry, or a design's file name"
    )
    parser.add_argument("--sample", type=int, metavar="N", help="run only N of the entries")
    parser.add_argument("--seed", type=int, default=1, help="chooses the sample (default 1)")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="keep sources and builds here")
    parser.add_argument("--verbose", action="store_true", help="print every command")
    parser.add_argument("--zoo", type=Path, default=ZOO, metavar="FOLDER", help="another zoo")
    arguments = parser.parse_intermixed_args()

    lcdcheck = shutil.which(arguments.lcdcheck)
    if lcdcheck is None:
        parser.error(f"{arguments.lcdcheck} is not a program; give the path of lcdcheck")
    try:
        entries = list(read_entries(arguments.zoo).values())
    except BadEntry as error:
        print(f"zoo: {error}", file=sys.stderr)
        return 2
    if names := set(arguments.names):
        if unknown := names - {name for e in entries for name in (e.name, e.design.name)}:
            parser.error(f"no entries.toml has {', '.join(sorted(unknown))}")
        entries = [e for e in entries if names & {e.name, e.design.name}]
    if arguments.sample is not None:
        if not 1 <= arguments.sample <= len(entries):
            parser.error(f"--sample takes 1 to {len(entries)}")
        entries = random.Random(arguments.seed).sample(entries, arguments.sample)

    with tempfile.TemporaryDirectory(prefix="zoo-") as scratch:
        work = (arguments.keep or Path(scratch)).resolve()
        os.environ["XDG_CACHE_HOME"] = str(work / "cache")
        return 0 if campaign(os.path.abspath(lcdcheck), work, entries, arguments.verbose) else 1


if __name__ == "__main__":
    sys.exit(main())
