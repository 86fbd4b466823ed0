"""Real programs' crashes: one bucket for one bug, wherever its code moves, and two for two."""

import shlex
import subprocess
import sys

from campaigns import CampaignTest
from support import PATIENCE, needs

# Each reads a case, and then fails through one die(): in one way, or with an argument in another.
C = """#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
%s
void first(void) { die("bad type"); }
void second(void) { die("bad value"); }
int main(int count, char **words) {
    puts("{\\"protocol\\": 1}");
    fflush(stdout);
    getchar();
    count > 1 ? second() : first();
}
"""
USE_AFTER_FREE = "void die(char *why) { char *p = malloc(1); free(p); *p = *why; }"
ASSERTION = 'void die(char *why) { fprintf(stderr, "%s %p\\n", why, why); assert(0); }'

PYTHON = """import sys
def die(): assert False
def first(): die()
def second(): die()
print('{"protocol": 1}', flush=True)
input()
second() if sys.argv[1:] else first()
"""

NODE = """function die() { throw new Error(`process ${process.pid}`); }
function first() { die(); }
function second() { die(); }
console.log('{"protocol": 1}');
process.stdin.on('data', () => process.argv[2] ? second() : first());
"""

ADA = """with Ada.Command_Line, Ada.Text_IO; use Ada.Command_Line, Ada.Text_IO;
procedure Peer is
   procedure Die (Why : String) is begin raise Program_Error with Why; end;
   Byte : Character;
begin
   Put_Line ("{""protocol"": 1}");
   Flush;
   Get (Byte);
   if Argument_Count = 1 then Die ("bad value"); end if;
   if Argument_Count = 2 then Die ("bad type"); end if;
   Byte := Character'Val (Argument_Count - 1);
end Peer;
"""

LONG_TRACE = """import sys
print('{"protocol": 1}', flush=True)
input()
sys.exit('Exception in thread "main" java.lang.' + sys.argv[1] + "\\n\\tat E.f(E.java:3)" * 9000)
"""


class Crashes(CampaignTest):
    def buckets_after(self, *command):
        """Buckets belong to a command, so it is always the same script that runs this one."""
        script = self.write("run.sh", shlex.join(map(str, command)))
        self.expect(1, "fuzz", "--db", self.db, "--count", 1, "--jobs", 1, "--no-reduce",
                    "--timeout", 100, "--against", shlex.join(["sh", str(script)]))
        return len(self.buckets())

    def check(self, name, source, interpreter=(), compiler=()):
        """Runs the program, then a copy with its lines moved, and returns the copy's command."""
        for folder, text in (("old", source), ("new", "\n\n\n" + source)):
            path = self.write(f"{folder}/{name}", text)
            if compiler:
                subprocess.run([*compiler, path, "-o", "peer"], cwd=path.parent, check=True,
                               timeout=PATIENCE)
            command = [*interpreter, path] if interpreter else [path.parent / "peer"]
            self.assertEqual(self.buckets_after(*command), 1)
        self.assertEqual(self.buckets_after(*command, "other"), 2)
        return command

    @needs("gcc")
    def test_address_sanitizer(self):
        self.check("peer.c", C % USE_AFTER_FREE, compiler=["gcc", "-w", "-g", "-fsanitize=address"])

    @needs("gcc")
    def test_glibc_assert(self):
        self.check("peer.c", C % ASSERTION, compiler=["gcc", "-w"])

    def test_python(self):
        self.check("peer.py", PYTHON, interpreter=[sys.executable, "-S"])

    @needs("node")
    def test_node(self):
        self.check("peer.js", NODE, interpreter=["node"])

    @needs("gnatmake")
    def test_gnat(self):
        command = self.check("peer.adb", ADA, compiler=["gnatmake", "-q"])
        self.assertEqual(self.buckets_after(*command, "yet", "another"), 3)

    def test_the_head_of_a_long_trace_is_kept(self):
        command = [sys.executable, "-S", self.write("peer.py", LONG_TRACE)]
        self.assertEqual(self.buckets_after(*command, "StackOverflowError"), 1)
        self.assertEqual(self.buckets_after(*command, "IllegalStateException"), 2)
