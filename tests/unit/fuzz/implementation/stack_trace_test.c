#include "fuzz/implementation/stack_trace.h"
#include "tests/unit/check.h"

static const struct {
    const char *output, *site;
} reports[] = {
    {"Traceback (most recent call last):\n"
     "  File \"/srv/a b/main.py\", line 9, in <module>\n    run()\n"
     "  File \"/srv/a b/eval.py\", line 41, in lookup\n    return env[name]\n           ~~~^^^^^^\n"
     "KeyError: 'x17'\n",
     "KeyError at lookup (eval.py:41)"},
    {"Traceback (most recent call last):\n  File \"e.py\", line 3, in walk\n    walk()\n"
     "  [Previous line repeated 996 more times]\nRecursionError: maximum recursion depth "
     "exceeded\n",
     "RecursionError"},
    {"Exception in thread \"main\" java.lang.RuntimeException: case 7\n\tat "
     "Main.main(Main.java:5)\n"
     "Caused by: java.lang.IndexOutOfBoundsException: Index 4\n"
     "\tat java.base/java.util.ArrayList.get(ArrayList.java:427)\n\tat "
     "ns.Eval.index(Eval.java:88)\n",
     "java.lang.IndexOutOfBoundsException at ns.Eval.index(Eval.java:88)"},
    {"thread 'main' panicked at src/eval.rs:12:5:\nattempt to divide by zero\n",
     "panic at eval.rs:12:5"},
    {"thread 'main' panicked at 'index 3', src/eval.rs:12:5\n", "panic at eval.rs:12:5"},
    {"panic: runtime error: index out of range [5]\n\ngoroutine 1 [running]:\n"
     "panic({0x4b, 0xc0})\n\t/usr/lib/go/src/runtime/panic.go:884 +0x212\n"
     "main.index(0xc000012345)\n\t/home/u/ns/eval.go:33 +0x1d\n",
     "panic at eval.go:33"},
    {"    #0 0x55 in join /a/b.c:3\nSUMMARY: AddressSanitizer: SEGV /a/b.c:3 in join\n",
     "AddressSanitizer: SEGV b.c:3 in join"},
    {"    #0 0x1f2e in widen\n    #1 0x2000 in eval\n", "widen"},
};

int main(void) {
    DtArena arena = {0};
    for (size_t i = 0; i < DT_COUNT(reports); i++) {
        const char *site = dt_crash_site(reports[i].output, &arena);
        CHECK_TEXT(site, reports[i].site);
        // A report may be cut off anywhere.
        for (size_t length = 0; reports[i].output[length]; length++) {
            char *part = dt_duplicate(&arena, reports[i].output, length + 1);
            part[length] = '\0';
            dt_crash_site(part, &arena);
        }
    }
    CHECK(!dt_crash_site("out of cheese\n", &arena));
    dt_arena_free(&arena);
    return 0;
}
