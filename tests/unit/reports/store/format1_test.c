// Signatures of format 1 come apart into the fields that today's triage would give.
#include "reports/model/signature.h"
#include "reports/store/format1.h"
#include "tests/unit/check.h"

static const struct {
    DtFindingKind kind;
    const char *signature, *key;
} rows[] = {
    {DT_DIVERGENCE, "fixes a,b", "{\"fixes\":\"a,b\"}"},
    {DT_DIVERGENCE, "time of binary add and others",
     "{\"node\":\"binary\",\"op\":\"add\",\"several_ops\":true}"},
    {DT_DIVERGENCE, "reduce with slice after naming types",
     "{\"rewrite\":\"naming types\",\"node\":\"reduce\",\"child\":\"slice\"}"},
    {DT_DIVERGENCE, "not classified: ok instead of error (odd)",
     "{\"expected\":\"error\",\"actual\":\"ok\",\"rule\":\"odd\",\"unclassified\":true}"},
    {DT_DIVERGENCE, "flaky: a divergence in the fuzz target alone",
     "{\"stage\":\"fuzz_target\",\"flaky\":true}"},
    {DT_UNSOUND, "a well-typed program is stuck (r), in the candidate alone",
     "{\"rule\":\"r\",\"violation\":\"a well-typed program is stuck\",\"candidate_only\":true}"},
    {DT_CRASH, "SIGILL at f, in the candidate, on a rewritten program",
     "{\"stage\":\"rewritten\",\"ending\":\"SIGILL\",\"site\":\"f\"}"},
    {DT_HANG, "stuck in the candidate, on a rewritten program, on trim, several operators",
     "{\"stage\":\"rewritten\",\"node\":\"trim\",\"several_ops\":true}"},
    {DT_CRASH, "the implementation ended with SIGSEGV between cases, E at f (a.py:1)",
     "{\"stage\":\"external\",\"ending\":\"SIGSEGV\",\"site\":\"E at f "
     "(a.py:1)\",\"between_cases\":true}"},
    {DT_PROTOCOL, "an ok answer without time, on int",
     "{\"part\":\"time\",\"protocol_error\":\"part_missing\",\"stage\":\"external\",\"node\":"
     "\"int\"}"},
    {DT_CRASH, "typed by hand", "{\"legacy\":\"typed by hand\"}"},
};

int main(void) {
    DtArena arena = {0};
    for (size_t i = 0; i < DT_COUNT(rows); i++) {
        DtCause cause = dt_format1_cause(rows[i].kind, rows[i].signature, &arena);
        DtCause again = dt_cause_parse(rows[i].kind, rows[i].key, &arena);
        CHECK_TEXT(dt_cause_key(&cause, &arena), rows[i].key);
        CHECK(dt_same_cause(&cause, &again));
        CHECK_TEXT(dt_signature(&again, &arena), rows[i].signature);
    }
    dt_arena_free(&arena);
    return 0;
}
