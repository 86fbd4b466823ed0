// Programs that do little but declare, copy and call a handful of names, so that captures pile up
// and their order shows.
//
// Each name is a variable of the outermost block, so it is always in the store. A procedure names
// only what has a lower rank than its own name, or else counts its calls, so it ends.
#include "gen/loopw/patterns.h"
#include "gen/loopw/productions.h"

// Two names to a rank. Those of rank 0 are integers, and the rest have the type proc().
static const char letters[] = "xzfguv";

enum { RANKS = 3, MOST_NESTING = 5, MOST_KNOTTED_CONSTANTS = 2 };

typedef struct {
    LwgBuilder *b;
    DtBuffer text;
    int parts_left;
    bool knotted; // procedures have one rank, and a count of calls makes them end
    unsigned helper_count, knotted_constants;
    uint32_t second_rate; // of the second name of a rank
} Tangle;

// Sets of names have a bit for each letter.
typedef struct {
    unsigned ranks;     // those below this may be named
    unsigned variables; // may be assigned
    unsigned passable;  // variables of the procedure in hand, which no substitution can reach
    unsigned nesting;
} Site;

static void put_commands(Tangle *t, Site site);

static unsigned draw_name(Tangle *t, unsigned rank) {
    return 2 * rank + lwg_chance(t->b, t->second_rate);
}

static unsigned draw_any_name(Tangle *t, Site site) {
    static const unsigned ranks[] = {0, 0, 0, 1, 1, 1, 2};
    unsigned rank = LWG_PICK(t->b, ranks);
    return draw_name(t, t->knotted && rank == 2 ? 1 : rank % site.ranks);
}

static const char *type_of(unsigned name) {
    return name < 2 ? "int" : "proc()";
}

static Site with(Site site, unsigned name, bool is_variable) {
    unsigned bit = 1U << name;
    site.variables = is_variable ? site.variables | bit : site.variables & ~bit;
    site.passable = is_variable ? site.passable | bit : site.passable & ~bit;
    return site;
}

static void put_value(Tangle *t, unsigned name) {
    if (name / 2 == 1 && lwg_chance(t->b, 30)) {
        dt_put(&t->text, "${a|b}");
    } else if (name >= 2 || lwg_chance(t->b, 35)) {
        dt_put_char(&t->text, letters[draw_name(t, name / 2)]);
        dt_put(&t->text, name < 2 && lwg_chance(t->b, 50) ? " + 1" : "");
    } else {
        dt_put_integer(&t->text, lwg_between(t->b, 2, 99));
    }
}

// A procedure is called, and an integer goes into the result.
static void put_use(Tangle *t, unsigned rank) {
    dt_put(&t->text, rank ? "" : "r := r * 3 + ");
    dt_put_char(&t->text, letters[draw_name(t, rank)]);
    dt_put(&t->text, rank ? "(); " : "; ");
}

// `n` is the number of calls that are left.
#define GUARDED(call) "if n > 0 then n := n - 1; " call "; end if; "

// It may name itself, and be substituted into itself at every step. So that it then grows by
// addition and not by doubling, only one procedure's name is free in it.
static void put_knot(Tangle *t, char name) {
    char callee = letters[draw_name(t, 1)];
    dt_put_format(&t->text, "procedure %c is ", name);
    uint32_t form = lwg_choose(t->b, 10);
    if (form < 3) {
        dt_put_format(&t->text, "procedure %c is begin r := r * 3 + ${x|z|%d}; end; ", callee,
                      lwg_between(t->b, 2, 99));
    } else if (form < 4) {
        dt_put_format(&t->text, "%c : proc() := ${f|g}; ", callee);
    } else if (form < 5) {
        dt_put_format(&t->text, "${x|z} : ${|constant} int := %d; ", lwg_between(t->b, 2, 99));
    }
    dt_put(&t->text, "begin r := r * 3 + ${x|x|z|1}; ");
    if (form < 9) {
        dt_put_format(&t->text, GUARDED("%c()"), callee);
    }
    dt_put(&t->text, "end; ");
}

static void put_procedure(Tangle *t, Site site, unsigned name) {
    if (t->knotted) {
        put_knot(t, letters[name]);
        return;
    }
    dt_put_format(&t->text, "procedure %c is begin ", letters[name]);
    Site inside = {name / 2, site.variables, 0, site.nesting + 2};
    if (lwg_chance(t->b, 45)) {
        put_commands(t, inside);
    }
    put_use(t, name / 2 - 1);
    dt_put(&t->text, "end; ");
}

static Site put_declaration(Tangle *t, Site site) {
    unsigned name = draw_any_name(t, site);
    uint32_t form = lwg_choose(t->b, name < 2 ? 3 : 5);
    t->parts_left--;
    // Each knotted constant raises the degree of the growth.
    if (t->knotted && name >= 2 && (form == 1 || form == 2) &&
        ++t->knotted_constants > MOST_KNOTTED_CONSTANTS) {
        form = 0;
    }
    if (form >= 3) {
        put_procedure(t, site, name);
    } else if (form == 0 && t->b->style.uses_defaults && lwg_chance(t->b, 60)) {
        dt_put_format(&t->text, "%c : %s; ", letters[name], type_of(name));
    } else {
        dt_put_format(&t->text, "%c : %s%s := ", letters[name], form ? "constant " : "",
                      type_of(name));
        put_value(t, name);
        dt_put(&t->text, "; ");
    }
    return with(site, name, form == 0);
}

static void put_block(Tangle *t, Site site) {
    dt_put(&t->text, "declare ");
    do {
        site = put_declaration(t, site);
    } while (t->parts_left > 0 && lwg_chance(t->b, 60));
    dt_put(&t->text, "begin ");
    put_commands(t, site);
    dt_put(&t->text, "end; ");
}

static void put_loop(Tangle *t, Site site) {
    unsigned counter = draw_name(t, 0);
    dt_put_format(&t->text, "for %c in 1 .. 2 loop ", letters[counter]);
    put_commands(t, with(site, counter, false));
    dt_put(&t->text, "end loop; ");
}

// The arguments are written first, and then moved behind the body.
static void put_helper(Tangle *t, Site site) {
    unsigned number = t->helper_count++;
    Site inside = {site.ranks, site.variables, 0, site.nesting};
    unsigned passable = site.passable;
    Tangle arguments = {.b = t->b, .second_rate = t->second_rate};
    dt_put_format(&t->text, "declare procedure p%u(", number);
    for (int count = lwg_between(t->b, 1, 3); count > 0; count--) {
        unsigned formal = draw_any_name(t, site);
        unsigned actual = draw_name(t, formal / 2);
        bool is_alias = lwg_chance(t->b, 35) && (passable >> actual & 1);
        dt_put_format(&t->text, "%c : in %s%s%s", letters[formal], is_alias ? "out " : "",
                      type_of(formal), count > 1 ? "; " : ") is begin ");
        if (is_alias) {
            dt_put_char(&arguments.text, letters[actual]);
        } else {
            put_value(&arguments, formal);
            passable &= ~(1U << formal);
        }
        dt_put(&arguments.text, count > 1 ? ", " : "");
        inside = with(inside, formal, is_alias);
    }
    put_commands(t, inside);
    dt_put_format(&t->text, "end; begin p%u(%s); end; ", number, dt_buffer_text(&arguments.text));
    dt_buffer_free(&arguments.text);
}

static void put_command(Tangle *t, Site site) {
    bool may_nest = t->parts_left > 1 && site.nesting < MOST_NESTING;
    uint32_t form = lwg_choose(t->b, may_nest ? 20 : 9);
    unsigned name = lwg_chance(t->b, 60) ? draw_name(t, site.ranks > 1) : draw_any_name(t, site);
    t->parts_left--;
    site.nesting++;
    if (t->b->style.burdened && lwg_chance(t->b, 20)) {
        dt_put(&t->text, LWG_GARBAGE "; ");
    } else if (form < 5 && (site.variables >> name & 1)) {
        dt_put_format(&t->text, "%c := ", letters[name]);
        put_value(t, name);
        dt_put(&t->text, "; ");
    } else if (form < 9) {
        put_use(t, lwg_chance(t->b, 50) ? site.ranks - 1 : site.ranks > 1);
    } else {
        (form < 16 ? put_block : form < 19 ? put_helper : put_loop)(t, site);
    }
}

static void put_commands(Tangle *t, Site site) {
    do {
        put_command(t, site);
    } while (t->parts_left > 0 && lwg_chance(t->b, site.nesting ? 55 : 90));
}

static void put_outermost_declarations(Tangle *t, Site site) {
    dt_put(&t->text, "declare x : int := 1; z : int := 2; ");
    if (t->knotted) {
        dt_put(&t->text, "n : int := ${2|4|7}; procedure idle is begin end;"
                         " f : proc() := idle; g : proc() := idle; ");
        put_knot(t, 'a');
        put_knot(t, 'b');
        return;
    }
    dt_put(&t->text, "procedure a is begin r := r * 3 + x; end;"
                     " procedure b is begin r := r * 3 + ${z|z - x|x + 1}; end;"
                     " f : proc() := a; g : proc() := b; ");
    if (site.ranks == RANKS) {
        dt_put(&t->text, "procedure c is begin ${f()|g()|f(); g()|g := f}; end;"
                         " u : proc() := c; v : proc() := ${c|a}; ");
    }
}

DtNode *lwg_tangle(LwgBuilder *b) {
    Tangle t = {.b = b, .parts_left = lwg_between(b, 4, 18)};
    t.second_rate = lwg_chance(b, 25) ? 20 : 45;
    t.knotted = lwg_chance(b, 45);
    Site site = {.ranks = RANKS, .variables = ~0U, .passable = ~0U};
    site.ranks -= t.knotted || lwg_chance(b, 50);
    put_outermost_declarations(&t, site);
    dt_put(&t.text, t.knotted ? "begin ${f := a; g := b;|f := b;|g := a;|} " : "begin ");
    put_commands(&t, site);
    dt_put(&t.text, site.ranks == RANKS ? "u(); v(); " : "");
    dt_put(&t.text, t.knotted ? "n := 8; f(); n := 4; g(); end" : "f(); g(); end");
    DtNode *command = lwg_expand_with_result(b, dt_buffer_text(&t.text));
    dt_buffer_free(&t.text);
    return command;
}
