"""The build in build/measure, which the mutation campaign and the line coverage share."""

import fcntl
import json
import os
import shlex
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import takewhile
from pathlib import Path

from scope import AREAS, ROOT, SetupError

FOLDER = ROOT / "build/measure"
JOBS = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(len(os.sched_getaffinity(0))))


def run(*words: str | Path, folder: Path = FOLDER) -> str:
    """The output of a command that must succeed."""
    done = subprocess.run(words, cwd=folder, capture_output=True, text=True, errors="replace")
    if done.returncode != 0:
        output = (done.stdout + done.stderr)[-6000:]
        raise SetupError(f"{output}\nThis failed: {shlex.join(map(str, words))[:200]}")
    return done.stdout


@contextmanager
def configured() -> Iterator[None]:
    """Configures the build, and keeps other commands out of it meanwhile."""
    FOLDER.mkdir(parents=True, exist_ok=True)
    with open(FOLDER / "lock", "w", encoding="utf-8") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise SetupError("ci/mutate or ci/coverage is running. Let it end first.") from None
        paths = {mutant.path for area in AREAS for mutant in area.mutants()}
        sources = ";".join(sorted(path for path in paths if path.endswith(".cc")))
        run("cmake", "--preset", "measure", f"-DLCDCHECK_MUTATED_SOURCES={sources}", folder=ROOT)
        yield


def build(*targets: str) -> None:
    """Builds them, and forgets all line counts, which do not fit a recompiled source."""
    run("ninja", "-j", JOBS, *targets)
    for counts in FOLDER.rglob("*.gcda"):
        counts.unlink()


def output_of(command: list[str]) -> str:
    return command[command.index("-o") + 1]


def with_output(command: list[str], output: Path) -> list[str]:
    at = command.index("-o") + 1
    return [*command[:at], str(output), *command[at + 1 :]]


def compile_commands() -> dict[Path, list[str]]:
    """The command for each source that is compiled alone."""
    return {
        Path(entry["file"]): shlex.split(entry["command"])
        for entry in json.loads(run("ninja", "-t", "compdb"))
        if entry["output"].endswith(".cc.o") and entry["command"]
    }


def link_commands(target: str) -> list[list[str]]:
    """The command for each program that `target` needs. Its own comes last."""
    commands = []
    for line in run("ninja", "-t", "commands", target).splitlines():
        if line.startswith(": && "):
            words = list(takewhile(lambda word: word != "&&", shlex.split(line)[2:]))
            if "-o" in words and "-shared" not in words:
                commands.append(words)
    return commands
