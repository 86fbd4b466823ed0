// A registry whose optimised evaluator has real bugs. Linked before the libraries, it displaces
// theirs, and so makes a faulty build of the differential target.
//
// Each bug strikes the programs that hold one construct, if FAULTS in the environment names it.
#include "gen/core/editing.h"
#include "gen/newspeak/newspeak.h"
#include "gen/registry.h"
#include "oracle/newspeak/newspeak.h"
#include "oracle/newspeak/tree.h"

#include <stdlib.h>
#include <unistd.h>

static bool strikes(const char *fault, const DtCase *subject, unsigned op, DtArena *arena) {
    const char *faults = getenv("FAULTS");
    if (!faults || !strstr(faults, fault)) {
        return false;
    }
    size_t count = 0;
    const DtSpot *spots = dt_list_spots(arena, &ns_schema, subject->program, &count);
    for (size_t i = 0; i < count; i++) {
        if (spots[i].node->kind == NS_BINARY && dt_choice_of(&ns_schema, spots[i].node) == op) {
            return true;
        }
    }
    return false;
}

// Harmless without a sanitizer, since malloc rounds the size up.
__attribute__((noinline)) static void overrun(void) {
    volatile size_t size = 3;
    volatile char *bytes = malloc(size);
    bytes[size] = 0;
    free((char *)bytes);
}

static DtOutcome optimised(const DtCase *subject, const DtEvalOptions *options, DtArena *arena) {
    if (strikes("overrun", subject, NS_CONCAT, arena)) {
        overrun();
    }
    while (strikes("hang", subject, NS_MIN, arena)) {
        pause();
    }
    const char *settings = getenv("ASAN_OPTIONS"); // an engine's differ from a worker's
    if (strikes("flaky", subject, NS_MAX, arena) && settings && strstr(settings, "quarantine")) {
        abort();
    }
    DtOutcome outcome = ns_language.optimised(subject, options, arena);
    if (outcome.status == DT_OK && strikes("time", subject, NS_MOD, arena)) {
        outcome.time = dt_pair(arena, 998, 999);
    }
    return outcome;
}

static DtLanguage language;

__attribute__((constructor)) static void plant(void) {
    language = ns_language;
    language.optimised = optimised;
}

const DtRegistry dt_registry = {&(const DtRegistryRow){&language, &ns_generator}, 1};
