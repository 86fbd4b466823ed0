// The corpus of the engines: a folder for each language, with a file for each case, named by a
// hash of its contents. Files with other names are read by the engines, but never removed.
#ifndef FUZZ_GUIDED_CORPUS_H
#define FUZZ_GUIDED_CORPUS_H

#include "oracle/core/case/language.h"

// Writes the case to `partial` and then renames it, so that no reader sees half of it. Leaves out
// a case that is too long for an engine. False, with errno set, on failure.
bool dt_corpus_add(const char *folder, const char *partial, const DtCase *subject, DtArena *arena);

typedef struct {
    uint64_t cases, bytes; // kept
    uint64_t removed;
    uint64_t fatal;      // kept unseen, since they crash or hang
    uint64_t unreadable; // left alone, and not counted as kept
    uint64_t edges;      // that the kept cases take
} DtCorpusTally;

// Keeps, smallest first, each case that takes a new edge, and then each that takes an edge a new
// number of times, while the bytes kept stay within `cap`. Adds to the tally. The program must have
// been built with counters.
bool dt_corpus_minimise(const DtRegistryRow *row, const char *folder, uint64_t cap, double timeout,
                        DtCorpusTally *tally, DtError *error);

#endif
