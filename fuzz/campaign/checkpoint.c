#include "fuzz/campaign/checkpoint.h"

#include "oracle/core/json/json.h"

#include <inttypes.h>
#include <stdlib.h>

// The items of a cause's array. Sets of bits are strings, since they may pass 2^53.
enum { KEY, KIND, FIXES, NODE, OPERATORS, CAN_BE_MASKED, BEYOND_TIME, SYMPTOMS };

static void put_cause(DtBuffer *out, const DtKnownCause *cause) {
    dt_put_char(out, '[');
    dt_put_json_string(out, cause->key);
    dt_put_format(out, ",%d,\"%" PRIu64 "\",%d,\"%" PRIu64 "\",%d,%d,[", (int)cause->kind,
                  cause->fixes, cause->construct.kind, cause->construct.operators,
                  cause->can_be_masked, cause->goes_beyond_time);
    const char *comma = "";
    for (size_t i = 0; i < DT_SYMPTOM_HASHES; i++) {
        if (cause->symptoms[i]) {
            dt_put_format(out, "%s%zu", comma, i);
            comma = ",";
        }
    }
    dt_put(out, "]]");
}

static void put_known_causes(DtBuffer *out, const DtKnownCauses *known) {
    const DtDeviations *deviations = &known->deviations;
    dt_put_format(
        out,
        "\"deviations\":[\"%" PRIu64 "\",\"%" PRIu64 "\",\"%" PRIu64 "\",\"%" PRIu64 "\"],"
        "\"agreed\":%" PRIu64 ",\"findings\":%" PRIu64 ",\"spent\":%" PRIu64 ",\"wasted\":[",
        deviations->on, deviations->off, deviations->not_on, deviations->not_off,
        known->agreed_before, known->findings, known->spent);
    const char *comma = "";
    for (size_t i = 0; i < DT_SYMPTOM_HASHES; i++) {
        if (known->wasted[i]) {
            dt_put_format(out, "%s[%zu,%" PRIu64 "]", comma, i, known->wasted[i]);
            comma = ",";
        }
    }
    dt_put(out, "],\"causes\":[");
    for (size_t i = 0; i < known->count; i++) {
        dt_put(out, i ? "," : "");
        put_cause(out, &known->causes[i]);
    }
    dt_put_char(out, ']');
}

void dt_put_checkpoint(DtBuffer *out, const DtCheckpoint *checkpoint) {
    dt_put(out, "{\"left\":[");
    for (size_t i = 0; i < checkpoint->left_count; i++) {
        dt_put_format(out, "%s[%" PRIu64 ",%" PRIu64 "]", i ? "," : "", checkpoint->left[i].first,
                      checkpoint->left[i].end);
    }
    dt_put(out, "],");
    put_known_causes(out, checkpoint->known);
    dt_put_char(out, '}');
}

// The readers clear `*is_valid` at anything amiss, and go on with something harmless.
static size_t length_of(DtData array, bool *is_valid) {
    *is_valid = *is_valid && array.kind == DT_ARRAY;
    return array.kind == DT_ARRAY ? array.count : 0;
}

static DtData item(DtData array, size_t index) {
    return array.kind == DT_ARRAY && index < array.count ? array.items[index] : dt_null();
}

static uint64_t whole(DtData data, uint64_t most, bool *is_valid) {
    bool is_whole = dt_data_is_whole(data, 0, (int64_t)most);
    *is_valid = *is_valid && is_whole;
    return is_whole ? (uint64_t)data.number : 0;
}

static const char *text(DtData data, bool *is_valid) {
    *is_valid = *is_valid && data.kind == DT_STRING;
    return data.kind == DT_STRING ? data.string : "";
}

static uint64_t bits(DtData data, bool *is_valid) {
    return strtoull(text(data, is_valid), NULL, 10);
}

static void read_cause(DtData data, const DtSchema *schema, DtKnownCause *cause, bool *is_valid) {
    const char *key = text(item(data, KEY), is_valid);
    memcpy(cause->key, key, strnlen(key, DT_MOST_KEY - 1));
    cause->kind = (DtFindingKind)whole(item(data, KIND), DT_FINDING_KINDS - 1, is_valid);
    cause->fixes = bits(item(data, FIXES), is_valid);
    cause->construct.kind = (uint16_t)whole(item(data, NODE), schema->kind_count - 1, is_valid);
    cause->construct.operators = bits(item(data, OPERATORS), is_valid);
    cause->can_be_masked = whole(item(data, CAN_BE_MASKED), 1, is_valid);
    cause->goes_beyond_time = whole(item(data, BEYOND_TIME), 1, is_valid);
    DtData symptoms = item(data, SYMPTOMS);
    for (size_t i = 0; i < length_of(symptoms, is_valid); i++) {
        cause->symptoms[whole(item(symptoms, i), DT_SYMPTOM_HASHES - 1, is_valid)] = true;
    }
}

static void read_known_causes(DtData data, const DtSchema *schema, DtKnownCauses *known,
                              bool *is_valid) {
    DtData deviations = dt_member(data, "deviations");
    DtFixes *const sets[] = {&known->deviations.on, &known->deviations.off,
                             &known->deviations.not_on, &known->deviations.not_off};
    for (size_t i = 0; i < DT_COUNT(sets); i++) {
        *sets[i] = bits(item(deviations, i), is_valid);
    }
    known->agreed_before = whole(dt_member(data, "agreed"), DT_MOST_EXACT, is_valid);
    known->findings = whole(dt_member(data, "findings"), DT_MOST_EXACT, is_valid);
    known->spent = whole(dt_member(data, "spent"), DT_MOST_EXACT, is_valid);
    DtData wasted = dt_member(data, "wasted");
    for (size_t i = 0; i < length_of(wasted, is_valid); i++) {
        uint64_t hash = whole(item(item(wasted, i), 0), DT_SYMPTOM_HASHES - 1, is_valid);
        known->wasted[hash] = whole(item(item(wasted, i), 1), DT_MOST_EXACT, is_valid);
    }
    DtData causes = dt_member(data, "causes");
    for (size_t i = 0; i < length_of(causes, is_valid) && i < DT_MOST_CAUSES; i++) {
        read_cause(item(causes, i), schema, &known->causes[known->count++], is_valid);
    }
}

bool dt_checkpoint_parse(const char *json, uint64_t length, const DtSchema *schema, DtArena *arena,
                         DtCheckpoint *checkpoint) {
    DtData data;
    DtError unused;
    if (!dt_json_parse(json, strlen(json), arena, &data, &unused)) {
        return false;
    }
    bool is_valid = true;
    DtData left = dt_member(data, "left");
    size_t count = length_of(left, &is_valid);
    DtSpan *spans = DT_NEW_ARRAY(arena, DtSpan, count + 1);
    for (size_t i = 0; i < count; i++) {
        spans[i].first = whole(item(item(left, i), 0), length, &is_valid);
        spans[i].end = whole(item(item(left, i), 1), length, &is_valid);
        is_valid = is_valid && spans[i].first < spans[i].end &&
                   (i == 0 || spans[i - 1].end <= spans[i].first);
    }
    DtKnownCauses *known = memset(DT_NEW_ARRAY(arena, DtKnownCauses, 1), 0, sizeof *known);
    if (data.count > 1) { // a migrated campaign has only `left`
        read_known_causes(data, schema, known, &is_valid);
    }
    *checkpoint = (DtCheckpoint){.left = spans, .left_count = count, .known = known};
    return is_valid;
}
