#include "oracle/loopw/translate/fragment.h"

#include "oracle/loopw/fixes.h"
#include "oracle/loopw/translate/survey.h"

// By a binding's number. All err on the side of too many.
typedef struct {
    const LwSurvey *survey;
    LwBindingSet holds[LW_MOST_BINDINGS];   // the procedures that it may be
    LwBindingSet reaches[LW_MOST_BINDINGS]; // those, what they name, and so on
    LwBindingSet touches[LW_MOST_BINDINGS]; // what is open to capture in any of those
    bool permanent[LW_MOST_BINDINGS];       // all that it may be are declared in an outermost block
} Analysis;

static void unite(LwBindingSet *set, const LwBindingSet *other) {
    for (size_t i = 0; i < DT_COUNT(set->words); i++) {
        set->words[i] |= other->words[i];
    }
}

static void find_holds(Analysis *analysis, const LwBinding *holder) {
    const LwSurvey *survey = analysis->survey;
    bool is_procedure = lw_is_declared_by(holder, LW_PROCEDURE);
    analysis->permanent[holder->number] = true;
    for (unsigned n = 0; n < survey->count; n++) {
        const LwBinding *held = survey->bindings[n];
        if (is_procedure
                ? held == holder
                : held->as_value && lwr_same_type(held->declared->type, holder->declared->type)) {
            lw_set_add(&analysis->holds[holder->number], n);
            analysis->permanent[holder->number] &= held->level == 1;
        }
    }
}

// A procedure reaches itself only if it may be recursive.
static void find_reaches(Analysis *analysis) {
    const LwSurvey *survey = analysis->survey;
    for (unsigned n = 0; n < survey->count; n++) {
        const LwBinding *binding = survey->bindings[n];
        find_holds(analysis, binding);
        analysis->reaches[n] =
            lw_is_declared_by(binding, LW_PROCEDURE) ? binding->named_in_body : analysis->holds[n];
    }
    for (unsigned via = 0; via < survey->count; via++) {
        for (unsigned n = 0; n < survey->count; n++) {
            if (lw_set_has(&analysis->reaches[n], via)) {
                unite(&analysis->reaches[n], &analysis->reaches[via]);
            }
        }
    }
}

// Of what a procedure names, that is its outer variables, and also its own inner procedures, since
// their declarations do not stop a substitution.
static bool is_exposed(const LwBinding *procedure, const LwBinding *named) {
    return lw_set_has(&procedure->named_in_body, named->number) &&
           (named->number < procedure->number ? named->stored
                                              : lw_is_declared_by(named, LW_PROCEDURE));
}

static void find_touches(Analysis *analysis) {
    const LwSurvey *survey = analysis->survey;
    for (unsigned p = 0; p < survey->count; p++) {
        LwBindingSet exposed = {0};
        for (unsigned n = 0; n < survey->count; n++) {
            if (is_exposed(survey->bindings[p], survey->bindings[n])) {
                lw_set_add(&exposed, n);
            }
        }
        for (unsigned n = 0; n < survey->count; n++) {
            if (n == p || lw_set_has(&analysis->reaches[n], p)) {
                unite(&analysis->touches[n], &exposed);
            }
        }
    }
}

static bool is_alias(const LwUse *use) {
    return use->call &&
           ((const LwFormal *)use->callee->declared->type.params.items[use->position])->mode !=
               LW_IN;
}

// Ada copies back once, at the end of a call. `passed` has the call's aliases that were seen so
// far.
static const char *check_alias(const Analysis *analysis, const LwUse *use, LwBindingSet *passed) {
    unsigned variable = use->binding->number;
    if (lw_set_has(passed, variable)) {
        return "a variable is passed twice";
    }
    lw_set_add(passed, variable);
    return lw_set_has(&analysis->touches[use->callee->number], variable)
               ? "the callee may also name this argument directly"
               : NULL;
}

// Initial values and `in` arguments only take a procedure inwards, so assignments are the danger.
static bool may_dangle(const Analysis *analysis, const LwUse *use) {
    const LwBinding *target = use->target;
    return target && !analysis->permanent[target->number] &&
           (!lw_is_declared_by(target, LW_VARIABLE) || use->binding->level > target->level);
}

static bool formal_may_capture(const Analysis *analysis, const LwUse *use) {
    const LwSurvey *survey = analysis->survey;
    for (unsigned p = 0; use->call && use->binding->stored && p < survey->count; p++) {
        bool may_be_callee = lw_set_has(&analysis->holds[use->callee->number], p);
        for (unsigned i = 0; may_be_callee && i < use->position; i++) {
            if (survey->bindings[p + 1 + i]->declared->name == use->binding->declared->name) {
                return true;
            }
        }
    }
    return false;
}

static bool fails_to_hide(const LwBinding *binding) {
    const LwrDeclared *hidden = binding->declared->hidden;
    return lw_is_declared_by(binding, LW_PROCEDURE) && hidden &&
           !((const LwBinding *)hidden->note)->stored;
}

static const char *check_use(const Analysis *analysis, const LwUse *use, bool lexical) {
    if (may_dangle(analysis, use)) {
        return "the procedure may outlive its block";
    }
    if (!lexical && formal_may_capture(analysis, use)) {
        return "an earlier formal may capture this name";
    }
    return !lexical && fails_to_hide(use->binding) ? "the procedure does not hide the outer name"
                                                   : NULL;
}

static LwObstacle check_uses(const Analysis *analysis, bool lexical) {
    LwBindingSet passed = {0};
    for (const LwUse *use = analysis->survey->uses; use; use = use->next) {
        if (!use->call) { // a callee stands between the arguments of any two calls
            passed = (LwBindingSet){0};
        }
        const char *why = is_alias(use) ? check_alias(analysis, use, &passed) : NULL;
        why = why ? why : check_use(analysis, use, lexical);
        if (why) {
            return (LwObstacle){why, use->node};
        }
    }
    return (LwObstacle){0};
}

// A variable within the binder's scope is the newer of the two, and is safe unless the binder is
// entered again, or is substituted at every step.
static bool is_sheltered(const Analysis *analysis, const LwBinding *variable,
                         const LwBinding *binder) {
    const LwBinding *owner = binder->owner;
    return variable->number >= binder->number && variable->number < binder->scope_end &&
           !lw_is_declared_by(binder, LW_CONSTANT) && !lw_is_declared_by(binder, LW_FOR) &&
           !(owner && lw_set_has(&analysis->reaches[owner->number], owner->number));
}

static bool may_capture(const Analysis *analysis, const LwBinding *binder) {
    const LwSurvey *survey = analysis->survey;
    LwBindingSet touched = {0};
    for (unsigned n = 0; n < survey->count; n++) {
        if (lw_set_has(&binder->named_in_scope, n)) {
            unite(&touched, &analysis->touches[n]);
        }
    }
    for (unsigned n = 0; n < survey->count; n++) {
        const LwBinding *named = survey->bindings[n];
        if (lw_set_has(&touched, n) && named->declared->name == binder->declared->name &&
            (named->stored ? !is_sheltered(analysis, named, binder) : !binder->stored)) {
            return true;
        }
    }
    return false;
}

static LwObstacle check_forms(const LwSurvey *survey, const DtCase *subject) {
    if (survey->too_large) {
        return (LwObstacle){"it declares too many names to be analysed", subject->program};
    }
    if (survey->uninitialised && !lw_has_fix(subject->fixes, LW_FIX_DEFAULT_VALUES)) {
        return (LwObstacle){"a variable has no initial value", survey->uninitialised};
    }
    if (survey->other_equality && !lw_has_fix(subject->fixes, LW_FIX_EQUALITY)) {
        return (LwObstacle){"= is not on integers", survey->other_equality};
    }
    return (LwObstacle){survey->long_literal ? "a number has more than 38 digits" : NULL,
                        survey->long_literal};
}

LwObstacle lw_find_obstacle(const DtCase *subject, DtArena *arena) {
    const LwSurvey *survey = lw_survey(subject, arena);
    LwObstacle obstacle = check_forms(survey, subject);
    if (obstacle.why) {
        return obstacle;
    }
    Analysis *analysis = dt_alloc_zeroed(arena, sizeof(Analysis));
    analysis->survey = survey;
    find_reaches(analysis);
    find_touches(analysis);
    bool lexical = lw_has_fix(subject->fixes, LW_FIX_LEXICAL_SCOPE);
    for (unsigned n = 0; !lexical && n < survey->count; n++) {
        if (may_capture(analysis, survey->bindings[n])) {
            return (LwObstacle){"this may capture a name within a procedure",
                                survey->bindings[n]->declared->binder};
        }
    }
    return check_uses(analysis, lexical);
}
