#include "fuzz/implementation/stack_trace.h"
#include "oracle/core/base/buffer.h"
#include "oracle/core/base/text.h"
#include "tests/unit/check.h"

#include <ctype.h>
#include <stdio.h>

typedef struct {
    const char *output, *identity; // the latter is fault|message|frames...
} Row;

// Real output, in crashes/, with neutral paths and the longest cut short.
static const Row recorded[] = {
    {"asan_assert", "assertion failed|ok && 2 > 1|die|check_type|eval"},
    {"asan_clang", "AddressSanitizer: heap-use-after-free||lookup|eval|main"},
    {"asan_cpp", "AddressSanitizer: heap-buffer-overflow||eval|main"},
    {"asan_double_free", "AddressSanitizer: double-free||eval|main"},
    {"asan_gcc", "AddressSanitizer: heap-use-after-free||lookup|eval|main"},
    {"asan_interceptor", "AddressSanitizer: heap-buffer-overflow||copy|eval|main"},
    {"asan_leak", "LeakSanitizer: memory leak||eval|main"},
    {"asan_memory", "AddressSanitizer: allocation-size-too-big||eval|main"},
    {"asan_null", "AddressSanitizer: SEGV||lookup|eval|main"},
    {"asan_stack", "stack overflow"},
    {"asan_unsymbolised", "AddressSanitizer: heap-use-after-free||ca"},
    {"cpp_assert", "assertion failed|i != 7|ns::Store::get"},
    {"cpp_terminate",
     "std::out_of_range|vector::_M_range_check: __n (which is _) >= this->size() (which is _)"},
    {"glibc_assert", "assertion failed|ok && 2 > 1|die"},
    {"glibc_double_free", "heap corruption|free(): double free detected in tcache _"},
    {"glibc_smash", "stack smashing"},
    {"gnat_assert", "ADA.ASSERTIONS.ASSERTION_ERROR||calc.adb"},
    {"gnat_check", "CONSTRAINT_ERROR|range check failed|calc.adb"},
    {"gnat_raise", "PROGRAM_ERROR|bad opcode _"},
    {"gnat_trace", "CONSTRAINT_ERROR|range check failed|Calc.Narrow|Calc"},
    {"go_index", "panic|runtime error: index out of range _ with length "
                 "_|main.(*Store).lookup|main.eval|main.main"},
    {"go_nil", "panic|runtime error: invalid memory address or nil pointer "
               "dereference|main.(*Store).lookup|main.eval|main.main"},
    {"go_stack", "stack overflow"},
    {"java_caused", "java.lang.IndexOutOfBoundsException|Index _ out of bounds for length "
                    "_|Eval.index|Eval.lambda$main"},
    {"java_stack", "stack overflow"},
    {"libfuzzer_assert", "assertion failed|ok && 2 > 1|die|check_type|eval"},
    {"libfuzzer_memory", "out of memory"},
    {"libfuzzer_timeout", "libFuzzer: timeout"},
    {"node_assert",
     "AssertionError|Expected values to be strictly equal|check|evaluate|Object.<anonymous>"},
    {"node_memory", "out of memory"},
    {"node_range", "stack overflow"},
    {"node_throw", "TypeError|Cannot read properties of undefined (reading "
                   "_)|Store.lookup|evaluate|Object.<anonymous>"},
    {"python_chained", "KeyError||lookup|evaluate"},
    {"python_colour", "KeyError||lookup|evaluate|<module>"},
    {"python_die", "AssertionError|can't join _ types in _|die|evaluate|<module>"},
    {"python_faulthandler", "Fatal Python error|Segmentation fault|peek|evaluate|<module>"},
    {"python_group", "KeyError||lookup|evaluate"},
    {"python_library", "json.decoder.JSONDecodeError|Expecting value: line _ column _ (char "
                       "_)|parse|evaluate|<module>"},
    {"python_plain", "KeyError||lookup|evaluate|<module>"},
    {"python_recursion", "stack overflow"},
    {"rust_assert", "panic|assertion failed: 1 + 1 == 3|eval.rs"},
    {"rust_backtrace",
     "panic|index out of bounds: the len is _ but the index is _|eval::lookup|eval::main"},
    {"rust_full",
     "panic|index out of bounds: the len is _ but the index is _|eval::lookup|eval::main"},
    {"rust_plain", "panic|index out of bounds: the len is _ but the index is _|eval.rs"},
    {"rust_stack", "stack overflow"},
    {"ubsan_clang",
     "undefined behaviour|signed integer overflow: _ + _ cannot be represented in type _|eval.c"},
    {"ubsan_gcc",
     "undefined behaviour|signed integer overflow: _ + _ cannot be represented in type _|eval.c"},
    {"ubsan_trace", "undefined behaviour|signed integer overflow: _ + _ cannot be represented in "
                    "type _|add|eval|main"},
    {"ubsan_unsymbolised",
     "undefined behaviour|signed integer overflow: _ + _ cannot be represented in type _|eval.c"},
};

static const Row written[] = {
    {"", ""},
    {"case 17\nout of cheese\n", ""},
    {"checked 17 cases, 0 errors\n", ""},
    {"12:00:01 [WARN] unknown option\n", ""},
    {"error: no such file\nbye\n", ""},
    {"case 3\nfatal: unknown opcode 17\nAborted (core dumped)\n", "|fatal: unknown opcode _"},
    {"/tmp/a/eval.c:12: cannot join [1, [2]], -inf, \"a \\\" b\"\\u000d\n", "|cannot join _"},
    {"fatal: out of memory\n    #0 0x1f2e in grow\n", "out of memory"},
    {"    #0 0x1f2e in widen\n    #1 0x2000 in eval\n", "||widen|eval"},
    {"bug: no type 3\n    #0 0x1f2e in die\n    #1 0x2000 in eval\n", "|bug: no type _|die|eval"},
    {"bad type\nns: e.c:3: die: Assertion `0' failed.\n", "assertion failed|bad type|die"},
    {"case 17\nns: e.c:3: die: Assertion `0' failed.\n", "assertion failed|0|die"},
    {"    #0 0x1 in join.part.0 a/b.c:3\n    #1 0x2 in bool ns::A<int>::operator<(int) b.cc:3\n"
     "    #2 0x3 in char const* name<3>(int) (/a/b+0x3)\n",
     "||join|ns::A::operator<|name"},
    {"  File \"e.py\", line 3, in f\n    assert n < 3  # why\nAssertionError\n",
     "AssertionError|n < 3|f"},
    {"  File \"e.py\", line 3, in f\n    assert g()\n  File \"e.py\", line 1, in g\nKeyError: 1\n",
     "KeyError||g|f"},
    {"  File \"e.py\", line 3, in f\nKeyError: 1\n\nDuring handling of the above exception\n"
     "  File \"/usr/lib/python3.9/site-packages/e.py\", line 5, in g\nTypeError\n",
     "TypeError||g"},
    {"thread 'main' panicked at 'index 3', src/eval.rs:12:5\n", "panic|index _|eval.rs"},
    {"thread 'a' panicked at e.rs:1:5:\noh\nstack backtrace:\n   0: <ns::A<T> as core::B>::f\n",
     "panic|oh|ns::A::f"},
};

static const char *identity(const char *output, DtArena *arena) {
    DtCrash crash;
    bool found = dt_read_crash(output, arena, &crash);
    CHECK(!crash.message || strlen(crash.message) <= 120);
    const char *parts[] = {crash.fault, crash.message, crash.frames[0], crash.frames[1],
                           crash.frames[2]};
    DtBuffer text = {0};
    size_t length = 0;
    for (size_t i = 0; i < DT_COUNT(parts); i++) {
        dt_put_format(&text, "%s|", parts[i] ? parts[i] : "");
        length = parts[i] ? text.length - 1 : length;
    }
    CHECK(found == (length > 0));
    dt_buffer_truncate(&text, length);
    return dt_keep_text(arena, &text);
}

static const char *recording(const char *name, DtArena *arena) {
    FILE *file =
        fopen(dt_format(arena, "tests/unit/fuzz/implementation/crashes/%s.txt", name), "r");
    CHECK(file != NULL);
    char text[1 << 15];
    size_t length = fread(text, 1, sizeof text, file);
    fclose(file);
    return dt_printable(arena, text, length);
}

// As if the code had moved, in its files, in memory and to another folder.
static const char *moved(const char *output, DtArena *arena) {
    static const char *const marks[] = {":", "line ", "0x", "BuildId: ", "==", "/home/user"};
    DtBuffer text = {0};
    for (const char *at = output; *at; at++) {
        for (size_t i = 0; i < DT_COUNT(marks); i++) {
            size_t length = strlen(marks[i]);
            if ((size_t)(at - output) >= length && strncmp(at - length, marks[i], length) == 0) {
                dt_put(&text, isdigit((unsigned char)*at) ? "71"
                              : *marks[i] == '/'          ? "/elsewhere"
                                                          : "");
            }
        }
        dt_put_char(&text, *at);
    }
    return dt_keep_text(arena, &text);
}

// A report may be cut off anywhere, at either end.
static void check_cuts(const char *output, size_t step, DtArena *arena) {
    for (size_t cut = 0; cut < strlen(output); cut += step) {
        identity(dt_format(arena, "%.*s", (int)cut, output), arena);
        identity(output + cut, arena);
    }
}

static void check_long_message(DtArena *arena) {
    DtBuffer text = {0};
    dt_put(&text, "panic: a");
    for (int i = 0; i < 100000; i++) {
        dt_put(&text, "\xC3\xA9");
    }
    CHECK(strlen(identity(dt_keep_text(arena, &text), arena)) == strlen("panic|") + 119);
}

int main(void) {
    DtArena arena = {0};
    for (size_t i = 0; i < DT_COUNT(recorded); i++) {
        const char *output = recording(recorded[i].output, &arena);
        CHECK_TEXT(identity(output, &arena), recorded[i].identity);
        CHECK_TEXT(identity(moved(output, &arena), &arena), recorded[i].identity);
        check_cuts(output, strlen(output) / 5, &arena);
    }
    for (size_t i = 0; i < DT_COUNT(written); i++) {
        CHECK_TEXT(identity(written[i].output, &arena), written[i].identity);
        check_cuts(written[i].output, 7, &arena);
    }
    CHECK_TEXT(identity(NULL, &arena), "");
    check_long_message(&arena);
    dt_arena_free(&arena);
    return 0;
}
