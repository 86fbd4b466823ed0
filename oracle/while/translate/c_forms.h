// The two forms of a While program in C, and what they write alike.
#ifndef ORACLE_WHILE_TRANSLATE_C_FORMS_H
#define ORACLE_WHILE_TRANSLATE_C_FORMS_H

#include "oracle/while/translate/survey.h"

typedef struct {
    WhcSurvey survey;
    DtBuffer body;
    DtBuffer inputs; // the initialisers of the volatile array `input`
    size_t input_count;
    unsigned depth;
} WhcWriter;

// Each writes the statements of the function `program`.
void whc_put_plain(WhcWriter *writer, const DtNode *program);
void whc_put_tagged(WhcWriter *writer, const DtNode *program);

// Lines of C, ending in NULL. The tagged form needs both.
extern const char *const whc_outcome_runtime[];
extern const char *const whc_tagged_runtime[];

void whc_put(WhcWriter *writer, const char *text);

// Starts a line with the text.
void whc_line(WhcWriter *writer, const char *text);

// `prefix` is a letter, so that one variable can have several names.
void whc_put_name(WhcWriter *writer, char prefix, const WhcVariable *variable);

// Either a constant, or a read of `input`. `parent` is the node that holds the literal.
void whc_put_literal(WhcWriter *writer, int64_t value, const DtNode *parent);

// Opens a C block, in which `first` is the first location of the scope.
void whc_open_block(WhcWriter *writer, WhcScope scope);

// Leaves the scope too.
void whc_close_block(WhcWriter *writer, WhcScope scope);

#endif
