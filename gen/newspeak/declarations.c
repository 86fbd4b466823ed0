#include "gen/newspeak/draw.h"
#include "gen/newspeak/fitting.h"
#include "gen/newspeak/productions.h"

// One declaration in the making. `site` becomes the site after it.
typedef struct {
    NsgSite site;
    int size;
    int theme; // the kind of a procedure's formals and result, or NSG_ANY
    DtNode *node;
    NsgNameSet names;
    // Without the fix own_variables, a procedure's own variable is whatever comes next in the
    // store. This is the type that the next variable needs if the procedure is to work.
    const NsrType *alias;
} Declaration;

static void evaluate(NsgBuilder *b, Declaration *decl, DtNode *node) {
    NsrScope scope = {decl->site.env, {.store = decl->site.store}};
    scope = nsr_eval_declaration(nsg_reference(b), node, scope);
    decl->site.env = scope.env;
    decl->site.store = scope.state.store;
    decl->node = node;
}

static void note(NsgBuilder *b, Declaration *decl, NsgName name, NsrRole role,
                 const NsrType *type) {
    nsg_note(b, &decl->site, name, role, type);
    decl->names |= nsg_only(name);
}

static void define(NsgBuilder *b, Declaration *decl, NsKind kind, NsgPiece value) {
    NsgName name = nsg_fresh_name(b, &decl->site, NSG_VALUE_NAMES);
    evaluate(b, decl, nsg_definition(b, kind, nsg_name_text(name), value.node));
    note(b, decl, name, kind == NS_LET ? NSR_IS_CONSTANT : NSR_IS_VARIABLE, value.value.type);
}

static NsKind draw_variable_kind(NsgBuilder *b) {
    return nsg_chance(b, 85) ? NS_VAR : NS_EXPORT;
}

static NsgWant any_type(NsgBuilder *b) {
    return (NsgWant){nsg_draw_kind(b, NSR_UNION), NSG_ANY, 0};
}

// Keeps an expression's whole type in the store, where the comparison sees it.
static void declare_result(NsgBuilder *b, void *argument) {
    Declaration *decl = argument;
    NsgPiece value = nsg_any(b, &decl->site, decl->size - 1);
    define(b, decl, draw_variable_kind(b), value);
}

// A variable with room in its type for later assignments.
static void declare_roomy(NsgBuilder *b, void *argument) {
    Declaration *decl = argument;
    const NsgSite *site = &decl->site;
    NsgWant want = {nsg_draw_kind(b, NSR_VECTOR), NSG_ANY, 0};
    want.kind = want.kind == NSR_VOID ? NSR_INT : want.kind;
    NsgType type = decl->alias ? (NsgType){nsg_spell_type(b, site, decl->alias), decl->alias}
                               : nsg_pick_type(b, site, want);
    NsgPiece value = nsg_fitting(b, site, type.type, NSG_WIDENS, decl->size - 5);
    value = nsg_settle(b, site, nsg_widen(b, value.node, type.node));
    decl->alias = NULL;
    define(b, decl, draw_variable_kind(b), value);
}

static void declare_constant(NsgBuilder *b, void *argument) {
    Declaration *decl = argument;
    define(b, decl, NS_LET, nsg_any(b, &decl->site, decl->size - 1));
}

static void declare_import(NsgBuilder *b, void *argument) {
    Declaration *decl = argument;
    NsgName name = 0;
    evaluate(b, decl, nsg_import(b, nsg_pick_type(b, &decl->site, any_type(b)), &name));
    const NsrBinding *binding = nsr_find(decl->site.env, nsg_name_text(name));
    note(b, decl, name, NSR_IS_VARIABLE, nsr_stored(decl->site.store, binding->location)->type);
}

static void declare_components(NsgBuilder *b, void *argument) {
    Declaration *decl = argument;
    NsgPiece value = nsg_expression(b, &decl->site, NSR_STRUCTURE, decl->size - 1);
    const NsrType *type = value.value.type;
    NsUnpack *node = NSG_NEW(b, NsUnpack, NS_LET_COMPONENTS);
    node->value = value.node;
    node->names = nsg_names(b, type->count);
    for (size_t i = 0; i < type->count; i++) {
        NsgName name = nsg_fresh_name(b, &decl->site, NSG_VALUE_NAMES);
        node->names.items[node->names.count++] = nsg_name_text(name);
        note(b, decl, name, NSR_IS_CONSTANT, type->items[i]);
    }
    evaluate(b, decl, &node->node);
}

static void declare_type(NsgBuilder *b, void *argument) {
    Declaration *decl = argument;
    NsgType type = nsg_pick_type(b, &decl->site, any_type(b));
    NsgName name = nsg_fresh_name(b, &decl->site, NSG_TYPE_NAMES);
    NsTypedName *node = NSG_NEW(b, NsTypedName, NS_TYPE);
    node->name = nsg_name_text(name);
    node->type = type.node;
    evaluate(b, decl, &node->node);
    note(b, decl, name, NSR_IS_TYPE, type.type);
}

// The site inside a procedure: the names that it uses, and its own declarations.
static NsgSite procedure_site(NsgBuilder *b, Declaration *decl, NsProc *node) {
    NsgSite inner = decl->site;
    NsgNameSet uses = nsg_chance(b, 75) ? inner.declared & dt_choose_bits(b->choices, 64) : 0;
    nsg_restrict(&inner, uses);
    if (nsg_chance(b, 5)) {
        uses |= nsg_only(nsg_pick_name(b, NSG_VALUE_NAMES)) & ~decl->site.declared;
    }
    node->uses = nsg_spell(b, uses);
    inner.env = nsr_eval_non_locals(nsg_reference(b), node, (NsrScope){.env = inner.env}).env;
    if (nsg_chance(b, 30)) {
        size_t count = 1 + nsg_choose(b, 2);
        node->own = nsg_list(b, 2 * count);
        nsg_declarations(b, &inner, &node->own, count, decl->size / 3);
        uint32_t first = decl->site.env.next_location;
        if (!nsg_fixed(b, NS_FIX_OWN_VARIABLES) && inner.env.next_location > first) {
            decl->alias = nsr_stored(inner.store, first)->type;
        }
    }
    inner.repeated = true;
    return inner;
}

// The body is mostly grown for the whole of each formal's type, which makes it fit every argument.
static DtNode *formal(NsgBuilder *b, const NsgSite *outer, NsgSite *inner, int theme) {
    NsFormal *node = NSG_NEW(b, NsFormal, NS_FORMAL);
    NsgWant want = theme == NSG_ANY ? any_type(b) : (NsgWant){(NsrKind)theme, NSG_ANY, 0};
    if (outer->values[want.kind] && nsg_chance(b, want.kind > NSR_VOID ? 80 : 30)) {
        const NsrType *type =
            nsg_value_of(b, outer, nsg_pick_name(b, outer->values[want.kind])).type;
        node->rep = nsg_spell_rep(b, outer, nsg_chance(b, 50) ? type : nsg_draw_wider(b, type));
    } else if (outer->types && nsg_chance(b, 40)) {
        node->rep = nsg_name(b, NS_TYPE_NAME, nsg_name_text(nsg_use_name(b, outer->types)));
    } else {
        node->rep = nsg_spell_rep(b, outer, nsg_draw_type(b, want.kind, NSG_ANY));
    }
    const NsrType *type = nsr_eval_type(nsg_reference(b), node->rep, outer->env);
    nsg_check_size(b, type);
    NsrValue sample = nsg_draw_value(b, nsg_chance(b, 80) ? type : nsg_draw_narrower(b, type));
    NsrFlavours flavours = nsg_chance(b, 15) ? nsg_distinct_flavours(nsg_choose(b, 7)) : NSR_PLAIN;
    if (flavours.count || nsg_chance(b, 3)) {
        node->flavours = nsg_flavour_list(b, flavours);
        sample.type =
            flavours.count ? nsr_replace_flavour(&b->run, sample.type, flavours) : sample.type;
    }
    node->name = nsg_bind_fresh(b, inner, NSG_VALUE_NAMES, sample);
    return &node->node;
}

static void declare_procedure(NsgBuilder *b, void *argument) {
    static const uint8_t formal_counts[] = {0, 0, 1, 1, 1, 1, 1, 1, 1, 1,
                                            1, 2, 2, 2, 2, 2, 2, 3, 3, 5};
    Declaration *decl = argument;
    NsProc *node = NSG_NEW(b, NsProc, NS_PROC);
    NsgNameSet unread = b->unread;
    NsgSite inner = procedure_site(b, decl, node);
    size_t count = NSG_PICK(b, formal_counts);
    node->formals = nsg_list(b, count);
    for (size_t i = 0; i < count; i++) {
        nsg_append(&node->formals, formal(b, &decl->site, &inner, decl->theme));
    }
    NsgWant want = {nsg_chance(b, 25) ? NSR_VOID : nsg_draw_kind(b, NSR_UNION), NSG_ANY,
                    decl->size + 3};
    want.kind = decl->theme == NSG_ANY ? want.kind : (NsrKind)decl->theme;
    NsgPiece body;
    if (!nsg_chance(b, 30) || !nsg_try_emitter(b, &inner, nsg_scope, want, &body)) {
        body = nsg_wanted(b, &inner, want);
    }
    bool has_phi = nsr_flavours_equal(body.value.type->flavours, nsr_phi);
    node->body = has_phi ? nsg_reflavour(b, body.node, NSR_PLAIN) : body.node;
    NsgName name = nsg_fresh_name(b, &decl->site, NSG_PROC_NAMES);
    node->name = nsg_name_text(name);
    b->unread = unread;
    evaluate(b, decl, &node->node);
    note(b, decl, name, NSR_IS_PROC, body.value.type);
}

static void declare_number(NsgBuilder *b, void *argument) {
    Declaration *decl = argument;
    define(b, decl, NS_LET, nsg_leaf(b, &decl->site, (NsgWant){NSR_INT, NSG_ANY, 1}));
}

typedef void Declare(NsgBuilder *b, void *declaration);

static Declare *draw_declaration(NsgBuilder *b, int size) {
    static Declare *const ways[] = {declare_result, declare_roomy,     declare_constant,
                                    declare_import, declare_procedure, declare_components,
                                    declare_type};
    const uint32_t weights[] = {
        30, 24, 14, 14, size >= 4 ? 18 : 0, b->style.kind_weights[NSR_STRUCTURE] ? 4 : 0, 4};
    return ways[dt_choose_weighted(b->choices, weights, DT_COUNT(weights))];
}

static bool try_declaration(NsgBuilder *b, Declare *declare, Declaration *decl) {
    Declaration trial = *decl;
    size_t known = b->known_count;
    bool made = nsg_attempt(b, declare, &trial);
    b->known_count = known;
    if (made) {
        *decl = trial;
    }
    return made;
}

NsgNameSet nsg_declarations(NsgBuilder *b, NsgSite *site, DtList *list, size_t count, int size) {
    Declaration decl = {.site = *site, .theme = NSG_ANY};
    for (size_t i = 0; i < count; i++) {
        decl.size = nsg_share(b, &size, count - i);
        bool made = false;
        for (int tries = 0; !made && tries < 3 && b->failures_left > 0; tries++) {
            made = try_declaration(b, draw_declaration(b, decl.size), &decl);
        }
        nsg_require(b, made || try_declaration(b, declare_number, &decl));
        nsg_append(list, decl.node);
        decl.size = 1;
        if (decl.alias && nsg_chance(b, 80) && try_declaration(b, declare_roomy, &decl)) {
            nsg_append(list, decl.node);
        }
        decl.alias = NULL;
    }
    *site = decl.site;
    return decl.names;
}

NsgPiece nsg_call_of_new(NsgBuilder *b, const NsgSite *site, NsgWant want) {
    Declaration decl = {.site = *site, .size = want.size / 3, .theme = (int)want.kind};
    declare_procedure(b, &decl);
    NsgPiece call = nsg_call(b, &decl.site, nsg_resized(want, want.size / 3));
    call.node = nsg_scope_of_one(b, decl.node, call.node);
    return nsg_remember(b, site, call);
}
