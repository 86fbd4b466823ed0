"""The benchmark runs, and its programs agree on both evaluators. No time is judged."""

import shutil
import sys

from support import BUILD, ROOT, CommandTest, files, needs

BENCH = ROOT / "tests" / "bench"


class BenchTest(CommandTest):
    def bench(self, status, *arguments, folder=BENCH):
        return self.expect(status, "-B", folder / "bench.py", "--quick", "--build", BUILD,
                           *arguments, program=sys.executable)

    def test_the_parts_that_need_no_peer(self):
        parts = ["suite", "generated", "ranges", "scaling", "limits"]
        tables = self.bench(0, "--json", "--lang", "newspeak", *parts).lines
        self.assertEqual(len(tables), len(parts))
        programs = [path.stem for path in files(BENCH, "programs/newspeak/*.ns")]
        self.assertEqual([row["program"] for row in tables[0]["rows"]],
                         [*programs, "geometric mean"])

    def test_the_parts_that_measure_the_database(self):
        year, merge = self.bench(0, "--json", "year", "merge").lines
        self.assertEqual(year["rows"][0]["command"], "`findings`")
        self.assertEqual([row["files"] for row in merge["rows"]], [1, 10])

    def test_a_program_that_is_rejected_is_not_timed(self):
        folder = shutil.copytree(BENCH, self.folder / "bench")
        self.write("bench/programs/newspeak/a.ns", "let size = 1;\nsize + true")
        self.assertIn("a.ns on the reference", self.bench(1, "suite", folder=folder).err)

    @needs("lua5.4")
    def test_lua_must_give_the_same_results(self):
        self.assertIn("| checksum |", self.bench(0, "lua").out)
        folder = shutil.copytree(BENCH, self.folder / "bench")
        self.write("bench/programs/newspeak/bounce.lua", "return -1")
        self.assertIn("bounce.lua gives -1", self.bench(1, "lua", folder=folder).err)

    def test_the_other_languages_agree_with_themselves_and_with_python(self):
        languages = ["while", "loopw", "minimaple"]
        tables = self.bench(0, "--json", "suite", "python",
                            *(f"--lang={name}" for name in languages)).lines
        self.assertEqual([table["table"] for table in tables],
                         [*(f"The suite: {name}" for name in languages),
                          "Beside Python 3: minimaple"])

    def test_a_language_without_its_programs_fails(self):
        folder = shutil.copytree(BENCH, self.folder / "bench")
        shutil.rmtree(folder / "programs/minimaple")
        for part in ("suite", "python"):
            self.assertIn("minimaple has no", self.bench(1, part, "--lang=minimaple",
                                                         folder=folder).err)

    def test_an_unknown_part(self):
        self.assertIn("unknown part 'sweet'", self.bench(2, "sweet").err)
