"""Which code is mutated, how densely, and which tests must notice."""

import re
from dataclasses import dataclass
from pathlib import Path

from mutants import Mutant, digest, mutants_of

ROOT = Path(__file__).resolve().parents[3]

# It decides which mutants are in the campaign.
SEED = 1


class SetupError(Exception):
    """Nothing can be measured. The message says why, and what to do."""


@dataclass(frozen=True)
class Tests:
    """A GoogleTest program, and a filter that leaves out what is slow when not optimised."""

    program: str
    filter: str = "*"


@dataclass(frozen=True)
class Area:
    """The lines that match `lines` in the files that match `globs`."""

    name: str
    globs: tuple[str, ...]
    one_in: int  # The campaign takes about one of this many mutants.
    tests: tuple[Tests, ...]  # The nearest first
    lines: str = ""

    def mutants(self) -> list[Mutant]:
        found = []
        for glob in self.globs:
            paths = sorted(ROOT.glob(glob))
            if not paths:
                raise SetupError(f"No file matches {glob}. Correct tb/qualify/cpp/scope.py.")
            for path in paths:
                found += mutants_of(str(path.relative_to(ROOT)), path.read_text(encoding="utf-8"))
        return [mutant for mutant in found if re.search(self.lines, mutant.original_line())]

    def takes(self, mutant: Mutant) -> bool:
        """Whether it is in the campaign, which depends on no other mutant."""
        return int(digest(SEED, mutant.name), 16) * self.one_in < 1 << 256


AREAS = (
    Area(
        "model",
        ("model/src/**/*.cc", "model/src/**/*.h", "model/include/**/*.h"),
        one_in=27,
        tests=(Tests("model_test"),),
    ),
    Area(
        "options",
        ("options/src/option_catalogue.cc", "options/src/part_number.cc"),
        one_in=27,
        tests=(Tests("options_test"), Tests("model_test")),
    ),
    Area(
        "lockstep",
        tuple(
            f"tb/lockstep/src/{name}.cc"
            for name in ("device_side", "run_vector", "scoreboard", "sequencer")
        ),
        one_in=25,
        tests=(Tests("lockstep_test", "-Sigrok.*"),),
    ),
    Area(
        "stop rule",
        ("tb/sim/src/run/stop_rule.cc",),
        one_in=12,
        tests=(Tests("sim_unit_test", "*Stop*"),),
    ),
    Area(
        "regress",
        ("cli/regress/src/case_run.cc", "cli/regress/src/judge.cc"),
        one_in=14,
        tests=(Tests("regress_test"),),
    ),
    Area(
        "exit status",
        ("cli/src/**/*.cc", "report/include/**/*.h", "report/src/j*/*.cc", "report/src/text/*.cc"),
        one_in=3,
        tests=(
            Tests("files_test", "Junit.*"),
            Tests("report_test"),
            Tests("cli_test", "VerdictOfSeveral.*:*.ABrokenHost*:*.ARandomFailure*"),
            Tests("regress_test"),
        ),
        lines=r"\bPassed\(\)|\bkExit[A-Z]|Outcome::k|\"pass\"",
    ),
)
