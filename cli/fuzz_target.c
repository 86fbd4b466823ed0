// The entry point of the differential fuzz target. Run under the name "doublethink" it is that
// program, so that a guided campaign's workers have the same sanitizers and evaluators.
#include "cli/cli.h"
#include "fuzz/targets/target.h"
#include "gen/registry.h"

#include <stdlib.h>

int LLVMFuzzerInitialize(int *argc, char ***argv) { // NOLINT(readability-non-const-parameter)
    if (strcmp(**argv, "doublethink") == 0) {
        exit(dt_cli_main(&dt_registry, *argc, *argv));
    }
    dt_start_differential_target(**argv);
    return 0;
}
