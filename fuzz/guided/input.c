#include "fuzz/guided/input.h"

#include "gen/core/mutator.h"
#include "oracle/core/case/case_json.h"

// In percent. Fresh decisions are blind generation, which keeps new programs coming.
enum { FRESH_SHARE = 30, BYTES_SHARE = 50, FRESH_BYTES = 1024, MOST_CHANGED_BYTES = 4 };

bool dt_input_parse(const DtRegistryRow *row, const DtGenOptions *options, DtInput input,
                    DtArena *arena, DtCase *subject) {
    DtError error;
    if (!input.length || input.bytes[0] != '{' ||
        !dt_case_parse(&(DtRegistry){row, 1}, (const char *)input.bytes, input.length, arena,
                       subject, &error)) {
        return false;
    }
    subject->id = NULL;
    subject->expected = NULL;
    subject->fixes = options->random_fixes ? subject->fixes : options->fixes;
    subject->machine = options->machine ? options->machine : subject->machine;
    return true;
}

static DtCase generate(const DtRegistryRow *row, const DtGenOptions *options, DtInput input,
                       DtArena *arena) {
    DtChoices choices = dt_choices_from_bytes(input.bytes, input.length);
    return dt_generate(row, options, &choices, arena);
}

DtCase dt_input_case(const DtRegistryRow *row, const DtGenOptions *options, DtInput input,
                     DtArena *arena) {
    DtCase subject;
    return dt_input_parse(row, options, input, arena, &subject)
               ? subject
               : generate(row, options, input, arena);
}

static DtInput fresh_bytes(DtChoices *choices, size_t room, DtArena *arena) {
    size_t length = room < FRESH_BYTES ? room : FRESH_BYTES;
    uint8_t *bytes = dt_alloc(arena, length);
    for (size_t i = 0; i < length; i++) {
        bytes[i] = (uint8_t)dt_choose(choices, 256);
    }
    return (DtInput){bytes, length};
}

static DtInput changed_bytes(DtInput input, DtChoices *choices, DtArena *arena) {
    uint8_t *bytes = dt_duplicate(arena, input.bytes, input.length);
    for (uint32_t left = 1 + dt_choose(choices, MOST_CHANGED_BYTES); left > 0; left--) {
        uint32_t at = dt_choose(choices, (uint32_t)input.length);
        bytes[at] = (uint8_t)dt_choose(choices, 256);
    }
    return (DtInput){bytes, input.length};
}

DtInput dt_input_mutate(const DtRegistryRow *row, const DtGenOptions *options, DtInput input,
                        DtInput other, uint64_t seed, size_t room, DtArena *arena) {
    DtChoices choices = dt_choices_seeded(seed, input.length);
    if (!input.length || dt_chance(&choices, FRESH_SHARE)) {
        return fresh_bytes(&choices, room, arena);
    }
    DtCase subject;
    if (!dt_input_parse(row, options, input, arena, &subject)) {
        if (input.length <= room && dt_chance(&choices, BYTES_SHARE)) {
            return changed_bytes(input, &choices, arena);
        }
        subject = generate(row, options, input, arena);
    }
    DtCase donor = other.length ? dt_input_case(row, options, other, arena) : subject;
    subject = dt_mutate(row, options, &subject, &donor, &choices, arena);
    DtBuffer json = {0};
    dt_put_case(&json, &subject, DT_WITH_PROGRAM, arena);
    DtInput result = json.length <= room
                         ? (DtInput){dt_duplicate(arena, json.bytes, json.length), json.length}
                         : fresh_bytes(&choices, room, arena);
    dt_buffer_free(&json);
    return result;
}

// FNV-1a, and then mixed.
uint64_t dt_input_hash(DtInput input) {
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (size_t i = 0; i < input.length; i++) {
        hash = (hash ^ input.bytes[i]) * UINT64_C(0x100000001B3);
    }
    hash = dt_mix(hash);
    return hash ? hash : 1;
}
