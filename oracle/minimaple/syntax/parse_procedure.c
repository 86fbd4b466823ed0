// Procedures, modules and their declarations.
#include "oracle/minimaple/syntax/parser.h"

static DtNode *parse_optional_type(DtParser *p) {
    return dt_accept(p, MM_TK_HAS_TYPE) ? mm_parse_type(p) : NULL;
}

// parameter = name ["::" type]
static DtNode *parse_parameter(DtParser *p) {
    mm_outside_if_at(p, MM_TK_OPEN_CURLY, "a keyword parameter");
    MmTypedName *parameter = dt_node(p, MM_PARAMETER, p->token.place);
    parameter->name = dt_parse_name(p);
    parameter->type = dt_accept(p, MM_TK_HAS_TYPE) ? mm_parse_enclosed_type(p) : NULL;
    mm_outside_if_at(p, MM_TK_BECOMES, "a parameter's default value");
    return &parameter->node;
}

// declaration = name ["::" type] [":=" expression]
static DtNode *parse_declaration(DtParser *p, MmScope scope) {
    mm_outside_if_at(p, MM_TK_OPEN, "a multiple assignment in a declaration");
    MmDeclaration *declaration = dt_node(p, MM_DECLARATION, p->token.place);
    declaration->scope = scope;
    declaration->name = dt_parse_name(p);
    declaration->type = parse_optional_type(p);
    declaration->value = dt_accept(p, MM_TK_BECOMES) ? mm_parse_expression(p) : NULL;
    return &declaration->node;
}

// Only these two leave every result as it is.
static void skip_option(DtParser *p) {
    DtPlace place = p->token.place;
    const char *name = dt_parse_name(p).bytes;
    if (strcmp(name, "package") != 0 && !dt_prefix_length(name, "Copyright")) {
        mm_refuse_outside(p, place, dt_format(p->arena, "\"option %s\"", mm_short_name(name)));
    }
}

static void skip_description(DtParser *p) {
    if (!dt_advance_if(p, dt_at_name(p))) {
        mm_parse_string(p);
    }
}

static bool at_clause(const DtParser *p) {
    return dt_at(p, MM_TK_LOCAL) || dt_at(p, MM_TK_GLOBAL) || dt_at(p, MM_TK_EXPORT) ||
           dt_at(p, MM_TK_OPTION) || dt_at(p, MM_TK_DESCRIPTION);
}

// clause = ("local" | "global" | "export") declarations | "option" names | "description" strings
static void parse_clause(DtParser *p, DtList *declarations) {
    unsigned word = p->token.kind;
    MmScope scope = word == MM_TK_LOCAL ? MM_LOCAL : word == MM_TK_GLOBAL ? MM_GLOBAL : MM_EXPORT;
    dt_advance(p);
    do {
        if (word == MM_TK_OPTION) {
            skip_option(p);
        } else if (word == MM_TK_DESCRIPTION) {
            skip_description(p);
        } else {
            dt_append(p, declarations, parse_declaration(p, scope));
        }
    } while (dt_accept(p, MM_TK_COMMA));
    mm_end_statement(p);
}

// procedure = "proc" "(" [parameter {"," parameter}] ")" ["::" type] {clause} block "end" ["proc"]
// module = "module" "(" ")" {clause} block "end" ["module"]
DtNode *mm_parse_procedure(DtParser *p) {
    bool is_proc = dt_at(p, MM_TK_PROC);
    MmProc *proc = dt_node(p, is_proc ? MM_PROC : MM_MODULE, p->token.place);
    DtOpener opener = dt_open(p, p->token.kind);
    if (!is_proc && dt_at_name(p)) {
        dt_refuse(p, p->token.place,
                  "a named module is outside MiniMaple: write M := module() ...");
    }
    DtOpener bracket = dt_open(p, MM_TK_OPEN);
    if (is_proc && !dt_at(p, MM_TK_CLOSE)) {
        proc->parameters = dt_parse_list(p, parse_parameter, MM_TK_COMMA);
    }
    dt_close(p, bracket);
    proc->result = is_proc ? parse_optional_type(p) : NULL;
    mm_skip_separators(p);
    while (at_clause(p)) {
        parse_clause(p, &proc->declarations);
    }
    proc->body = mm_parse_block(p);
    mm_close_with_end(p, opener);
    return &proc->node;
}
