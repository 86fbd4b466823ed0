// What an implementation says of itself. One in another process does so in its first line, the
// hello.
#ifndef FUZZ_IMPLEMENTATION_HANDSHAKE_H
#define FUZZ_IMPLEMENTATION_HANDSHAKE_H

#include "gen/core/generator.h"

enum { DT_PROTOCOL_VERSION = 1, DT_LARGEST_BATCH = 1000 };

// A zeroed hello claims everything.
typedef struct {
    const char *name, *version;    // may be NULL
    DtData languages, unsupported; // arrays of strings, or absent
    DtData fixes;                  // its one dialect, as a case states it; or absent
    unsigned unobserved;           // aspects, as in DtComparison
    uint64_t batch;                // the most cases that it takes at once; 0 if it takes no batches
    uint64_t max_range;            // 0 for no bound
} DtHandshake;

// Unknown fields are ignored. The hello lives in the arena.
bool dt_handshake_parse(const char *line, size_t length, DtArena *arena, DtHandshake *hello,
                        DtError *error);

bool dt_handshake_has_language(const DtHandshake *hello, const DtLanguage *language);

bool dt_handshake_lacks(const DtHandshake *hello, const DtKind *kind);

DtData dt_handshake_to_data(const DtHandshake *hello, DtArena *arena);

// The case's language or a kind of its nodes, by name; NULL if it claims all that the case needs.
const char *dt_handshake_rules_out(const DtHandshake *hello, const DtCase *subject);

// Keeps the generator within the claims.
void dt_limit_generator(const DtHandshake *hello, const DtSchema *schema, DtGenOptions *options);

// False if it claims no dialect, or one that the language does not have; `error` then says which.
bool dt_claimed_dialect(const DtHandshake *hello, const DtLanguage *language, DtFixes *fixes,
                        DtError *error);

// Gives the case that dialect, if there is one.
void dt_use_claimed_dialect(const DtHandshake *hello, DtCase *subject);

#endif
