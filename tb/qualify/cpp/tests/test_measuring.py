"""The parts of ci/mutate and ci/coverage that decide a figure, without a compiler."""

import contextlib
import io
import json
import tempfile
import unittest
from pathlib import Path

from campaign import FEWEST_MUTANTS, explained_names, faults
from line_coverage import FLOORS, by_folder, merged, report
from mutants import OPERATORS, code_only, mutants_of
from scope import AREAS, ROOT, SetupError
from trial import Fate, Outcome, run_tests


def changed(operator, source):
    edits = OPERATORS[operator](code_only(source))
    return [source[: edit.start] + edit.text + source[edit.end :] for edit in edits]


class Operators(unittest.TestCase):
    def test_each_makes_its_change(self):
        for operator, source, expected in [
            ("boundary", "vector<int> v = a << b < c;", ["vector<int> v = a << b <= c;"]),
            ("negation", "a >= b", ["a < b"]),
            ("drop-not", "!a != b", ["a != b"]),
            ("and-or", "F(T&& t, a &&\n b)", ["F(T&& t, a ||\n b)"]),
            ("plus-minus", "-a->b - c++", ["-a->b + c++"]),
            ("min-max", "std::min(minimum, b)", ["std::max(minimum, b)"]),
            ("true-false", "is_true = true", ["is_true = false"]),
            ("off-by-one", "u8 = 0x0F", ["u8 = 0x10", "u8 = 0xe"]),
            ("off-by-one", "1'000ns * 1.5", ["1001ns * 1.5", "999ns * 1.5"]),
            ("off-by-one", "0U", ["1U"]),
            ("drop-condition", "if (F(a)) b;", ["if (true) b;", "if (false) b;"]),
            ("drop-condition", "F(a && G(b, c), d)", ["F(a, d)"]),
            ("drop-condition", "a ? b : c", ["a && false ? b : c"]),
            ("drop-statement", "{ int a = 1; F(a,\n b); }", ["{ int a = 1; (void)0; }"]),
            ("drop-statement", "{ if (a) b |= c; return b; }", ["{ if (a) (void)0; return b; }"]),
        ]:
            with self.subTest(source):
                self.assertEqual(changed(operator, source), expected)

    def test_text_is_left_alone(self):
        source = '#include <a1>\n// a < 1\nauto t = "a \\" < 1" R"(" < 2)" /* ! */ \'!\';\n'
        self.assertEqual(mutants_of("a.cc", source), [])

    def test_a_name_outlasts_edits_elsewhere(self):
        (before,) = mutants_of("a.cc", "bool b = true;\n")
        _, after = mutants_of("a.cc", "bool a = false;\n  bool b = true;\n")
        self.assertEqual((after.name, after.line), (before.name, 2))

    def test_equal_lines_have_different_names(self):
        first, second = mutants_of("a.cc", "bool b = true;\n" * 2)
        self.assertNotEqual(first.name, second.name)

    def test_every_area_has_mutants_in_the_campaign(self):
        for area in AREAS:
            self.assertTrue(any(map(area.takes, area.mutants())), area.name)


class Campaign(unittest.TestCase):
    ENOUGH = {str(number): Fate.KILLED for number in range(FEWEST_MUTANTS)}

    def test_a_survivor_needs_an_explanation(self):
        fates = self.ENOUGH | {"a": Fate.SURVIVED, "b": Fate.TIMED_OUT}
        self.assertRegex("".join(faults(fates, set(), whole=True)), "^a survived")
        self.assertEqual(faults(fates, {"a"}, whole=True), [])

    def test_an_explanation_needs_a_survivor(self):
        self.assertRegex("".join(faults(self.ENOUGH, {"gone"}, whole=True)), "^gone needs no")
        self.assertEqual(faults(self.ENOUGH, {"gone"}, whole=False), [])
        self.assertRegex("".join(faults(self.ENOUGH, {"7"}, whole=False)), "^7 needs no")

    def test_mutants_that_are_not_built_do_not_count(self):
        fates = self.ENOUGH | {"7": Fate.NOT_BUILT}
        self.assertRegex("".join(faults(fates, set(), whole=True)), "^Only 149")
        self.assertRegex("".join(faults({"7": Fate.NOT_BUILT}, set(), whole=False)), "^Only 0")

    def test_an_explanation_needs_a_reason(self):
        text = "# Notes\n\n0123abcd a.cc boundary\n4567abcd b.cc boundary\n"
        self.assertEqual(explained_names(text + "  Why.\n"), {"0123abcd", "4567abcd"})
        self.assertRaises(SetupError, explained_names, text)

    def test_a_run_is_named_for_the_test_that_failed_or_hung(self):
        run = "echo '[ RUN      ] A.{}';".format
        for script, outcome in [
            (run("Good"), (Fate.SURVIVED, "")),
            (run("Bad") + "echo '[  FAILED  ]';" + run("Next") + "exit 1", (Fate.KILLED, "A.Bad")),
            (run("Endless") + "while :; do :; done", (Fate.TIMED_OUT, "A.Endless")),
        ]:
            with self.subTest(script), tempfile.TemporaryDirectory() as folder:
                program = Path(folder, "tests")
                program.write_text(f"#!/bin/sh\n{script}\n")
                program.chmod(0o755)
                self.assertEqual(run_tests(program, "*", seconds=1), Outcome(*outcome))


class Coverage(unittest.TestCase):
    def passes(self, reached):
        files = {
            f"{folder}/a.cc": {line: line < count for line in range(100)}
            for folder, count in reached.items()
        }
        with contextlib.redirect_stdout(io.StringIO()):
            return report(by_folder(files))

    def test_each_folder_is_held_to_its_floor(self):
        self.assertTrue(self.passes(FLOORS))
        for folder, floor in FLOORS.items():
            self.assertFalse(self.passes(FLOORS | {folder: floor - 1}), folder)

    def test_no_folder_goes_unmeasured(self):
        self.assertFalse(self.passes({"model": 100}))
        self.assertRaises(SetupError, self.passes, FLOORS | {"new": 100})

    def test_a_line_is_reached_if_any_object_reached_it(self):
        def counts(name, *counts):
            lines = [{"line_number": 1 + at, "count": count} for at, count in enumerate(counts)]
            return json.dumps({"files": [{"file": str(ROOT / name), "lines": lines}]})

        objects = [counts("model/a.h", 5, 0, 0), counts("model/a.h", 0, 1, 0)]
        objects += [counts("model/tests/a.h", 0), counts("/usr/include/a.h", 0)]
        self.assertEqual(merged(objects), {"model/a.h": {1: True, 2: True, 3: False}})
