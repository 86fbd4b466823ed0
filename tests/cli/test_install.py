"""What a user gets from `cmake --install`, from the Debian package, and from a git URL."""

import os
import re
import shlex
import shutil
import tempfile
import unittest
from pathlib import Path

from support import BUILD, ROOT, SANITIZED, CommandTest, needs, require, run

LAYOUT = """bin/doublethink include/doublethink/doublethink.h lib*/**/libdoublethink.so.1
    lib*/**/pkgconfig/doublethink.pc lib*/**/cmake/doublethink/doublethink-config.cmake
    share/doublethink/corpus/newspeak/vectors/*.jsonl share/man/man1/doublethink.1*
    share/bash-completion/completions/doublethink share/zsh/*/_doublethink
    share/fish/vendor_completions.d/doublethink.fish share/doc/doublethink/docs/guide/installing.md
    share/doc/doublethink/adapters/c/subset.c
    bin/doublethink-cc bin/doublethink-gnat bin/doublethink-giac""".split()


def setUpModule():
    if SANITIZED:
        raise unittest.SkipTest("a build with sanitizers is not for installing")
    # Installing rewrites this list, which may be of a real installation.
    manifest = BUILD / "install_manifest.txt"
    if manifest.exists():
        unittest.addModuleCleanup(manifest.write_bytes, manifest.read_bytes())
    else:
        unittest.addModuleCleanup(manifest.unlink, missing_ok=True)


def call(program, *arguments, status=0, variables=None, **options):
    environment = {**os.environ, **{key: str(value) for key, value in (variables or {}).items()}}
    result = run(*arguments, program=program, env=environment, **options)
    if result.status != status:
        raise AssertionError(f"{program} {arguments}: {result}")
    return result


class InstallationTest(CommandTest):
    def assert_complete(self, prefix):
        for pattern in LAYOUT:
            self.assertTrue(list(prefix.glob(pattern)), pattern)
        for target in BUILD.glob("libexec/doublethink/*"):
            self.assertTrue(os.access(prefix / target.relative_to(BUILD), os.X_OK), target)
        for path in prefix.rglob("*"):
            self.assertTrue(path.resolve().is_relative_to(prefix.resolve()), path)

    def assert_engines_run(self, prefix):
        for engine, tool in (("libfuzzer", "sh"), ("afl", "afl-fuzz")):
            with self.subTest(engine):
                target = f"libexec/doublethink/differential-{engine}"
                if not (BUILD / "libexec/doublethink").exists():
                    self.skipTest("needs ./dev fuzzers")
                require(BUILD / target, tool)
                command = (prefix / "bin/doublethink", "fuzz", "--driver", engine, "--jobs", 1,
                           "--flip", "if_time", "--max-findings", 1, "--time", "4m", "--no-reduce",
                           "--db", f"{engine}.db", "--json")
                totals = call(*command, cwd=self.folder, status=1).lines[-1]
                self.assertGreater(totals["findings"], 0)
                # So it was the installed target.
                (prefix / target).rename(self.folder / "aside")
                call(*command, cwd=self.folder, status=3)
                (self.folder / "aside").rename(prefix / target)

    def assert_works(self, prefix):
        """In an empty folder, through a link on PATH."""
        links, empty = self.folder / "links", self.folder / "empty"
        links.mkdir()
        empty.mkdir()
        (links / "doublethink").symlink_to(prefix / "bin/doublethink")
        place = {"cwd": empty, "variables": {"PATH": links}}
        fuzzed = call("doublethink", "fuzz", "--count", 300, "--seed", 1, "--json", **place)
        self.assertEqual([fuzzed.lines[-1][key] for key in ("cases", "findings")], [300, 0])
        checked = call("doublethink", "check", "--json", **place).lines[-1]
        self.assertGreater(checked["passed"], 1000)
        self.assertEqual(checked["failed"], 0)
        # So it was the installed suite, and not the checkout's.
        shutil.rmtree(prefix / "share/doublethink")
        self.assertIn("bundled suite", call("doublethink", "check", status=3, **place).err)


class Delivery(InstallationTest):
    @needs("cpack", "dpkg-deb", "dpkg-shlibdeps", "file")
    def test_the_debian_package(self):
        call("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder,
             "-D", "CPACK_DEBIAN_COMPRESSION_TYPE=none", cwd=self.folder, umask=0o077)
        package, = self.folder.glob("doublethink_*.deb")

        def field(name):
            return call("dpkg-deb", "--field", package, name).out.strip()

        self.assertEqual(f"doublethink {field('Version')}\n", run("--version").out)
        self.assertLessEqual({"libc6", "libcjson1", "libsqlite3-0", "libunwind8"},
                             {item.split()[0] for item in field("Depends").split(",")})
        self.assertIn("afl++", field("Recommends"))
        modes = {line[:10] for line in call("dpkg-deb", "--contents", package).out.splitlines()}
        self.assertEqual(modes, {"drwxr-xr-x", "-rwxr-xr-x", "-rw-r--r--", "lrwxrwxrwx"})
        call("dpkg-deb", "-x", package, self.folder / "root")
        self.assert_complete(self.folder / "root/usr")
        self.assert_engines_run(self.folder / "root/usr")
        self.assert_works(self.folder / "root/usr")

    @needs("git")
    def test_a_build_from_a_git_url(self):
        origin, checkout = self.folder / "origin.git", self.folder / "checkout"
        git = ("git", "-c", "user.name=test", "-c", "user.email=test", "-c", "core.compression=0",
               f"--git-dir={origin}", f"--work-tree={ROOT}")
        plain = {"variables": {"GIT_CONFIG_GLOBAL": os.devnull}}
        call("git", "init", "--bare", origin, **plain)
        call(*git, "add", "--all", **plain)
        call(*git, "commit", "--message", "The working tree", **plain)
        call("git", "clone", origin.as_uri(), checkout, **plain)
        # A type of build that has no flags, since optimising takes most of the time.
        call("cmake", "-S", checkout, "-B", checkout / "build", "-DCMAKE_BUILD_TYPE=None",
             "-DBUILD_TESTING=OFF", *(["-GNinja"] if shutil.which("ninja") else []))
        call("cmake", "--build", checkout / "build", "--parallel", 2, "--target", "doublethink")
        call("cmake", "--install", checkout / "build", "--component", "program",
             "--prefix", self.folder / "prefix")
        shutil.rmtree(checkout)
        shutil.rmtree(origin)
        self.assert_works(self.folder / "prefix")


class Installed(InstallationTest):
    """One installation, staged under DESTDIR and then moved."""

    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        stage, cls.prefix = Path(scratch.name) / "stage", Path(scratch.name) / "moved here"
        call("cmake", "--install", BUILD, "--prefix", "/opt/first", variables={"DESTDIR": stage})
        (stage / "opt/first").rename(cls.prefix)
        cls.program = cls.prefix / "bin/doublethink"
        cls.example = cls.prefix / "share/doc/doublethink/adapters/c"

    def commands(self):
        """Each command's flags, as --help gives them."""
        listing = run("--help").out.split("Commands:\n")[1].split("\n\n")[0]
        names = [line.split()[0] for line in listing.splitlines()]
        self.assertIn("fuzz", names)
        return {name: re.findall(r"^  (--\S+)", run("help", name).out.split("\nOptions:")[1]
                                 .split("\nExamples:")[0], re.M) for name in names}

    def compile(self, compiler, output, *arguments):
        folder = next(self.prefix.rglob("pkgconfig"))
        flags = call("pkg-config", "--cflags", "--libs", "doublethink",
                     variables={"PKG_CONFIG_PATH": folder}).out
        call(compiler, "-I", self.example, *arguments, *shlex.split(flags), "-lcjson",
             "-o", self.folder / output)
        return self.folder / output

    def planted(self, right, wrong):
        source = (self.example / "subset.c").read_text()
        self.assertEqual(source.count(right), 1)
        return self.write("planted.c", source.replace(right, wrong))

    def test_everything_is_there(self):
        self.assert_complete(self.prefix)

    @needs("cc")
    def test_the_adapters_run_where_they_stand(self):
        for name in ("gnat", "giac"):
            self.assertIn(str(self.program.resolve()),
                          call(f"{self.program}-{name}", "--help", variables={"COLUMNS": 999}).out)
        answers = call(f"{self.program}-cc", stdin='{"language": "while", "text": "write 6 * 7"}')
        self.assertEqual(answers.lines[1]["value"], {"value": [42]})
        self.assertEqual(list(self.prefix.rglob("__pycache__")), [])

    def test_the_library_leaves_exceptions_to_the_usual_unwinder(self):
        loaded = call("ldd", next(self.prefix.rglob("libdoublethink.so.1"))).out
        self.assertNotIn("libunwind", loaded.partition("libgcc_s")[0])

    @needs("nm")
    def test_the_library_exports_its_header_and_nothing_else(self):
        library = next(self.prefix.rglob("libdoublethink.so.1"))
        lines = call("nm", "--dynamic", "--defined-only", library).out.splitlines()
        exported = {line.split()[2].split("@")[0] for line in lines if line.split()[1] != "A"}
        header = (self.prefix / "include/doublethink/doublethink.h").read_text()
        self.assertEqual(exported, set(re.findall(r"\b(doublethink_\w+)\(", header)))
        self.assertIn("doublethink_fuzz", exported)

    @needs("clang")
    def test_the_right_example_passes_built_with_find_package(self):
        call("cmake", "-S", self.example, "-B", self.folder, "-DCMAKE_C_COMPILER=clang",
             f"-DCMAKE_PREFIX_PATH={self.prefix}")
        call("cmake", "--build", self.folder)
        log = call(self.folder / "subset-fuzz", "-seed=1", "-runs=1500", "-len_control=0",
                   cwd=self.folder).err
        self.assertNotIn("doublethink:", log)
        covered = [int(count) for count in re.findall(r"cov: (\d+)", log)]
        self.assertGreater(covered[-1], covered[0])
        totals = call(self.program, "fuzz", "--against", "./subset-serve", "--fixes", "corrected",
                      "--seed", 1, "--count", 1000, "--json", cwd=self.folder).lines[-1]
        self.assertGreater(totals["ok"], 500)

    @needs("clang", "g++", "pkg-config")
    def test_a_planted_bug_is_found_built_with_pkg_config(self):
        source = self.planted("bounded(x / y, ", "bounded((x - modulo(x, y)) / y, ")
        target = self.compile("clang", "fuzz", "-fsanitize=fuzzer", self.example / "fuzz.c", source)
        self.compile("g++", "serve", "-std=c++11", "-Wall", "-Wextra", "-Wpedantic", "-Werror",
                     "-xc++", self.example / "serve.c", source)
        here = {"cwd": self.folder, "status": 1}
        log = call(target, "-seed=1", "-runs=500000", "-len_control=0", "-error_exitcode=1",
                   **here).err
        self.assertIn("c subset differs from the reference", log)
        self.assertRegex(log, r"binary div.*; reduced from \d+ nodes to 3\n")
        original, reduced = re.findall(r"saved as (\S+)", log)
        smallest = call(self.program, "reduce", "--against", "./serve", "--json", original, **here)
        self.assertEqual(smallest.lines[0]["program"]["op"], "div")
        self.assertIn("binary div",
                      call(self.program, "explain", "--against", "./serve", reduced, **here).out)
        # The engine's own record of the input gives the same case again.
        crash, = self.folder.glob("crash-*")
        run(crash, program=target, cwd=self.folder, env={"DOUBLETHINK_SAVE_CASE": "again.json"})
        self.assertEqual((self.folder / "again.json").read_text(),
                         (self.folder / original).read_text())

    @needs("groff")
    def test_the_man_page_has_every_command_and_option(self):
        page = call("groff", "-man", "-Tascii", "-ww", "-P-cbou", "-rLL=200n",
                    self.prefix / "share/man/man1/doublethink.1")
        self.assertEqual(page.err, "")
        sections = {part.split()[0]: part for part in re.split(r"\n {3}doublethink ", page.out)}
        for name, flags in self.commands().items():
            for flag in set(flags) - {"--json", "--help"}:
                self.assertRegex(sections[name], rf"\n +{flag}\s")
        self.assertIn("echo '6 * 7' | doublethink eval -\n", sections["eval"])

    def complete(self, *words):
        """What bash offers for the last word; PATHS stands for the names of files."""
        script = ('source "$0"; compopt() { echo PATHS; }; COMP_WORDS=(doublethink "$@"); '
                  'COMP_CWORD=$#; _doublethink; echo "${COMPREPLY[@]}"')
        result = call("bash", "-c", script,
                      self.prefix / "share/bash-completion/completions/doublethink", *words)
        self.assertEqual(result.err, "")
        return result.out.split()

    def test_bash_completes_commands_options_and_values(self):
        commands = self.commands()
        self.assertEqual(self.complete("help", ""), list(commands))
        for name, flags in commands.items():
            self.assertIn(name, self.complete(name[:2]))
            self.assertEqual([word for word in self.complete(name, "--") if word != "PATHS"], flags)
        self.assertEqual(self.complete("eval", "bra"), ["PATHS"])
        self.assertEqual(self.complete("nightly", "nig"), ["PATHS"])
        self.assertEqual(self.complete("fuzz", "--db", ""), ["PATHS"])
        self.assertEqual(self.complete("fuzz", "--seed", ""), [])
        self.assertEqual(self.complete("fuzz", "--lang", "=", "news"), ["newspeak"])
        self.assertEqual(self.complete("gen", "--fixes", "division,if_ti"), ["division,if_time"])

    @needs("fish")
    def test_fish_completes(self):
        script = self.prefix / "share/fish/vendor_completions.d/doublethink.fish"
        for line, word in (("fu", "fuzz"), ("fuzz --see", "--seed"), ("gen --lang n", "newspeak")):
            offered = call("fish", "--no-config", "-c", 'source $argv[1]; complete -C "$argv[2]"',
                           script, f"doublethink {line}", variables={"HOME": self.folder})
            self.assertEqual((offered.out.split()[0], offered.err), (word, ""))

    @needs("zsh")
    def test_zsh_is_given_every_option(self):
        script = '_arguments() { print -l -- "$@" }; words=(doublethink $1 -) CURRENT=3; source $0'
        for name, flags in self.commands().items():
            given = call("zsh", "-fc", script, next(self.prefix.rglob("_doublethink")), name).out
            self.assertEqual(re.findall(r"^\*(--[\w-]+)=?\[", given, re.M), flags)


if __name__ == "__main__":
    unittest.main()
