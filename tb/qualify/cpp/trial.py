"""Puts one mutant to the tests. It compiles a copy, so that no source is ever changed."""

import os
import re
import resource
import signal
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from enum import Enum
from pathlib import Path

import measured_build
from measured_build import FOLDER, output_of, with_output
from mutants import Mutant
from scope import ROOT, SetupError, Tests

# The limit on a test program is in processor time, so that a busy machine changes no result.
SLOWDOWN = 3
SPARE_SECONDS = 3
UNMUTATED_SECONDS = 600
CLOCK_SECONDS_PER_SECOND = 20  # For a mutant that waits for ever, and so uses none
MEMORY_BYTES = 8 << 30


class Fate(Enum):
    KILLED = "killed"
    TIMED_OUT = "timed out"
    SURVIVED = "survived"
    NOT_BUILT = "not built"


@dataclass(frozen=True)
class Outcome:
    fate: Fate
    detail: str = ""


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run_tests(program: Path, test_filter: str, seconds: int) -> Outcome:
    """Runs a GoogleTest program up to its first failure."""
    limits = [f"--cpu={seconds}:{seconds + 1}", f"--as={MEMORY_BYTES}", "--core=0"]
    began = children_seconds()
    with tempfile.TemporaryDirectory() as scratch, tempfile.TemporaryFile() as log:
        inherited = {name: value for name, value in os.environ.items() if "GTEST_" not in name}
        with subprocess.Popen(
            ["prlimit", *limits, program, "--gtest_fail_fast", f"--gtest_filter={test_filter}"],
            cwd=program.parent,
            env=inherited | {"RC_PARAMS": "seed=1 noshrink=1", "TMPDIR": scratch},
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
            start_new_session=True,
        ) as tests:
            try:
                status: int | None = tests.wait(seconds * CLOCK_SECONDS_PER_SECOND)
            except subprocess.TimeoutExpired:
                status = None
            finally:
                with suppress(ProcessLookupError):
                    os.killpg(tests.pid, signal.SIGKILL)
        log.seek(0)
        output = log.read().decode(errors="replace")
    if status == 0:
        return Outcome(Fate.SURVIVED)
    begun = re.findall(r"\[ RUN +\] (\S+)", output.partition("[  FAILED  ]")[0])
    late = status in (None, -signal.SIGXCPU) or children_seconds() - began >= seconds
    return Outcome(Fate.TIMED_OUT if late else Fate.KILLED, begun[-1] if begun else program.name)


@contextmanager
def standing_in(program: Path, original: Path) -> Iterator[None]:
    """Puts `program` in the place of `original`, where other tests look for it."""
    kept = original.with_suffix(".unmutated")
    os.utime(program, (0, 0))  # If this process is killed, Ninja finds it out of date.
    original.replace(kept)
    try:
        program.replace(original)
        yield
    finally:
        kept.replace(original)


class Trials:
    """Builds each test program only when a mutant gets that far."""

    def __init__(self) -> None:
        self._scratch = FOLDER / "mutant"
        self._scratch.mkdir(exist_ok=True)
        self._compile_commands = measured_build.compile_commands()
        self._link_commands: dict[Tests, list[list[str]]] = {}
        self._seconds: dict[Tests, int] = {}
        self._unmutated: dict[str, Path] = {}

    def run(self, mutant: Mutant, tests: tuple[Tests, ...]) -> Outcome:
        self._prepare(tests[0], mutant)
        mutated = self._compile(mutant, mutant.mutated_source(), "mutated")
        if mutated is None:
            return Outcome(Fate.NOT_BUILT, "it does not compile")
        if (
            mutant.path.endswith(".h")
            and mutated.read_bytes() == self._control(mutant).read_bytes()
        ):
            return Outcome(Fate.NOT_BUILT, "it changes no inline function")
        for test in tests:
            self._prepare(test, mutant)
            outcome = self._test(test, mutant, mutated, self._seconds[test])
            if outcome.fate != Fate.SURVIVED:
                return outcome
        return Outcome(Fate.SURVIVED)

    def _prepare(self, test: Tests, mutant: Mutant) -> None:
        """Builds and times the tests. The unmutated source must pass by the same route."""
        if test in self._seconds:
            return
        measured_build.build(test.program)
        self._link_commands[test] = measured_build.link_commands(test.program)
        control = self._control(mutant)
        began = children_seconds()
        outcome = self._test(test, mutant, control, UNMUTATED_SECONDS)
        if outcome.fate != Fate.SURVIVED:
            raise SetupError(f"{test.program} fails with no mutant ({outcome.detail}). Mend it.")
        self._seconds[test] = round((children_seconds() - began) * SLOWDOWN) + SPARE_SECONDS

    def _control(self, mutant: Mutant) -> Path:
        """The object of the mutant's file as it really is."""
        if mutant.path not in self._unmutated:
            compiled = self._compile(mutant, mutant.source, f"unmutated{len(self._unmutated)}")
            if compiled is None:
                raise SetupError(f"{mutant.path} does not compile alone. Include what it uses.")
            self._unmutated[mutant.path] = compiled
        return self._unmutated[mutant.path]

    def _command_for(self, mutant: Mutant) -> list[str]:
        """The command that compiles its file. A header takes that of the nearest source."""
        path = ROOT / mutant.path
        nearest = max(
            self._compile_commands, key=lambda other: len(os.path.commonpath([other, path]))
        )
        return self._compile_commands[path if path.suffix == ".cc" else nearest]

    def _compile(self, mutant: Mutant, source: str, name: str) -> Path | None:
        copy, compiled = self._scratch / "source.cc", self._scratch / f"{name}.o"
        copy.write_text(source, encoding="utf-8")
        command = self._command_for(mutant)
        command = [word for word in command[: command.index("-MD")] if word != "--coverage"]
        command += ["-w", "-iquote", str((ROOT / mutant.path).parent)]
        if mutant.path.endswith(".h"):
            # Nothing is inlined in this build, and the linker keeps the first copy of a function.
            command += ["-fkeep-inline-functions", "-ffunction-sections"]
        done = subprocess.run(
            [*command, "-o", compiled, "-c", copy], cwd=FOLDER, capture_output=True
        )
        return compiled if done.returncode == 0 else None

    def _test(self, test: Tests, mutant: Mutant, compiled: Path, seconds: int) -> Outcome:
        """Links `compiled` into each program that has the mutant's file, and runs the tests."""
        original = output_of(self._command_for(mutant))
        archive = re.sub(r"CMakeFiles/(\w+)\.dir/.*", r"lib\1.a", original)
        links = self._link_commands[test]
        with ExitStack() as stack:
            for command in links:
                if original not in command and archive not in command:
                    continue
                program = self._scratch / "program"
                words = [word for word in with_output(command, program)[1:] if word != original]
                linking = [command[0], str(compiled), "-Wl,--gc-sections", *words]
                if subprocess.run(linking, cwd=FOLDER, capture_output=True).returncode != 0:
                    return Outcome(Fate.NOT_BUILT, "the link")
                stack.enter_context(standing_in(program, FOLDER / output_of(command)))
            outcome = run_tests(FOLDER / output_of(links[-1]), test.filter, seconds)
        return outcome
