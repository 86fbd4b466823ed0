#include "fuzz/campaign/coverage.h"

#include "oracle/core/json/fields.h"

#include <math.h>

enum { LEAST_UNCOMPARED = 10, SELDOM = 10 };

void dt_add_coverage(DtCoverage *sum, const DtCoverage *more, const DtCoverage *less) {
    for (size_t k = 0; k < DT_MOST_KINDS; k++) {
        sum->kinds[k] += more->kinds[k] - (less ? less->kinds[k] : 0);
    }
    for (size_t r = 0; r < DT_MOST_RULES; r++) {
        sum->rules[r] += more->rules[r] - (less ? less->rules[r] : 0);
    }
}

static double share(uint64_t compared, uint64_t uncompared) {
    return (double)compared / fmax((double)(compared + uncompared), 1);
}

DtData dt_seldom_compared(const DtLanguage *language, const DtCoverage *compared,
                          const DtCoverage *uncompared, DtArena *arena) {
    const DtSchema *schema = language->schema;
    uint64_t nodes[2] = {0};
    for (size_t k = 0; k < schema->kind_count; k++) {
        nodes[0] += compared->kinds[k];
        nodes[1] += uncompared->kinds[k];
    }
    DtData *items = DT_NEW_ARRAY(arena, DtData, schema->kind_count + language->rule_count);
    size_t count = 0;
    for (size_t i = 0; i < schema->kind_count + language->rule_count; i++) {
        bool is_node = i < schema->kind_count;
        size_t r = i - schema->kind_count;
        uint64_t seen = is_node ? compared->kinds[i] : compared->rules[r];
        uint64_t missed = is_node ? uncompared->kinds[i] : uncompared->rules[r];
        if (missed >= LEAST_UNCOMPARED &&
            SELDOM * share(seen, missed) <= share(nodes[0], nodes[1]) &&
            !(is_node && schema->kinds[i].is_record)) {
            items[count++] = DT_OBJECT_OF(
                arena, {"category", dt_string(is_node ? "node" : "rule")},
                {"name", dt_string(is_node ? schema->kinds[i].name : language->rules[r].name)},
                {"compared", dt_count(seen)}, {"uncompared", dt_count(missed)});
        }
    }
    return dt_array(items, count);
}
