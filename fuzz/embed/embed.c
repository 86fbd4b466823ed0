// Making a Doublethink, and calling its implementation.
#include "fuzz/embed/embed.h"

#include "fuzz/campaign/settings.h"
#include "fuzz/implementation/answer.h"
#include "gen/registry.h"
#include "oracle/core/case/case_json.h"

#include <stdio.h>
#include <stdlib.h>

struct DoublethinkCall {
    Doublethink *owner;
    const DtCase *subject;
    DtArena *arena;
};

const char *doublethink_version(void) {
    return DT_VERSION;
}

void dt_embed_say(const char *text) {
    DtBuffer printable = {0};
    dt_put_printable(&printable, text, strlen(text));
    fprintf(stderr, "doublethink: %s\n", dt_buffer_text(&printable));
    dt_buffer_free(&printable);
}

void dt_embed_enter(Doublethink *self) {
    self->host.locale = uselocale(self->plain_locale);
    fegetenv(&self->host.reals);
    fesetenv(FE_DFL_ENV);
}

void dt_embed_leave(Doublethink *self) {
    fesetenv(&self->host.reals);
    uselocale(self->host.locale);
}

const char *dt_embed_ask(Doublethink *self, const DtCase *subject, DtArena *arena) {
    DtCase sent = *subject;
    sent.id = sent.id ? sent.id : "case";
    dt_buffer_truncate(&self->json, 0);
    dt_buffer_truncate(&self->text, 0);
    dt_buffer_truncate(&self->answer, 0);
    dt_embed_leave(self);
    self->evaluate(&(DoublethinkCall){self, &sent, arena}, self->context);
    dt_embed_enter(self);
    return dt_buffer_text(&self->answer);
}

// Each form is written only if it is asked for.
const char *doublethink_case_json(DoublethinkCall *call) {
    Doublethink *self = call->owner;
    if (!self->json.length) {
        dt_embed_enter(self);
        dt_put_case(&self->json, call->subject, DT_WITH_PROGRAM | DT_WITH_TEXT, call->arena);
        dt_embed_leave(self);
    }
    return dt_buffer_text(&self->json);
}

const char *doublethink_case_text(DoublethinkCall *call) {
    Doublethink *self = call->owner;
    if (!self->text.length) {
        dt_embed_enter(self);
        call->subject->language->syntax->print(&self->text, call->subject->program);
        dt_embed_leave(self);
    }
    return dt_buffer_text(&self->text);
}

void doublethink_answer(DoublethinkCall *call, const char *outcome_json) {
    dt_buffer_truncate(&call->owner->answer, 0);
    dt_put(&call->owner->answer, outcome_json ? outcome_json : "");
}

static void run_callback(const DtImplementation *candidate, const DtCase *cases, size_t count,
                         const DtEvalOptions *options, DtOutcome *outcomes, DtArena *arena) {
    (void)count, (void)options;
    DtExchange exchange = {
        .subject = cases, .ignored = candidate->comparison.ignored, .arena = arena};
    *outcomes = dt_read_direct_answer(&exchange, dt_embed_ask(candidate->state, cases, arena));
}

Doublethink *doublethink_new(DoublethinkEvaluate *evaluate, void *context) {
    static const DtImplementationMethods methods = {.run = run_callback};
    Doublethink *self = dt_reallocate(NULL, sizeof *self);
    *self = (Doublethink){
        .candidate = {.name = "the implementation",
                      .can.batch = 1,
                      .methods = &methods,
                      .state = self},
        .evaluate = evaluate,
        .context = context,
        .row = dt_registry.rows,
        .options.near_misses = DT_DEFAULT_NEAR_MISSES,
        .folder = ".",
        .reduces = true,
        .is_misused = !evaluate,
        .plain_locale = newlocale(LC_ALL_MASK, "C", NULL),
    };
    if (!evaluate) {
        dt_embed_say("doublethink_new needs a callback");
    }
    return self;
}

void doublethink_free(Doublethink *doublethink) {
    if (!doublethink) {
        return;
    }
    if (doublethink->plain_locale) {
        freelocale(doublethink->plain_locale);
    }
    dt_arena_free(&doublethink->settings);
    dt_arena_free(&doublethink->arena);
    dt_buffer_free(&doublethink->json);
    dt_buffer_free(&doublethink->text);
    dt_buffer_free(&doublethink->answer);
    free(doublethink);
}

DoublethinkStatus doublethink_set(Doublethink *doublethink, const char *name, const char *value) {
    DtError error;
    dt_embed_enter(doublethink);
    bool is_set = name && value ? dt_embed_set(doublethink, name, value, &error)
                                : dt_fail(&error, "an option needs a name and a value");
    if (!is_set) {
        dt_embed_say(dt_format(&doublethink->settings, "doublethink_set: %s", error.message));
        doublethink->is_misused = true;
    }
    dt_embed_leave(doublethink);
    return is_set ? DOUBLETHINK_OK : DOUBLETHINK_MISUSE;
}
