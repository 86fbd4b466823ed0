// Why some input was refused, or some work could not be done.
#ifndef ORACLE_CORE_BASE_ERROR_H
#define ORACLE_CORE_BASE_ERROR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint32_t line;   // from 1, in the text that was being read; 0 if unknown
    uint32_t column; // from 1, in characters; 0 if unknown
    char message[512];
} DtError;

// Sets the message, clears the place, and returns false.
bool dt_fail(DtError *error, const char *format, ...) __attribute__((format(printf, 2, 3)));

// Finds the word that was probably meant: start one with `wanted` and offer it each candidate.
typedef struct {
    const char *wanted;
    const char *best; // NULL while nothing is close
    size_t distance;
} DtSuggestion;

void dt_suggestion_offer(DtSuggestion *suggestion, const char *candidate);

// Fails with: unknown WHAT "wanted"; did you mean "best"?
bool dt_fail_unknown(DtError *error, const char *what, const DtSuggestion *suggestion);

// Finds `wanted` among `names`, which end in NULL. `what` is for the message: unknown WHAT "x".
bool dt_find_name(const char *const *names, const char *wanted, const char *what, unsigned *index,
                  DtError *error);

#endif
