#include "oracle/core/case/names.h"

#include "oracle/core/json/json.h"

#include <stdlib.h>
#include <strings.h>

const DtRegistryRow *dt_find_language(const DtRegistry *registry, const char *name,
                                      DtError *error) {
    const char **names = dt_reallocate(NULL, (registry->count + 1) * sizeof *names);
    for (size_t i = 0; i <= registry->count; i++) {
        names[i] = i < registry->count ? registry->rows[i].language->name : NULL;
    }
    unsigned index = 0;
    bool found = dt_find_name(names, name, "language", &index, error);
    free((void *)names);
    return found ? &registry->rows[index] : NULL;
}

size_t dt_row_number(const DtRegistry *registry, const DtLanguage *language) {
    size_t row = 0;
    while (registry->rows[row].language != language) {
        row++;
    }
    return row;
}

bool dt_has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot, extension) == 0;
}

bool dt_is_json_lines_path(const char *path) {
    return dt_has_extension(path, ".jsonl") || dt_has_extension(path, ".ndjson");
}

const DtRegistryRow *dt_language_of_path(const DtRegistry *registry, const char *path) {
    for (size_t i = 0; i < registry->count; i++) {
        if (dt_has_extension(path, registry->rows[i].language->extension)) {
            return &registry->rows[i];
        }
    }
    return NULL;
}

static const char separators[] = ", \t";

static bool is_dialect(const char *name) {
    return strcmp(name, "published") == 0 || strcmp(name, "corrected") == 0;
}

static bool add_fix(const DtLanguage *language, const char *name, DtSuggestion suggestion,
                    DtFixes *fixes, DtError *error) {
    for (size_t i = 0; i < language->fix_count; i++) {
        if (strcmp(language->fixes[i].name, name) == 0) {
            *fixes |= (DtFixes)1 << i;
            return true;
        }
    }
    if (is_dialect(name)) {
        return dt_fail(error, "\"%s\" stands alone, not in a list of fixes", name);
    }
    for (size_t i = 0; i < language->fix_count; i++) {
        dt_suggestion_offer(&suggestion, language->fixes[i].name);
    }
    return dt_fail_unknown(error, "fix", &suggestion);
}

static bool add_word(const DtLanguage *language, const char *word, bool alone, DtFixes *fixes,
                     DtError *error) {
    if (alone && is_dialect(word)) {
        *fixes = strcmp(word, "corrected") == 0 ? dt_all_fixes(language) : 0;
        return true;
    }
    DtSuggestion suggestion = {.wanted = word};
    dt_suggestion_offer(&suggestion, "published");
    dt_suggestion_offer(&suggestion, "corrected");
    return add_fix(language, word, suggestion, fixes, error);
}

static const char *skip_separators(const char *text) {
    return text + strspn(text, separators);
}

bool dt_fixes_parse(const DtLanguage *language, const char *text, DtFixes *fixes, DtError *error) {
    DtFixes read = 0;
    DtBuffer word = {0};
    bool known = true;
    text = skip_separators(text);
    for (bool first = true; known && *text; first = false) {
        dt_buffer_truncate(&word, 0);
        dt_put_bytes(&word, text, strcspn(text, separators));
        text = skip_separators(text + word.length);
        known = add_word(language, dt_buffer_text(&word), first && !*text, &read, error);
    }
    dt_buffer_free(&word);
    if (known) {
        *fixes = read;
    }
    return known;
}

const char *dt_fixes_text(const DtLanguage *language, DtFixes fixes, DtArena *arena) {
    if (fixes == 0 || fixes == dt_all_fixes(language)) {
        return fixes ? "corrected" : "published";
    }
    DtBuffer text = {0};
    for (size_t i = 0; i < language->fix_count; i++) {
        if (fixes >> i & 1) {
            dt_put(&text, text.length ? "," : "");
            dt_put(&text, language->fixes[i].name);
        }
    }
    return dt_keep_text(arena, &text);
}

bool dt_fixes_from_data(const DtLanguage *language, DtData data, DtFixes *fixes, DtError *error) {
    if (data.kind == DT_STRING) {
        return *skip_separators(data.string)
                   ? dt_fixes_parse(language, data.string, fixes, error)
                   : dt_fail(error, "the string is empty; for no fixes, write []");
    }
    if (data.kind != DT_ARRAY) {
        return dt_fail(error,
                       "expected a list of names, \"published\" or \"corrected\", but found %s",
                       dt_data_kind_name(data));
    }
    *fixes = 0;
    for (const DtData *item = data.items; item != data.items + data.count; item++) {
        if (item->kind != DT_STRING) {
            return dt_fail(error, "expected the name of a fix, but found %s",
                           dt_data_kind_name(*item));
        }
        if (!add_fix(language, item->string, (DtSuggestion){.wanted = item->string}, fixes,
                     error)) {
            return false;
        }
    }
    return true;
}

DtData dt_fixes_to_data(const DtLanguage *language, DtFixes fixes, DtArena *arena) {
    DtData *names = DT_NEW_ARRAY(arena, DtData, language->fix_count);
    size_t count = 0;
    for (size_t i = 0; i < language->fix_count; i++) {
        if (fixes >> i & 1) {
            names[count++] = dt_string(language->fixes[i].name);
        }
    }
    return dt_array(names, count);
}

static const char *const status_names[] = {"ok", "error", "limit", "unsupported", "invalid", NULL};

const char *dt_status_name(DtStatus status) {
    return status_names[status];
}

bool dt_status_parse(const char *name, DtStatus *status, DtError *error) {
    unsigned index = 0;
    bool known = dt_find_name(status_names, name, "status", &index, error);
    *status = (DtStatus)index;
    return known;
}
