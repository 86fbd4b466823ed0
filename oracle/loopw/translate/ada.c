#include "oracle/loopw/translate/ada.h"

#include "oracle/core/tree/integer.h"
#include "oracle/loopw/inputs.h"
#include "oracle/loopw/reference/checker.h"
#include "oracle/loopw/reference/names.h"
#include "oracle/loopw/syntax/words.h"
#include "oracle/loopw/translate/fragment.h"

enum { WIDTH = 90, MOST_INDENT = 16, MOST_STEM = 24 };

// With a Default_Value, Ada copies an `out` argument in, so one that is never assigned is kept.
static const char prelude[] =
    "with Ada.Text_IO;\n"
    "\n"
    "procedure Main is\n"
    "   type Int is range -2**127 .. 2**127 - 1 with Default_Value => 0;\n"
    "   type Bool is new Boolean with Default_Value => False;\n"
    "   type Void is null record;\n";

typedef struct {
    DtArena *arena;
    LwrNames names;      // each note is the name in Ada
    LwrNames signatures; // each note is the name of the access type
    unsigned numbered;
    DtBuffer types, text;
    size_t line_start;
    unsigned indent;
} Ada;

static void put_command(Ada *ada, const DtNode *node);
static void put_block(Ada *ada, const LwDeclare *block);

static void put(Ada *ada, const char *text) {
    dt_put(&ada->text, text);
}

static void line(Ada *ada, const char *text) {
    int indent = 3 * (int)(ada->indent < MOST_INDENT ? ada->indent : MOST_INDENT);
    ada->line_start = ada->text.length;
    dt_put_format(&ada->text, "\n%*s%s", indent, "", text);
}

// Compilers limit the length of a line.
static void space(Ada *ada) {
    if (ada->text.length - ada->line_start > WIDTH) {
        line(ada, "  ");
    } else {
        put(ada, " ");
    }
}

static bool is_ascii_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

// Ada ignores case, has other keywords, and hides a name even in its own initial value. A number
// of its own keeps each name clear of all that.
static char *fresh_name(Ada *ada, DtText name) {
    char stem[MOST_STEM + 1] = {0};
    size_t length = 0;
    for (const char *at = name.bytes; *at && length < MOST_STEM; at++) {
        if (is_ascii_letter(*at) || (length && dt_is_digit(*at))) {
            stem[length++] = *at;
        }
    }
    return dt_format(ada->arena, "%s_%u", length ? stem : "X", ++ada->numbered);
}

static const char *name_declared(Ada *ada, LwrDeclared *declared) {
    declared->note = fresh_name(ada, declared->name->text);
    return declared->note;
}

static const char *type_name(Ada *ada, LwrType type);

// Declares the type as it is first met, with a procedure to be its default value.
static const char *access_type_name(Ada *ada, DtList params) {
    DtBuffer text = {0};
    for (size_t i = 0; i < params.count; i++) {
        const LwFormal *param = (const LwFormal *)params.items[i];
        const char *separator = !i ? " (" : i % 4 ? "; " : ";\n      ";
        dt_put_format(&text, "%sA%zu : %s %s", separator, i + 1, lw_mode_names[param->mode],
                      type_name(ada, lwr_type_of(param->type)));
    }
    dt_put(&text, params.count ? ")" : "");
    DtText signature = dt_text_copy(ada->arena, dt_buffer_text(&text), text.length);
    dt_buffer_free(&text);
    const LwrDeclared *known = lwr_name(&ada->signatures, signature)->declared;
    if (known) {
        return known->note;
    }
    char *name = dt_format(ada->arena, "Proc%zu", ada->signatures.count);
    lwr_declare(&ada->signatures, signature, LW_IN, (LwrType){0}, NULL)->note = name;
    dt_put_format(&ada->types, "   type %s is access procedure%s;\n", name, signature.bytes);
    dt_put_format(&ada->types, "   procedure Null_%s%s is null;\n", name, signature.bytes);
    return name;
}

static const char *type_name(Ada *ada, LwrType type) {
    return type.kind == LW_PROC_TYPE   ? access_type_name(ada, type.params)
           : type.kind == LW_INT_TYPE  ? "Int"
           : type.kind == LW_BOOL_TYPE ? "Bool"
                                       : "Void";
}

// Gives whether it is the name of a procedure, and not of something that holds one.
static bool put_name(Ada *ada, DtText name) {
    const LwrDeclared *declared = lwr_name(&ada->names, name)->declared;
    put(ada, declared->note);
    return declared->binder && declared->binder->kind == LW_PROCEDURE;
}

static void put_expression(Ada *ada, const DtNode *node);

static bool is_comparison(const DtNode *node) {
    return node->kind == LW_BINARY &&
           lw_level_of(((const LwBinary *)node)->op) == LW_LEVEL_COMPARISON;
}

static bool is_negative(const DtNode *node) {
    DtInteger integer = node->kind == LW_INT ? ((const LwInt *)node)->value : (DtInteger){0};
    return integer.digits ? *integer.digits == '-' : integer.value < 0;
}

static void put_operand(Ada *ada, const DtNode *node) {
    bool bracketed = (node->kind == LW_BINARY && !is_comparison(node)) || node->kind == LW_NOT ||
                     is_negative(node);
    put(ada, bracketed ? "(" : "");
    put_expression(ada, node);
    put(ada, bracketed ? ")" : "");
}

static void put_binary(Ada *ada, const LwBinary *binary) {
    put(ada, is_comparison(&binary->node) ? "Bool (" : "");
    put_operand(ada, binary->left);
    dt_put_format(&ada->text, " %s", lw_sign_of(binary->op));
    space(ada);
    put_operand(ada, binary->right);
    put(ada, is_comparison(&binary->node) ? ")" : "");
}

static void put_expression(Ada *ada, const DtNode *node) {
    switch (node->kind) {
    case LW_INT:
        dt_put_whole(&ada->text, ((const LwInt *)node)->value);
        break;
    case LW_BOOL:
        put(ada, ((const LwBool *)node)->value ? "Bool'(True)" : "Bool'(False)");
        break;
    case LW_NAME: // the fragment does the work of Ada's accessibility check
        put(ada, put_name(ada, ((const LwName *)node)->name) ? "'Unrestricted_Access" : "");
        break;
    case LW_BINARY:
        put_binary(ada, (const LwBinary *)node);
        break;
    default:
        put(ada, "not ");
        put_operand(ada, ((const LwNot *)node)->operand);
    }
}

static void put_object(Ada *ada, const LwObject *object, const char *name) {
    const char *type = type_name(ada, lwr_type_of(object->type));
    line(ada, name);
    dt_put_format(&ada->text, " : %s%s", object->node.kind == LW_CONSTANT ? "constant " : "", type);
    if (object->value) {
        put(ada, " := ");
        put_expression(ada, object->value);
    } else if (object->type->kind == LW_PROC_TYPE) {
        dt_put_format(&ada->text, " := Null_%s'Access", type);
    }
}

static void put_procedure(Ada *ada, const LwProcedure *procedure, const char *name) {
    const LwrDeclared *outer = ada->names.context;
    line(ada, "procedure ");
    put(ada, name);
    for (size_t i = 0; i < procedure->formals.count; i++) {
        LwrDeclared *formal =
            lwr_declare_formal(&ada->names, (const LwFormal *)procedure->formals.items[i]);
        put(ada, i ? ";" : "");
        space(ada);
        dt_put_format(&ada->text, "%s%s : %s %s", i ? "" : "(", name_declared(ada, formal),
                      lw_mode_names[formal->mode], type_name(ada, formal->type));
    }
    put(ada, procedure->formals.count ? ") is" : " is");
    put_block(ada, (const LwDeclare *)procedure->body);
    lwr_leave_scope(&ada->names, outer);
}

static void put_declaration(Ada *ada, const DtNode *node) {
    bool is_procedure = node->kind == LW_PROCEDURE;
    char *name = fresh_name(ada, is_procedure ? ((const LwProcedure *)node)->name
                                              : ((const LwObject *)node)->name);
    if (is_procedure) {
        put_procedure(ada, (const LwProcedure *)node, name);
    } else {
        put_object(ada, (const LwObject *)node, name);
    }
    put(ada, ";");
    lwr_declare_node(&ada->names, node)->note = name;
}

static void put_body(Ada *ada, const DtNode *body, const char *closer) {
    static const DtNode null = {.kind = LW_NULL};
    ada->indent++;
    put_command(ada, body ? body : &null);
    ada->indent--;
    line(ada, closer);
}

static void put_block(Ada *ada, const LwDeclare *block) {
    const LwrDeclared *outer = ada->names.context;
    ada->indent++;
    for (size_t i = 0; i < block->decls.count; i++) {
        put_declaration(ada, block->decls.items[i]);
    }
    ada->indent--;
    line(ada, "begin");
    put_body(ada, block->body, "end");
    lwr_leave_scope(&ada->names, outer);
}

static void put_for(Ada *ada, const LwFor *loop) {
    const LwrDeclared *outer = ada->names.context;
    char *counter = fresh_name(ada, loop->counter);
    dt_put_format(&ada->text, "for %s in Int range ", counter);
    put_operand(ada, loop->from);
    put(ada, " .. ");
    put_operand(ada, loop->to);
    put(ada, " loop");
    LwrType type = {.kind = LW_INT_TYPE};
    lwr_declare(&ada->names, loop->counter, LW_IN, type, &loop->node)->note = counter;
    put_body(ada, loop->body, "end loop");
    lwr_leave_scope(&ada->names, outer);
}

static void put_call(Ada *ada, const LwCall *call) {
    put(ada, put_name(ada, ((const LwName *)call->callee)->name) ? "" : ".all");
    for (size_t i = 0; i < call->args.count; i++) {
        put(ada, i ? "," : "");
        space(ada);
        put(ada, i ? "" : "(");
        put_expression(ada, call->args.items[i]);
    }
    put(ada, call->args.count ? ")" : "");
}

static void put_statement(Ada *ada, const DtNode *node) {
    switch (node->kind) {
    case LW_NULL:
        put(ada, "null");
        break;
    case LW_ASSIGN:
        put_name(ada, ((const LwAssign *)node)->name);
        put(ada, " := ");
        put_expression(ada, ((const LwAssign *)node)->value);
        break;
    case LW_IF:
        put(ada, "if ");
        put_expression(ada, ((const LwIf *)node)->cond);
        put(ada, " then");
        put_body(ada, ((const LwIf *)node)->then, "else");
        put_body(ada, ((const LwIf *)node)->otherwise, "end if");
        break;
    case LW_WHILE:
        put(ada, "while ");
        put_expression(ada, ((const LwWhile *)node)->cond);
        put(ada, " loop");
        put_body(ada, ((const LwWhile *)node)->body, "end loop");
        break;
    case LW_FOR:
        put_for(ada, (const LwFor *)node);
        break;
    case LW_DECLARE:
        put(ada, "declare");
        put_block(ada, (const LwDeclare *)node);
        break;
    default:
        put_call(ada, (const LwCall *)node);
    }
}

static void put_command(Ada *ada, const DtNode *node) {
    if (node->kind != LW_SEQUENCE) {
        line(ada, "");
        put_statement(ada, node);
        put(ada, ";");
        return;
    }
    for (size_t i = 0; i < ((const LwSequence *)node)->items.count; i++) {
        put_command(ada, ((const LwSequence *)node)->items.items[i]);
    }
}

// A volatile input is a copy of a variable whose value the optimiser cannot know.
static void put_input(Ada *ada, const LwInput *input, bool is_volatile) {
    LwrType type = {.kind = input->is_bool ? LW_BOOL_TYPE : LW_INT_TYPE};
    const char *name =
        name_declared(ada, lwr_declare(&ada->names, input->name, input->mode, type, NULL));
    line(ada, is_volatile ? "Input_" : "");
    dt_put_format(&ada->text, "%s : %s := ", name, type_name(ada, type));
    if (input->is_bool) {
        put(ada, input->truth ? "True" : "False");
    } else {
        dt_put_whole(&ada->text, input->integer);
    }
    if (is_volatile) {
        put(ada, " with Volatile;");
        line(ada, dt_format(ada->arena, "%s : %s := Input_%s", name, type_name(ada, type), name));
    }
    put(ada, ";");
}

// Two calls, since GNAT is slow to compile a concatenation.
static void put_report(Ada *ada, const LwInput *input) {
    const LwrDeclared *declared = lwr_name(&ada->names, input->name)->declared;
    const char *name = declared->note;
    line(ada, dt_format(ada->arena, "Ada.Text_IO.Put (\"%s = \");", name));
    line(ada, dt_format(ada->arena, "Ada.Text_IO.Put_Line (%s'Image (%s));",
                        type_name(ada, declared->type), name));
}

static void put_program(DtBuffer *out, const DtCase *subject, DtArena *arena) {
    Ada ada = {.arena = arena, .names.arena = arena, .signatures.arena = arena, .indent = 1};
    LwInputs inputs = lw_read_inputs(subject->inputs, arena);
    for (size_t i = 0; i < inputs.count; i++) {
        put_input(&ada, &inputs.items[i], inputs.items[i].name.hash & 1);
    }
    put(&ada, "\nbegin");
    put_command(&ada, subject->program);
    for (size_t i = 0; i < inputs.count; i++) {
        put_report(&ada, &inputs.items[i]);
    }
    dt_put_format(out, "%s%s%s\nend Main;\n", prelude, dt_buffer_text(&ada.types),
                  dt_buffer_text(&ada.text));
    dt_buffer_free(&ada.types);
    dt_buffer_free(&ada.text);
}

void lw_print_ada(DtBuffer *out, const DtCase *subject) {
    DtArena arena = {0};
    DtOutcome typing = lwr_check(subject, &(DtEvalOptions){.terse = true}, &arena);
    LwObstacle obstacle = typing.status == DT_OK ? lw_find_obstacle(subject, &arena)
                                                 : (LwObstacle){"it is ill-typed", typing.place};
    if (obstacle.why) {
        dt_put_format(out, "-- Not the same in Ada: %s (", obstacle.why);
        dt_put_place(out, &lw_schema, subject->program, obstacle.place);
        dt_put(out, ")\n");
    }
    if (typing.status == DT_OK) {
        put_program(out, subject, &arena);
    }
    dt_arena_free(&arena);
}
