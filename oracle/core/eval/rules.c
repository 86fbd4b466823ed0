#include "oracle/core/eval/rules.h"

const char *dt_rules_used(const DtRule *rules, const uint64_t *uses, size_t count, DtArena *arena) {
    const char *names = "";
    for (size_t rule = 0; rule < count; rule++) {
        if (uses[rule]) {
            names = dt_format(arena, "%s%s%s", names, *names ? ", " : "", rules[rule].name);
        }
    }
    return names;
}
