// Runs a target under afl-fuzz in persistent mode, with inputs in shared memory. It stands in for
// AFL++'s compiler wrapper and its macros, so that the objects built for libFuzzer serve here too.
#include "fuzz/guided/counters.h"
#include "fuzz/targets/target.h"

#include <string.h>
#include <unistd.h>

enum { RUNS_PER_PROCESS = 100000, MOST_INPUT_BYTES = 1 << 20 };

// AFL++'s runtime.
extern uint8_t *__afl_area_ptr, *__afl_fuzz_ptr;
extern uint32_t *__afl_fuzz_len;
void __afl_manual_init(void);
int __afl_persistent_loop(unsigned runs);
int __afl_sharedmem_fuzzing = 1;

// afl-fuzz searches the program's file for these.
__attribute__((used)) static const char persistent[] = "##SIG_AFL_PERSISTENT##";
__attribute__((used)) static const char deferred[] = "##SIG_AFL_DEFER_FORKSRV##";

// Without afl-fuzz, the input is standard input. The copy lets ASan see a read past its end.
static void run_once(void) {
    size_t length = __afl_fuzz_ptr ? *__afl_fuzz_len : MOST_INPUT_BYTES;
    uint8_t *bytes = malloc(length ? length : 1);
    dt_target_require(bytes, "out of memory", "for the input");
    if (__afl_fuzz_ptr) {
        memcpy(bytes, __afl_fuzz_ptr, length);
    } else {
        length = fread(bytes, 1, length, stdin);
    }
    dt_counters_clear();
    LLVMFuzzerTestOneInput(bytes, length);
    dt_counters_export(__afl_area_ptr);
    free(bytes);
}

int main(int argc, char **argv) {
    if (LLVMFuzzerInitialize) {
        LLVMFuzzerInitialize(&argc, &argv);
    }
    __afl_manual_init();
    while (__afl_persistent_loop(RUNS_PER_PROCESS)) {
        run_once();
    }
    return 0;
}
