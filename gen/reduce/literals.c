// Passes that make numbers, strings and choices smaller.
#include "gen/reduce/reduction.h"

#include <math.h>

size_t dt_smaller_numbers(double number, double smaller[DT_MOST_SMALLER]) {
    double whole = trunc(number);
    double sign = number < 0 ? -1 : 1;
    const double tries[DT_MOST_SMALLER] = {
        0,
        1,
        -1,
        2,
        whole == number ? -2 : sign / 2,
        whole == number ? trunc(whole / 16) : whole,
        whole == number ? trunc(whole / 2) : whole + sign / 2,
        whole == number ? whole - trunc(whole / 4) : trunc(number * 16) / 16,
        whole == number ? 0 : sign / 4,
        whole == number ? 0 : sign * 3 / 4,
        whole - trunc(whole / 16),
        fabs(number),
        whole - 2 * sign,
        whole - sign,
    };
    size_t count = 0;
    for (size_t i = 0; i < DT_MOST_SMALLER; i++) {
        if (dt_number_weight(tries[i]) < dt_number_weight(number)) {
            smaller[count++] = tries[i] + 0.0;
        }
    }
    return count;
}

// False if the field holds no number.
static bool read_number(const DtNode *node, const DtField *field, double *number) {
    const void *address = dt_field(node, field);
    if (field->type == DT_FIELD_INTEGER) {
        const DtInteger *integer = address;
        *number = integer->digits ? (double)DT_MOST_EXACT : (double)integer->value;
    } else if (field->type == DT_FIELD_NUMBER) {
        *number = *(const double *)address;
    } else if (field->type == DT_FIELD_OPTIONAL_NUMBER) {
        *number = ((const DtOptionalNumber *)address)->value;
        return ((const DtOptionalNumber *)address)->present;
    }
    return field->type == DT_FIELD_INTEGER || field->type == DT_FIELD_NUMBER;
}

static void write_number(DtNode *node, const DtField *field, double number) {
    void *address = dt_field(node, field);
    if (field->type == DT_FIELD_INTEGER) {
        *(DtInteger *)address = (DtInteger){.value = (int64_t)number};
    } else if (field->type == DT_FIELD_NUMBER) {
        *(double *)address = number + 0.0;
    } else {
        ((DtOptionalNumber *)address)->value = number + 0.0;
    }
}

static DtNode *clone_at(DtReduction *reduction, size_t at) {
    return dt_clone(&reduction->scratch, reduction->schema, reduction->spots[at].node);
}

static bool shrink_number(DtReduction *reduction, size_t at, const DtField *field, double number) {
    double smaller[DT_MOST_SMALLER];
    size_t count = dt_smaller_numbers(number, smaller);
    DtNode *copy = clone_at(reduction, at);
    for (size_t i = 0; i < count; i++) {
        write_number(copy, field, smaller[i]);
        if (dt_try_everywhere(reduction, at, copy)) {
            return true;
        }
    }
    return false;
}

static bool shrink_string(DtReduction *reduction, size_t at, const DtField *field) {
    DtNode *copy = clone_at(reduction, at);
    DtText *text = dt_field(copy, field);
    const char *whole = text->bytes;
    if (!whole || !*whole) {
        return false;
    }
    const char *rest = whole;
    dt_next_character(&rest);
    DtText first = dt_text_copy(&reduction->scratch, whole, (size_t)(rest - whole));
    const DtText tries[] = {dt_text("a"), first, *rest ? dt_text("ab") : first,
                            *rest ? dt_text(rest) : first};
    for (size_t i = 0; i < DT_COUNT(tries); i++) {
        *text = tries[i];
        if (dt_try_node(reduction, at, copy)) {
            return true;
        }
    }
    return false;
}

// A construct keeps its operator, since another could have a bug of its own.
static bool shrink_choice(DtReduction *reduction, size_t at, const DtField *field) {
    DtNode *copy = clone_at(reduction, at);
    unsigned *choice = dt_field(copy, field);
    unsigned old = *choice;
    for (*choice = 0; *choice < old; ++*choice) {
        if (dt_rank(reduction->row, copy) != DT_RANK_CONSTRUCT &&
            dt_try_everywhere(reduction, at, copy)) {
            return true;
        }
    }
    return false;
}

static bool shrink_field(DtReduction *reduction, size_t at, const DtField *field) {
    double number = 0;
    if (read_number(reduction->spots[at].node, field, &number)) {
        return shrink_number(reduction, at, field, number);
    }
    if (field->type == DT_FIELD_BOOL) {
        DtNode *copy = clone_at(reduction, at);
        *(bool *)dt_field(copy, field) = false;
        return dt_try_everywhere(reduction, at, copy);
    }
    if (field->type == DT_FIELD_STRING || field->type == DT_FIELD_CHARACTER) {
        return shrink_string(reduction, at, field);
    }
    return field->type == DT_FIELD_CHOICE && shrink_choice(reduction, at, field);
}

bool dt_shrink_literals(DtReduction *reduction, size_t at) {
    const DtKind *kind = &reduction->schema->kinds[reduction->spots[at].node->kind];
    for (size_t f = 0; f < kind->field_count; f++) {
        if (shrink_field(reduction, at, &kind->fields[f])) {
            return true;
        }
    }
    return false;
}

// Moves every number near `centre` by the same whole amount.
static bool shift(DtReduction *reduction, double centre, double amount) {
    DtArena *scratch = &reduction->scratch;
    DtNode *program = dt_tree_copy(scratch, reduction->schema, reduction->best.program);
    size_t count = 0;
    const DtSpot *spots = dt_list_spots(scratch, reduction->schema, program, &count);
    for (size_t at = 0; at < count; at++) {
        const DtKind *kind = &reduction->schema->kinds[spots[at].node->kind];
        for (size_t f = 0; f < kind->field_count; f++) {
            double number = 0;
            if (read_number(spots[at].node, &kind->fields[f], &number) &&
                fabs(number - centre) <= fabs(centre) / 2 &&
                fabs(number + amount) <= (double)DT_MOST_EXACT) {
                write_number((DtNode *)spots[at].node, &kind->fields[f], number + amount);
            }
        }
    }
    return dt_try_program(reduction, program);
}

// A value and the ends of its range, or two operands that must stay close, shrink only together.
bool dt_shrink_together(DtReduction *reduction, size_t at) {
    const DtNode *node = reduction->spots[at].node;
    const DtKind *kind = &reduction->schema->kinds[node->kind];
    double number = 0;
    if (!kind->field_count || !read_number(node, &kind->fields[0], &number) || fabs(number) < 2) {
        return false;
    }
    double smaller[DT_MOST_SMALLER];
    size_t count = dt_smaller_numbers(trunc(number), smaller);
    for (size_t i = 0; i < count; i++) {
        if (shift(reduction, number, smaller[i] - trunc(number))) {
            return true;
        }
    }
    return false;
}
