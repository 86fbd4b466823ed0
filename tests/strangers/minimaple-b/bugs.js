// A MiniMaple interpreter (corrected dialect) for the --against protocol.
// Written by a language model without sight of the project's evaluators. The first draft was
// written from the manual's MiniMaple README, tree and dialects pages and the protocol and formats
// pages, without the semantics page.
// It was then debugged with the testing tool and the semantics page.
// It is right by default. BUG=name,name or BUG=all restores mistakes of the draft: see bugs.json.
'use strict';

const SWITCHES = [
  'bare_string_value', 'exception_as_value', 'algebra_refused', 'last_value_kept',
  'parameter_never_assignable', 'bad_condition_raises', 'arity_raises', 'recursive_assignment',
  'empty_selector', 'declarations_unchecked', 'loop_bound_raises', 'no_foreign_names',
  'record_field_brackets', 'seq_step_ignored', 'long_float_literal', 'quote_copies_syntax',
  'member_raises', 'logic_raises', 'built_in_type_definable', 'big_input_string',
  'kind_order', 'float_tie_order', 'relation_order', 'set_of_terms',
  'indexed_target_not_local', 'mismatch_message', 'targets_one_by_one', 'sequence_into_element',
  'set_element_message', 'long_list_assignable',
];
const BUG = {};
for (const name of (process.env.BUG || '').split(',').filter(Boolean)) {
  if (name !== 'all' && !SWITCHES.includes(name)) { console.error('unknown BUG: ' + name); process.exit(2); }
  for (const n of name === 'all' ? SWITCHES : [name]) BUG[n] = true;
}

class Refused extends Error {}
class Limit extends Error {}
class Raise { constructor(text, params = []) { this.text = text; this.params = params; lastException = this; } }
class Return { constructor(value) { this.value = value; } }
const BREAK = {}, NEXT = {};
const refuse = why => { throw new Refused(why); };
const raise = (text, ...params) => { throw new Raise(text, params); };

// Values: BigInt, string, or an object with a kind k.
const kind = v => typeof v === 'bigint' ? 'int' : typeof v === 'string' ? 'string' : v.k;
const NULL = { k: 'seq', items: [] };
const constant = name => ({ k: 'name', name, fixed: true });
const TRUE = constant('true'), FALSE = constant('false'), FAIL = constant('FAIL');
const bool = b => b ? TRUE : FALSE;
const parts = v => kind(v) === 'seq' ? v.items : [v];
const seq = items => items.length === 1 ? items[0] : { k: 'seq', items };
const list = items => ({ k: 'list', items });
const isNum = v => ['int', 'rat', 'float'].includes(kind(v));
const isTruth = v => v === TRUE || v === FALSE || v === FAIL;
const RELATIONS = ['eq', 'ne', 'lt', 'le', 'gt', 'ge', 'in'];
const FUNCTIONS = ['op', 'nops', 'subsop', 'subs', 'evalb', 'abs', 'iquo', 'irem', 'min', 'max'];
const PROTECTED = [...FUNCTIONS, 'true', 'false', 'FAIL', 'NULL'];
const FOREIGN = `args nargs procname thisproc thismodule _passed _npassed _rest _nrest lasterror lastexception
  Digits Rounding I Pi infinity undefined`.split(/\s+/);
const KEYWORDS = `and assuming break by catch description do done elif else end error export fi finally for from
  global if implies in intersect local minus mod module next not od option options or proc quit read return save
  stop subset then to try union until use uses while xor`.split(/\s+/);
const TYPES = `anything integer fraction float string uneval range list set rational numeric posint nonnegint negint
  even odd positive negative nonnegative symbol name boolean truefalse equation procedure module record`.split(/\s+/);
const ARITHMETIC = ['add', 'sub', 'mul', 'div', 'pow'];
const isBin = (v, op) => kind(v) === 'bin' && v.op === op;
const isRelation = v => kind(v) === 'bin' && RELATIONS.includes(v.op);
const isUneval = v => kind(v) === 'term' && v.form === 'quote';
const isTerm = v => ['bin', 'un', 'term'].includes(kind(v)) && !isRelation(v) && !isBin(v, 'range') && !isUneval(v);
const isFree = v => kind(v) === 'name' && !isTruth(v);
const isAlgebraic = v => isNum(v) || (!BUG.algebra_refused && (isFree(v) || isTerm(v)));
const isForeign = name => !BUG.no_foreign_names && FOREIGN.includes(name);
function children(v) {
  switch (kind(v)) {
    case 'list': case 'set': case 'seq': return v.items;
    case 'bin': return [v.l, v.r];
    case 'un': return [v.x];
    case 'term': return [v.of, ...(v.args || [])];
    default: return [];
  }
}
const hasTerm = v => { tick(); return isTerm(v) || children(v).some(hasTerm); };
const mentions = (v, c) => { tick(); return v === c || (!isUneval(v) && children(v).some(x => mentions(x, c))); };
function isPlain(v) {
  if (v.k === 'term') return true;
  if (v.k === 'un') return kind(v.x) === 'name';
  const { op, l, r } = v, atLeast = (x, n) => kind(x) === 'int' && x >= n;
  if (kind(l) !== 'name') return op === 'mul' && atLeast(l, 2n) && kind(r) === 'name';
  if (kind(r) === 'name') return l !== r;
  return op === 'add' || op === 'sub' ? atLeast(r, 1n) : op === 'pow' && atLeast(r, 2n);
}
let printing, globals, types, lastException, steps, depth, serial, last;

// Numbers
const babs = a => a < 0n ? -a : a;
const gcd = (a, b) => { a = babs(a); b = babs(b); while (b) [a, b] = [b, a % b]; return a; };
const digits = a => babs(a).toString().length;
const ten = n => { if (n > 20000) throw new Limit(); return 10n ** BigInt(n); };
const divideByZero = () => raise('numeric exception: division by zero');
function rat(n, d) {
  if (d === 0n) divideByZero();
  if (d < 0n) { n = -n; d = -d; }
  const g = gcd(n, d);
  return d === g ? n / g : { k: 'rat', n: n / g, d: d / g };
}
function exact(v) {
  if (kind(v) === 'int') return [v, 1n];
  if (v.k === 'rat') return [v.n, v.d];
  return v.e >= 0 ? [v.m * ten(v.e), 1n] : [v.m, ten(-v.e)];
}
function float(m, e) {
  if (m === 0n) return { k: 'float', m, e: 0 };
  const extra = digits(m) - 10;
  if (extra > 0) {
    const p = ten(extra), a = babs(m);
    let q = a / p;
    const r = (a % p) * 2n;
    if (r > p || (r === p && q % 2n === 1n)) q++;
    e += extra;
    if (digits(q) > 10) { q /= 10n; e++; }
    m = m < 0n ? -q : q;
  }
  if (Math.abs(e) > 10000) throw new Limit();
  return { k: 'float', m, e };
}
function floatDiv(a, b) {
  if (b.m === 0n) refuse('float infinity');
  const shift = 12 + digits(b.m), n = a.m * ten(shift);
  let q = n / b.m * 10n;
  if (n % b.m !== 0n) q += q < 0n ? -1n : 1n;
  return float(q, a.e - b.e - shift - 1);
}
function toFloat(v) {
  if (kind(v) === 'int') return float(v, 0);
  return v.k === 'rat' ? floatDiv({ m: v.n, e: 0 }, { m: v.d, e: 0 }) : float(v.m, v.e);
}
function compareNum(a, b) {
  if (kind(a) === 'rat' && kind(b) === 'float') a = toFloat(a);
  if (kind(b) === 'rat' && kind(a) === 'float') b = toFloat(b);
  const [p, q] = exact(a), [r, s] = exact(b);
  return p * s < r * q ? -1 : p * s > r * q ? 1 : 0;
}
const negate = v => kind(v) === 'int' ? -v : v.k === 'rat' ? { ...v, n: -v.n } : { ...v, m: -v.m };
function power(a, b) {
  if (kind(b) !== 'int') refuse('a power that is not whole');
  if (kind(a) === 'float') {
    if (babs(b) > 2000n) throw new Limit();
    a = toFloat(a);
    const p = { m: a.m ** babs(b), e: a.e * Number(babs(b)) };
    return b < 0n ? floatDiv({ m: 1n, e: 0 }, p) : float(p.m, p.e);
  }
  const [n, d] = exact(a);
  if ((babs(n) > 1n || d > 1n) && babs(b) * BigInt(digits(n) + digits(d)) > 40000n) throw new Limit();
  return b < 0n ? rat(d ** -b, n ** -b) : rat(n ** b, d ** b);
}
function modulo(a, b) {
  if (!['int', 'rat'].includes(kind(a)) || kind(b) !== 'int') refuse('bad operands of mod');
  if (b === 0n) divideByZero();
  const m = babs(b), [n, d] = exact(a);
  let [r0, r1, t0, t1] = [m, d % m, 0n, 1n];
  while (r1) { const q = r0 / r1; [r0, r1, t0, t1] = [r1, r0 - q * r1, t1, t0 - q * t1]; }
  if (r0 !== 1n) raise('the modular inverse does not exist');
  return ((n * t0) % m + m) % m;
}
function arith(op, a, b) {
  if (op === 'mod') return modulo(a, b);
  if (!isAlgebraic(a) || !isAlgebraic(b)) refuse('algebra');
  if (!isNum(a) || !isNum(b)) return op === 'div' && b === 0n ? divideByZero() : { k: 'bin', op, l: a, r: b };
  if (op === 'pow') return power(a, b);
  if (op === 'sub') return arith('add', a, negate(b));
  if (kind(a) === 'float' || kind(b) === 'float') {
    if (op === 'div' && b === 1n) return toFloat(a);
    if (op === 'div' || (op === 'mul' && (kind(a) === 'rat' || kind(b) === 'rat'))) {
      const [[p, q], [r, s]] = [a, b].map(x => exact(kind(x) === 'rat' ? x : toFloat(x)));
      return floatDiv({ m: p * (op === 'mul' ? r : s), e: 0 }, { m: q * (op === 'mul' ? s : r), e: 0 });
    }
    a = toFloat(a); b = toFloat(b);
    if (op === 'mul') return float(a.m * b.m, a.e + b.e);
    if (a.m === 0n || b.m === 0n) return a.m === 0n ? b : a;
    const e = Math.min(a.e, b.e);
    return float(a.m * ten(a.e - e) + b.m * ten(b.e - e), e);
  }
  const [p, q] = exact(a), [r, s] = exact(b);
  if (babs(p) >> 100000n || q >> 100000n) throw new Limit();
  return op === 'add' ? rat(p * s + r * q, q * s) : op === 'mul' ? rat(p * r, q * s) : rat(p * s, q * r);
}

// Order and equality
const RANK = BUG.kind_order
  ? ['int', 'rat', 'float', 'string', 'name', 'list', 'set', 'relation', 'range', 'bin', 'un', 'seq', 'term', 'uneval', 'proc', 'module']
  : ['int', 'rat', 'float', 'string', 'name', 'uneval', 'relation', 'range', 'list', 'set', 'seq', 'bin', 'un', 'term', 'proc', 'module'];
const rank = v => RANK.indexOf(isRelation(v) ? 'relation' : isBin(v, 'range') ? 'range' : isUneval(v) ? 'uneval' : kind(v));
const bytes = (a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b));
const cmp = (a, b) => a < b ? -1 : a > b ? 1 : 0;
function orderAll(a, b) {
  if (a.length !== b.length) return a.length - b.length;
  for (let i = 0; i < a.length; i++) { const c = order(a[i], b[i]); if (c) return c; }
  return 0;
}
function order(a, b) {
  const k = kind(a);
  tick();
  if (rank(a) !== rank(b)) return rank(a) - rank(b);
  if (isUneval(a)) return order(a.of, b.of);
  switch (k) {
    case 'int': case 'rat': return compareNum(a, b);
    case 'float': return compareNum(a, b) || (BUG.float_tie_order ? cmp(a.m, b.m) : a.e - b.e);
    case 'string': return bytes(a, b);
    case 'name': return bytes(a.name, b.name) || cmp(a.id || 0, b.id || 0);
    case 'list': case 'set': case 'seq': return orderAll(a.items, b.items);
    case 'bin': return (isRelation(a) && !BUG.relation_order ? RELATIONS.indexOf(a.op) - RELATIONS.indexOf(b.op) : cmp(a.op, b.op)) || order(a.l, b.l) || order(a.r, b.r);
    case 'proc': case 'module': return a.id - b.id;
    default: return cmp(show(a), show(b));
  }
}
const same = (a, b) => order(a, b) === 0;
function set(items) {
  if (!BUG.set_of_terms && items.some(hasTerm)) refuse('a term in a set');
  return { k: 'set', items: [...items].sort(order).filter((v, i, s) => !i || !same(v, s[i - 1])) };
}

// Printing
const OPS = {
  or: ' or ', and: ' and ', eq: ' = ', ne: ' <> ', lt: ' < ', le: ' <= ', gt: ' > ', ge: ' >= ', in: ' in ', range: ' .. ',
  mod: ' mod ', add: '+', sub: '-', union: ' union ', minus: ' minus ', mul: '*', div: '/', intersect: ' intersect ', pow: '^',
};
const bracket = (v, yes) => yes ? `(${show(v)})` : show(v);
const side = v => bracket(v, kind(v) === 'seq' || isRelation(v));
const end = v => isBin(v, 'range') ? bracket(v, true) : side(v);
const operand = v => bracket(v, !(kind(v) === 'name' || kind(v) === 'term' || (kind(v) === 'int' && v >= 0n)));
const showAll = items => items.map(show).join(', ');
const ESCAPES = { '\n': 'n', '\t': 't', '\r': 'r' };
const quoted = (s, q) => q + s.replace(/["`\\\n\t\r]/g, c => '"`'.includes(c) && c !== q ? c : '\\' + (ESCAPES[c] || c)) + q;
const showName = s => /^[A-Za-z_][A-Za-z0-9_?]*$/.test(s) && !KEYWORDS.includes(s) ? s : quoted(s, '`');
function showFloat({ m, e }) {
  const sign = m < 0n ? '-' : '', s = babs(m).toString(), point = s.length + e;
  if (m === 0n) return '0.';
  if (e === 0 || (e > 0 && point <= 6)) return sign + s + '0'.repeat(e) + '.';
  if (e > 0 || point <= -5) return `${sign}0.${s}e${point}`;
  return sign + (point > 0 ? s.slice(0, point) + '.' + s.slice(point) : '0.' + '0'.repeat(-point) + s);
}
function showType(t) {
  const all = ts => ts.map(showType).join(', ');
  switch (t.node) {
    case 'type_name': return showName(t.name);
    case 'list_type': return `list(${showType(t.element)})`;
    case 'set_type': return `set(${showType(t.element)})`;
    case 'tuple_type': return `[${all(t.items)}]`;
    case 'or_type': return `Or(${all(t.items)})`;
    case 'brace_type': return `{${all(t.items)}}`;
    default: return `procedure[${showType(t.result)}](${all(t.parameters)})`;
  }
}
function show(v) {
  tick();
  if (printing && isTerm(v) && !isPlain(v)) refuse('a term that might simplify');
  switch (kind(v)) {
    case 'int': return v.toString();
    case 'rat': return `${v.n}/${v.d}`;
    case 'float': return showFloat(v);
    case 'string': return quoted(v, '"');
    case 'type': return showType(v.type);
    case 'name': return showName(v.name);
    case 'seq': return showAll(v.items);
    case 'list': return `[${showAll(v.items)}]`;
    case 'set': return `{${showAll(v.items)}}`;
    case 'bin': return [v.l, v.r].map(isRelation(v) ? side : v.op === 'range' ? end : operand).join(OPS[v.op]);
    case 'un': return { not: 'not ', neg: '-', plus: '+' }[v.op] + operand(v.x);
    case 'proc': return `proc (${v.node.parameters.map(p => showName(p.name)).join(', ')}) ... end proc`;
    case 'module':
      if (v.record) return `Record(${[...v.exports.values()].map(c => showName(c.name) + (c.value === undefined ? '' : ' = ' + (BUG.record_field_brackets ? show : side)(c.value))).join(', ')})`;
      return `module () ${v.exports.size ? `export ${[...v.exports.keys()].map(showName).join(', ')}; ` : ''}end module`;
  }
  switch (v.form) {
    case 'quote': return `'${show(v.of)}'`;
    case 'call': return `${operand(v.of)}(${showAll(v.args)})`;
    case 'index': return `${operand(v.of)}[${showAll(v.args)}]`;
    case 'member': return `${operand(v.of)}:-${showName(v.name)}`;
    case 'eval': return `eval(${show(v.of)})`;
    case 'type_test': return `type(${show(v.of)}, ${showType(v.type)})`;
  }
}
function ordinal(n) {
  const r = Number(babs(n) % 100n);
  return n + (r > 10 && r < 14 ? 'th' : ['th', 'st', 'nd', 'rd'][r % 10] || 'th');
}
function message({ text, params }) {
  const placeholder = /%(0|-?[1-9])/g;
  if (!text.match(placeholder)) return [text, ...params.map(show)].join(', ');
  return text.replace(placeholder, (all, n) => {
    if (n === '0') return showAll(params);
    const v = params[Math.abs(n) - 1];
    return v === undefined ? all : n < 0 && kind(v) === 'int' && v >= 0n ? ordinal(v) : show(v);
  });
}

// Names. A variable is its own name: {k: 'name', name, value, local}.
const variable = name => ({ k: 'name', name, local: true, id: ++serial, value: undefined });
function globalName(name) {
  if (!globals.has(name)) globals.set(name, { k: 'name', name, value: undefined });
  return globals.get(name);
}
function lookup(name, env) {
  for (; env; env = env.parent) if (env.vars.has(name)) { if (env.vars.get(name).local) return env.vars.get(name); break; }
  return isForeign(name) ? refuse('a name of Maple') : globalName(name);
}
const lastName = v => kind(v) === 'proc' || kind(v) === 'module';
function read(c) {
  if (c.parameter) {
    if (c.value === undefined) {
      const text = `invalid input: %1 uses a %-2 argument, %3${c.type ? ' (of type %4)' : ''}, which is missing`;
      raise(text, c.owner, c.parameter, globalName(c.name), { k: 'type', type: c.type });
    }
    return c.value;
  }
  if (c.value === undefined || lastName(c.value)) return c;
  return c.local ? c.value : again(c.value);
}
function resolve(v) {
  for (let n = 0; kind(v) === 'name' && v.value !== undefined; n++) {
    if (n > 1000) throw new Limit();
    v = v.value;
  }
  return v;
}
function locate(name, env, counterOfSeq) {
  let c = lookup(name, env);
  if (c.parameter < 0n) refuse('assigning args or nargs');
  if (c.parameter && !counterOfSeq) {
    if (BUG.parameter_never_assignable || kind(c = read(c)) !== 'name') raise('illegal use of a formal parameter');
  }
  if (!c.local && PROTECTED.includes(c.name)) raise('attempting to assign to `%1` which is protected', c);
  return c;
}
function write(c, v) {
  if (v !== c && !c.local && !BUG.recursive_assignment && mentions(v, c)) raise('recursive assignment');
  c.value = v === c ? undefined : v;
}
function checkNames(node) {
  if (BUG.declarations_unchecked) return;
  const names = [...(node.parameters || []), ...node.declarations].map(d => d.name);
  if (new Set(names).size < names.length) refuse('a name is declared twice');
  if (node.node === 'proc' && node.declarations.some(d => d.scope === 'export')) refuse('an export in a procedure');
}
const rootOf = t => t.node === 'index' && !BUG.indexed_target_not_local ? rootOf(t.of) : t;
function assigned(body, out) {
  for (const s of body || []) {
    if (s.node === 'assign') for (const t of s.targets.map(rootOf)) if (t.node === 'name') out.add(t.name);
    if (s.node === 'loop' || s.node === 'for_in') { if (s.counter) out.add(s.counter); assigned(s.body, out); }
    if (s.node === 'if') { for (const a of s.arms) assigned(a.body, out); assigned(s.else, out); }
    if (s.node === 'try') { assigned(s.body, out); for (const c of s.catches) assigned(c.body, out); assigned(s.finally, out); }
  }
  return out;
}
function declare(node, env) {
  for (const d of node.declarations) env.vars.set(d.name, d.scope === 'global' ? globalName(d.name) : variable(d.name));
  for (const name of assigned(node.body, new Set())) {
    let e = env;
    while (e && !e.vars.has(name)) e = e.parent;
    if (!e && !isForeign(name)) env.vars.set(name, variable(name));
  }
  for (const d of node.declarations) if (d.value) { const v = evaluate(d.value, env); write(locate(d.name, env), v); }
}

// Types
function hasType(v, t) {
  const k = kind(v), open = t.node === 'type_name' ? t.name === 'anything' || !TYPES.includes(t.name) : ['or_type', 'brace_type'].includes(t.node);
  tick();
  if (!open && isTerm(v) && !isPlain(v)) refuse('a term that might simplify');
  switch (t.node) {
    case 'list_type': return k === 'list' && v.items.every(x => hasType(x, t.element));
    case 'set_type': return k === 'set' && v.items.every(x => hasType(x, t.element));
    case 'tuple_type': return k === 'list' && v.items.length === t.items.length && v.items.every((x, i) => hasType(x, t.items[i]));
    case 'or_type': case 'brace_type': return t.items.some(u => hasType(v, u));
    case 'proc_type': {
      const p = resolve(v), fits = (a, b) => !a || showType(b) === 'anything' || showType(a) === showType(b);
      return kind(p) === 'proc' && fits(p.node.result, t.result) && p.node.parameters.length === t.parameters.length &&
        p.node.parameters.every((x, i) => fits(x.type, t.parameters[i]));
    }
  }
  switch (t.name) {
    case 'anything': return true;
    case 'integer': return k === 'int';
    case 'posint': return k === 'int' && v > 0n;
    case 'negint': return k === 'int' && v < 0n;
    case 'nonnegint': return k === 'int' && v >= 0n;
    case 'even': return k === 'int' && v % 2n === 0n;
    case 'odd': return k === 'int' && v % 2n !== 0n;
    case 'fraction': return k === 'rat';
    case 'rational': return k === 'int' || k === 'rat';
    case 'numeric': return isNum(v);
    case 'positive': return isNum(v) && compareNum(v, 0n) > 0;
    case 'negative': return isNum(v) && compareNum(v, 0n) < 0;
    case 'nonnegative': return isNum(v) && compareNum(v, 0n) >= 0;
    case 'float': case 'string': case 'list': case 'set': return k === t.name;
    case 'name': case 'symbol': return k === 'name';
    case 'boolean': return isTruth(v) || isRelation(v);
    case 'truefalse': return v === TRUE || v === FALSE;
    case 'range': return isBin(v, 'range');
    case 'equation': return isBin(v, 'eq');
    case 'uneval': return k === 'term' && v.form === 'quote';
    case 'procedure': return kind(resolve(v)) === 'proc';
    case 'module': return kind(resolve(v)) === 'module';
    case 'record': return !!resolve(v).record;
  }
  if (!types.has(t.name)) refuse('an unknown type');
  return nested(() => hasType(v, types.get(t.name)));
}

// Expressions
function nested(f) {
  if (++depth > 400) throw new Limit();
  try { return f(); } finally { depth--; }
}
const tick = (n = 1) => { if ((steps += n) > 300000) throw new Limit(); };
function decide(v) {
  if (kind(v) === 'name') return v;
  if (!isRelation(v) || hasTerm(v)) refuse('neither true nor false');
  const { op, l, r } = v;
  if (op === 'eq' || op === 'ne') return bool((isNum(l) && isNum(r) ? compareNum(l, r) === 0 : same(l, r)) === (op === 'eq'));
  if (op === 'in') return ['list', 'set'].includes(kind(r)) ? bool(r.items.some(x => same(x, l))) : v;
  const c = isNum(l) && isNum(r) ? compareNum(l, r) : kind(l) === 'string' && kind(r) === 'string' ? bytes(l, r) : null;
  return c === null ? v : bool(op === 'lt' ? c < 0 : op === 'le' ? c <= 0 : op === 'gt' ? c > 0 : c >= 0);
}
function condition(v, anyValueRaises) {
  if (anyValueRaises && !isTruth(v) && !isRelation(v)) raise('invalid boolean expression: %1', v);
  v = decide(v);
  return isTruth(v) ? v : raise('cannot determine if this expression is true or false: %1', v);
}
function truth(v) {
  if (BUG.logic_raises) return condition(v, true);
  v = decide(v);
  return isTruth(v) ? v : refuse('symbolic logic');
}
function unary(op, v) {
  if (op === 'not') { v = truth(v); return v === FAIL ? v : bool(v === FALSE); }
  if (!isAlgebraic(v)) refuse('algebra');
  return op !== 'neg' ? v : isNum(v) ? negate(v) : { k: 'un', op, x: v };
}
function binary(op, l, right) {
  if (op === 'and' || op === 'or') {
    const stop = bool(op === 'or'), a = truth(l);
    if (a === stop) return a;
    const b = truth(right());
    return b === stop ? b : a === FAIL ? a : b;
  }
  const r = right();
  if (op === 'gt' || op === 'ge') return { k: 'bin', op: op === 'gt' ? 'lt' : 'le', l: r, r: l };
  if (RELATIONS.includes(op) || op === 'range') return { k: 'bin', op, l, r };
  if (op === 'union' || op === 'intersect' || op === 'minus') {
    if (kind(l) !== 'set' || kind(r) !== 'set') refuse('a set operator on something else');
    if (op === 'union') return set([...l.items, ...r.items]);
    return set(l.items.filter(x => r.items.some(y => same(x, y)) === (op === 'intersect')));
  }
  return arith(op, l, r);
}
const position = (i, n) => i < 0n ? n + Number(i) + 1 : Number(i);
function span(r, n) {
  if (kind(r.l) !== 'int' || kind(r.r) !== 'int') return null;
  const a = position(r.l, n), b = position(r.r, n);
  return a < 1 || b > n || a > b + 1 ? null : [a - 1, b];
}
const characters = s => /^[\0-\x7f]*$/.test(s) ? [...s] : refuse('a string that is not ASCII');
const isSpan = v => isBin(v, 'range') && kind(v.l) === 'int' && kind(v.r) === 'int';
function select(v, args) {
  const k = kind(v);
  if (!['list', 'set', 'seq', 'string'].includes(k)) refuse('tables');
  const items = k === 'string' ? characters(v) : v.items;
  if (!args.length) return k === 'list' || k === 'set' || BUG.empty_selector ? seq(items) : refuse('no selector');
  const i = args[0], bad = () => k === 'string' ? refuse('outside the string') : raise('invalid subscript selector');
  let out;
  if (kind(i) === 'int') out = items[position(i, items.length) - 1] ?? bad();
  else if (isSpan(i)) {
    const some = items.slice(...(span(i, items.length) || bad()));
    out = k === 'string' ? some.join('') : k === 'seq' ? seq(some) : { k, items: some };
  } else refuse('a bad selector');
  return args.length > 1 ? select(out, args.slice(1)) : out;
}
function operands(v) {
  switch (kind(v)) {
    case 'list': case 'set': return v.items;
    case 'rat': return [v.n, v.d];
    case 'float': return [v.m, BigInt(v.e)];
    case 'bin': case 'term': return isTerm(v) ? refuse('taking a term apart') : children(v).flatMap(parts);
    case 'int': case 'string': case 'name': return lastName(resolve(v)) ? refuse('taking a procedure or module apart') : [v];
    default: refuse('taking a term apart');
  }
}
const callTerm = (of, args) => kind(of) === 'name' ? { k: 'term', form: 'call', of, args } : refuse('a call term needs a symbol');
function substitute(v, equations) {
  tick();
  const one = x => substitute(x, equations), all = xs => xs.flatMap(x => parts(one(x)));
  switch (kind(v)) {
    case 'name': return equations.find(e => e.l === v)?.r ?? v;
    case 'list': return list(all(v.items));
    case 'set': return set(all(v.items));
    case 'seq': return seq(all(v.items));
    case 'bin': return binary(v.op, one(v.l), () => one(v.r));
    case 'un': return unary(v.op, one(v.x));
    case 'term': { const args = v.args && all(v.args); return v.form === 'call' ? callTerm(one(v.of), args) : { ...v, of: one(v.of), args }; }
    default: return v;
  }
}
function builtin(f, args) {
  const count = (low, high = low) => { if (args.length < low || args.length > high) (BUG.arity_raises ? raise : refuse)(`invalid input: wrong number of arguments to ${f}`); };
  const improper = () => raise('improper op or subscript selector');
  const subject = args[args.length - 1];
  switch (f) {
    case 'nops': count(1); return BigInt(operands(subject).length);
    case 'op': {
      count(1, 2);
      const items = operands(subject), i = args[0];
      if (args.length === 1) return seq(items);
      if (i === 0n || (kind(i) !== 'int' && (!isSpan(i) || i.l === 0n))) refuse('a bad selector of op');
      if (kind(i) === 'int') return items[position(i, items.length) - 1] ?? improper();
      return seq(items.slice(...(span(i, items.length) || improper())));
    }
    case 'subsop': {
      count(1, Infinity);
      if (!['list', 'set'].includes(kind(subject))) refuse('subsop of an atom');
      const items = [...subject.items];
      for (const e of args.slice(0, -1)) {
        if (!isBin(e, 'eq') || kind(e.l) !== 'int' || e.l === 0n) refuse('a bad equation of subsop');
        const p = position(e.l, items.length);
        if (p < 1 || p > items.length) improper();
        items[p - 1] = e.r;
      }
      return (subject.k === 'set' ? set : list)(items.flatMap(parts));
    }
    case 'subs':
      count(1, Infinity);
      return args.slice(0, -1).reduce((v, s) => {
        const equations = ['list', 'set'].includes(kind(s)) ? s.items : [s];
        if (!equations.every(e => isBin(e, 'eq') && isFree(e.l)) || lastName(resolve(v))) refuse('bad arguments of subs');
        return substitute(v, equations);
      }, subject);
    case 'evalb': count(1); return decide(subject);
    case 'abs': count(1); return !isNum(subject) ? refuse('algebra') : compareNum(subject, 0n) < 0 ? negate(subject) : subject;
    case 'iquo': case 'irem':
      count(2);
      if (args.some(a => kind(a) !== 'int')) refuse('not integers');
      if (args[1] === 0n) divideByZero();
      return f === 'iquo' ? args[0] / args[1] : args[0] % args[1];
    default: {
      const flat = v => ['list', 'set'].includes(kind(v)) ? v.items : [v], all = args.flatMap(flat);
      if (!all.length || !all.every(isNum)) refuse('not numbers');
      return all.reduce((a, b) => compareNum(b, a) === (f === 'max' ? 1 : -1) ? b : a);
    }
  }
}
function call(callee, args, written = 'unknown') {
  const p = resolve(callee);
  if (kind(p) === 'name' && !p.local && FUNCTIONS.includes(p.name)) return builtin(p.name, args);
  if (kind(p) !== 'proc') refuse('a call of something that is not a procedure');
  const owner = kind(callee) === 'name' ? callee : globalName(written), env = { vars: new Map(), parent: p.env };
  const fixed = (name, value, n, type) => env.vars.set(name, { ...variable(name), value, type, parameter: BigInt(n), owner });
  fixed('args', seq(args), -1);
  fixed('nargs', BigInt(args.length), -1);
  p.node.parameters.forEach((x, i) => {
    if (x.type && i < args.length && !hasType(args[i], x.type))
      raise('invalid input: %1 expects its %-2 argument, %3, to be of type %4, but received %5', owner, BigInt(i + 1), globalName(x.name), { k: 'type', type: x.type }, args[i]);
    fixed(x.name, args[i], i + 1, x.type);
  });
  const saved = last;
  return nested(() => {
    try { declare(p.node, env); last = NULL; block(p.node.body, env); return last; } catch (e) {
      if (e instanceof Return) return e.value;
      if (e === BREAK || e === NEXT) refuse('break or next outside a loop');
      throw e;
    } finally { last = saved; }
  });
}
function exportOf(v, name) {
  const m = resolve(v);
  if (kind(m) !== 'module') (BUG.member_raises ? raise : refuse)('`%1` does not evaluate to a module', v);
  return m.exports.get(name) || raise('module does not export `%1`', globalName(name));
}
function quote(n, env) {
  const all = ns => ns.flatMap(x => parts(quote(x, env)));
  if (!BUG.quote_copies_syntax) {
    if (n.node === 'unary' && n.op !== 'not') return unary(n.op, quote(n.operand, env));
    if (n.node === 'binary' && [...ARITHMETIC, ...RELATIONS, 'range'].includes(n.op)) return binary(n.op, quote(n.left, env), () => quote(n.right, env));
    if (n.node === 'call') return callTerm(quote(n.of, env), all(n.args));
    if (!['int', 'float', 'string', 'name', 'sequence', 'list', 'set', 'quote'].includes(n.node)) refuse('this cannot be quoted');
  }
  switch (n.node) {
    case 'int': case 'float': case 'string': case 'proc': return evaluate(n, env);
    case 'name': { const c = lookup(n.name, env); return c.parameter ? read(c) : c; }
    case 'sequence': return seq(all(n.items));
    case 'list': return list(all(n.items));
    case 'set': return set(all(n.items));
    case 'unary': return { k: 'un', op: n.op, x: quote(n.operand, env) };
    case 'binary': return { k: 'bin', op: n.op, l: quote(n.left, env), r: quote(n.right, env) };
    case 'index': case 'call': return { k: 'term', form: n.node, of: quote(n.of, env), args: all(n.args) };
    case 'member': return { k: 'term', form: n.node, of: quote(n.of, env), name: n.name };
    case 'quote': case 'eval': case 'type_test': return { k: 'term', form: n.node, of: quote(n.operand, env), type: n.type };
    default: refuse('this cannot be quoted');
  }
}
// Evaluates a value once more, fully.
function again(v) {
  if (typeof v !== 'object' || isNum(v)) return v;
  tick();
  const all = vs => vs.flatMap(x => parts(again(x)));
  return nested(() => {
    switch (v.k) {
      case 'name': return v.value === undefined || lastName(v.value) ? v : again(v.value);
      case 'seq': return seq(all(v.items));
      case 'list': return list(all(v.items));
      case 'set': return set(all(v.items));
      case 'un': return unary(v.op, again(v.x));
      case 'bin': return binary(v.op, again(v.l), () => again(v.r));
      case 'proc': case 'module': return v;
    }
    switch (v.form) {
      case 'quote': return v.of;
      case 'call': return call(kind(v.of) === 'name' ? v.of : again(v.of), all(v.args));
      case 'index': return select(again(v.of), all(v.args));
      case 'member': return read(exportOf(again(v.of), v.name));
      case 'eval': return resolve(again(again(v.of)));
      default: return bool(hasType(again(v.of), v.type));
    }
  });
}
const elements = v => kind(v) === 'string' ? characters(v) : kind(v) === 'seq' ? v.items : operands(v);
const evaluateAll = (ns, env) => ns.flatMap(n => { const vs = parts(evaluate(n, env)); tick(vs.length); return vs; });
function evaluate(n, env) {
  tick();
  switch (n.node) {
    case 'int': return BigInt(n.value);
    case 'float': {
      const m = BigInt(n.mantissa);
      if (babs(m) > 2n ** 53n && !BUG.long_float_literal) refuse('a long float');
      return { k: 'float', m, e: m ? Number(n.exponent) : 0 };
    }
    case 'string': return n.value;
    case 'name': return read(lookup(n.name, env));
    case 'sequence': return seq(evaluateAll(n.items, env));
    case 'list': return list(evaluateAll(n.items, env));
    case 'set': return set(evaluateAll(n.items, env));
    case 'unary': return unary(n.op, evaluate(n.operand, env));
    case 'binary': return binary(n.op, evaluate(n.left, env), () => evaluate(n.right, env));
    case 'index': {
      const v = evaluate(n.of, env), args = evaluateAll(n.args, env);
      const whole = args.length && n.of.node === 'name' && n.of.name === 'args' && lookup('args', env).parameter < 0n;
      return select(whole ? { k: 'seq', items: parts(v) } : v, args);
    }
    case 'call': {
      const f = evaluate(n.of, env), args = evaluateAll(n.args, env);
      return n.of.node === 'quote' ? callTerm(f, args) : call(f, args, ['name', 'member'].includes(n.of.node) ? n.of.name : undefined);
    }
    case 'member': return read(exportOf(evaluate(n.of, env), n.name));
    case 'quote': return quote(n.operand, env);
    case 'eval': return resolve(again(evaluate(n.operand, env)));
    case 'eval_once': { const c = lookup(n.name, env); return c.value ?? read(c); }
    case 'type_test': { const v = evaluate(n.operand, env); return kind(v) === 'seq' ? refuse('the type of a sequence') : bool(hasType(v, n.type)); }
    case 'proc': checkNames(n); return { k: 'proc', node: n, env, id: ++serial };
    case 'seq': {
      const over = evaluate(n.over, env), step = n.step ? evaluate(n.step, env) : 1n;
      const counting = isBin(over, 'range');
      if (counting && !([over.l, over.r, step].every(isNum) && compareNum(step, 0n))) refuse('a bad range or step');
      if (!counting && n.step && !BUG.seq_step_ignored) refuse('a step without a range');
      const values = counting ? null : elements(over), c = locate(n.counter, env, true), saved = c.value, out = [];
      const pass = v => { write(c, v); out.push(...parts(evaluate(n.body, env))); };
      try {
        if (counting) for (let i = over.l; compareNum(i, over.r) !== compareNum(step, 0n); i = arith('add', i, step)) pass(i);
        else values.forEach(pass);
      } finally { c.value = saved; }
      return seq(out);
    }
    case 'module': {
      checkNames(n);
      const inner = { vars: new Map(), parent: env }, saved = last, id = ++serial;
      declare(n, inner);
      try { block(n.body, inner); } catch (e) {
        if (e === BREAK || e === NEXT) refuse('break or next outside a loop');
        if (!(e instanceof Return)) throw e;
      } finally { last = saved; }
      return { k: 'module', id, exports: new Map(n.declarations.filter(d => d.scope === 'export').map(d => [d.name, inner.vars.get(d.name)])) };
    }
    case 'record': {
      const values = n.items.map(x => x.value ? evaluate(x.value, env) : undefined);
      const exports = new Map(n.items.map((x, i) => [x.name, { ...variable(x.name), value: values[i] }]));
      if (exports.size < values.length) refuse('a field comes twice');
      return { k: 'module', record: true, id: ++serial, exports };
    }
    default: refuse('unknown node ' + n.node);
  }
}

// Statements
function replaced(old, args, v) {
  if (!['list', 'set'].includes(kind(old)) || kind(args[0]) !== 'int') refuse('tables');
  if (old.k === 'set') raise(BUG.set_element_message ? 'cannot assign to a set' : 'cannot reassign the entries in a set');
  if (old.items.length > 100 && !BUG.long_list_assignable) raise('assigning to a long list, please use Arrays');
  const items = [...old.items], p = position(args[0], items.length);
  if (p < 1 || p > items.length) raise('out of bound assignment to a list');
  items[p - 1] = args.length > 1 ? replaced(items[p - 1], args.slice(1), v) : v;
  return list(items.flatMap(parts));
}
function target(t, env) {
  if (t.node === 'name') return [locate(t.name, env)];
  if (t.node === 'member') return [exportOf(evaluate(t.of, env), t.name)];
  if (t.node !== 'index') refuse('a bad target');
  const place = target(t.of, env), args = evaluateAll(t.args, env);
  return args.length ? [...place, ...args] : refuse('no selector');
}
function assign([c, ...args], v) {
  if (!args.length) return write(c, v);
  if (kind(v) === 'seq' && !BUG.sequence_into_element) raise('expression sequences cannot be assigned to lists');
  c.value = replaced(c.value ?? refuse('tables'), args, v);
}
const holds = (n, env) => condition(evaluate(n, env), BUG.bad_condition_raises) === TRUE;
function pass(n, env) {
  tick();
  if (n.cond && !holds(n.cond, env)) return false;
  try { block(n.body, env); } catch (e) { if (e === BREAK) return false; if (e !== NEXT) throw e; }
  return true;
}
function block(body, env) { for (const s of body) execute(s, env); }
function execute(n, env) {
  switch (n.node) {
    case 'assign': {
      const v = evaluate(n.value, env), vs = n.targets.length === 1 ? [v] : parts(v);
      if (vs.length !== n.targets.length) {
        if (BUG.mismatch_message) raise('ambiguous multiple assignment');
        raise(`mismatched multiple assignment of %1 variables on the left side and %2 value${vs.length === 1 ? '' : 's'} on the right side`, BigInt(n.targets.length), BigInt(vs.length));
      }
      if (BUG.targets_one_by_one) n.targets.forEach((t, i) => assign(target(t, env), vs[i]));
      else n.targets.map(t => target(t, env)).forEach((place, i) => assign(place, vs[i]));
      last = v;
      return;
    }
    case 'if':
      for (const a of n.arms) if (holds(a.cond, env)) return block(a.body, env);
      return block(n.else || [], env);
    case 'loop': {
      const number = v => v !== undefined && isNum(v) ? v : refuse('a loop needs numbers');
      const bound = e => BUG.loop_bound_raises ? evaluate(e, env) : number(evaluate(e, env));
      const from = n.from ? bound(n.from) : 1n, by = n.by ? bound(n.by) : 1n, to = n.to ? bound(n.to) : null;
      if (!isNum(from)) raise('initial value in for loop must be numeric or character');
      if (!isNum(by)) raise('increment of for loop must be numeric');
      if (to !== null && !isNum(to)) raise('final value in for loop must be numeric or character');
      const c = n.counter != null ? locate(n.counter, env) : variable(''), sign = compareNum(by, 0n) < 0 ? -1 : 1;
      write(c, from);
      while ((to === null || compareNum(c.value, to) !== sign) && pass(n, env)) write(c, arith('add', number(c.value), by));
      return;
    }
    case 'for_in': {
      const values = elements(evaluate(n.over, env)), c = locate(n.counter, env);
      for (const v of values) { write(c, v); if (!pass(n, env)) break; }
      return;
    }
    case 'break': throw BREAK;
    case 'next': throw NEXT;
    case 'return': throw new Return(seq(evaluateAll(n.items, env)));
    case 'error': {
      const [text, ...params] = evaluateAll(n.items, env);
      if (text === undefined) throw lastException || new Raise('unspecified error');
      if (kind(text) !== 'string') refuse('an error needs a string');
      throw new Raise(text, params);
    }
    case 'try': {
      let pending;
      try {
        try { block(n.body, env); } catch (e) {
          if (!(e instanceof Raise)) throw e;
          const c = n.catches.find(c => !c.prefixes.length || c.prefixes.some(p => e.text.startsWith(p.value)));
          if (!c) throw e;
          block(c.body, env);
        }
      } catch (e) { if (e instanceof Error) throw e; pending = e; }
      block(n.finally || [], env);
      if (pending instanceof Raise) lastException = pending;
      if (pending) throw pending;
      return;
    }
    case 'define_type':
      if (TYPES.includes(n.name) && !BUG.built_in_type_definable) refuse('a built-in type');
      types.set(n.name, n.type); last = NULL; return;
    default: last = evaluate(n, env);
  }
}

function run(c) {
  globals = new Map([TRUE, FALSE, FAIL].map(v => [v.name, v]));
  globalName('NULL').value = NULL;
  types = new Map(); lastException = null; steps = depth = serial = 0; last = NULL;
  printing = false;
  const isBig = d => !BUG.big_input_string && /^-?[1-9][0-9]*$/.test(d) && babs(BigInt(d)) > 2n ** 53n;
  const datum = d => Array.isArray(d) ? list(d.map(datum)) : typeof d === 'boolean' ? bool(d) : typeof d === 'number' || isBig(d) ? BigInt(d) : d;
  const ok = text => ({ status: 'ok', value: BUG.bare_string_value ? text : { value: text } });
  try {
    for (const [name, d] of Object.entries(c.inputs || {})) {
      if (PROTECTED.includes(name) || isForeign(name)) refuse('an input with a name of Maple');
      globalName(name).value = datum(d);
    }
    try {
      for (const s of c.program.body) { if (!BUG.last_value_kept) last = NULL; execute(s, null); }
    } catch (e) {
      if (!(e instanceof Raise)) throw e;
      printing = true;
      return BUG.exception_as_value ? ok('Error, ' + message(e)) : { status: 'ok', value: { exception: message(e) } };
    }
    printing = true;
    return ok(show(last));
  } catch (e) {
    if (e instanceof Refused) return { status: 'error', reason: e.message };
    if (e instanceof Limit || e instanceof RangeError) return { status: 'limit' };
    if (e instanceof Return || e === BREAK || e === NEXT) return { status: 'error', reason: 'a jump out of context' };
    throw e;
  }
}
console.log(JSON.stringify({ protocol: 1, name: 'minimaple-b', languages: ['minimaple'], observes: ['value'] }));
require('readline').createInterface({ input: process.stdin }).on('line', line => {
  if (!line.trim()) return;
  const c = JSON.parse(line);
  console.log(JSON.stringify({ id: c.id, ...run(c) }));
});
