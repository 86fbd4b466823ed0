// Languages, fixes and statuses by name. A failure suggests the nearest name.
#ifndef ORACLE_CORE_CASE_NAMES_H
#define ORACLE_CORE_CASE_NAMES_H

#include "oracle/core/case/language.h"

// NULL, with an error, if there is none.
const DtRegistryRow *dt_find_language(const DtRegistry *registry, const char *name, DtError *error);

// Of a language that the registry has.
size_t dt_row_number(const DtRegistry *registry, const DtLanguage *language);

// The language whose extension the path has, in any case of letters; or NULL.
const DtRegistryRow *dt_language_of_path(const DtRegistry *registry, const char *path);

// `extension` includes the dot. Ignores the case of letters.
bool dt_has_extension(const char *path, const char *extension);

bool dt_is_json_lines_path(const char *path);

// Reads "published", "corrected", or names with commas between them.
bool dt_fixes_parse(const DtLanguage *language, const char *text, DtFixes *fixes, DtError *error);

// What dt_fixes_parse reads: "published", "corrected", or "division,if_time".
const char *dt_fixes_text(const DtLanguage *language, DtFixes fixes, DtArena *arena);

// Reads a list of names, or a string as dt_fixes_parse does.
bool dt_fixes_from_data(const DtLanguage *language, DtData data, DtFixes *fixes, DtError *error);

// Always a list.
DtData dt_fixes_to_data(const DtLanguage *language, DtFixes fixes, DtArena *arena);

const char *dt_status_name(DtStatus status);
bool dt_status_parse(const char *name, DtStatus *status, DtError *error);

#endif
