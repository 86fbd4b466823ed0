#include "gen/reduce/complexity.h"

#include <math.h>

// Above any weight that a number can have, so that dropping one is better than shrinking any.
static const double member_weight = 4096;

typedef struct {
    const DtRegistryRow *row;
    DtComplexity sum;
} Scales;

static void mix(Scales *scales, uint64_t bits) {
    uint64_t hash = (scales->sum.hash ^ bits) * UINT64_C(0x9E3779B97F4A7C15);
    scales->sum.hash = (hash ^ (hash >> 29)) + 1;
}

double dt_number_weight(double number) {
    int places = 0;
    while (places < 64 && ldexp(number, places) != floor(ldexp(number, places))) {
        places++;
    }
    return log2(1 + fabs(number) + (number < 0 ? 0.5 : 0)) + 2 * places;
}

static void weigh_number(Scales *scales, double number) {
    uint64_t bits = 0;
    memcpy(&bits, &number, sizeof bits);
    mix(scales, bits);
    scales->sum.detail += dt_number_weight(number);
}

static void weigh_string(Scales *scales, const char *string) {
    for (; *string; string++) {
        mix(scales, (unsigned char)*string);
        scales->sum.detail += *string == 'a' ? 64 : 65;
    }
}

static void weigh_data(Scales *scales, DtData data) {
    mix(scales, data.kind + ((uint64_t)data.count << 8));
    if (data.kind == DT_NUMBER || data.kind == DT_BOOL) {
        weigh_number(scales, data.kind == DT_NUMBER ? data.number : data.boolean);
    } else if (data.kind == DT_STRING) {
        weigh_string(scales, data.string);
    }
    for (size_t i = 0; i < data.count; i++) {
        mix(scales, data.kind == DT_OBJECT ? dt_text(data.keys[i]).hash : 0);
        scales->sum.detail += member_weight;
        weigh_data(scales, data.items[i]);
    }
}

static void weigh_names(Scales *scales, const DtText *names, size_t count) {
    for (size_t i = 0; i < count; i++) {
        mix(scales, names[i].bytes ? names[i].hash : 0);
        scales->sum.variety += names[i].bytes != NULL;
    }
}

static void weigh_field(Scales *scales, DtFieldType type, const void *address) {
    const DtInteger *integer = address;
    const DtOptionalNumber *optional = address;
    switch (type) {
    case DT_FIELD_NODE:
        break;
    case DT_FIELD_LIST:
        scales->sum.variety += ((const DtList *)address)->count;
        mix(scales, ((const DtList *)address)->count * 2 + ((const DtList *)address)->present);
        break;
    case DT_FIELD_NAME:
        weigh_names(scales, address, 1);
        break;
    case DT_FIELD_NAMES:
        weigh_names(scales, ((const DtNames *)address)->items, ((const DtNames *)address)->count);
        break;
    case DT_FIELD_INTEGER:
        weigh_string(scales, integer->digits ? integer->digits : "");
        weigh_number(scales, integer->digits ? 0 : (double)integer->value);
        break;
    case DT_FIELD_NUMBER:
        weigh_number(scales, *(const double *)address);
        break;
    case DT_FIELD_OPTIONAL_NUMBER:
        scales->sum.variety += optional->present;
        mix(scales, optional->present);
        weigh_number(scales, optional->present ? optional->value : 0);
        break;
    case DT_FIELD_BOOL:
        weigh_number(scales, *(const bool *)address);
        break;
    case DT_FIELD_CHOICE:
        mix(scales, *(const unsigned *)address);
        scales->sum.variety += *(const unsigned *)address;
        break;
    default:
        weigh_string(scales,
                     ((const DtText *)address)->bytes ? ((const DtText *)address)->bytes : "");
        break;
    }
}

static void weigh_tree(Scales *scales, const DtNode *node, size_t depth) {
    mix(scales, node ? node->kind : DT_MOST_KINDS);
    if (!node) {
        return;
    }
    const DtKind *kind = &scales->row->language->schema->kinds[node->kind];
    DtRank rank = dt_rank(scales->row, node);
    DtComplexity *sum = &scales->sum;
    sum->constructs += rank == DT_RANK_CONSTRUCT;
    sum->scaffolding += rank == DT_RANK_SCAFFOLD;
    sum->nodes++;
    sum->variety += node->kind;
    sum->depth = depth > sum->depth ? depth : sum->depth;
    for (size_t f = 0; f < kind->field_count; f++) {
        weigh_field(scales, kind->fields[f].type, dt_field(node, &kind->fields[f]));
        DtList children = dt_field_children(node, &kind->fields[f]);
        for (size_t i = 0; i < children.count; i++) {
            weigh_tree(scales, children.items[i], depth + 1);
        }
    }
}

DtComplexity dt_complexity(const DtRegistryRow *row, const DtCase *subject, DtArena *scratch) {
    Scales scales = {.row = row};
    weigh_tree(&scales, subject->program, 1);
    weigh_data(&scales, subject->inputs);
    if (subject->machine) {
        weigh_data(&scales, subject->language->write_machine(subject->machine, scratch));
    }
    mix(&scales, subject->fixes);
    scales.sum.detail += __builtin_popcountll(subject->fixes);
    return scales.sum;
}

bool dt_is_simpler(const DtComplexity *a, const DtComplexity *b) {
    const uint64_t counts[][2] = {{a->constructs, b->constructs},
                                  {a->scaffolding, b->scaffolding},
                                  {a->nodes, b->nodes},
                                  {a->variety, b->variety}};
    for (size_t i = 0; i < DT_COUNT(counts); i++) {
        if (counts[i][0] != counts[i][1]) {
            return counts[i][0] < counts[i][1];
        }
    }
    // The margin keeps rounding, in a sum taken in another order, from counting as progress.
    return a->detail < b->detail - 1e-6;
}
