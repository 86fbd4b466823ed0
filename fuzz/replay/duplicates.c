#include "fuzz/replay/duplicates.h"

#include "fuzz/triage/triage.h"
#include "oracle/core/case/names.h"
#include "reports/model/row.h"
#include "reports/store/grouping.h"
#include "reports/store/query.h"
#include "reports/store/record.h"

typedef struct {
    DtData row;
    uint64_t bucket; // 0 once that has joined another
    DtCause cause;
    DtFacts facts; // of its example, once they are needed
} Entry;

static bool meets(const DtRegistry *registry, Entry *entry, const DtCause *cause, DtArena *arena) {
    DtCase example;
    DtError unused;
    if (!entry->facts.schema &&
        dt_row_case(registry, entry->row, "example", arena, &example, &unused)) {
        entry->facts = dt_facts_of(&registry->rows[dt_row_number(registry, example.language)],
                                   &example, NULL, arena);
    }
    return entry->facts.schema && dt_meets_trigger(&entry->facts, cause, NULL);
}

static bool is_closed(const Entry *entry) {
    return dt_is_closed(dt_row_state(entry->row));
}

// A cause from format 1 has no trigger, but its example has a culprit or a stack.
static bool succeeds(const DtRegistry *registry, Entry *old, const Entry *fresh, DtArena *arena) {
    const DtCause *cause = &fresh->cause;
    if (dt_has_stack(cause)) {
        return !dt_has_stack(&old->cause) && old->cause.stage == cause->stage &&
               dt_printed_the_crash(dt_row_text(old->row, "output"), cause, arena);
    }
    return cause->has_trigger && !old->cause.has_trigger && (old->cause.node || old->cause.stage) &&
           !old->cause.flaky && !old->cause.unclassified && old->cause.stage == cause->stage &&
           !dt_row_flag(old->row, "has_aliases") && meets(registry, old, cause, arena);
}

// To join a closed bucket changes a verdict, so then each example must meet the other's trigger.
static bool is_one_bug(const DtRegistry *registry, Entry *a, Entry *b, DtArena *arena) {
    if (a->cause.kind != b->cause.kind || (is_closed(a) && is_closed(b)) ||
        !dt_row_is(a->row, "language", dt_row_words(b->row, "language")) ||
        !dt_row_is(a->row, "candidate", dt_row_words(b->row, "candidate"))) {
        return false;
    }
    if (!a->cause.has_trigger || !b->cause.has_trigger) {
        return succeeds(registry, a, b, arena) || succeeds(registry, b, a, arena);
    }
    if (!dt_same_symptom(&a->cause, &b->cause) || a->cause.repeat || b->cause.repeat) {
        return false;
    }
    int met = meets(registry, a, &b->cause, arena) + meets(registry, b, &a->cause, arena);
    return met >= (is_closed(a) || is_closed(b) ? 2 : 1);
}

static void join(DtDatabase *database, Entry *entries, size_t count, Entry duplicate, Entry kept) {
    dt_record_duplicate(database, duplicate.bucket, kept.bucket);
    if (dt_bucket_state(database, kept.bucket) == DT_FIXED &&
        strcmp(dt_row_words(duplicate.row, "last_seen"), dt_row_words(kept.row, "state_set")) > 0) {
        dt_record_state(database, dt_last_campaign(database, kept.bucket), kept.bucket, DT_RETURNED,
                        NULL);
    }
    for (size_t i = 0; i < count; i++) {
        entries[i].bucket = entries[i].bucket == duplicate.bucket ? 0 : entries[i].bucket;
    }
}

void dt_join_duplicates(DtDatabase *database, const DtRegistry *registry, uint64_t last_before) {
    DtArena arena = {0};
    dt_database_begin(database);
    DtData rows = dt_query_all_causes(database, &arena);
    Entry *entries = DT_NEW_ARRAY(&arena, Entry, rows.count + 1);
    for (size_t i = 0; i < rows.count; i++) {
        entries[i] = (Entry){rows.items[i], dt_row_count(rows.items[i], "id"),
                             .cause = dt_row_cause(rows.items[i], &arena)};
    }
    for (Entry *later = entries; later < entries + rows.count; later++) {
        for (Entry *older = entries; older < later && later->bucket; older++) {
            bool is_open_question = older->bucket && older->bucket != later->bucket &&
                                    (later->bucket > last_before || older->bucket > last_before);
            if (is_open_question && is_one_bug(registry, older, later, &arena)) {
                join(database, entries, rows.count, is_closed(later) ? *older : *later,
                     is_closed(later) ? *later : *older);
            }
        }
    }
    dt_database_commit(database);
    dt_arena_free(&arena);
}
