#include "fuzz/implementation/crash_formats.h"

#include "oracle/core/base/arena.h"

#define SANITIZER "^(==[0-9]+== ?)?(ERROR|WARNING): "
#define RUST_THREAD "^thread '.*'( \\([0-9]+\\))? panicked at "
#define PYTHON_FILE "^  File \".*\", line [0-9]+"

// Clang links interceptors into the program, so only their names give them away.
static const char native_runtime[] =
    "^(__|_start |_IO_|_int_|_dl_|(std|core|alloc|fuzzer)::|operator (new|delete)|pthread_|rust_)|"
    "^(abort|raise|gsignal|start_thread|clone3?|free|(m|c|re)alloc|bcmp|mem(cpy|move|set|cmp|chr)|"
    "strn?(len|cpy|cat|cmp|dup)|str(r?chr|str|to[dl]l?)|v?(f|s|sn|as)?printf(_common)?|f?puts|"
    "f(read|write)|qsort|Memcmp[A-Za-z]*) |"
    "libsanitizer/|compiler-rt/|/sysdeps/|/include/c\\+\\+/|"
    "(nptl|stdlib|libio|malloc|string|stdio-common|assert|debug)/\\./|"
    "/lib(c|m|[altm]san|ubsan|stdc\\+\\+|c\\+\\+|gcc_s|pthread)\\.so";

// The hyphen spares site-packages, where the user's code may be installed.
static const char python_runtime[] = "/lib(64)?/python[0-9.]+t?/[^-\"]*\"|File \"<frozen ";

static const char go_runtime[] =
    "^panic | (runtime|internal|testing|reflect|sync|syscall|os|io|bufio|bytes|strings|strconv|"
    "fmt|log|sort|slices|maps|math|regexp|encoding|container)[./]";

const DtLineFormat dt_line_formats[] = {
    // Sanitizers, libFuzzer and our own backtraces. Later stacks tell of allocations or threads.
    {DT_LINE_SIGNATURE, "^ +#[0-9]+ +(0x[0-9a-f]+ +)?(in )?(\\(([^()]*)\\+0x.*|.*)", "$3",
     .place = "$4", .runtime = native_runtime,
     .in = DT_BEFORE_REPORT | DT_AFTER_FAULT | DT_IN_NATIVE_STACK, .next = DT_IN_NATIVE_STACK},
    {DT_LINE_ABORT, SANITIZER "([A-Za-z]+Sanitizer: ABRT|libFuzzer: deadly signal)", .name = "$3"},
    {DT_LINE_FAULT, SANITIZER "LeakSanitizer: detected", .name = "LeakSanitizer: memory leak"},
    {DT_LINE_FAULT, SANITIZER "(libFuzzer: (fuzz target [a-z]+|[a-z-]+))", .name = "$3"},
    {DT_LINE_FAULT, SANITIZER "([A-Za-z]+Sanitizer): (attempting )?(data race|[A-Za-z-]+)",
     .name = "$3: $5"},
    {DT_LINE_SUMMARY, "^SUMMARY: ([A-Za-z]+Sanitizer: (data race|[A-Za-z-]+)) ", .name = "$1"},
    {DT_LINE_FAULT, "^([^:]*)(:[0-9:]+|\\+0x[0-9a-f]+\\)|<unknown>): runtime error: (.*)",
     "undefined behaviour", "$3", .place = "$1"},

    // glibc and C++
    {DT_LINE_ASSERTION, "^.*:[0-9]+: (.*): Assertion [`'](.*)' failed\\.$", "assertion failed",
     "$2", .place = "$1"},
    {DT_LINE_FAULT,
     "^((free|m[a-z_]+|realloc)\\(\\): .*|double free or corruption.*|corrupted (size|double).*)",
     "heap corruption", .message = "$1"},
    {DT_LINE_FAULT, "^\\*\\*\\* (.*) detected \\*\\*\\*", .name = "$1"},
    {DT_LINE_FAULT, "^terminate called after throwing an instance of '(.*)'", .name = "$1"},
    {DT_LINE_MESSAGE, "^  what\\(\\): (.*)", .message = "$1", .in = DT_AFTER_FAULT},

    // Python
    {DT_LINE_IGNORED, "^The above exception was the direct cause", .in = DT_AFTER_REPORT,
     .next = DT_IN_WRAPPER},
    {DT_LINE_IGNORED, "^( |$|Traceback )", .in = DT_IN_WRAPPER},
    {DT_LINE_INNER_FRAME, PYTHON_FILE "(, in (.*))?$", "$2", .runtime = python_runtime,
     .next = DT_IN_TRACEBACK},
    {DT_LINE_EXPRESSION, "^    assert ([^#]*[^# ])", .message = "$1", .in = DT_IN_TRACEBACK},
    {DT_LINE_EXCEPTION, "^([A-Za-z_][A-Za-z0-9_.<>]*)(: (.*))?$", "$1", "$3", .in = DT_IN_TRACEBACK,
     .next = DT_AFTER_REPORT},
    {DT_LINE_ABORT, "^Fatal Python error: Aborted", .name = "Fatal Python error"},
    {DT_LINE_FAULT, "^(Fatal Python error): (.*)", "$1", .message = "$2"},
    {DT_LINE_IGNORED, "^(Current thread|Stack) .*most recent call first", .in = DT_AFTER_FAULT,
     .next = DT_IN_FAULTHANDLER},
    {DT_LINE_FRAME, PYTHON_FILE " in (.*)", "$1", .runtime = python_runtime,
     .in = DT_IN_FAULTHANDLER},

    // Rust. A second panic is a consequence of the first.
    {DT_LINE_FAULT, RUST_THREAD "'(.*)', (.*):[0-9]+:[0-9]+$", "panic", "$2", "$3",
     .in = DT_BEFORE_REPORT},
    {DT_LINE_FAULT, RUST_THREAD "(.*):[0-9]+:[0-9]+:$", "panic", .place = "$2",
     .in = DT_BEFORE_REPORT, .next = DT_IN_PANIC},
    {DT_LINE_EXPRESSION, "^assertion failed: .*", .message = "$0", .in = DT_IN_PANIC,
     .next = DT_AFTER_FAULT},
    {DT_LINE_MESSAGE, ".*", .message = "$0", .in = DT_IN_PANIC, .next = DT_AFTER_FAULT},
    {DT_LINE_IGNORED, "^stack backtrace:", .in = DT_AFTER_FAULT, .next = DT_IN_RUST_STACK},
    {DT_LINE_SIGNATURE, "^ +[0-9]+: +(0x[0-9a-f]+ - )?(.*)", "$2",
     .runtime = "^((std|core|alloc)::|_|rust_|main |start_thread |clone3? )",
     .in = DT_IN_RUST_STACK},
    {DT_LINE_IGNORED, "^ +at ", .in = DT_IN_RUST_STACK},
    {DT_LINE_FAULT, "^(fatal runtime error: )?stack overflow", .name = "stack overflow"},
    {DT_LINE_FAULT, "^memory allocation of [0-9]+ bytes failed", .name = "out of memory"},

    // Go, and Node's FATAL ERROR
    {DT_LINE_FAULT, "^(panic|fatal error|FATAL ERROR): (.*)", "$1", .message = "$2"},
    {DT_LINE_IGNORED, "^goroutine [0-9].*:$", .in = DT_AFTER_FAULT, .next = DT_IN_GO_STACK},
    {DT_LINE_IGNORED, "^\t", .in = DT_IN_GO_STACK},
    {DT_LINE_FRAME, "^([^(]*/)?([^/]+)\\([^()]*\\)$", "$2", .runtime = go_runtime,
     .in = DT_IN_GO_STACK},

    // GNAT
    {DT_LINE_FAULT, "^raised ([A-Z0-9_.]+) : ([^ :]+):[0-9]+(.*)", "$1", "$3", .place = "$2"},
    {DT_LINE_FAULT, "^raised ([A-Z0-9_.]+)( : (.*))?$", "$1", .message = "$3"},
    {DT_LINE_FRAME, "^0x[0-9a-f]+ ([^ ]+) at ", "$1", .runtime = "^_| at (b[~_]|[agis]-|\\?)",
     .in = DT_AFTER_FAULT},

    // Java and Node. The root cause comes last.
    {DT_LINE_FAULT,
     "^(Exception in thread \".*\"|Caused by:| +\\[cause\\]:) ([A-Za-z][A-Za-z0-9_.$]*)(: (.*))?$",
     "$2", .message = "$4"},
    {DT_LINE_FRAME, "^\tat ([^(]*/)?([^(/]*[^(/0-9$])[0-9$]*\\(", "$2",
     .runtime = "^(javax?|jdk|sun|kotlin|scala)\\.", .next = DT_AFTER_REPORT},
    {DT_LINE_FRAME, "^ {4,}at ((async |new )?([^ /]+)( \\[as .*\\])? \\(|[^()]*:[0-9]+( \\{)?$)",
     "$3", .runtime = "\\((node:|<anonymous>|index )", .next = DT_AFTER_REPORT},

    // Any other line ends a stack.
    {DT_LINE_IGNORED, "^",
     .in = DT_IN_NATIVE_STACK | DT_IN_WRAPPER | DT_IN_FAULTHANDLER | DT_IN_RUST_STACK |
           DT_IN_GO_STACK,
     .next = DT_AFTER_REPORT},
    // What a sanitizer or a shell adds must not hide the program's last line.
    {DT_LINE_IGNORED,
     "^ *$|^=+$|Sanitizer:DEADLYSIGNAL|^(.*: line [0-9]+: +[0-9]+ )?(Aborted|Segmentation fault|"
     "Illegal instruction|Floating point exception|Bus error|Killed)($| [ (])",
     .in = 0},
    {DT_LINE_CANDIDATE, "^(([a-z0-9_]+\\.)*[A-Z][A-Za-z0-9_$]*)( \\[[A-Za-z_]+\\])?(: (.*))?$",
     "$1", "$5", .in = DT_BEFORE_REPORT | DT_AFTER_REPORT},
};

const size_t dt_line_format_count = DT_COUNT(dt_line_formats);
