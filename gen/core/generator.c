#include "gen/core/generator.h"

bool dt_has_left_out(const DtGenOptions *options, const uint64_t *counts, size_t kind_count) {
    for (size_t kind = 0; kind < kind_count; kind++) {
        if (counts[kind] && options->left_out[kind]) {
            return true;
        }
    }
    return false;
}

// Half of the subsets are even draws. The rest lean to one dialect, since a program that needs
// several fixes on, or several off, would otherwise be rare.
static DtFixes draw_fixes(const DtLanguage *language, DtChoices *choices) {
    unsigned count = (unsigned)language->fix_count;
    DtFixes fixes = dt_choose_bits(choices, count);
    switch (dt_choose(choices, 4)) {
    case 0:
        return fixes | dt_choose_bits(choices, count);
    case 1:
        return fixes & dt_choose_bits(choices, count);
    default:
        return fixes;
    }
}

DtCase dt_generate(const DtRegistryRow *row, const DtGenOptions *options, DtChoices *choices,
                   DtArena *arena) {
    DtCase subject = {.language = row->language};
    subject.fixes = options->random_fixes ? draw_fixes(row->language, choices) : options->fixes;
    row->generator->generate(choices, options, arena, &subject);
    return subject;
}

DtCase dt_generate_numbered(const DtRegistryRow *row, const DtGenOptions *options, uint64_t seed,
                            uint64_t index, DtArena *arena) {
    enum { ID_BYTES = 2 * 20 + 2 };
    DtChoices choices = dt_choices_seeded(seed, index);
    DtCase subject = dt_generate(row, options, &choices, arena);
    char *id = (char *)dt_alloc(arena, ID_BYTES) + ID_BYTES - 1;
    *id = '\0';
    id = dt_digits_before(id, index);
    *--id = '-';
    subject.id = dt_digits_before(id, seed);
    return subject;
}
