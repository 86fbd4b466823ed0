// Numbers and commands, as people read them.
#ifndef REPORTS_MODEL_WORDING_H
#define REPORTS_MODEL_WORDING_H

#include "oracle/core/base/buffer.h"

// "1,234,567".
const char *dt_grouped(DtArena *arena, uint64_t number);

// "1 case", "1,024 cases".
const char *dt_counted(DtArena *arena, uint64_t number, const char *noun);

// Adds a space and the word, quoted if a shell would otherwise change it.
void dt_put_shell_word(DtBuffer *out, const char *word);

// Such as "doublethink show 3 --db 'my file'". `database` is NULL for the default.
const char *dt_invocation(DtArena *arena, const char *command, const char *id,
                          const char *database);

// A path into an outcome: "the value", "store entry 1's type's range[0]".
const char *dt_path_in_words(DtArena *arena, const char *path);

#endif
