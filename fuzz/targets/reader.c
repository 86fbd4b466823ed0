// The target for the case reader: encodings, forms of file, JSON and trees. What is read must write
// as JSON that reads as the same case, and what is refused must say why.
#include "fuzz/targets/target.h"
#include "gen/registry.h"
#include "oracle/core/case/case_file.h"
#include "oracle/core/case/case_json.h"

#include <sys/mman.h>
#include <unistd.h>

enum { PARTS = DT_WITH_PROGRAM | DT_WITH_EXPECTED };

static void check_round_trip(const DtCase *subject, DtBuffer *json, DtArena *arena) {
    dt_put_case(json, subject, PARTS, arena);
    DtCase again;
    DtError error;
    dt_target_require(dt_case_parse(&dt_registry, json->bytes, json->length, arena, &again, &error),
                      error.message, json->bytes);
    DtData before = dt_case_to_data(subject, PARTS, arena);
    DtData after = dt_case_to_data(&again, PARTS, arena);
    dt_target_require(dt_data_equal(&before, &after), "this reads back as another case",
                      json->bytes);
}

static void check_refusal(const DtCaseEntry *entry, DtBuffer *json, DtArena *arena) {
    dt_put_json(json, dt_invalid_outcome(entry, arena));
    DtOutcome outcome;
    DtError error;
    dt_target_require(entry->error.message[0] && entry->error.line &&
                          dt_outcome_parse(json->bytes, json->length, arena, &outcome, &error),
                      "a refusal is not JSON with a cause and a line", json->bytes);
    dt_put_excerpt(json, &entry->excerpt);
}

// The file has no extension, so its contents decide its form.
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    static DtArena arena;
    int descriptor = memfd_create("input", 0);
    const char *path = dt_format(&arena, "/proc/self/fd/%d", descriptor);
    DtCaseFile file;
    DtError error;
    dt_target_require(write(descriptor, bytes, length) == (ssize_t)length &&
                          dt_case_file_open(&file, &dt_registry, NULL, path, &error),
                      "cannot make a file of the input", path);
    for (DtCaseEntry entry; dt_case_file_next(&file, &arena, &entry);) {
        DtBuffer json = {0};
        if (entry.valid) {
            check_round_trip(&entry.subject, &json, &arena);
        } else {
            check_refusal(&entry, &json, &arena);
        }
        dt_buffer_free(&json);
    }
    dt_case_file_close(&file);
    close(descriptor);
    dt_arena_reset(&arena);
    return 0;
}
