"""The manual's examples run, and its links lead somewhere.

Each page's `sh` and `console` blocks run in order in one shell, with campaigns seeded and cut
short. Every command line must exit with 0, or with N if its comment starts "# exits with N", and a
console block's output must match. A block after `<!-- not run: REASON -->` has only its options
checked, and lines that run ./dev, which runs this test, have only their command checked.
"""

import functools
import os
import re
import shutil
import tempfile
import unittest
from pathlib import Path
from unittest import mock

from support import BUILD, PROGRAM, ROOT, CommandTest, files, run

PAGES = [ROOT / "README.md", ROOT / "corpus/README.md", *files("docs", "**/*.md")]
BLOCK = re.compile(r"(?ms)^(<!-- not run: [^\n]+ -->\n)?```(sh|console)\n(.*?)^```")
PRELUDE = """set -e -o pipefail
doublethink() {
    if [[ $1 =~ ^(fuzz|gen|nightly)$ && ! $* =~ --seed|--finish ]]; then
        set -- "$@" --seed 1
    fi
    command doublethink "$@"
}
expect() {
    (($1 == $2)) || { echo "the exit status is $1, and should be $2" >&2 && exit 1; }
}
"""
SHORTER = [
    (r"\bbuild/doublethink ", "doublethink "),
    (r"(--driver \w+ .*--time) \w+", r"\1=1s --jobs 1"),
    (r"--time \d+[smh]", "--count 300"),
    (r'"time": "\w+"', '"count": 20'),
    (r"--count \d{4,}", "--count 300"),
    (r"(adapters/(?:cc|gnat)/.*(?:\\\n.*)*--count) \d+", r"\1 4"),
    (r"--count \d+( (?:.*\\\n)*.*adapters/(?:cc|gnat)/)", r"--count 4\1"),
    (r"(-max_total_time)=\d+", r"\1=1"),
    (r"(?m)^(afl-fuzz|.* afl-fuzz) ", r"AFL_NO_UI=1 AFL_NO_AFFINITY=1 AFL_SKIP_CPUFREQ=1 "
     r"AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES=1 \1 -V 1 "),
    (r"(?m)^(tests/power/flips.py)((?: +[^ #\n]+)*?)(?: if_time)? *(#.*)?$",
     rf"\1\2 --program '{PROGRAM}' --seeds 1 $first_fix"),
    (r"(?m)^.*\./dev .*$", ":"),
]
NEEDS = {"--driver": BUILD / "libexec/doublethink/differential-afl",
         "adapters/gnat": shutil.which("gnatmake")}


def shortened(script):
    for pattern, replacement in SHORTER:
        script = re.sub(pattern, replacement, script)
    return script


def checked(script):
    """Checks the status of each command line. `set -e` alone overlooks the left side of `&&`."""
    steps = []
    for line in re.findall(r"(?m)^(?:.*[\\|]\n)*.+", script):
        if mark := re.search(r"# exits with (\d+)", line):
            steps.append(f"status=0; {{ {line}\n}} || status=$?; expect $status {mark[1]}\n")
        else:
            steps.append(f"{line}\nexpect $? 0\n")
    return "".join(steps)


def transcript(block):
    """The commands of a console block, and what they print."""
    lines = block.splitlines(keepends=True)
    commands, output, goes_on = "", "", False
    for line in lines:
        if line.startswith("$ ") or goes_on and line.startswith("> "):
            commands += line[2:]
            goes_on = line.rstrip().endswith(("|", "\\"))
        else:
            output += line
    return commands, output


@functools.cache
def options_of(command):
    result = run("help", command)
    return set(re.findall(r"(?m)^  (--[\w-]+)", result.out)) if result.status == 0 else None


def unknown_words(script):
    for line in script.replace("\\\n", " ").splitlines():
        line = re.sub(r"""'[^']*'|"[^"]*"|#.*""", "", line)
        for command, rest in re.findall(r"(?:^| |build/)doublethink ([a-z]+)([^|&;]*)", line):
            known = options_of(command) if command != "help" else set()
            yield from [command] if known is None else set(re.findall(r"--[\w-]+", rest)) - known
        for command in re.findall(r"\./dev (\w+)", line):
            if f"\n{command})\n" not in (ROOT / "dev").read_text(encoding="utf-8"):
                yield command


def anchors(path):
    titles = re.findall(r"(?m)^#+ (.*)", path.read_text(encoding="utf-8"))
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


def sources():
    """Every file of the project but the build folders, hidden folders and test cases."""
    for folder, subfolders, names in os.walk(ROOT):
        subfolders[:] = [name for name in subfolders
                         if not re.fullmatch(r"build.*|corpus|__pycache__|\.(?!ci$).*", name)]
        yield from (Path(folder, name) for name in names)


def pages_named(text):
    return set(re.findall(r"\bdocs/[\w/.-]+\.md\b", text))


class Examples(CommandTest):
    @classmethod
    def setUpClass(cls):
        """What the pages take a reader to have: findings, a case and an implementation."""
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.given = Path(scratch.name)
        script = """
            doublethink fuzz --fixes corrected --flip if_time,odd_parity,division --seed 1 \
                --count 600 --size 20 --jobs 1  # exits with 1
            cp doublethink.db nightly.db
            echo '{"text": "if true then 1 else 2 end if", "fixes": "corrected"}' >bug.json
            echo '1 + 2' >small.ns
            echo '{"count": 20, "languages": ["newspeak"]}' >nightly.json
            printf '#!/bin/sh\\nexec doublethink serve --flip if_time\\n' >mine && chmod +x mine
        """
        result = cls.shell(checked(script), cls.given)
        assert result.status == 0, result

    @staticmethod
    def shell(script, folder):
        variables = {"PATH": f"{BUILD}:{os.environ['PATH']}", "GITHUB_STEP_SUMMARY": "summary.md"}
        return run("-c", PRELUDE + script, program="bash", cwd=folder, env=os.environ | variables)

    def furnish(self, name):
        folder = shutil.copytree(self.given, self.folder / name)
        for link in ("corpus", "adapters", "tests"):
            (folder / link).symlink_to(ROOT / link)
        (folder / "build").symlink_to(BUILD)
        return folder

    def check_page(self, text, folder):
        blocks = [(kind, body) for excuse, kind, body in BLOCK.findall(text) if not excuse]
        script = "".join(body for kind, body in blocks if kind == "sh")
        for word, tool in NEEDS.items():
            if word in script and not (tool and os.path.exists(tool)):
                self.assertNotEqual(os.environ.get("CI"), "true", f"CI lacks the tool for {word}")
                self.skipTest(f"{word} needs a tool that is missing")
        flipped = re.search(r"flips.py.*--lang (\w+)", script)
        first = "" if "flips.py" not in script else run(
            "gen", "--json", "--fixes", "corrected", "--lang",
            flipped[1] if flipped else "newspeak").lines[0]["fixes"][0]
        result = self.shell(f"first_fix={first}\nset -x\n{checked(shortened(script))}", folder)
        self.assertEqual(result.status, 0, result)
        for commands, output in (transcript(body) for kind, body in blocks if kind == "console"):
            result = self.shell("exec 2>&1\n" + checked(commands), folder)
            self.assertEqual((result.status, result.out), (0, output), commands)

    def test_every_page(self):
        for number, page in enumerate(PAGES):
            text = page.read_text(encoding="utf-8")
            if BLOCK.search(text):
                with self.subTest(str(page.relative_to(ROOT))):
                    self.check_page(text, self.furnish(str(number)))

    def test_a_wrong_example_fails(self):
        folder = self.furnish("wrong")
        for text in ("```sh\ndoublethink eval missing.ns\n```",
                     "```sh\ndoublethink eval small.ns  # exits with 1\n```",
                     "```console\n$ doublethink eval small.ns\nvalue  4\n```"):
            self.assertRaises(AssertionError, self.check_page, text, folder)

    def test_status_1_passes_only_where_it_is_marked(self):
        folder = self.furnish("marked")
        finds = "doublethink reduce --flip if_time bug.json &>/dev/null"
        for kind, line in (("sh", finds), ("sh", f"{finds} | cat"), ("sh", f"{finds} && true"),
                           ("console", f"$ {finds}"), ("console", f"$ {finds} |\n> cat")):
            with self.subTest(line):
                self.check_page(f"```{kind}\n{line}  # exits with 1\n```", folder)
                with self.assertRaises(AssertionError):
                    self.check_page(f"```{kind}\n{line}\n```", folder)

    def test_a_missing_tool_fails_in_ci(self):
        with mock.patch.dict(NEEDS, {"true": None}), mock.patch.dict(os.environ, CI="true"):
            with self.assertRaises((AssertionError, unittest.SkipTest)) as caught:
                self.check_page("```sh\ntrue\n```", self.folder)
        self.assertIsInstance(caught.exception, AssertionError)


class Words(unittest.TestCase):
    def test_every_command_and_option_exists(self):
        self.assertEqual(list(unknown_words("doublethink gen --sed 1\n./dev bild")),
                         ["--sed", "bild"])
        commands = re.findall(r"(?m)^  (\w+)  +[A-Z]", run("--help").out)
        scripts = [run("help", name).out.split("Examples:")[1] for name in commands]
        scripts += [body for page in PAGES
                    for *_, body in BLOCK.findall(page.read_text(encoding="utf-8"))]
        for script in scripts:
            self.assertEqual(list(unknown_words(script)), [], script)

    def test_every_link_leads_somewhere(self):
        for page in PAGES:
            text = re.sub(r"(?s)```.*?```|`[^`\n]*`", "x", page.read_text(encoding="utf-8"))
            for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
                with self.subTest(page=page.name, link=f"{file}#{anchor}"):
                    target = page.parent / file if file else page
                    self.assertTrue(target.exists())
                    self.assertTrue(not anchor or anchor in anchors(target))

    def test_every_page_that_a_source_names_exists(self):
        named = [(str(path.relative_to(ROOT)), page) for path in sources()
                 for page in pages_named(path.read_text(encoding="utf-8", errors="replace"))]
        self.assertIn(".c", {Path(source).suffix for source, _ in named})
        self.assertEqual([pair for pair in named if not (ROOT / pair[1]).is_file()], [])

    def test_every_page_is_linked_from_the_index(self):
        index = ROOT / "docs/README.md"
        links = re.findall(r"\]\(([^)#]+)", index.read_text(encoding="utf-8"))
        linked = {(index.parent / link).resolve() for link in links}
        self.assertEqual(set(PAGES) - linked, {ROOT / "README.md", index})
        self.assertIn("(docs/README.md)", (ROOT / "README.md").read_text(encoding="utf-8"))


if __name__ == "__main__":
    unittest.main()
