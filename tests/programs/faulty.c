// Doublethink with real faults in it, for the tests of campaigns. They are chosen by FAULTS in the
// environment, such as "optimised:segfault:7 generator:spin:30": a place, a fault, and a period. A
// fault strikes the cases whose numbers are one less than a multiple of its period.
//
// The generator makes "N + 0 + ... + 0" for case N, and both sides are the reference evaluator, so
// the tests know every verdict beforehand.
#include "cli/cli.h"
#include "gen/core/generator.h"
#include "oracle/newspeak/newspeak.h"
#include "oracle/newspeak/tree.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

static bool strikes(const char *place, const char *fault, int64_t number) {
    char name[64];
    snprintf(name, sizeof name, "%s:%s:", place, fault);
    const char *faults = getenv("FAULTS");
    const char *found = faults ? strstr(faults, name) : NULL;
    return found && (number + 1) % strtol(found + strlen(name), NULL, 10) == 0;
}

static void misbehave(const char *place, int64_t number) {
    if (strikes(place, "segfault", number)) {
        *(volatile char *)mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) = 1;
    }
    if (strikes(place, "flood", number)) {
        for (int i = 0; i < 20000; i++) {
            printf("line %d of a flood on standard output\n", i);
        }
        fflush(stdout);
    }
    if (strikes(place, "abort", number)) {
        fprintf(stderr, "last words \033[2J\xff of case %d\n", (int)number);
        abort();
    }
    if (strikes(place, "exit", number)) {
        _exit(0);
    }
    for (volatile bool spins = strikes(place, "spin", number); spins;) {
    }
}

static int64_t number_of(const DtNode *program) {
    while (program->kind == NS_BINARY) {
        program = ((const NsBinary *)program)->left;
    }
    return ((const NsInt *)program)->value.value;
}

static DtNode *literal(DtArena *arena, int64_t value) {
    NsInt *node = dt_node_new(arena, &ns_schema, NS_INT);
    node->value.value = value;
    return &node->node;
}

// A generator is not told its case's number, so this one finds it from the stream, for seed 1.
static int64_t find_number(const DtChoices *choices) {
    uint64_t number = 0;
    while (dt_choices_seeded(1, number).state != choices->state) {
        number++;
    }
    return (int64_t)number;
}

// Case N has 1 + 2 * (4 - N % 5) nodes.
static void generate(DtChoices *choices, const DtGenOptions *options, DtArena *arena,
                     DtCase *subject) {
    int64_t number = find_number(choices);
    misbehave("generator", number);
    subject->machine = options->machine;
    subject->program = literal(arena, number);
    for (int64_t i = number % 5; i < 4; i++) {
        NsBinary *sum = dt_node_new(arena, &ns_schema, NS_BINARY);
        sum->op = NS_ADD;
        sum->left = subject->program;
        sum->right = literal(arena, 0);
        subject->program = &sum->node;
    }
}

static DtOutcome evaluate(const char *place, const DtCase *subject, const DtEvalOptions *options,
                          DtArena *arena) {
    int64_t number = number_of(subject->program);
    misbehave(place, number);
    if (strikes(place, "limit", number)) {
        return (DtOutcome){.status = DT_LIMIT};
    }
    if (strikes(place, "reject", number)) {
        return (DtOutcome){.status = DT_ERROR, .reason = options->terse ? NULL : "on a whim"};
    }
    DtOutcome outcome = ns_language.reference(subject, options, arena);
    if (strikes(place, "value", number)) {
        outcome.value = dt_with_member(arena, outcome.value, "value", dt_number(-1));
    }
    if (strikes(place, "time", number)) {
        outcome.time = dt_pair(arena, 998, 999);
    }
    return outcome;
}

static DtOutcome reference(const DtCase *subject, const DtEvalOptions *options, DtArena *arena) {
    return evaluate("reference", subject, options, arena);
}

static DtOutcome optimised(const DtCase *subject, const DtEvalOptions *options, DtArena *arena) {
    return evaluate("optimised", subject, options, arena);
}

static void print(DtBuffer *out, const DtNode *tree) {
    misbehave("printer", number_of(tree));
    ns_language.syntax->print(out, tree);
}

int main(int argc, char **argv) {
    static const DtGenerator generator = {.generate = generate};
    DtSyntax syntax = *ns_language.syntax;
    syntax.print = print;
    DtLanguage language = ns_language;
    language.syntax = &syntax;
    language.reference = reference;
    language.optimised = optimised;
    const DtRegistryRow row = {&language, &generator};
    return dt_cli_main(&(DtRegistry){&row, 1}, argc, argv);
}
