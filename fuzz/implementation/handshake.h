// What another implementation says of itself in its first line.
#ifndef FUZZ_IMPLEMENTATION_HANDSHAKE_H
#define FUZZ_IMPLEMENTATION_HANDSHAKE_H

#include "oracle/core/case/language.h"

enum { DT_PROTOCOL_VERSION = 1 };

// A zeroed hello claims everything.
typedef struct {
    const char *name, *version;    // may be NULL
    DtData languages, unsupported; // arrays of strings, or absent
    unsigned unobserved;           // aspects, as in DtComparison
    uint64_t max_range;            // 0 for no bound
} DtHandshake;

// By bit, as in DtComparison. Ends in NULL.
extern const char *const dt_aspect_names[];

// Unknown fields are ignored. The hello lives in the arena.
bool dt_handshake_parse(const char *line, size_t length, DtArena *arena, DtHandshake *hello,
                        DtError *error);

bool dt_handshake_has_language(const DtHandshake *hello, const DtLanguage *language);

bool dt_handshake_lacks(const DtHandshake *hello, const DtKind *kind);

#endif
