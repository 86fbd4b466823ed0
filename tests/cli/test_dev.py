"""./dev, run on a copy with mock tools, so that nothing is really installed or built."""

import os
import shutil
import unittest
from unittest import mock

from support import ROOT, CommandTest, needs, run

LOG = 'echo "${0##*/} $*" >>"$HOME/log"\n'
MOCKS = {
    "cc": 'read -r line; case $line in *sqlite3*) test -e "$HOME/sqlite" ;; esac',
    "cmake": LOG,
    "ctest": LOG + 'exit "${TESTS:-0}"',
    "chromium": "",
    "cmark-gfm": "",
    "ninja": "",
    "parallel": "",
    "python3": "",
    "rsync": "",
    "ssh": "",
    "sshd": "",
    **dict.fromkeys("""clang dpkg-shlibdeps file fish g++ git gnatmake groff llvm-cov llvm-profdata
                       giac lua5.4 nm node pkg-config strace systemd-analyze tcc
                       zsh""".split(), ""),
    "id": 'echo "${USER_ID:-0}"',
    "sudo": LOG + 'exec "$@"',
    "apt-get": LOG + 'case $* in *libsqlite3-dev*) test -z "$BROKEN" && : >"$HOME/sqlite" ;; esac',
}


class Dev(CommandTest):
    def setUp(self):
        super().setUp()
        self.script = self.executable("a checkout/dev", (ROOT / "dev").read_text())
        for name, body in MOCKS.items():
            self.executable(f"bin/{name}", f"#!/bin/sh\n{body}\n")
        for name in "bash cat dirname env find grep nproc readlink rm sed xargs".split():
            (self.folder / "bin" / name).symlink_to(shutil.which(name))
        self.write("log", "")

    def executable(self, name, content):
        path = self.write(name, content)
        path.chmod(0o755)
        return path

    def dev(self, status, *arguments, **environment):
        result = run(*arguments, program=self.script, cwd="/",
                     env={"PATH": self.folder / "bin", "HOME": self.folder, **environment})
        self.assertEqual(result.status, status, result)
        return result

    def calls(self, tool):
        lines = (self.folder / "log").read_text().splitlines()
        return [line.split(" ", 1)[1] for line in lines if line.startswith(tool + " ")]

    def test_only_what_is_missing_is_installed_and_only_once(self):
        self.assertIn("Installing missing packages: libsqlite3-dev\n", self.dev(0, "build").out)
        self.assertNotIn("Installing", self.dev(0, "build").out)
        self.assertEqual(self.calls("apt-get"),
                         ["update", "install --yes --no-install-recommends libsqlite3-dev"])
        self.assertEqual(self.calls("sudo"), [])

    def test_others_than_root_use_sudo(self):
        self.dev(0, "build", USER_ID="1000")
        self.assertEqual(len(self.calls("sudo")), 2)

    def test_what_cannot_be_installed_is_named(self):
        self.assertIn("could not install libsqlite3-dev", self.dev(3, "build", BROKEN="1").err)
        (self.folder / "bin" / "sudo").unlink()
        self.assertIn("as root, run", self.dev(3, "build", USER_ID="1000").err)
        (self.folder / "bin" / "apt-get").unlink()
        (self.folder / "bin" / "python3").unlink()
        self.assertIn("libsqlite3-dev python3,", self.dev(3, "test").err)
        self.assertIn("libsqlite3-dev,", self.dev(3, "demo").err)
        self.assertEqual(self.calls("cmake"), [])

    def test_the_tools_of_the_tests_are_installed(self):
        for tool in ("gnatmake", "lua5.4"):
            (self.folder / "bin" / tool).unlink()
        self.assertIn("still missing after the installation: gnat lua5.4", self.dev(3, "test").err)

    def test_a_linter_with_no_files_fails(self):
        for name in ("clang-format", "clang-tidy", "flake8", "mypy", "shellcheck"):
            self.executable(f"bin/{name}", "#!/bin/sh\n")
        sources = [self.write(f"a checkout/{name}", "") for name in ("a.c", "b.sh", "c.py")]
        self.dev(0, "lint")
        for source in sources:
            source.unlink()
        self.assertIn("clang-format shellcheck flake8 mypy clang-tidy", self.dev(3, "lint").err)

    def test_failing_tests_fail(self):
        self.dev(0, "test")
        self.dev(8, "test", TESTS="8")

    def test_the_demo_needs_agreement_and_then_a_catch(self):
        self.executable("a checkout/build/doublethink",
                        "#!/bin/sh\n" + LOG +
                        'case $* in *--flip*) exit "$PLANTED" ;; fuzz*) exit "$REAL" ;; esac\n')
        self.assertIn("planted", self.dev(0, "demo", REAL="0", PLANTED="1").out)
        self.assertEqual([call.split()[0] for call in self.calls("doublethink")],
                         ["fuzz", "fuzz", "findings", "show"])
        self.assertIn("not caught", self.dev(3, "demo", REAL="0", PLANTED="0").err)
        self.dev(1, "demo", REAL="1", PLANTED="1")

    def test_the_cache_of_a_moved_checkout_is_dropped(self):
        cache = self.write("a checkout/build/CMakeCache.txt",
                           f"CMAKE_HOME_DIRECTORY:INTERNAL={self.script.parent.resolve()}\n")
        self.dev(0, "build")
        self.assertTrue(cache.exists())
        cache.write_text("CMAKE_HOME_DIRECTORY:INTERNAL=/elsewhere\n")
        self.dev(0, "build")
        self.assertFalse(cache.exists())

    def test_usage(self):
        self.assertIn("demo", self.dev(2).err)
        self.assertIn("demo", self.dev(0, "--help").out)


class MissingTools(unittest.TestCase):
    def outcome(self, tool, ci):
        """How many tests passed, were skipped and went wrong."""
        class One(unittest.TestCase):
            @needs(tool)
            def test(self):
                passed.append(self)

        @needs(tool)
        class Whole(unittest.TestCase):
            def test(self):
                passed.append(self)

        passed, result = [], unittest.TestResult()
        with mock.patch.dict(os.environ, CI=ci):
            unittest.TestSuite([One("test"), Whole("test")]).run(result)
        return len(passed), len(result.skipped), len(result.failures + result.errors)

    def test_they_skip_a_test_except_in_ci(self):
        self.assertEqual(self.outcome("sh", "true"), (2, 0, 0))
        self.assertEqual(self.outcome("no such tool", ""), (0, 2, 0))
        self.assertEqual(self.outcome("no such tool", "true"), (0, 0, 2))


if __name__ == "__main__":
    unittest.main()
