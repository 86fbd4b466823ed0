#include "oracle/newspeak/newspeak.h"

#include "oracle/newspeak/datum.h"
#include "oracle/newspeak/fixes.h"
#include "oracle/newspeak/liveness.h"
#include "oracle/newspeak/machine.h"
#include "oracle/newspeak/reference/rules.h"
#include "oracle/newspeak/reference/trace.h"
#include "oracle/newspeak/soundness.h"
#include "oracle/newspeak/tree.h"

// A real type's bounds on error are reals too.
static DtData type_of_member(DtData object, const char *key) {
    if (strcmp(key, "value") == 0) {
        return dt_member(object, "type");
    }
    return strcmp(key, "abserr") == 0 || strcmp(key, "relerr") == 0 ? object : (DtData){0};
}

static DtData type_of_item(DtData type, size_t index) {
    DtData items = dt_member(type, "items");
    return items.kind == DT_ARRAY && index < items.count ? items.items[index] : (DtData){0};
}

static bool is_real(DtData type) {
    DtData kind = dt_member(type, "kind");
    return kind.kind == DT_STRING && strcmp(kind.string, "real") == 0;
}

static const DtReals reals = {type_of_member, type_of_item, is_real};

const DtLanguage ns_language = {
    .name = "newspeak",
    .extension = ".ns",
    .schema = &ns_schema,
    .syntax = &ns_syntax,
    .fixes = ns_fixes,
    .fix_count = NS_FIX_COUNT,
    .rules = nsr_rules,
    .rule_count = NSR_RULE_COUNT,
    .read_machine = ns_read_machine,
    .write_machine = ns_write_machine,
    .check_datum = ns_check_datum,
    .reference = ns_reference_evaluate,
    .trace = ns_reference_trace,
    .find_violation = ns_find_violation,
    .live_locations = ns_live_locations,
    .values_have_types = true,
    .reals = &reals,
    .optimised = ns_optimised_evaluate,
};
