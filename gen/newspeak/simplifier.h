// What the reducer can do with NewSpeak beyond what the schema tells it.
#ifndef GEN_NEWSPEAK_SIMPLIFIER_H
#define GEN_NEWSPEAK_SIMPLIFIER_H

#include "gen/reduce/reduction.h"

extern const DtSimplifier ns_simplifier;

// simplify_scopes.c
DtPass nss_cut_scope, nss_flatten, nss_inline, nss_define_import, nss_drop_formal;
// simplify_binders.c
DtPass nss_open_binder;

#endif
