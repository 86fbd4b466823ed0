// Writing a report, so that a reader finds the old one or the new one and never a part.
#ifndef REPORTS_RENDER_SAVING_H
#define REPORTS_RENDER_SAVING_H

#include "oracle/core/base/buffer.h"
#include "oracle/core/base/error.h"

// The file that writing to the path would change, whether or not it exists: links are followed.
const char *dt_real_destination(const char *path, DtArena *arena);

// Whether the path is an SQLite file, or a name that SQLite keeps for the use of `database`.
bool dt_belongs_to_database(const char *path, const char *database, DtArena *arena);

// A file that is replaced keeps its permissions. A pipe or device is written as it is.
bool dt_save(const char *path, const DtBuffer *contents, DtArena *arena, DtError *error);

#endif
