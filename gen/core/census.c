#include "gen/core/census.h"

#include "oracle/core/case/case_json.h"

#include <stdlib.h>

// FNV-1a of the tree's JSON.
static uint64_t program_hash(const DtCase *subject, DtArena *scratch) {
    DtCase bare = {.language = subject->language, .program = subject->program};
    DtBuffer json = {0};
    dt_put_case(&json, &bare, DT_WITH_PROGRAM, scratch);
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (size_t i = 0; i < json.length; i++) {
        hash = (hash ^ (unsigned char)json.bytes[i]) * UINT64_C(0x100000001B3);
    }
    dt_buffer_free(&json);
    return hash;
}

static void tally(const uint64_t *of_case, size_t length, uint64_t *counts, uint64_t *cases) {
    for (size_t i = 0; i < length; i++) {
        counts[i] += of_case[i];
        cases[i] += of_case[i] > 0;
    }
}

static void make_room(DtCensus *census) {
    if (census->cases == census->capacity) {
        census->capacity = 2 * census->capacity + 1024;
        census->sizes = dt_reallocate(census->sizes, census->capacity * sizeof(uint64_t));
        census->hashes = dt_reallocate(census->hashes, census->capacity * sizeof(uint64_t));
    }
}

void dt_census_add(DtCensus *census, const DtCase *subject, DtBudget budget, DtArena *scratch) {
    const DtLanguage *language = subject->language;
    uint64_t kinds[DT_MOST_KINDS] = {0};
    uint64_t rules[DT_MOST_RULES] = {0};
    uint64_t nodes = dt_tree_count_kinds(language->schema, subject->program, kinds);
    DtEvalOptions options = {.budget = budget, .terse = true, .rule_counts = rules};
    census->by_status[language->reference(subject, &options, scratch).status]++;
    tally(kinds, DT_COUNT(kinds), census->kind_counts, census->kind_cases);
    tally(rules, DT_COUNT(rules), census->rule_counts, census->rule_cases);
    make_room(census);
    census->sizes[census->cases] = nodes;
    census->hashes[census->cases] = program_hash(subject, scratch);
    census->nodes += nodes;
    census->cases++;
}

static int ascending(const void *left, const void *right) {
    uint64_t a = *(const uint64_t *)left;
    uint64_t b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

DtSpread dt_census_spread(DtCensus *census) {
    size_t count = census->cases;
    if (count == 0) {
        return (DtSpread){0};
    }
    qsort(census->sizes, count, sizeof(uint64_t), ascending);
    qsort(census->hashes, count, sizeof(uint64_t), ascending);
    uint64_t middle_two = census->sizes[(count - 1) / 2] + census->sizes[count / 2];
    DtSpread spread = {(double)middle_two / 2, census->sizes[count - 1], 0};
    for (size_t i = 1; i < count; i++) {
        spread.duplicates += census->hashes[i] == census->hashes[i - 1];
    }
    return spread;
}

void dt_census_free(DtCensus *census) {
    free(census->sizes);
    free(census->hashes);
    *census = (DtCensus){0};
}
