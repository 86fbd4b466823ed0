#include "gen/newspeak/nodes.h"

// Like NSG_NEW, this ends the production if the kind is left out.
#define MAKE(Type, kind, ...)                                                                      \
    (nsg_require(b, !b->options->left_out[kind]),                                                  \
     DT_NEW_NODE(b->run.arena, Type, kind, __VA_ARGS__))

DtNames nsg_spell(NsgBuilder *b, NsgNameSet names) {
    DtNames spelt = nsg_names(b, (size_t)__builtin_popcountll(names));
    for (; names; names &= names - 1) {
        spelt.items[spelt.count++] = nsg_name_text((NsgName)__builtin_ctzll(names));
    }
    return spelt;
}

void nsg_shuffle(NsgBuilder *b, DtList list) {
    for (size_t i = 1; i < list.count; i++) {
        size_t other = nsg_choose(b, i + 1);
        DtNode *item = list.items[i];
        list.items[i] = list.items[other];
        list.items[other] = item;
    }
}

DtNode *nsg_int(NsgBuilder *b, int64_t value) {
    return MAKE(NsInt, NS_INT, .value.value = nsr_whole(&b->run, value));
}

DtNode *nsg_real(NsgBuilder *b, double value) {
    return MAKE(NsReal, NS_REAL, value + 0.0);
}

DtNode *nsg_bool(NsgBuilder *b, bool value) {
    return MAKE(NsBool, NS_BOOL, value);
}

DtNode *nsg_name(NsgBuilder *b, NsKind kind, DtText name) {
    return MAKE(NsName, kind, name);
}

DtNode *nsg_unary(NsgBuilder *b, NsUnaryOp op, DtNode *operand) {
    return MAKE(NsUnary, NS_UNARY, op, operand);
}

DtNode *nsg_binary(NsgBuilder *b, NsBinaryOp op, DtNode *left, DtNode *right) {
    return MAKE(NsBinary, NS_BINARY, op, left, right);
}

DtNode *nsg_items(NsgBuilder *b, NsKind kind, DtList items) {
    return MAKE(NsItems, kind, items);
}

DtNode *nsg_widen(NsgBuilder *b, DtNode *operand, DtNode *type) {
    return MAKE(NsWiden, NS_WIDEN, operand, type);
}

DtNode *nsg_definition(NsgBuilder *b, NsKind kind, DtText name, DtNode *value) {
    return MAKE(NsDefinition, kind, name, value);
}

DtNode *nsg_scope_of_one(NsgBuilder *b, DtNode *declaration, DtNode *body) {
    DtList decls = nsg_list(b, 1);
    nsg_append(&decls, declaration);
    return MAKE(NsScope, NS_SCOPE, .decls = decls, .body = body);
}

static DtNode *flavour_node(NsgBuilder *b, NsrFlavour flavour, bool state_power) {
    nsg_require(b, flavour.name[0] != '<');
    DtOptionalNumber power = {flavour.power, state_power || flavour.power != 1};
    return MAKE(NsFlavour, NS_FLAVOUR, dt_text(flavour.name), power);
}

// A flavouring is a set, so now and then it is written out of order, or with a repeat.
DtList nsg_flavour_list(NsgBuilder *b, NsrFlavours flavours) {
    DtList list = nsg_list(b, flavours.count + 1);
    bool untidy = flavours.count && nsg_chance(b, 8);
    for (size_t i = 0; i < flavours.count; i++) {
        nsg_append(&list, flavour_node(b, flavours.items[i], false));
    }
    if (untidy) {
        nsg_append(&list, flavour_node(b, flavours.items[nsg_choose(b, flavours.count)], true));
        nsg_shuffle(b, list);
    }
    return list;
}

DtNode *nsg_flavouring(NsgBuilder *b, NsKind kind, NsrFlavours flavours) {
    NsFlavouring *node = NSG_NEW(b, NsFlavouring, kind);
    node->flavours = nsg_flavour_list(b, flavours);
    return &node->node;
}

DtNode *nsg_flavoured(NsgBuilder *b, NsKind kind, NsrFlavours flavours, DtNode *inner) {
    NsFlavoured *node = NSG_NEW(b, NsFlavoured, kind);
    node->flavours = nsg_flavour_list(b, flavours);
    node->inner = inner;
    return &node->node;
}

DtNode *nsg_reflavour(NsgBuilder *b, DtNode *operand, NsrFlavours flavours) {
    return nsg_binary(b, NS_REFLAVOUR, operand, nsg_flavouring(b, NS_FLAVOURING, flavours));
}
