#include "fuzz/os/backtrace.h"

#include "oracle/core/base/arena.h"

#ifdef DT_ARENA_GUARDED

void dt_print_backtraces(void) {
}

#else

#include <execinfo.h>
#include <fcntl.h>
#include <link.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

enum { MOST_FRAMES = 12, HANDLER_FRAMES = 2, STACK_BYTES = 1 << 16 };

// The symbol table knows static functions too, which the dynamic linker does not.
static const char *function_at(const char *image, uintptr_t address) {
    const ElfW(Ehdr) *header = (const void *)image;
    const ElfW(Shdr) *sections = (const void *)(image + header->e_shoff);
    for (size_t s = 0; s < header->e_shnum; s++) {
        const ElfW(Sym) *symbols = (const void *)(image + sections[s].sh_offset);
        size_t count =
            sections[s].sh_type == SHT_SYMTAB ? sections[s].sh_size / sizeof *symbols : 0;
        for (size_t i = 0; i < count; i++) {
            if (address - symbols[i].st_value < symbols[i].st_size) {
                return image + sections[sections[s].sh_link].sh_offset + symbols[i].st_name;
            }
        }
    }
    return NULL;
}

static int note_first_base(struct dl_phdr_info *info, size_t size, void *base) {
    (void)size;
    *(uintptr_t *)base = info->dlpi_addr;
    return 1;
}

// NOLINTBEGIN(bugprone-signal-handler, cert-sig30-c): the process is dying, and none of this
// allocates
static void print_backtrace(int number) {
    void *frames[MOST_FRAMES];
    int count = backtrace(frames, MOST_FRAMES);
    uintptr_t base = 0;
    dl_iterate_phdr(note_first_base, &base);
    int file = open("/proc/self/exe", O_RDONLY);
    const char *image =
        mmap(NULL, (size_t)lseek(file, 0, SEEK_END), PROT_READ, MAP_PRIVATE, file, 0);
    for (int i = HANDLER_FRAMES, shown = 0; image != MAP_FAILED && i < count; i++) {
        // A return address may lie just past its function.
        uintptr_t address = (uintptr_t)frames[i] - base - (i > HANDLER_FRAMES);
        const char *name = function_at(image, address);
        if (name) {
            fprintf(stderr, "    #%d 0x%zx in %.*s\n", shown++, (size_t)address,
                    (int)strcspn(name, "."), name);
        }
    }
    raise(number);
}
// NOLINTEND(bugprone-signal-handler, cert-sig30-c)

void dt_print_backtraces(void) {
    static const int fatal[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
    void *frame = NULL;
    backtrace(&frame, 1); // the first call loads the unwinder, which a handler could not
    void *room =
        mmap(NULL, STACK_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (room != MAP_FAILED) {
        sigaltstack(&(stack_t){.ss_sp = room, .ss_size = STACK_BYTES}, NULL);
    }
    struct sigaction action = {.sa_handler = print_backtrace,
                               .sa_flags = (int)(SA_RESETHAND | SA_ONSTACK | SA_NODEFER)};
    for (size_t i = 0; i < DT_COUNT(fatal); i++) {
        sigaction(fatal[i], &action, NULL);
    }
}

#endif
