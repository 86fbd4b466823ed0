// Cases and outcomes to and from JSON, as docs/reference/formats.md describes them. What is read
// borrows the data's strings, and what is written borrows the case's.
#ifndef ORACLE_CORE_CASE_CASE_JSON_H
#define ORACLE_CORE_CASE_CASE_JSON_H

#include "oracle/core/case/names.h" // fixes, languages and statuses by name
#include "oracle/core/json/json.h"

// The optional parts of a written case. The id, language, fixes (a list), inputs and machine are
// always written where there are any.
enum {
    DT_WITH_PROGRAM = 1,
    DT_WITH_TEXT = 2, // the program alone, with no settings header
    DT_WITH_EXPECTED = 4,
};

// `usual` is the language of a case that names none; NULL for the registry's first. On failure
// `subject->id` is still set if it could be read, and the error has a line and a column only if
// the fault is a syntax error, whose place they give within `text`.
bool dt_case_from_data(const DtRegistry *registry, const DtLanguage *usual, DtData data,
                       DtArena *arena, DtCase *subject, DtError *error);
DtData dt_case_to_data(const DtCase *subject, unsigned parts, DtArena *arena);

// Lenient, for other implementations: only `status` is required, a missing value, store or time is
// left absent, and unknown fields are ignored.
bool dt_outcome_from_data(DtData data, DtOutcome *outcome, DtError *error);
// `id` may be NULL.
DtData dt_outcome_to_data(const DtOutcome *outcome, const char *id, DtArena *arena);

// The same, from and to one line of text. The writers add no newline.
bool dt_case_parse(const DtRegistry *registry, const char *json, size_t length, DtArena *arena,
                   DtCase *subject, DtError *error);
bool dt_outcome_parse(const char *json, size_t length, DtArena *arena, DtOutcome *outcome,
                      DtError *error);
// `scratch` is left as it was found.
void dt_put_case(DtBuffer *out, const DtCase *subject, unsigned parts, DtArena *scratch);
void dt_put_outcome(DtBuffer *out, const DtOutcome *outcome, const char *id);

#endif
