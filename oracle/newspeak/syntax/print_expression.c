// Operators and their operands, with the fewest brackets that keep the tree.
#include "oracle/core/tree/integer.h"
#include "oracle/newspeak/syntax/printer.h"

// In a bound, whatever could be taken for a part of the type around it needs brackets or quotes.
typedef struct {
    NsLevel least;
    bool in_bound;
} Position;

static void print_at(DtLayout *out, const DtNode *node, Position position);

static bool is_statement(const DtNode *node) {
    return node->kind >= NS_IF && !ns_is_block(node);
}

static NsLevel level_of(const DtNode *node) {
    switch (node->kind) {
    case NS_BINARY:
        return ns_operators[((const NsBinary *)node)->op].level;
    case NS_UNARY: {
        NsUnaryOp op = ((const NsUnary *)node)->op;
        return op == NS_NOT ? NS_LEVEL_NOT : op == NS_NEG ? NS_LEVEL_NEGATE : NS_LEVEL_PRIMARY;
    }
    case NS_WIDEN:
    case NS_IF: // this and the rest could do without brackets, but read badly as operands
    case NS_CASE:
    case NS_COLLECT_RANGE:
    case NS_COLLECT_VECTORS:
        return NS_LEVEL_AS;
    default:
        return is_statement(node) ? NS_LEVEL_STATEMENT : NS_LEVEL_PRIMARY;
    }
}

static bool confuses_type(const DtNode *node) {
    const NsUnary *unary = (const NsUnary *)node;
    return node->kind == NS_FLAVOURING || level_of(node) == NS_LEVEL_FLAVOUR ||
           (node->kind == NS_UNARY && (unary->op == NS_ABSERR || unary->op == NS_RELERR));
}

void ns_print_flavours(DtLayout *out, DtList flavours) {
    dt_write(out, "{");
    for (size_t i = 0; i < flavours.count; i++) {
        const NsFlavour *flavour = (const NsFlavour *)flavours.items[i];
        dt_write(out, i > 0 ? ", " : "");
        ns_put_flavour(&out->text, flavour->name.bytes, flavour->power);
    }
    dt_write(out, "}");
}

static void print_items(DtLayout *out, const char *open, DtList items, const char *close) {
    dt_group_begin(out);
    dt_write(out, open);
    for (size_t i = 0; i < items.count; i++) {
        dt_write_comma(out, i);
        ns_print_expression(out, items.items[i], NS_LEVEL_AS);
    }
    dt_write(out, close);
    dt_group_end(out);
}

static void print_bracketed(DtLayout *out, const DtNode *node) {
    dt_group_begin(out);
    dt_write(out, "(");
    if (ns_is_block(node)) {
        dt_tight_break(out, DT_BREAK_INNER);
        ns_print_block(out, node, DT_BREAK_INNER);
        dt_tight_break(out, DT_BREAK_OUTER);
    } else {
        ns_print_expression(out, node, NS_LEVEL_STATEMENT);
    }
    dt_write(out, ")");
    dt_group_end(out);
}

void ns_print_slice(DtLayout *out, const DtNode *slice) {
    ns_print_expression(out, ((const NsSlice *)slice)->from, NS_LEVEL_ADD);
    dt_write(out, "..");
    ns_print_expression(out, ((const NsSlice *)slice)->to, NS_LEVEL_ADD);
}

static void print_unary(DtLayout *out, const NsUnary *unary, bool in_bound) {
    const DtNode *operand = unary->operand;
    if (unary->op == NS_NOT) {
        dt_write(out, "not ");
        ns_print_expression(out, operand, NS_LEVEL_NEGATE);
    } else if (unary->op == NS_NEG && operand->kind != NS_INT && operand->kind != NS_REAL) {
        dt_write(out, "-");
        print_at(out, operand, (Position){NS_LEVEL_PRIMARY, in_bound});
    } else {
        dt_write(out, unary->op == NS_NEG ? "-(" : ns_unary_names[unary->op]);
        dt_write(out, unary->op == NS_NEG ? "" : "(");
        ns_print_expression(out, operand, NS_LEVEL_AS);
        dt_write(out, ")");
    }
}

static void print_reduction(DtLayout *out, const NsReduce *reduce) {
    dt_write(out, ns_reduce_names[reduce->op]);
    dt_write(out, "(");
    ns_print_expression(out, reduce->operand, NS_LEVEL_AS);
    if (reduce->slice) {
        dt_write(out, ", ");
        ns_print_slice(out, reduce->slice);
    }
    dt_write(out, ")");
}

// A chain of operators of one level shares the caller's group, so that it fills its lines.
static void print_chain(DtLayout *out, const NsBinary *binary, bool in_bound) {
    NsOperator infix = ns_operators[binary->op];
    Position tighter = {(NsLevel)(infix.level + 1), in_bound};
    if (infix.level != NS_LEVEL_COMPARE && level_of(binary->left) == infix.level) {
        print_chain(out, (const NsBinary *)binary->left, in_bound);
    } else {
        print_at(out, binary->left, tighter);
    }
    if (binary->op == NS_REFLAVOUR && binary->right->kind == NS_FLAVOURING) {
        dt_write(out, " ");
    } else {
        dt_break(out, DT_BREAK_FILL);
        dt_write(out, ns_spellings[infix.token]);
        dt_write(out, " ");
    }
    print_at(out, binary->right, tighter);
}

static void print_binary(DtLayout *out, const NsBinary *binary, bool in_bound) {
    if (binary->op == NS_MAX || binary->op == NS_MIN) {
        DtNode *operands[] = {binary->left, binary->right};
        print_items(out, binary->op == NS_MAX ? "max(" : "min(", (DtList){operands, 2, true}, ")");
        return;
    }
    dt_group_begin(out);
    print_chain(out, binary, in_bound);
    dt_group_end(out);
}

static void print_named(DtLayout *out, const DtNode *node, bool in_bound) {
    if (node->kind == NS_NAME) {
        const char *name = ((const NsName *)node)->name.bytes;
        ns_put_name(&out->text, name, in_bound && ns_is_type_word(name));
    } else if (node->kind == NS_INDEX) {
        print_named(out, ((const NsIndex *)node)->of, in_bound);
        dt_write(out, "[");
        ns_print_expression(out, ((const NsIndex *)node)->index, NS_LEVEL_AS);
        dt_write(out, "]");
    } else if (node->kind == NS_TRIM) {
        const NsTrim *trim = (const NsTrim *)node;
        print_named(out, trim->of, in_bound);
        dt_write(out, "[");
        dt_write(out, ns_spellings[ns_keep_tokens[trim->keep]]);
        dt_write(out, " ");
        ns_print_expression(out, trim->bound, NS_LEVEL_ADD);
        dt_write(out, "]");
    } else {
        print_named(out, ((const NsComponent *)node)->of, in_bound);
        dt_write(out, node->kind == NS_STRIP ? ".strip" : ".");
        ns_print_flavours(out, ((const NsComponent *)node)->flavours);
    }
}

static void print_call(DtLayout *out, const NsCall *call, bool in_bound) {
    const char *name = call->name.bytes;
    ns_put_name(&out->text, name,
                ns_builtin(name).kind != NS_CALL || (in_bound && ns_is_type_word(name)));
    print_items(out, "(", call->args, ")");
}

static void print_literal(DtLayout *out, const DtNode *node) {
    if (node->kind == NS_INT) {
        dt_put_whole(&out->text, ((const NsInt *)node)->value);
    } else if (node->kind == NS_REAL) {
        ns_put_real(&out->text, ((const NsReal *)node)->value);
    } else if (node->kind == NS_BOOL) {
        dt_write(out, ((const NsBool *)node)->value ? "true" : "false");
    } else if (node->kind == NS_FLAVOURING) {
        ns_print_flavours(out, ((const NsFlavouring *)node)->flavours);
    } else if (node->kind == NS_SKIP) {
        dt_write(out, "skip");
    } else {
        dt_put_quoted(&out->text, ((const NsString *)node)->value.bytes,
                      node->kind == NS_CHAR ? '\'' : '"');
    }
}

static void print_collection(DtLayout *out, const NsItems *node) {
    if (node->node.kind == NS_VECTOR) {
        print_items(out, "[", node->items, "]");
    } else if (node->node.kind == NS_STRUCTURE) {
        print_items(out, "(", node->items, node->items.count == 1 ? ",)" : ")");
    } else {
        print_items(out, "sequence(", node->items, ")");
    }
}

static void print_at(DtLayout *out, const DtNode *node, Position position) {
    bool in_bound = position.in_bound;
    if (level_of(node) < position.least || ns_is_block(node) || (in_bound && confuses_type(node))) {
        print_bracketed(out, node);
    } else if (node->kind <= NS_SKIP) {
        print_literal(out, node);
    } else if (node->kind <= NS_TRIM) {
        print_named(out, node, in_bound);
    } else if (node->kind == NS_UNARY) {
        print_unary(out, (const NsUnary *)node, in_bound);
    } else if (node->kind == NS_REDUCE) {
        print_reduction(out, (const NsReduce *)node);
    } else if (node->kind == NS_BINARY) {
        print_binary(out, (const NsBinary *)node, in_bound);
    } else if (node->kind <= NS_SEQUENCE) {
        print_collection(out, (const NsItems *)node);
    } else if (node->kind == NS_CALL) {
        print_call(out, (const NsCall *)node, in_bound);
    } else if (node->kind == NS_WIDEN) {
        ns_print_expression(out, ((const NsWiden *)node)->operand, NS_LEVEL_ADD);
        dt_write(out, " as ");
        ns_print_form(out, ((const NsWiden *)node)->type);
    } else {
        ns_print_statement(out, node);
    }
}

void ns_print_expression(DtLayout *out, const DtNode *node, NsLevel least) {
    print_at(out, node, (Position){least, false});
}

void ns_print_bound(DtLayout *out, const DtNode *node) {
    print_at(out, node, (Position){NS_LEVEL_ADD, true});
}
