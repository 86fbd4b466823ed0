// The rewrites that rename, and names that a program does not have.
#ifndef GEN_NEWSPEAK_RENAMING_H
#define GEN_NEWSPEAK_RENAMING_H

#include "oracle/core/case/case.h"

bool nsg_rename_names(DtCase *subject, DtArena *arena);
bool nsg_rename_flavours(DtCase *subject, DtArena *arena);
void nsg_restore_flavours(DtOutcome *outcome, DtArena *arena);

// `stem`, lengthened until no name in the program starts with it.
const char *nsg_unused_prefix(const DtCase *subject, const char *stem, DtArena *arena);

#endif
