// A starting point, valid as C and as C++: see docs/guide/in-process.md. In this subset each type
// has one value, so the rules about ranges come down to rules about values.
#include "subset.h"

#include <cjson/cJSON.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { USUAL_MAXINT = 100000, ANSWER_BYTES = 128 };

// The last two end the evaluation.
typedef enum { INTEGER, BIT, VOID, REJECTED, DECLINED } Kind;

typedef struct {
    Kind kind;
    long long number;
} Value;

typedef struct Binding {
    const char *name;
    Value value;
    const struct Binding *outer;
} Binding;

typedef struct {
    long long maxint;
    bool has_division;
} Settings;

static Value make(Kind kind, long long number) {
    Value value = {kind, number};
    return value;
}

static bool ends(Value value) {
    return value.kind >= REJECTED;
}

static const cJSON *field(const cJSON *object, const char *name) {
    return cJSON_GetObjectItemCaseSensitive(object, name);
}

static bool is(const cJSON *string, const char *wanted) {
    return strcmp(string->valuestring, wanted) == 0;
}

static Value unary(const cJSON *op, Value x) {
    if (is(op, "not")) {
        return make(x.kind == BIT ? BIT : REJECTED, !x.number);
    }
    if (is(op, "abs") || is(op, "neg")) {
        return make(x.kind == INTEGER ? INTEGER : REJECTED,
                    is(op, "abs") ? llabs(x.number) : -x.number);
    }
    return make(DECLINED, 0);
}

static Value bounded(long long number, const Settings *settings) {
    return make(number > -settings->maxint && number < settings->maxint ? INTEGER : REJECTED,
                number);
}

// The remainder has the divisor's sign, though the quotient is rounded towards zero.
static long long modulo(long long x, long long y) {
    long long rest = x % y;
    return rest != 0 && (rest < 0) != (y < 0) ? rest + y : rest;
}

static Value arithmetic(const cJSON *op, long long x, long long y, const Settings *settings) {
    long long product = 0;
    if (is(op, "add") || is(op, "sub")) {
        return bounded(is(op, "add") ? x + y : x - y, settings);
    }
    if (is(op, "mul")) {
        return __builtin_mul_overflow(x, y, &product) ? make(REJECTED, 0)
                                                      : bounded(product, settings);
    }
    if (is(op, "div")) {
        return y != 0 && settings->has_division ? bounded(x / y, settings) : make(REJECTED, 0);
    }
    if (is(op, "mod")) {
        return y != 0 ? make(INTEGER, modulo(x, y)) : make(REJECTED, 0);
    }
    if (is(op, "max") || is(op, "min")) {
        return make(INTEGER, (x > y) == is(op, "max") ? x : y);
    }
    if (is(op, "lt") || is(op, "ge")) {
        return make(BIT, (x < y) == is(op, "lt"));
    }
    return make(BIT, (x > y) == is(op, "gt"));
}

static Value binary(const cJSON *op, Value x, Value y, const Settings *settings) {
    if (is(op, "concat") || is(op, "reflavour")) {
        return make(DECLINED, 0);
    }
    if (x.kind != y.kind) {
        return make(REJECTED, 0);
    }
    if (is(op, "eq") || is(op, "ne")) {
        return make(BIT, (x.number == y.number) == is(op, "eq"));
    }
    if (is(op, "and") || is(op, "or")) {
        return make(x.kind == BIT ? BIT : REJECTED,
                    is(op, "and") ? x.number & y.number : x.number | y.number);
    }
    return x.kind == INTEGER ? arithmetic(op, x.number, y.number, settings) : make(REJECTED, 0);
}

static Value look_up(const cJSON *name, const Binding *names) {
    while (names && !is(name, names->name)) {
        names = names->outer;
    }
    return names ? names->value : make(REJECTED, 0);
}

static Value evaluate(const cJSON *node, const Binding *names, const Settings *settings);

static Value sequence(const cJSON *item, const Binding *names, const Settings *settings) {
    Value value = evaluate(item, names, settings);
    while (item->next && value.kind == VOID) {
        item = item->next;
        value = evaluate(item, names, settings);
    }
    return item->next && !ends(value) ? make(REJECTED, 0) : value;
}

static Value scope(const cJSON *let, const cJSON *body, const Binding *names,
                   const Settings *settings) {
    if (!let) {
        return evaluate(body, names, settings);
    }
    Binding binding = {field(let, "name")->valuestring,
                       evaluate(field(let, "value"), names, settings), names};
    return ends(binding.value) ? binding.value : scope(let->next, body, &binding, settings);
}

static Value operation(const cJSON *node, const Binding *names, const Settings *settings) {
    const cJSON *operand = field(node, "operand");
    Value x = evaluate(operand ? operand : field(node, "left"), names, settings);
    if (ends(x)) {
        return x;
    }
    if (operand) {
        return unary(field(node, "op"), x);
    }
    Value y = evaluate(field(node, "right"), names, settings);
    return ends(y) ? y : binary(field(node, "op"), x, y, settings);
}

static Value evaluate(const cJSON *node, const Binding *names, const Settings *settings) {
    const cJSON *kind = field(node, "node");
    const cJSON *literal = field(node, "value");
    if (is(kind, "int") && cJSON_IsNumber(literal)) { // beyond 2^53 it is a string
        return make(INTEGER, (long long)literal->valuedouble);
    }
    if (is(kind, "bool") || is(kind, "skip")) {
        return make(literal ? BIT : VOID, cJSON_IsTrue(literal));
    }
    if (is(kind, "name")) {
        return look_up(field(node, "name"), names);
    }
    if (is(kind, "unary") || is(kind, "binary")) {
        return operation(node, names, settings);
    }
    if (is(kind, "sequence")) {
        return sequence(field(node, "items")->child, names, settings);
    }
    if (is(kind, "scope")) {
        return scope(field(node, "decls")->child, field(node, "body"), names, settings);
    }
    return make(DECLINED, 0);
}

static Settings settings_of(const cJSON *subject) {
    const cJSON *maxint = field(field(subject, "machine"), "maxint");
    Settings settings = {maxint ? (long long)maxint->valuedouble : (long long)USUAL_MAXINT, false};
    for (const cJSON *fix = field(subject, "fixes")->child; fix; fix = fix->next) {
        settings.has_division |= is(fix, "division");
    }
    return settings;
}

static void write_outcome(char outcome[ANSWER_BYTES], Value value) {
    if (ends(value)) {
        snprintf(outcome, ANSWER_BYTES, "{\"status\": \"%s\"}",
                 value.kind == REJECTED ? "error" : "unsupported");
        return;
    }
    char digits[ANSWER_BYTES / 4];
    snprintf(digits, sizeof digits, "%lld", value.number);
    const char *word = value.kind == VOID ? "null" : value.number ? "true" : "false";
    snprintf(outcome, ANSWER_BYTES,
             "{\"status\": \"ok\", \"value\": {\"value\": %s}, \"store\": []}",
             value.kind == INTEGER ? digits : word);
}

static void answer(DoublethinkCall *call, void *context) {
    (void)context;
    cJSON *subject = cJSON_Parse(doublethink_case_json(call));
    Value value = make(DECLINED, 0); // if it is nested too deeply for cJSON
    if (subject) {
        Settings settings = settings_of(subject);
        value = evaluate(field(subject, "program"), NULL, &settings);
    }
    cJSON_Delete(subject);
    char outcome[ANSWER_BYTES];
    write_outcome(outcome, value);
    doublethink_answer(call, outcome);
}

Doublethink *subset_new(void) {
    Doublethink *doublethink = doublethink_new(answer, NULL);
    doublethink_set(doublethink, "name", "c subset");
    doublethink_set(doublethink, "lang", "newspeak");
    doublethink_set(doublethink, "fixes", "corrected");
    doublethink_set(doublethink, "observes", "value,store");
    doublethink_set(doublethink, "unsupported",
                    "real char string flavouring component strip index trim reduce vector "
                    "structure call widen if case collect_range collect_vectors for_range "
                    "for_step for_vectors for_time assign assign_slice assign_components package "
                    "guarded assert takes assert_time import export var let_components type proc "
                    "where");
    return doublethink;
}
