// The public library, through its header, with the optimised evaluator as the implementation.
#include "tests/unit/check.h"

#include "fuzz/implementation/evaluators.h"
#include "gen/registry.h"
#include "oracle/core/case/case_file.h"
#include "oracle/core/case/case_json.h"

#include <doublethink/doublethink.h>
#include <fenv.h>
#include <glob.h>
#include <unistd.h>

enum { INPUTS = 200, INPUT_BYTES = 64, MOST_CAPTURED = 1 << 16 };

typedef struct {
    const char *flip;   // a fix to invert; may be NULL
    const char *answer; // given in place of the real one; may be NULL
    bool is_silent, lies_once, is_chatty;
    int rounding; // that it expects
    unsigned calls, calls_with_if;
} Implementation;

static void answer_truly(Implementation *self, DoublethinkCall *call, DtArena *arena) {
    const char *json = doublethink_case_json(call);
    DtCase subject;
    DtData fields;
    DtError error;
    DtFixes flipped = 0;
    CHECK(dt_json_parse(json, strlen(json), arena, &fields, &error));
    CHECK(dt_case_from_data(&dt_registry, NULL, fields, arena, &subject, &error));
    CHECK_TEXT(doublethink_case_text(call), dt_member(fields, "text").string);
    CHECK(!self->flip || dt_fixes_parse(subject.language, self->flip, &flipped, &error));
    self->calls_with_if += strstr(json, "\"node\":\"if\"") != NULL;
    subject.fixes ^= flipped;
    DtOutcome outcome = subject.language->optimised(
        &subject, &(DtEvalOptions){.budget = DT_CAMPAIGN_BUDGET}, arena);
    DtBuffer text = {0};
    dt_put_outcome(&text, &outcome, NULL);
    doublethink_answer(call, dt_buffer_text(&text));
    dt_buffer_free(&text);
}

static void evaluate(DoublethinkCall *call, void *context) {
    Implementation *self = context;
    CHECK(fegetround() == self->rounding);
    if (self->is_chatty) {
        puts("chatter");
    }
    if (self->answer && !(self->lies_once && self->calls)) {
        doublethink_answer(call, self->answer);
    } else if (!self->is_silent) {
        DtArena arena = {0};
        fesetround(FE_TONEAREST);
        answer_truly(self, call, &arena);
        fesetround(self->rounding);
        dt_arena_free(&arena);
    }
    self->calls++;
}

typedef struct {
    int descriptor, saved;
    FILE *file;
    char text[MOST_CAPTURED];
} Capture;

static void start_capture(Capture *capture, int descriptor, const char *input) {
    *capture = (Capture){.descriptor = descriptor, .saved = dup(descriptor), .file = tmpfile()};
    CHECK(capture->file && fputs(input, capture->file) >= 0);
    rewind(capture->file);
    CHECK(dup2(fileno(capture->file), descriptor) == descriptor);
}

static void end_capture(Capture *capture) {
    dup2(capture->saved, capture->descriptor);
    close(capture->saved);
    CHECK(pread(fileno(capture->file), capture->text, MOST_CAPTURED - 1, 0) >= 0);
    fclose(capture->file);
}

// Runs seeded inputs until one goes wrong. `options` are names and values, and end in NULL.
static DoublethinkStatus fuzz(Implementation *implementation, const char *const *options,
                              uint64_t inputs, Capture *errors) {
    start_capture(errors, STDERR_FILENO, "");
    Doublethink *doublethink = doublethink_new(evaluate, implementation);
    for (; *options; options += 2) {
        doublethink_set(doublethink, options[0], options[1]);
    }
    DoublethinkStatus status = doublethink_fuzz(doublethink, NULL, 0);
    for (uint64_t i = 0; i < inputs && status == DOUBLETHINK_OK; i++) {
        DtChoices choices = dt_choices_seeded(1, i);
        uint8_t bytes[INPUT_BYTES];
        for (size_t at = 0; at < sizeof bytes; at++) {
            bytes[at] = (uint8_t)dt_choose_bits(&choices, 8);
        }
        status = doublethink_fuzz(doublethink, bytes, sizeof bytes);
    }
    doublethink_free(doublethink);
    end_capture(errors);
    return status;
}

#define OPTIONS(...) ((const char *const[]){__VA_ARGS__, NULL})

// Removes the files that match, each of which must hold a case, and counts them.
static size_t take_cases(const char *pattern) {
    glob_t found = {0};
    glob(pattern, 0, NULL, &found);
    size_t count = found.gl_pathc;
    for (size_t i = 0; i < count; i++) {
        DtArena arena = {0};
        DtData data;
        DtCase subject;
        DtError error;
        CHECK(dt_read_json_file(found.gl_pathv[i], &arena, &data, &error));
        CHECK(dt_case_from_data(&dt_registry, NULL, data, &arena, &subject, &error));
        CHECK(unlink(found.gl_pathv[i]) == 0);
        dt_arena_free(&arena);
    }
    globfree(&found);
    return count;
}

static void a_right_implementation_passes_whatever_its_rounding(void) {
    Capture errors;
    Implementation right = {.rounding = FE_UPWARD};
    fesetround(FE_UPWARD);
    CHECK(fuzz(&right, OPTIONS("fixes", "random"), INPUTS, &errors) == DOUBLETHINK_OK);
    CHECK(fegetround() == FE_UPWARD);
    fesetround(FE_TONEAREST);
    CHECK_TEXT(errors.text, "");
    CHECK(right.calls == INPUTS + 1 && right.calls_with_if > 0);
    CHECK(take_cases("*.json") == 0);
}

static void a_divergence_is_reduced_explained_and_saved(void) {
    Capture errors;
    Implementation wrong = {.flip = "if_time"};
    CHECK(fuzz(&wrong, OPTIONS("findings", "found"), INPUTS, &errors) == DOUBLETHINK_FINDING);
    CHECK(strstr(errors.text, "behaves as if if_time were on"));
    CHECK(take_cases("found/doublethink-*-reduced.json") == 1 && take_cases("found/*") == 1);
    CHECK(rmdir("found") == 0);

    CHECK(fuzz(&wrong, OPTIONS("reduce", "no"), INPUTS, &errors) == DOUBLETHINK_FINDING);
    CHECK(strstr(errors.text, "time differs") && take_cases("*.json") == 1);

    const char *const *nowhere = OPTIONS("findings", "no/such", "reduce", "no");
    CHECK(fuzz(&wrong, nowhere, INPUTS, &errors) == DOUBLETHINK_FINDING);
    CHECK(strstr(errors.text, "cannot write no/such/") && strstr(errors.text, "\"program\""));
}

static void what_is_declared_is_honoured(void) {
    Capture errors;
    Implementation wrong = {.flip = "if_time"};
    const char *const *timeless =
        OPTIONS("observes", "value, store", "unsupported", "takes,assert_time for_time");
    CHECK(fuzz(&wrong, timeless, INPUTS, &errors) == DOUBLETHINK_OK);
    Implementation right = {0};
    CHECK(fuzz(&right, OPTIONS("unsupported", "if"), INPUTS, &errors) == DOUBLETHINK_OK);
    CHECK(right.calls > INPUTS / 2 && right.calls_with_if == 0);
}

static void bad_answers_are_findings(void) {
    static const struct {
        Implementation implementation;
        const char *message;
    } samples[] = {
        {{.is_silent = true}, "gave no answer"},
        {{.answer = "\x1b[2J"}, "not JSON"},
        {{.answer = "[]"}, "not an outcome"},
        {{.answer = "{\"status\": \"ok\"}"}, "an ok answer without value"},
        {{.answer = "{\"status\": \"invalid\"}"}, "called invalid"},
        {{.answer = "{\"status\": \"error\"}", .lies_once = true}, "flaky"},
    };
    for (size_t i = 0; i < DT_COUNT(samples); i++) {
        Capture errors;
        Implementation bad = samples[i].implementation;
        CHECK(fuzz(&bad, OPTIONS("near-misses", "0"), 0, &errors) == DOUBLETHINK_FINDING);
        CHECK(strstr(errors.text, samples[i].message) && !strchr(errors.text, '\x1b'));
        CHECK(take_cases("*.json") == 1);
    }
}

static void declining_everything_draws_a_warning(void) {
    Capture errors;
    Implementation idle = {.answer = "{\"status\": \"unsupported\"}"};
    CHECK(fuzz(&idle, OPTIONS("size", "3"), 1000, &errors) == DOUBLETHINK_OK);
    CHECK(strstr(errors.text, "1000 of the first 1000 cases were not compared"));
}

static void a_refused_option_stops_the_run(void) {
    static const char *const samples[][3] = {
        {"obsreves", "value", "did you mean \"observes\""},
        {"observes", "values", "did you mean \"value\""},
        {"unsupported", "if, for_tmie", "did you mean \"for_time\""},
        {"lang", "newspeak", "must be set before"},
        {"fixes", "none_such", "unknown fix"},
        {"machine", "{\"maxint\": ", "machine: "},
        {"size", "0", "from 1 to"},
        {"near-misses", "-1", "from 0 to 100"},
        {"max-range", "9x", "\"9x\""},
        {"tolerance", "nan", "below 1"},
        {"reduce", "1", "yes or no"},
        {"findings", "", "empty"},
        {"name", NULL, "needs a name and a value"},
    };
    for (size_t i = 0; i < DT_COUNT(samples); i++) {
        Capture errors;
        Implementation right = {0};
        const char *const *options = OPTIONS("fixes", "corrected", samples[i][0], samples[i][1]);
        CHECK(fuzz(&right, options, 1, &errors) == DOUBLETHINK_MISUSE);
        CHECK(strstr(errors.text, samples[i][2]) && right.calls == 0);
    }
}

static void serving_survives_chatter_and_bad_lines(void) {
    Implementation chatty = {.is_chatty = true};
    Doublethink *doublethink = doublethink_new(evaluate, &chatty);
    CHECK(doublethink_set(doublethink, "unsupported", "real") == DOUBLETHINK_OK);
    CHECK(doublethink_set(doublethink, "observes", "time") == DOUBLETHINK_OK);
    Capture input;
    Capture output;
    Capture errors;
    start_capture(&input, STDIN_FILENO,
                  "{\"id\": \"a\", \"text\": \"6 * 7\"}\r\n{\n{\"id\": \"b\", \"text\": \"1.5\"}");
    start_capture(&output, STDOUT_FILENO, "");
    start_capture(&errors, STDERR_FILENO, "");
    DoublethinkStatus status = doublethink_serve(doublethink);
    end_capture(&errors);
    end_capture(&output);
    end_capture(&input);
    doublethink_free(doublethink);
    CHECK(status == DOUBLETHINK_OK);
    CHECK_TEXT(errors.text, "chatter\n");
    char *rest = output.text;
    CHECK_TEXT(strsep(&rest, "\n"), "{\"protocol\":1,\"languages\":[\"newspeak\"],"
                                    "\"observes\":[\"time\"],\"unsupported\":[\"real\"]}");
    const char *answer = strsep(&rest, "\n");
    CHECK(strstr(answer, "\"value\":42") && strstr(answer, "\"id\":\"a\""));
    CHECK(strstr(strsep(&rest, "\n"), "\"invalid\""));
    CHECK_TEXT(rest, "{\"id\":\"b\",\"status\":\"unsupported\"}\n");
}

int main(void) {
    char folder[] = P_tmpdir "/doublethink-library-XXXXXX";
    CHECK(mkdtemp(folder) && chdir(folder) == 0);
    a_right_implementation_passes_whatever_its_rounding();
    a_divergence_is_reduced_explained_and_saved();
    what_is_declared_is_honoured();
    bad_answers_are_findings();
    declining_everything_draws_a_warning();
    a_refused_option_stops_the_run();
    serving_survives_chatter_and_bad_lines();
    CHECK(rmdir(folder) == 0);
    return EXIT_SUCCESS;
}
