#include "oracle/while/translate/survey.h"

#include "oracle/core/tree/integer.h"
#include "oracle/while/fixes.h"

// A walk may carry a type along only one copy, such as `x := y`, so this keeps the work linear.
enum { MOST_WALKS = 16 };

WhcScope whc_enter(WhcSurvey *survey, const WhBlock *block) {
    WhcScope scope = {survey->variables + survey->declared, block->names.count, survey->env,
                      dt_arena_mark(survey->arena)};
    for (size_t i = 0; i < scope.count; i++, survey->declared++) {
        WhcVariable *variable = &scope.variables[i];
        size_t hidden = 0;
        variable->name = block->names.items[i];
        variable->guards = survey->guards;
        variable->number = whr_look_up(survey->env, variable->name, &hidden)
                               ? survey->variables[hidden].number
                               : survey->declared;
        survey->env = whr_bind(survey->arena, survey->env, variable->name, survey->declared);
    }
    return scope;
}

void whc_leave(WhcSurvey *survey, WhcScope scope) {
    survey->env = scope.outer;
    dt_arena_release(survey->arena, scope.mark);
}

WhcVariable *whc_variable(const WhcSurvey *survey, const DtNode *expression) {
    size_t index = 0;
    bool found = expression->kind == WH_NAME &&
                 whr_look_up(survey->env, ((const WhName *)expression)->name, &index);
    return found ? &survey->variables[index] : NULL;
}

static WhcTypes types_of_unary(const WhcSurvey *survey, const WhUnary *unary) {
    if (unary->op == WH_NOT) {
        return WHC_BOOLEAN;
    }
    return wh_has_fix(survey->fixes, WH_FIX_NOT_PATTERN) ? WHC_INTEGER
                                                         : whc_types(survey, unary->operand);
}

WhcTypes whc_types(const WhcSurvey *survey, const DtNode *expression) {
    if (expression->kind == WH_UNARY) {
        return types_of_unary(survey, (const WhUnary *)expression);
    }
    if (expression->kind == WH_BINARY) {
        return ((const WhBinary *)expression)->op <= WH_DIV ? WHC_INTEGER : WHC_BOOLEAN;
    }
    const WhcVariable *variable = whc_variable(survey, expression);
    return variable && wh_has_fix(survey->fixes, WH_FIX_BOOLEAN_READ) ? variable->types
                                                                      : WHC_INTEGER;
}

static bool may_compare_unlike_types(const WhcSurvey *survey, const WhBinary *binary) {
    return (binary->op == WH_EQ || binary->op == WH_NE) &&
           !wh_has_fix(survey->fixes, WH_FIX_EQUALITY_TYPES) &&
           (whc_types(survey, binary->left) | whc_types(survey, binary->right)) == WHC_EITHER;
}

static void visit_expression(WhcSurvey *survey, const DtNode *node) {
    WhcVariable *variable = whc_variable(survey, node);
    int64_t number = 0;
    if (variable) {
        variable->is_mentioned = true;
    } else if (node->kind == WH_UNARY) {
        visit_expression(survey, ((const WhUnary *)node)->operand);
        survey->needs_tags |= whc_types(survey, node) == WHC_EITHER;
    } else if (node->kind == WH_BINARY) {
        visit_expression(survey, ((const WhBinary *)node)->left);
        visit_expression(survey, ((const WhBinary *)node)->right);
        survey->needs_tags |= may_compare_unlike_types(survey, (const WhBinary *)node);
    } else {
        survey->needs_tags |=
            node->kind == WH_NAME || !dt_integer_to_int64(((const WhInt *)node)->value, &number);
    }
}

static void visit_assignment(WhcSurvey *survey, const WhAssign *assign) {
    visit_expression(survey, assign->target);
    visit_expression(survey, assign->value);
    WhcVariable *target = whc_variable(survey, assign->target);
    if (!target) {
        survey->needs_tags = true;
        return;
    }
    WhcTypes types = (WhcTypes)(target->types | whc_types(survey, assign->value));
    survey->learnt |= types != target->types;
    target->types = types;
    target->is_surely_set |= target->guards == survey->guards;
}

static void visit_command(WhcSurvey *survey, const DtNode *node);

static void visit_guarded(WhcSurvey *survey, const DtNode *node) {
    survey->guards++;
    visit_command(survey, node);
    survey->guards--;
}

static void visit_block(WhcSurvey *survey, const WhBlock *block) {
    WhcScope scope = whc_enter(survey, block);
    visit_command(survey, block->body);
    whc_leave(survey, scope);
}

static void visit_command(WhcSurvey *survey, const DtNode *node) {
    switch (node->kind) {
    case WH_SEQUENCE:
        for (size_t i = 0; i < ((const WhSequence *)node)->items.count; i++) {
            visit_command(survey, ((const WhSequence *)node)->items.items[i]);
        }
        break;
    case WH_ASSIGN:
        visit_assignment(survey, (const WhAssign *)node);
        break;
    case WH_WRITE:
        visit_expression(survey, ((const WhWrite *)node)->value);
        break;
    case WH_IF:
        visit_expression(survey, ((const WhIf *)node)->cond);
        visit_guarded(survey, ((const WhIf *)node)->then);
        visit_guarded(survey, ((const WhIf *)node)->otherwise);
        break;
    case WH_WHILE:
        visit_expression(survey, ((const WhWhile *)node)->cond);
        visit_guarded(survey, ((const WhWhile *)node)->body);
        break;
    case WH_BLOCK:
        visit_block(survey, (const WhBlock *)node);
        break;
    default:
        break;
    }
}

static size_t count_declarations(const DtNode *node) {
    size_t count = node->kind == WH_BLOCK ? ((const WhBlock *)node)->names.count : 0;
    const DtKind *kind = &wh_schema.kinds[node->kind];
    for (size_t f = 0; f < kind->field_count; f++) {
        DtList children = dt_field_children(node, &kind->fields[f]);
        for (size_t i = 0; i < children.count; i++) {
            count += count_declarations(children.items[i]);
        }
    }
    return count;
}

WhcSurvey whc_survey(const DtCase *subject, DtArena *arena) {
    size_t size = count_declarations(subject->program) * sizeof(WhcVariable);
    WhcSurvey survey = {.arena = arena,
                        .fixes = subject->fixes,
                        .variables = dt_alloc_zeroed(arena, size),
                        .learnt = true};
    for (unsigned walks = 0; survey.learnt && walks < MOST_WALKS; walks++) {
        survey.learnt = false;
        visit_command(&survey, subject->program);
        survey.declared = 0;
    }
    survey.needs_tags |= survey.learnt;
    return survey;
}
