// The lines before a program that state its fixes and inputs:
//
//     fixes corrected;
//     input n = 10;
//
// If the lexicon has a `setting_mark`, each starts with that. It needs the symbols ; , = and -.
#ifndef ORACLE_CORE_SYNTAX_SETTINGS_H
#define ORACLE_CORE_SYNTAX_SETTINGS_H

#include "oracle/core/syntax/layout.h"
#include "oracle/core/syntax/parser.h"

typedef struct {
    const DtLanguage *language;
    const DtLexicon *lexicon;
    // All that follows the settings, to the end of the text.
    DtNode *(*parse_program)(DtParser *p);
    // An input's value. NULL if the language has no inputs.
    DtData (*parse_datum)(DtParser *p);
    void (*print_datum)(DtLayout *out, DtData datum);
    // Reads a setting of the language's own, up to its semicolon, if one is next. May be NULL.
    bool (*parse_other)(DtParser *p, DtCase *subject);
} DtSettingsSyntax;

// A DtSyntax's `parse`: the settings, and then the program. A refusal leaves the case as it was.
bool dt_parse_case_text(const DtSettingsSyntax *syntax, const char *source, DtArena *arena,
                        DtCase *subject, DtError *error);

// A DtSyntax's `parse_datum`.
bool dt_parse_datum_text(const DtSettingsSyntax *syntax, const char *source, DtArena *arena,
                         DtData *datum, DtError *error);

// Leaves what the text does not state as it was.
void dt_parse_settings(DtParser *p, const DtSettingsSyntax *syntax, DtCase *subject);

// Whole lines; nothing for the defaults.
void dt_print_fixes(DtBuffer *out, const DtSettingsSyntax *syntax, DtFixes fixes);
void dt_print_inputs(DtBuffer *out, const DtSettingsSyntax *syntax, DtData inputs);

// Around a line of the language's own, which starts with `word`.
void dt_begin_setting(DtLayout *layout, const DtLexicon *lexicon, const char *word);
void dt_finish_setting(DtLayout *layout, const DtLexicon *lexicon, DtBuffer *out);

// plain datum = ["-"] integer | "true" | "false". Beyond 2^53 an integer is a string of digits.
DtData dt_parse_plain_datum(DtParser *p);
void dt_print_plain_datum(DtLayout *out, DtData datum);

// Passes the word if it starts a setting, and not a program that has it as a name.
bool dt_accept_setting(DtParser *p, const char *word);

// An object that is being read. Zeroed members are empty and ready.
typedef struct {
    struct DtPlacedMember *items;
    size_t count;
} DtMembers;

void dt_add_member(DtParser *p, DtMembers *members, const char *name, DtData value, DtPlace place);

// Refuses a name that is given twice.
DtData dt_object_of_members(DtParser *p, DtMembers members);

#endif
