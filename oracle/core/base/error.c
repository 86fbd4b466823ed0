#include "oracle/core/base/error.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_WORD = 48 };

// The longest prefix of at most `most` bytes that ends between two characters.
static size_t whole_characters(const char *text, size_t most) {
    size_t length = strnlen(text, most);
    while (length > 0 && (text[length] & 0xC0) == 0x80) {
        length--;
    }
    return length;
}

bool dt_fail(DtError *error, const char *format, ...) {
    // Formatted aside, so that an argument may be the error's own message.
    char message[sizeof error->message + 1];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    *error = (DtError){0};
    memcpy(error->message, message, whole_characters(message, sizeof error->message - 1));
    return false;
}

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

static bool same_letter(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

// Insertions, deletions, substitutions and swaps of neighbours, ignoring case.
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
    size_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            size_t best = i + j;
            if (i > 0 && j > 0) {
                best = smaller(smaller(cost[i - 1][j], cost[i][j - 1]) + 1,
                               cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                best = smaller(best, cost[i - 2][j - 2] + 1);
            }
            cost[i][j] = best;
        }
    }
    return cost[a_length][b_length];
}

void dt_suggestion_offer(DtSuggestion *suggestion, const char *candidate) {
    size_t wanted_length = strlen(suggestion->wanted);
    size_t length = strlen(candidate);
    if (wanted_length > LONGEST_WORD || length > LONGEST_WORD) {
        return;
    }
    size_t distance = edit_distance(suggestion->wanted, wanted_length, candidate, length);
    bool close = distance * 2 <= (length > wanted_length ? length : wanted_length);
    if (close && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}

bool dt_fail_unknown(DtError *error, const char *what, const DtSuggestion *suggestion) {
    int shown = (int)whole_characters(suggestion->wanted, 80);
    if (!suggestion->best) {
        return dt_fail(error, "unknown %s \"%.*s\"", what, shown, suggestion->wanted);
    }
    return dt_fail(error, "unknown %s \"%.*s\"; did you mean \"%s\"?", what, shown,
                   suggestion->wanted, suggestion->best);
}

bool dt_find_name(const char *const *names, const char *wanted, const char *what, unsigned *index,
                  DtError *error) {
    for (unsigned i = 0; names[i]; i++) {
        if (strcmp(names[i], wanted) == 0) {
            *index = i;
            return true;
        }
    }
    DtSuggestion suggestion = {.wanted = wanted};
    for (unsigned i = 0; names[i]; i++) {
        dt_suggestion_offer(&suggestion, names[i]);
    }
    dt_fail_unknown(error, what, &suggestion);
    for (unsigned i = 0; !suggestion.best && names[i]; i++) {
        dt_fail(error, "%s%s%s", error->message, i ? ", " : "; the choices are: ", names[i]);
    }
    return false;
}
