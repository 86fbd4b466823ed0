#include "fuzz/campaign/plan.h"
#include "fuzz/implementation/evaluators.h"
#include "fuzz/judge/judge.h"
#include "gen/registry.h"
#include "oracle/core/case/case_json.h"
#include "oracle/newspeak/newspeak.h"
#include "reports/model/signature.h"
#include "tests/unit/check.h"

#include <glob.h>

#define V(type, value) "{'type':" type ",'value':" value "}"
#define INT(range) "{'kind':'int','width':'byte','range':" range "}"
#define METRES "{'kind':'int','range':[[0,9]],'flavours':[{'name':'m','power':1}]}"
#define BIT(range) "{'kind':'bool','range':" range "}"
#define REAL(range, abserr, relerr)                                                                \
    "{'kind':'real','range':" range ",'abserr':" #abserr ",'relerr':" #relerr "}"
#define VECTOR(high, element) "{'kind':'vector','low':0,'high':" #high ",'element':" element "}"
#define ITEMS(kind, items) "{'kind':'" kind "','items':[" items "]}"
#define DIGIT INT("[[0,9]]")
#define SPARSE INT("[[-5,-5],[0,2],[7,9]]")

// The path of the outcome's violation, or "". Its fields have single quotes for double.
static const char *violation_in(const char *fields, DtArena *arena) {
    char *json = dt_format(arena, "{%s}", fields);
    for (char *quote = strchr(json, '\''); quote; quote = strchr(quote, '\'')) {
        *quote = '"';
    }
    DtData data;
    DtError error;
    DtViolation violation;
    CHECK(dt_json_parse(json, strlen(json), arena, &data, &error));
    DtOutcome outcome = {.status = DT_OK,
                         .value = dt_member(data, "value"),
                         .store = dt_member(data, "store"),
                         .time = dt_member(data, "time")};
    return ns_language.find_violation(&outcome, arena, &violation) ? violation.path : "";
}

static void test_values(DtArena *arena) {
    static const struct {
        const char *value, *path;
    } rows[] = {
        {V(SPARSE, "-5"), ""},
        {V(SPARSE, "2"), ""},
        {V(SPARSE, "9"), ""},
        {V(SPARSE, "3"), "value.value"},
        {V(SPARSE, "10"), "value.value"},
        {V(SPARSE, "1.5"), "value.value"},
        {V(SPARSE, "true"), "value.value"},
        {V(INT("[]"), "0"), "value.value"},
        {V(INT("[[7,9],[3,3],[0,1]]"), "8"), ""},
        {V(BIT("[false,true]"), "true"), ""},
        {V(BIT("[false]"), "true"), "value.value"},
        {V("{'kind':'void'}", "null"), ""},
        {V("{'kind':'void'}", "0"), "value.value"},
        {V(REAL("[[-4,-2]]", 0.5, 0.25), "-5.5"), ""},
        {V(REAL("[[-4,-2]]", 0.5, 0.25), "-0.5"), ""},
        {V(REAL("[[-4,-2]]", 0.5, 0.25), "-0.49"), "value.value"},
        {V(REAL("[[-2,-4]]", -0.5, -0.25), "-5.5"), ""},
        {V(REAL("[[0,1]]", 0, 0), "1.0000000000000002"), ""},
        {V(REAL("[[0,1]]", 0, 0), "1.000000001"), "value.value"},
        {V(REAL("[[0,0],[1,1]]", 0, 0), "0.5"), "value.value"},
        {V(REAL("[[0,9],[1,1],[2,2]]", 0, 0), "5.5"), ""},
        {V(VECTOR(1, DIGIT), "[" V(SPARSE, "1") "," V(DIGIT, "3") "]"), ""},
        {V(VECTOR(1, DIGIT), "[" V(DIGIT, "1") "," V(SPARSE, "3") "]"), "value.value[1].value"},
        {V(VECTOR(0, DIGIT), "[" V(SPARSE, "-5") "]"), "value.value[0]"},
        {V(VECTOR(0, DIGIT), "[" V(METRES, "1") "]"), "value.value[0]"},
        {V(VECTOR(1, DIGIT), "[" V(DIGIT, "1") "]"), "value.value"},
        {V(VECTOR(0, VECTOR(0, DIGIT)), "[" V(VECTOR(0, SPARSE), "[" V(SPARSE, "-5") "]") "]"),
         "value.value[0]"},
        {V(ITEMS("structure", DIGIT "," BIT("[true]")), "[1,true]"), ""},
        {V(ITEMS("structure", DIGIT "," BIT("[true]")), "[1,false]"), "value.value[1]"},
        {V(ITEMS("structure", DIGIT), "[1,2]"), "value.value"},
        {V(ITEMS("union", SPARSE "," METRES), V(METRES, "4")), ""},
        {V(ITEMS("union", SPARSE "," METRES), V(DIGIT, "4")), "value.value"},
        {V(ITEMS("union", DIGIT), V(SPARSE, "4")), "value.value.value"},
        // Another implementation may leave types out, or garble them.
        {"{'value':[{'value':1}]}", ""},
        {V(VECTOR(0, DIGIT), "[{'value':10}]"), "value.value[0]"},
        {V("{'kind':7}", "1"), ""},
        {V(INT("[1,'x',[2]]"), "1"), "value.value"},
        {V("{'kind':'structure','items':'x'}", "[]"), ""},
        {"'text'", ""},
    };
    for (size_t i = 0; i < DT_COUNT(rows); i++) {
        CHECK_TEXT(violation_in(dt_format(arena, "'value':%s", rows[i].value), arena),
                   rows[i].path);
    }
}

static void test_store_and_time(DtArena *arena) {
    CHECK_TEXT(
        violation_in("'store':[{'value':" V(DIGIT, "9") "},{'value':" V(DIGIT, "10") "}]", arena),
        "store[1].value.value");
    CHECK_TEXT(violation_in("'time':[3,3]", arena), "");
    CHECK_TEXT(violation_in("'time':[4,3]", arena), "time[0]");
}

static const char *read_program(const char *path, DtArena *arena) {
    enum { MOST_BYTES = 4096 };
    char *text = dt_alloc_zeroed(arena, MOST_BYTES + 1);
    FILE *file = fopen(path, "r");
    CHECK(file && fread(text, 1, MOST_BYTES, file) < MOST_BYTES && fclose(file) == 0);
    return text;
}

// Both evaluators give what the program's last three comments say. One that is published is sound
// once corrected.
static void test_fault_of_the_definition(const char *path, DtArena *arena) {
    const char *text = read_program(path, arena);
    DtCase subject = {.language = &ns_language};
    DtError error;
    CHECK(ns_syntax.parse(text, arena, &subject, &error));
    DtImplementation candidate = dt_optimised_flipped(&ns_language, 0, arena);
    DtJudge judge = {.row = dt_find_language(&dt_registry, "newspeak", &error),
                     .candidate = &candidate,
                     .budget = DT_CAMPAIGN_BUDGET};
    judge.oracles = dt_oracles_of(judge.row);
    DtJudgement judgement = dt_judge(&judge, &subject, arena);
    CHECK(judgement.verdict == DT_DISAGREE && judgement.evidence.kind == DT_UNSOUND);
    DtBuffer comments = {0};
    dt_put(&comments, "-- value: ");
    ns_syntax.describe_value(&comments, judgement.evidence.reference->value);
    dt_put(&comments, "\n-- type: ");
    ns_syntax.describe_type(&comments, judgement.evidence.reference->value);
    DtCause symptom = dt_symptom(&judgement.evidence, arena);
    dt_put_format(&comments, "\n-- unsound: %s\n", dt_signature(&symptom, arena));
    CHECK_TEXT(strstr(text, "-- value: "), dt_buffer_text(&comments));
    dt_buffer_free(&comments);
    if (subject.fixes == 0) {
        subject.fixes = dt_all_fixes(&ns_language);
        judgement = dt_judge(&judge, &subject, arena);
        CHECK(judgement.verdict == DT_AGREE && judgement.status == DT_OK);
    }
}

int main(void) {
    DtArena arena = {0};
    test_values(&arena);
    test_store_and_time(&arena);
    glob_t programs;
    CHECK(glob("corpus/newspeak/unsound/*.ns", 0, NULL, &programs) == 0);
    for (size_t i = 0; i < programs.gl_pathc; i++) {
        test_fault_of_the_definition(programs.gl_pathv[i], &arena);
    }
    globfree(&programs);
    dt_arena_free(&arena);
    return 0;
}
