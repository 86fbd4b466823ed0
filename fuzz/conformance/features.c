#include "fuzz/conformance/features.h"

#include "oracle/core/case/language.h"

#include <math.h>
#include <stdlib.h>

void dt_conformance_add(DtConformance *table, const DtCase *subject, DtVerdict verdict) {
    const DtSchema *schema = subject->language->schema;
    DtConstructs present = {0};
    dt_add_constructs(&present, schema, subject->program);
    if (verdict == DT_DISAGREE) {
        if (table->failure_count == table->capacity) {
            table->capacity = 2 * table->capacity + 1;
            table->failures = dt_reallocate(table->failures, table->capacity * sizeof present);
        }
        table->failures[table->failure_count++] = present;
        return;
    }
    bool passed = verdict == DT_AGREE;
    table->passed += passed;
    for (size_t k = 0; k < schema->kind_count; k++) {
        DtFeature *feature = &table->features[k];
        *(passed ? &feature->passed : &feature->skipped) += present.operators[k] != 0;
        for (uint64_t rest = present.operators[k]; passed && rest; rest &= rest - 1) {
            feature->passed_with[__builtin_ctzll(rest)]++;
        }
    }
}

void dt_conformance_excuse(DtConformance *table, const DtCase *subject) {
    const DtSchema *schema = subject->language->schema;
    DtConstructs present = {0};
    dt_add_constructs(&present, schema, subject->program);
    for (size_t k = 0; k < schema->kind_count; k++) {
        table->features[k].failed_elsewhere += present.operators[k] != 0;
    }
}

typedef struct {
    DtConstruct construct;
    double suspicion;
} Suspect;

// The correlation of containing the construct with failing, times a factor that all share. So what
// nearly every program contains is never a suspect.
static void consider(const DtConformance *table, DtConstruct construct, uint64_t failed,
                     uint64_t passed, Suspect *prime) {
    double all = (double)(table->failure_count + table->passed);
    double with = (double)(failed + passed);
    double excess = (double)failed * all - with * (double)table->failure_count;
    double suspicion = excess > 0 ? excess / sqrt(with * (all - with)) : 0;
    if (suspicion > prime->suspicion) {
        *prime = (Suspect){construct, suspicion};
    }
}

static void consider_kind(const DtConformance *table, uint16_t kind, Suspect *prime) {
    const DtFeature *feature = &table->features[kind];
    uint64_t failed = 0;
    uint64_t failed_with[DT_MOST_OPERATORS] = {0};
    for (size_t i = 0; i < table->failure_count; i++) {
        uint64_t operators = table->failures[i].operators[kind];
        failed += operators != 0;
        for (; operators; operators &= operators - 1) {
            failed_with[__builtin_ctzll(operators)]++;
        }
    }
    for (unsigned i = 0; i < DT_MOST_OPERATORS; i++) {
        consider(table, (DtConstruct){kind, UINT64_C(1) << i}, failed_with[i],
                 feature->passed_with[i], prime);
    }
    consider(table, (DtConstruct){kind, UINT64_MAX}, failed, feature->passed, prime);
}

static void blame(DtConformance *table, DtConstruct culprit) {
    DtFeature *feature = &table->features[culprit.kind];
    feature->blamed_operators |= culprit.operators;
    size_t left = 0;
    for (size_t i = 0; i < table->failure_count; i++) {
        if (table->failures[i].operators[culprit.kind] & culprit.operators) {
            feature->failed++;
            feature->failed_elsewhere--;
        } else {
            table->failures[left++] = table->failures[i];
        }
    }
    table->failure_count = left;
}

void dt_conformance_blame(DtConformance *table, const DtSchema *schema) {
    for (size_t i = 0; i < table->failure_count; i++) {
        for (size_t k = 0; k < schema->kind_count; k++) {
            table->features[k].failed_elsewhere += table->failures[i].operators[k] != 0;
        }
    }
    for (;;) {
        Suspect prime = {0};
        for (size_t k = 0; k < schema->kind_count; k++) {
            if (!schema->kinds[k].is_record) {
                consider_kind(table, (uint16_t)k, &prime);
            }
        }
        if (prime.suspicion == 0) {
            return;
        }
        blame(table, prime.construct);
    }
}

void dt_conformance_free(DtConformance *table) {
    free(table->failures);
}
