// What stands behind the public header's opaque types.
#ifndef FUZZ_EMBED_EMBED_H
#define FUZZ_EMBED_EMBED_H

#include "fuzz/triage/trial.h"

#include <doublethink/doublethink.h>
#include <fenv.h>
#include <locale.h>

// What the host program may have changed, and our numbers depend on.
typedef struct {
    locale_t locale;
    fenv_t reals;
} DtSurroundings;

struct Doublethink {
    DtImplementation candidate;
    DoublethinkEvaluate *evaluate;
    void *context;

    const DtRegistryRow *row;

    DtGenOptions options;
    const char *folder; // for findings
    bool reduces;
    bool is_bound_to_language; // by an option that was read in its terms
    bool is_misused;
    DtArena settings;

    locale_t plain_locale;
    DtSurroundings host;
    uint64_t cases, inconclusive;
    DtArena arena; // of one case
    DtBuffer json, text, answer;
};

// Every public function that reads or writes numbers does so between these two.
void dt_embed_enter(Doublethink *self);
void dt_embed_leave(Doublethink *self);

// Runs the callback, and returns its answer: empty if it gave none, and valid until the next call.
const char *dt_embed_ask(Doublethink *self, const DtCase *subject, DtArena *arena);

// Prints "doublethink: TEXT" on standard error, made harmless to a terminal.
void dt_embed_say(const char *text);

// options.c
bool dt_embed_set(Doublethink *self, const char *name, const char *value, DtError *error);

// report.c
// Says so if it fails.
bool dt_embed_save(const DtCase *subject, const char *path, DtArena *arena);
// Prints and saves a finding, and then its reduction.
void dt_embed_report(Doublethink *self, DtTrialRunner *runner, const DtCase *subject,
                     DtEvidence *evidence);

#endif
