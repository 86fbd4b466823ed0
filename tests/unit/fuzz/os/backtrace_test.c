#include "fuzz/implementation/stack_trace.h"
#include "fuzz/os/backtrace.h"
#include "tests/unit/check.h"

#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#ifndef DT_ARENA_GUARDED // the sanitizers print their own stacks

static void traps(void) {
    __builtin_trap();
}

// The innermost frames are the C library's, and the return address lies past this function.
static void aborts(void) {
    abort();
}

static void strays(void) {
    raise(SIGSEGV);
    abort();
}

static void overflows(void) {
    void (*volatile again)(void) = overflows;
    again();
    again();
}

static void check_site(void (*volatile crash)(void), const char *expected) {
    FILE *log = tmpfile();
    CHECK(log != NULL);
    pid_t child = fork();
    if (child == 0) {
        dup2(fileno(log), STDERR_FILENO);
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        setrlimit(RLIMIT_STACK, &(struct rlimit){1 << 20, 1 << 20});
        dt_print_backtraces();
        crash();
        _Exit(0);
    }
    int status = 0;
    CHECK(waitpid(child, &status, 0) == child && WIFSIGNALED(status));
    char output[4096] = "";
    CHECK(pread(fileno(log), output, sizeof output - 1, 0) > 0);
    DtArena arena = {0};
    DtCrash found;
    CHECK(dt_read_crash(output, &arena, &found));
    CHECK_TEXT(found.fault ? found.fault : found.frames[0], expected);
    dt_arena_free(&arena);
    fclose(log);
}

#endif

int main(void) {
#ifndef DT_ARENA_GUARDED
    check_site(traps, "traps");
    check_site(aborts, "aborts");
    check_site(overflows, "stack overflow");
    check_site(strays, "strays");
#endif
    return 0;
}
