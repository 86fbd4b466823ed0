#include "fuzz/os/backtrace.h"

#include "oracle/core/base/arena.h"

#ifdef DT_ARENA_GUARDED

void dt_print_backtraces(void) {
}

#else

#define UNW_LOCAL_ONLY

#include <dlfcn.h>
#include <libunwind.h>
#include <link.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <sys/mman.h>

enum { MOST_FRAMES = 10, LONGEST_NAME = 4096, STACK_BYTES = 1 << 16, LARGEST_FRAME = 1 << 16 };

// NOLINTBEGIN(bugprone-signal-handler, cert-sig30-c): the process is dying, and none of this
// allocates

// libunwind gives the nearest symbol, which in a stripped program is another function's. It gives
// code that has no unwind table a length of 1.
static bool name_function(unw_cursor_t *frame, unw_word_t address, char name[LONGEST_NAME]) {
    unw_word_t offset = 0;
    unw_proc_info_t function;
    return unw_get_proc_name(frame, name, LONGEST_NAME, &offset) == 0 &&
           unw_get_proc_info(frame, &function) == 0 &&
           (address - offset == function.start_ip || function.end_ip == function.start_ip + 1);
}

// Whether the bad address is beside the stack pointer of the frame that the signal interrupted.
static bool is_stack_overflow(unw_cursor_t trampoline, const siginfo_t *info) {
    unw_word_t pointer = 0;
    return info->si_signo == SIGSEGV && unw_step(&trampoline) > 0 &&
           unw_get_reg(&trampoline, UNW_REG_SP, &pointer) == 0 &&
           (unw_word_t)info->si_addr - (pointer - LARGEST_FRAME) < 2 * LARGEST_FRAME;
}

static void print_backtrace(int number, siginfo_t *info, void *unused) {
    (void)unused;
    unw_context_t context;
    unw_cursor_t frame;
    unw_getcontext(&context);
    // The first step is to the signal's trampoline.
    bool works = unw_init_local(&frame, &context) == 0 && unw_step(&frame) > 0;
    if (works && is_stack_overflow(frame, info)) {
        fputs("stack overflow\n", stderr);
    }
    for (int depth = 0, shown = 0; works && depth < MOST_FRAMES && unw_step(&frame) > 0; depth++) {
        unw_word_t address = 0;
        unw_get_reg(&frame, UNW_REG_IP, &address);
        unw_word_t inside = address - (depth > 0); // a return address may lie past its function
        Dl_info symbol;
        struct link_map *module = NULL;
        // NOLINTNEXTLINE(performance-no-int-to-ptr): libunwind gives addresses as integers
        if (!dladdr1((void *)inside, &symbol, (void **)&module, RTLD_DL_LINKMAP)) {
            break; // after a wild jump, the callers would be guesses
        }
        if (module->l_prev) {
            continue; // a shared library's frame
        }
        char name[LONGEST_NAME];
        if (!name_function(&frame, address, name)) {
            break; // or an exported caller would get the blame
        }
        fprintf(stderr, "    #%d 0x%zx in %.*s\n", shown++, (size_t)(inside - module->l_addr),
                (int)strcspn(name, "."), name);
    }
    raise(number);
}
// NOLINTEND(bugprone-signal-handler, cert-sig30-c)

void dt_print_backtraces(void) {
    static const int fatal[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
    void *room =
        mmap(NULL, STACK_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (room != MAP_FAILED) {
        sigaltstack(&(stack_t){.ss_sp = room, .ss_size = STACK_BYTES}, NULL);
    }
    struct sigaction action = {.sa_sigaction = print_backtrace,
                               .sa_flags =
                                   (int)(SA_SIGINFO | SA_RESETHAND | SA_ONSTACK | SA_NODEFER)};
    for (size_t i = 0; i < DT_COUNT(fatal); i++) {
        sigaction(fatal[i], &action, NULL);
    }
}

#endif
