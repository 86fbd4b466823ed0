// The cases of a file or stream, one at a time, with all that is needed to report on them.
#ifndef ORACLE_CORE_CASE_CASE_FILE_H
#define ORACLE_CORE_CASE_CASE_FILE_H

#include "oracle/core/base/excerpt.h"
#include "oracle/core/case/language.h"
#include "oracle/core/case/pieces.h"

typedef struct {
    const DtRegistry *registry;
    const DtLanguage *language; // of a case that does not name its own
    const char *name;           // the path, or "<stdin>"
    DtPieces pieces;
} DtCaseFile;

// One case as it was found. It lasts until the next is read.
typedef struct {
    const char *file;
    uint32_t line; // where the case starts
    DtForm form;
    bool has_neighbour; // in a file of several indented objects
    DtData fields;      // the JSON that it was read from; absent for a program file
    const char *source; // the text that the program was parsed from; NULL if it came as a tree
    DtCase subject;     // if it is invalid, only the id counts
    bool valid;
    DtError error;     // if it is invalid: the cause, and the place in the file
    DtExcerpt excerpt; // of the same fault
} DtCaseEntry;

// `language` is NULL to go by the extension, and failing that the registry's first. Only after
// success is there anything to close.
bool dt_case_file_open(DtCaseFile *file, const DtRegistry *registry, const DtLanguage *language,
                       const char *path, DtError *error);
// False at the end.
bool dt_case_file_next(DtCaseFile *file, DtArena *arena, DtCaseEntry *entry);
void dt_case_file_close(DtCaseFile *file);

// The `invalid` outcome of an entry that is not valid.
DtData dt_invalid_outcome(const DtCaseEntry *entry, DtArena *arena);

// Reads a file that holds one JSON value. The error has a place if the JSON is at fault.
bool dt_read_json_file(const char *path, DtArena *arena, DtData *data, DtError *error);

#endif
