// Loopω (corrected dialect): a type checker and an interpreter with environments and closures.
// Written by a language model from the manual alone. It speaks the --against protocol.
// It is right by default. BUG=name,name (or BUG=all) restores mistakes of the first draft,
// which bugs.json lists.
'use strict';
const readline = require('readline');

const BUGS = ['unmetered_expressions', 'dropped_initialiser_evaluated'];
const bug = Object.fromEntries(BUGS.map((name) => [name, false]));
for (const name of (process.env.BUG || '').split(',').filter(Boolean)) {
  if (name !== 'all' && !BUGS.includes(name)) {
    console.error(`unknown bug "${name}"; the names are: all, ${BUGS.join(', ')}`);
    process.exit(2);
  }
  for (const each of name === 'all' ? BUGS : [name]) bug[each] = true;
}

class IllTyped extends Error {}
class Limit extends Error {}

// An environment is a linked list of bindings.
const bind = (env, name, item) => ({ name, item, next: env });
function lookup(env, name) {
  for (let e = env; e; e = e.next) if (e.name === name) return e.item;
  return undefined;
}

// ---- Types

const INT = { node: 'int_type' };
const BOOL = { node: 'bool_type' };

function sameType(a, b) {
  if (a.node !== b.node) return false;
  if (a.node !== 'proc_type') return true;
  return a.params.length === b.params.length &&
    a.params.every((p, i) => p.mode === b.params[i].mode && sameType(p.type, b.params[i].type));
}

function need(condition, why) {
  if (!condition) throw new IllTyped(why);
}

function declared(ctx, name) {
  const entry = lookup(ctx, name);
  need(entry, `${name} is not declared`);
  return entry;
}

function expect(e, type, ctx) {
  need(sameType(typeOf(e, ctx), type), `expected ${type.node}`);
}

function typeOf(e, ctx) {
  switch (e.node) {
    case 'int': return INT;
    case 'bool': return BOOL;
    case 'name': {
      const entry = declared(ctx, e.name);
      need(entry.mode !== 'out', `${e.name} is out, and cannot be read`);
      return entry.type;
    }
    case 'not':
      expect(e.operand, BOOL, ctx);
      return BOOL;
    case 'binary': {
      if (e.op === 'eq') {
        const type = typeOf(e.left, ctx);
        expect(e.right, type, ctx);
        need(type.node === 'int_type' || type.node === 'bool_type', `no = at ${type.node}`);
        return BOOL;
      }
      const operand = e.op === 'and' || e.op === 'or' ? BOOL : INT;
      expect(e.left, operand, ctx);
      expect(e.right, operand, ctx);
      return e.op === 'add' || e.op === 'sub' || e.op === 'mul' ? INT : BOOL;
    }
    case 'proc_value': throw new IllTyped('a procedure value has no typing rule');
    default: throw new Error(`unknown expression ${e.node}`);
  }
}

function check(c, ctx) {
  switch (c.node) {
    case 'null': return;
    case 'assign': {
      const entry = declared(ctx, c.name);
      need(entry.mode !== 'in', `${c.name} is in, and cannot be assigned`);
      return expect(c.value, entry.type, ctx);
    }
    case 'sequence':
      for (const item of c.items) check(item, ctx);
      return;
    case 'if':
      expect(c.cond, BOOL, ctx);
      check(c.then, ctx);
      return check(c.else, ctx);
    case 'while':
      expect(c.cond, BOOL, ctx);
      return check(c.body, ctx);
    case 'for':
      expect(c.from, INT, ctx);
      expect(c.to, INT, ctx);
      return check(c.body, bind(ctx, c.counter, { mode: 'in', type: INT }));
    case 'declare':
      for (const d of c.decls) ctx = checkDeclaration(d, ctx);
      if (c.body) check(c.body, ctx);
      return;
    case 'call': {
      const type = typeOf(c.callee, ctx);
      need(type.node === 'proc_type', 'the callee is not a procedure');
      need(type.params.length === c.args.length, 'wrong number of arguments');
      type.params.forEach((param, i) => {
        const arg = c.args[i];
        if (param.mode === 'in') return expect(arg, param.type, ctx);
        need(arg.node === 'name', `an ${param.mode} argument must be a name`);
        const entry = declared(ctx, arg.name);
        need(entry.mode === 'in out' || entry.mode === param.mode, `${arg.name} has the wrong mode`);
        need(sameType(entry.type, param.type), `${arg.name} has the wrong type`);
      });
      return;
    }
    default: throw new Error(`unknown command ${c.node}`);
  }
}

function checkDeclaration(d, ctx) {
  if (d.node === 'procedure') {
    let inner = ctx;
    for (const f of d.formals) inner = bind(inner, f.name, { mode: f.mode, type: f.type });
    check(d.body, inner);
    const params = d.formals.map((f) => ({ mode: f.mode, type: f.type }));
    return bind(ctx, d.name, { mode: 'in', type: { node: 'proc_type', params } });
  }
  if (d.value) expect(d.value, d.type, ctx);
  return bind(ctx, d.name, { mode: d.node === 'constant' ? 'in' : 'in out', type: d.type });
}

// ---- Running. A name is bound to a cell, {value}; an alias shares its argument's cell.

const MAX_STEPS = 5000000;
const MAX_INT = 1n << (1n << 20n);
const MIN_INT = -MAX_INT;
const EMPTY = { node: 'declare', decls: [] };
const MAX_WORK = 20000000;
const SIZES = Array.from({ length: 15 }, (_, i) => {
  const high = 1n << (64n << BigInt(i));
  return { words: 2 ** i, high, low: -high };
});
let steps = 0;
let work = 0;

// An expression takes no step, so its cost has a budget of its own.
function spend(n) {
  work += n;
  if (work > MAX_WORK) throw new Limit('too much work');
}

// The size of a value in 64-bit words, rounded up to a power of two.
function words(v) {
  if (typeof v !== 'bigint') return 1;
  for (const size of SIZES) if (v < size.high && v > size.low) return size.words;
  return 2 ** SIZES.length;
}

function cost(op, a, b) {
  const m = words(a);
  const n = words(b);
  return Math.max(m, n) * (op === 'mul' ? Math.min(m, n, 64) : 1);
}

function tick(n) {
  steps += n;
  if (steps > MAX_STEPS) throw new Limit('too many steps');
}

function bounded(n) {
  if (n >= MAX_INT || n <= MIN_INT) throw new Limit('an integer is too large');
  return n;
}

function defaultValue(type) {
  switch (type.node) {
    case 'int_type': return 0n;
    case 'bool_type': return false;
    case 'void_type': return null;
    default: return { formals: type.params, body: EMPTY, env: null };
  }
}

function evaluate(e, env) {
  switch (e.node) {
    case 'int': return BigInt(e.value);
    case 'bool': return e.value;
    case 'name': return lookup(env, e.name).value;
    case 'not': return !evaluate(e.operand, env);
    case 'binary': {
      const a = evaluate(e.left, env);
      const b = evaluate(e.right, env);
      if (!bug.unmetered_expressions) spend(cost(e.op, a, b));
      switch (e.op) {
        case 'add': return bounded(a + b);
        case 'sub': return bounded(a - b);
        case 'mul': return bounded(a * b);
        case 'eq': return a === b;
        case 'gt': return a > b;
        case 'lt': return a < b;
        case 'and': return a && b;
        case 'or': return a || b;
      }
    }
  }
  throw new Error(`cannot evaluate ${e.node}`);
}

// The declarations and the begin ... end of a declare, without the step that ends the declare.
function runBlock(block, env) {
  for (const d of block.decls) {
    if (!bug.dropped_initialiser_evaluated && !block.body && d === block.decls.at(-1)) {
      return tick(1); // only "begin end" follows, so the declaration is dropped unevaluated
    }
    let value;
    if (d.node === 'procedure') value = { formals: d.formals, body: d.body, env };
    else value = d.value ? evaluate(d.value, env) : defaultValue(d.type);
    env = bind(env, d.name, { value });
    tick(1);
  }
  if (block.body) {
    run(block.body, env);
    tick(1);
  }
}

function run(c, env) {
  switch (c.node) {
    case 'null': return;
    case 'assign':
      lookup(env, c.name).value = evaluate(c.value, env);
      return tick(1);
    case 'sequence':
      for (const item of c.items) run(item, env);
      return tick(c.items.length - 1);
    case 'if':
      tick(1);
      return run(evaluate(c.cond, env) ? c.then : c.else, env);
    case 'while':
      while (evaluate(c.cond, env)) {
        tick(2);
        run(c.body, env);
      }
      return tick(1);
    case 'for': {
      const from = evaluate(c.from, env);
      const to = evaluate(c.to, env);
      for (let i = from; i <= to; i++) {
        tick(5);
        if (!bug.unmetered_expressions) spend(words(i));
        run(c.body, bind(env, c.counter, { value: i }));
      }
      return tick(1);
    }
    case 'declare':
      runBlock(c, env);
      return tick(1);
    case 'call': {
      const proc = evaluate(c.callee, env);
      tick(3);
      if (proc.body.decls.length === 0 && !proc.body.body) return;
      let inner = proc.env;
      proc.formals.forEach((f, i) => {
        if (f.mode === 'in') {
          inner = bind(inner, f.name, { value: evaluate(c.args[i], env) });
        } else {
          inner = bind(inner, f.name, lookup(env, c.args[i].name));
          tick(1);
        }
      });
      return runBlock(proc.body, inner);
    }
  }
}

// ---- The protocol

function show(value) {
  if (typeof value !== 'bigint') return value;
  return value > 2n ** 53n || value < -(2n ** 53n) ? value.toString() : Number(value);
}

function outcome(testCase) {
  const inputs = testCase.inputs || {};
  const names = Object.keys(inputs).sort((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)));
  let ctx = null;
  let env = null;
  for (const name of names) {
    const datum = inputs[name];
    const { mode, value } = typeof datum === 'object' ? datum : { mode: 'in out', value: datum };
    const isBool = typeof value === 'boolean';
    ctx = bind(ctx, name, { mode, type: isBool ? BOOL : INT });
    env = bind(env, name, { value: isBool ? value : BigInt(value) });
  }
  steps = 0;
  work = 0;
  try {
    check(testCase.program, ctx);
    run(testCase.program, env);
  } catch (e) {
    if (e instanceof IllTyped) return { status: 'error', reason: e.message };
    if (e instanceof Limit || e instanceof RangeError) return { status: 'limit', reason: e.message };
    throw e;
  }
  return {
    status: 'ok',
    value: { value: null },
    store: names.map((name) => ({ location: name, value: { value: show(lookup(env, name).value) } })),
    time: [steps, steps],
  };
}

console.log(JSON.stringify({
  protocol: 1, name: 'loopw-a', languages: ['loopw'], observes: ['value', 'store', 'time'],
}));
readline.createInterface({ input: process.stdin }).on('line', (line) => {
  if (!line.trim()) return;
  const testCase = JSON.parse(line);
  console.log(JSON.stringify({ id: testCase.id, ...outcome(testCase) }));
});
