// Reading a database row, or any other JSON object that anyone may have edited. A column that holds
// the wrong kind of thing reads as NULL, or 0.
#ifndef REPORTS_MODEL_ROW_H
#define REPORTS_MODEL_ROW_H

#include "oracle/core/case/language.h"

const char *dt_row_text(DtData row, const char *column);
const char *dt_row_words(DtData row, const char *column); // "" for NULL
uint64_t dt_row_count(DtData row, const char *column);
double dt_row_real(DtData row, const char *column);
bool dt_row_flag(DtData row, const char *column);

bool dt_row_is(DtData row, const char *column, const char *text);

// The place of the column's text among `names`, which end in NULL; 0 if it is none of them.
unsigned dt_row_choice(DtData row, const char *column, const char *const *names);

// A column that holds JSON text; null if it does not.
DtData dt_row_json(DtData row, const char *column, DtArena *arena);

bool dt_row_case(const DtRegistry *registry, DtData row, const char *column, DtArena *arena,
                 DtCase *subject, DtError *error);

#endif
