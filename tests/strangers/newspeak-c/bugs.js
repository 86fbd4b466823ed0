// A NewSpeak interpreter (corrected dialect) for the --against protocol.
// Written by a language model without sight of the project's evaluators. The first draft was
// written from the manual's NewSpeak README, tree and dialects pages and the protocol and formats
// pages alone.
// It was then debugged with the testing tool and by consulting the VDM-SL model and its errata.
// It is right by default. BUG=name,name or BUG=all restores mistakes of the draft: see bugs.json.
'use strict';

const SWITCHES = [
  'backwards_range', 'bit_skeleton', 'mod_width', 'reduce_element_type',
  'structure_type_repeats', 'collect_lower_bound', 'vector_widen_retypes', 'real_add_abserr',
  'literal_too_large', 'div_width', 'constant_flag', 'max_min_width',
  'float_range', 'real_eq_range', 'real_mul_abserr', 'real_divisor_zero',
  'real_div_abserr', 'real_order_range', 'inf_sup_formula', 'relonly_zero',
  'void_eq_flavours', 'concat_flavours', 'concat_widens', 'real_widen_errors',
  'real_widen_gaps', 'deep_widening', 'union_widening', 'formal_empty_flavours',
  'flatten_lower_bound', 'trim_element_type',
];
const BUG = {};
for (const name of (process.env.BUG || '').split(',').filter(Boolean)) {
  if (name !== 'all' && !SWITCHES.includes(name)) { console.error('unknown BUG: ' + name); process.exit(2); }
  for (const n of name === 'all' ? SWITCHES : [name]) BUG[n] = true;
}

class Reject extends Error {}
class Limit extends Error {}
const fail = why => { throw new Reject(why); };
const need = (ok, why) => { if (!ok) fail(why); };
let M, inputs, store, time, steps;
const tick = (n = 1) => { if ((steps += n) > 2e5) throw new Limit(); };
const addTime = t => { time = [time[0] + t[0], time[1] + t[1]]; };
const cost = (...names) => { for (const n of names) addTime(M.costs[n] || [1, 1]); };
const since = t => [time[0] - t[0], time[1] - t[1]];

// Flavours: sorted lists of {name, power}.
const PHI = [{ name: '<phi>', power: 1 }];
const byFlavour = (a, b) => a.name === b.name ? a.power - b.power : Buffer.compare(Buffer.from(a.name), Buffer.from(b.name));
const sortFl = fs => [...fs].sort(byFlavour).filter((f, i, s) => !i || byFlavour(f, s[i - 1]));
const flavours = fs => sortFl(fs.map(f => ({ name: f.name, power: f.power ?? 1 })));
function orderFl(a, b) {
  for (let i = 0; i < a.length && i < b.length; i++) { const c = byFlavour(a[i], b[i]); if (c) return c; }
  return a.length - b.length;
}
const sameFl = (a, b) => orderFl(a, b) === 0;
const hasPhi = fs => fs.some(f => !byFlavour(f, PHI[0]));
function productFl(a, b, sign) {
  if (hasPhi(a) || hasPhi(b)) return PHI;
  const named = (fs, name) => fs.filter(f => f.name === name);
  const left = a.flatMap(f => named(b, f.name).length ? named(b, f.name).map(g => ({ name: f.name, power: f.power + sign * g.power })) : [f]);
  const right = b.filter(g => !named(a, g.name).length).map(g => ({ name: g.name, power: sign * g.power }));
  return sortFl([...left, ...right].filter(f => f.power));
}
const withoutPhi = t => ({ ...t, fl: t.fl.filter(f => byFlavour(f, PHI[0])) });
const distinct = ts => need(ts.every((t, i) => ts.slice(0, i).every(u => !sameFl(t.fl, u.fl))), 'flavours repeat');

// Ranges
const byPair = (a, b) => a[0] - b[0] || a[1] - b[1];
function merged(rs) {
  const out = [];
  for (const [l, h] of rs.filter(r => r[0] <= r[1]).sort(byPair)) {
    const p = out[out.length - 1];
    if (p && l <= p[1] + 1) p[1] = Math.max(p[1], h); else out.push([l, h]);
  }
  return out;
}
const pairs = rs => [...rs].sort(byPair).filter((r, i, s) => !i || byPair(r, s[i - 1]));
const covers = (big, small) => small.every(([l, h]) => big.some(r => r[0] <= l && h <= r[1]));
const low = t => t.range.reduce((a, r) => Math.min(a, r[0]), Infinity);
const high = t => t.range.reduce((a, r) => Math.max(a, r[1]), -Infinity);
const size = t => Math.max(Math.abs(low(t)), Math.abs(high(t)));
const count = rs => rs.reduce((a, r) => a + r[1] - r[0] + 1, 0);
function members(rs) {
  tick(count(rs));
  const out = [];
  for (const [l, h] of rs) for (let i = 0; i <= h - l; i++) out.push(l + i);
  return out;
}
const cross = (a, b, f) => { tick(a.length * b.length); return a.flatMap(x => b.map(y => f(x, y))); };
const around = x => [Math.floor(x), Math.ceil(x)];

// Types and values. A bit's range is kept as integers. A value is {t, v}.
const intT = (width, range, fl = []) => ({ kind: 'int', width, range: merged(range), fl });
const boolT = (range, fl = []) => ({ kind: 'bool', range: merged(range), fl });
function realT(range, abserr, relerr, fl = []) {
  need([abserr, relerr, ...range.flat()].every(Number.isFinite), 'not finite');
  return { kind: 'real', range: pairs(range), abserr, relerr, fl };
}
const voidT = (fl = []) => ({ kind: 'void', fl });
const vectorT = (lo, hi, element, fl = []) => ({ kind: 'vector', low: lo, high: hi, element, fl });
const isScalar = t => ['int', 'bool', 'real'].includes(t.kind);
const isNumber = t => t.kind === 'int' || t.kind === 'real';
const unique = ts => ts.filter((t, i) => !ts.slice(0, i).some(u => sameType(t, u)));
function structureT(items, mayRepeat) {
  need(items.every(isScalar), 'a component is not a scalar');
  distinct(mayRepeat ? unique(items) : items);
  return { kind: 'structure', items, fl: [] };
}
function unionT(items, fl = []) {
  need(items.every(t => isScalar(t) || t.kind === 'void'), 'a bad member');
  items = unique(items);
  distinct(items);
  return { kind: 'union', items: [...items].sort((a, b) => orderFl(a.fl, b.fl)), fl };
}
const VOID = { t: voidT(), v: null };
const withFl = (x, fl) => ({ t: { ...x.t, fl }, v: x.v });
function integer(v) {
  if (BUG.literal_too_large) need(Math.abs(v) <= M.maxint, 'too large');
  return { t: intT(Math.abs(v) < M.bytemax ? 'byte' : 'word', [[v, v]]), v };
}
function showType(t) {
  const { fl, ...o } = t;
  if (t.kind === 'bool') o.range = members(t.range).map(Boolean);
  if (t.element) o.element = showType(t.element);
  if (t.items) o.items = t.items.map(showType);
  if (fl.length) o.flavours = fl;
  return o;
}
const show = ({ t, v }) => ({ type: showType(t), value: t.kind === 'vector' ? v.map(show) : t.kind === 'union' ? show(v) : v });
const sameType = (a, b) => JSON.stringify(showType(a)) === JSON.stringify(showType(b));
function join(a, b) {
  need(a.kind === b.kind && sameFl(a.fl, b.fl), 'no join');
  switch (a.kind) {
    case 'int': need(a.width === b.width, 'widths differ'); return intT(a.width, [...a.range, ...b.range], a.fl);
    case 'bool': return boolT([...a.range, ...b.range], a.fl);
    case 'real': return realT([...a.range, ...b.range], Math.max(a.abserr, b.abserr), Math.max(a.relerr, b.relerr), a.fl);
    case 'void': return a;
    case 'vector': need(a.low === b.low && a.high === b.high, 'bounds differ'); return { ...a, element: join(a.element, b.element) };
    default: need(a.items.length === b.items.length, 'shapes differ'); return { ...a, items: a.items.map((t, i) => join(t, b.items[i])) };
  }
}
function attempt(f) { try { return f(); } catch (e) { if (e instanceof Reject) return false; throw e; } }
const absorbs = (big, small) => big.kind === small.kind && attempt(() => sameType(join(big, small), big));
function errorsFit(s, t) {
  if (BUG.real_widen_errors) return s.abserr <= t.abserr && s.relerr <= t.relerr;
  need(s.range.length && t.range.length, 'an empty range');
  const total = u => u.abserr + u.relerr * Math.max(...u.range.map(r => Math.abs(r[1])));
  return finite(total(s)) <= finite(total(t));
}
function fits(s, t) {
  if (absorbs(t, s)) return true;
  if (s.kind === 'union' && t.kind !== 'union') return s.items.some(m => fits(m, t));
  if (!sameFl(s.fl, t.fl)) return false;
  switch (t.kind) {
    case 'int': return (s.kind === 'bool' || (s.kind === 'int' && (s.width === 'byte' || t.width === 'word'))) && covers(t.range, s.range);
    case 'real': return isScalar(s) && covers(BUG.real_widen_gaps ? t.range : merged(t.range), s.range) && (s.kind !== 'real' || errorsFit(s, t));
    case 'vector': return BUG.deep_widening && s.kind === 'vector' && s.low === t.low && s.high === t.high && fits(s.element, t.element);
    case 'structure': return BUG.deep_widening && s.kind === 'structure' && s.items.length === t.items.length && s.items.every((m, i) => fits(m, t.items[i]));
    case 'union':
      if (s.kind !== 'union') return false;
      return BUG.union_widening ? s.items.every(m => t.items.some(u => fits(m, u))) : t.items.every(u => s.items.some(m => absorbs(u, m)));
    default: return false;
  }
}
const element = (x, t) => isScalar(t) ? x : convert(x, t);
function convert(x, t) {
  if (x.t.kind === 'union' && t.kind !== 'union') { need(fits(x.v.t, t), 'another member'); return convert(x.v, t); }
  switch (t.kind) {
    case 'int': case 'real': return { t, v: Number(x.v) };
    case 'vector': return { t, v: x.v.map(e => (BUG.vector_widen_retypes ? convert : element)(e, t.element)) };
    case 'structure': return { t, v: x.v.map((e, i) => t.items[i].kind === 'bool' ? e : Number(e)) };
    case 'union': return { t, v: x.t.kind === 'union' ? x.v : x };
    default: return { t, v: x.v };
  }
}
const widen = (x, t) => { need(fits(x.t, t), 'cannot widen'); return convert(x, t); };
// The type that holds just this value.
function own({ t, v }) {
  switch (t.kind) {
    case 'int': case 'bool': return { ...t, range: [[+v, +v]] };
    case 'real': return { ...t, range: [around(v)] };
    case 'vector': return { ...t, element: v.map(own).reduce(join) };
    case 'structure': return { ...t, items: t.items.map((u, i) => own({ t: u, v: v[i] })) };
    case 'union': return own(v);
    default: return t;
  }
}
function vectorOf(items, lo = 1, fl = []) {
  need(items.length, 'an empty vector');
  const t = items.map(x => x.t).reduce(join);
  need(t.kind !== 'union', 'a vector of unions');
  return { t: vectorT(lo, lo + items.length - 1, t, fl), v: items.map(x => element(x, t)) };
}
const component = (s, i) => ({ t: s.t.items[i], v: s.v[i] });

// Environments: {names, next}, where next is the next free location.
const bind = (env, name, entry) => { tick(env.names.size / 4); return { ...env, names: new Map(env.names).set(name, entry) }; };
const find = (env, name) => env.names.get(name) || fail('unknown name ' + name);
function pure(n, env) { const saved = store, x = evaluate(n, env); store = saved; return x; }
function timeless(n, env) { const saved = time, x = pure(n, env); time = saved; return x; }
function constant(n, env) {
  if (BUG.constant_flag) return timeless(n, { ...env, constant: true });
  if (n.node === 'int') return evaluate(n, env);
  const saved = store;
  store = [];
  const x = timeless(n, { ...env, names: new Map([...env.names].filter(([, e]) => e.at === undefined)) });
  store = saved;
  return x;
}
function constantOf(kind, n, env) { const x = constant(n, env); need(x.t.kind === kind, 'a bad constant'); return x.v; }
function range(r, env) {
  need(r.low || r.high, 'a range with no ends');
  const l = r.low ? constantOf('int', r.low, env) : 0, h = r.high ? constantOf('int', r.high, env) : M.maxint;
  if (BUG.backwards_range) need(l <= h, 'a backwards range');
  return [l, h];
}
const ranges = (rs, env) => rs.map(r => range(r, env));
const filled = r => { need(r[0] <= r[1], 'an empty range'); return r; };
function timeRange(r, env) { r = filled(range(r, env)); need(r[0] >= 0, 'a negative time'); return r; }
const bound = (n, env, otherwise) => n ? constantOf('real', n, env) : otherwise;
function widthType(width, rs, fl = []) {
  const max = width === 'byte' ? M.bytemax : M.maxint, all = width === 'bit' ? [[0, 1]] : [[-max, max]];
  rs = merged(rs || all);
  need(covers(all, rs), 'out of range');
  return width === 'bit' ? boolT(rs, fl) : intT(width, rs, fl);
}
function typeOf(n, env) {
  switch (n.node) {
    case 'int_type': return widthType(n.width, ranges(n.ranges, env));
    case 'int_rep': return widthType(n.width, n.ranges && ranges(n.ranges, env));
    case 'real_type': case 'real_rep': {
      const all = [[-M.maxint, M.maxint]], rs = n.ranges ? ranges(n.ranges, env).map(filled) : all, other = n.node === 'real_rep' ? M.maxint : 0;
      need(n.node === 'real_rep' || n.abserr || n.relerr, 'no error bound');
      return realT(rs, bound(n.abserr, env, other), bound(n.relerr, env, other));
    }
    case 'void_type': return voidT(flavours(n.flavours));
    case 'vector_type': case 'vector_rep': return vectorT(...filled(range(n.range, env)), typeOf(n.element, env));
    case 'structure_type': case 'structure_rep': return structureT(n.items.map(t => typeOf(t, env)), n.node === 'structure_type' && !BUG.structure_type_repeats);
    case 'union_type': case 'union_rep': return unionT(n.items.map(t => typeOf(t, env)));
    case 'flavoured_type': { const t = typeOf(n.type, env); return { ...t, fl: sortFl([...t.fl, ...flavours(n.flavours)]) }; }
    case 'flavoured_rep': return { ...typeOf(n.rep, env), fl: flavours(n.flavours) };
    case 'type_name': return find(env, n.name).type || fail('not a type');
    default: fail('not a type');
  }
}
const components = (t, items) => { need(items.every(isScalar), 'a component is not a scalar'); return { ...t, items }; };
function skeleton(n, t, env) {
  switch (n.node) {
    case 'number_skeleton': {
      need(BUG.bit_skeleton ? isNumber(t) : isScalar(t), 'not a number');
      const rs = n.ranges ? ranges(n.ranges, env) : t.range;
      if (t.kind === 'bool') { need(n.ranges || !rs.length, 'a bit needs ranges'); return widthType('bit', rs, t.fl); }
      const max = (t.width === 'byte' ? Math.min(M.bytemax, M.maxint) : M.maxint) - 1;
      need(covers([[-max, max]], merged(rs)), 'out of range');
      if (t.kind === 'int') return intT(t.width, rs, t.fl);
      const error = (e, otherwise) => { if (!e) return otherwise; const x = constant(e, env); need(isNumber(x.t), 'a bad error'); return x.v; };
      return realT(rs.map(filled), error(n.abserr, t.abserr), error(n.relerr, t.relerr), t.fl);
    }
    case 'vector_skeleton': need(t.kind === 'vector', 'not a vector'); return { ...t, element: skeleton(n.element, t.element, env) };
    case 'structure_skeleton':
      need(t.kind === 'structure' && t.items.length === n.items.length, 'not such a structure');
      return components(t, n.items.map((s, i) => s ? skeleton(s, t.items[i], env) : t.items[i]));
    case 'union_skeleton': {
      const items = [...new Map(n.items.map(s => [JSON.stringify(s), s])).values()];
      distinct(items.map(s => ({ fl: flavours(s.flavours) })));
      if (t.kind !== 'union') return skeleton(items.find(s => sameFl(t.fl, flavours(s.flavours))) || fail('no such item'), t, env);
      return unionT(items.map(s => skeleton(s, t.items.find(m => sameFl(m.fl, flavours(s.flavours))) || fail('no such member'), env)), t.fl);
    }
    case 'flavoured_skeleton': return { ...skeleton(n.skeleton, t, env), fl: flavours(n.flavours) };
    default: return typeOf(n, env);
  }
}
// A limb's test: its type, and the environment of its body.
function test(n, x, env) {
  if (n.node === 'bind') {
    let t = skeleton(n.skeleton, x.t, env);
    if (n.flavours) t = { ...t, fl: flavours(n.flavours) };
    return [t, n.name != null ? bind(env, n.name, { value: x }) : env];
  }
  if (n.node !== 'structure_test') return [skeleton(n, x.t, env), env];
  need(x.t.kind === 'structure' && x.t.items.length === n.items.length, 'not such a structure');
  const items = n.items.map((b, i) => { if (!b) return x.t.items[i]; const [t, e] = test(b, component(x, i), env); env = e; return t; });
  return [components(x.t, items), env];
}
function joinOrUnite(ts) {
  if (ts.every(t => sameFl(t.fl, ts[0].fl))) return ts.reduce(join);
  const groups = [];
  for (const t of ts) {
    const i = groups.findIndex(g => sameFl(g.fl, t.fl));
    if (i < 0) groups.push(t); else groups[i] = join(groups[i], t);
  }
  return unionT(groups);
}
function datum(d, t) {
  const bad = ok => need(ok, 'a bad input');
  switch (t.kind) {
    case 'int': bad(Number.isInteger(d) && covers(t.range, [[d, d]])); return { t, v: d };
    case 'real': bad(typeof d === 'number' && covers(t.range, [[d, d]])); return { t, v: d };
    case 'bool': bad(typeof d === 'boolean' && covers(t.range, [[+d, +d]])); return { t, v: d };
    case 'void': bad(d === null); return { t, v: null };
    case 'vector': bad(Array.isArray(d) && d.length === t.high - t.low + 1 && t.element.kind !== 'union'); return { t, v: d.map(e => datum(e, t.element)) };
    case 'structure': bad(Array.isArray(d) && d.length === t.items.length); return { t, v: d.map((e, i) => datum(e, t.items[i]).v) };
    default: bad(d && d.flavours); return { t, v: datum(d.value, t.items.find(m => sameFl(m.fl, flavours(d.flavours))) || bad(false)) };
  }
}
const put = (at, x) => { store = [...store]; store[at] = x; };
const noPhi = x => { need(!sameFl(x.t.fl, PHI), 'a number taken from a type'); return x; };
function allocate(env, name, x) {
  put(env.next, x);
  cost('update');
  return { ...bind(env, name, { at: env.next }), next: env.next + 1 };
}
const declareAll = (ds, env) => ds.reduce((e, d) => declare(d, e), env);
function declare(d, env) {
  switch (d.node) {
    case 'let': return bind(env, d.name, { value: pure(d.value, env) });
    case 'var': case 'export': return allocate(env, d.name, pure(d.value, env));
    case 'import': need(Object.hasOwn(inputs, d.name), 'no such input'); return allocate(env, d.name, datum(inputs[d.name], typeOf(d.type, env)));
    case 'type': return bind(env, d.name, { type: typeOf(d.type, env) });
    case 'let_components': {
      const s = pure(d.value, env);
      need(s.t.kind === 'structure' && s.v.length === d.names.length, 'not such a structure');
      return d.names.reduce((e, name, i) => bind(e, name, { value: component(s, i) }), env);
    }
    case 'proc': {
      const formals = d.formals.map(f => ({ ...f, t: typeOf(f.rep, env) }));
      const inner = declareAll(d.own || [], { ...env, names: new Map((d.uses || []).filter(u => env.names.has(u)).map(u => [u, find(env, u)])) });
      return { ...bind(env, d.name, { proc: { formals, body: d.body, env: inner } }), next: inner.next };
    }
    default: fail('not a declaration');
  }
}

// Operators
function real(range, abserr, relerr, fl, v) { need(Number.isFinite(v), 'not finite'); return { t: realT(range, abserr, relerr, fl), v }; }
const finite = x => Number.isFinite(x) ? x : fail('not finite');
const lowest = (t, x) => finite(x * (1 - t.relerr) - t.abserr);
const highest = (t, x) => finite(x * (1 + t.relerr) + t.abserr);
const absRange = rs => rs.map(([l, h]) => l >= 0 ? [l, h] : h <= 0 ? [-h, -l] : [0, Math.max(-l, h)]);
function unary(op, { t, v }) {
  if (op === 'not') { need(t.kind === 'bool', 'not a bit'); cost('not'); return { t: boolT(t.range.map(([l, h]) => [1 - h, 1 - l]), t.fl), v: !v }; }
  if (op === 'neg' || op === 'abs') {
    need(isNumber(t), 'not a number');
    cost(op === 'neg' ? t.kind + 'monminus' : 'abs' + t.kind);
    const rs = op === 'neg' ? t.range.map(([l, h]) => [-h, -l]) : absRange(t.range);
    return { t: { ...t, range: t.kind === 'int' ? merged(rs) : pairs(rs) }, v: op === 'neg' ? -v : Math.abs(v) };
  }
  if (op === 'odd' || op === 'float') {
    need(t.kind === 'int', 'not an integer');
    cost(op);
    if (op === 'float') return real(BUG.float_range ? t.range : [[low(t), high(t)]], M.maxint, M.maxint, [], v);
    return { t: boolT(t.range.map(([l, h]) => l < h ? [0, 1] : [Math.abs(l % 2), Math.abs(l % 2)])), v: v % 2 !== 0 };
  }
  need(t.kind === 'real', 'not a real');
  const taken = x => real([around(x)], 0, 0, PHI, x);
  switch (op) {
    case 'round': case 'discard': cost(op); return { t: intT('word', t.range), v: op === 'round' && Number.isInteger(v) ? v : Math.floor(v + 0.5) };
    case 'mantissa': case 'exponent': cost(op); return { t, v };
    case 'inf': return taken(BUG.inf_sup_formula ? low(t) - t.abserr - Math.abs(low(t)) * t.relerr : lowest(t, low(t)));
    case 'sup': return taken(BUG.inf_sup_formula ? high(t) + t.abserr + Math.abs(high(t)) * t.relerr : highest(t, high(t)));
    case 'abserr': case 'relerr': return taken(t[op]);
    case 'absonly': return real(t.range, t.abserr + t.relerr * v, 0, t.fl, v);
    default: return real(t.range, 0, v === 0 && !BUG.relonly_zero ? 0 : t.relerr + t.abserr / v, t.fl, v);
  }
}
const APPLY = {
  add: (a, b) => a + b, sub: (a, b) => a - b, mul: (a, b) => a * b, div: (a, b) => a / b, max: Math.max, min: Math.min,
  mod: (a, b) => a % b && (a < 0) !== (b < 0) ? a % b + b : a % b, eq: (a, b) => a === b, ne: (a, b) => a !== b, lt: (a, b) => a < b, le: (a, b) => a <= b,
  gt: (a, b) => a > b, ge: (a, b) => a >= b, and: (a, b) => a && b, or: (a, b) => a || b,
};
function corners(f, x, y) { const c = [f(x[0], y[0]), f(x[0], y[1]), f(x[1], y[0]), f(x[1], y[1])]; return [Math.floor(Math.min(...c)), Math.ceil(Math.max(...c))]; }
function arithmetic(op, a, b) {
  const s = a.t, t = b.t, scaling = op === 'mul' || op === 'div';
  need(isNumber(s) && s.kind === t.kind, 'not two numbers of a kind');
  need(scaling || op === 'mod' || sameFl(s.fl, t.fl), 'flavours differ');
  const fl = scaling ? productFl(s.fl, t.fl, op === 'mul' ? 1 : -1) : s.fl;
  if (op === 'div' && s.kind === 'real' && !BUG.real_divisor_zero) need(lowest(t, low(t)) > 0 || highest(t, high(t)) < 0, 'the divisor may be zero');
  else if (op === 'div' || op === 'mod') need(!covers(t.range, [[0, 0]]), 'the divisor may be zero');
  if (s.kind === 'int') {
    const f = op === 'div' ? (x, y) => Math.trunc(x / y) : APPLY[op];
    let rs;
    if (scaling || op === 'mod') {
      if (op === 'mul') need(!(size(s) * size(t) >= M.maxint), 'overflow');
      const seen = new Set(), xs = members(s.range), ys = members(t.range);
      tick(xs.length * ys.length / 4);
      for (const x of xs) for (const y of ys) seen.add(f(x, y));
      rs = [...seen].map(x => [x, x]);
    } else rs = cross(s.range, t.range, (x, y) => corners(f, x, y));
    const r = intT('byte', rs, fl);
    if (!['max', 'min', 'mod'].includes(op)) need(size(r) < M.maxint, 'overflow');
    const large = size(r) >= M.bytemax, words = s.width === 'word' || t.width === 'word';
    if (op === 'mod' && !BUG.mod_width) r.width = t.width;
    else if (op === 'div' && !BUG.div_width) r.width = large ? 'word' : 'byte';
    else if ((op === 'max' || op === 'min') && !BUG.max_min_width) r.width = words ? 'word' : 'byte';
    else if (large || words) r.width = 'word';
    return { t: r, v: f(a.v, b.v) };
  }
  need(op !== 'mod', 'mod of reals');
  const rs = cross(s.range, t.range, (x, y) => corners(APPLY[op], x, y)), v = APPLY[op](a.v, b.v);
  if (op === 'max' || op === 'min') return real(rs, Math.max(s.abserr, t.abserr), Math.max(s.relerr, t.relerr), fl, v);
  need(size({ range: rs }) < M.maxint, 'overflow');
  const x = size(s), y = size(t);
  let carried;
  if (!scaling) carried = BUG.real_add_abserr ? s.abserr + t.abserr : s.abserr + t.abserr + s.relerr * x + t.relerr * y;
  else if (op === 'mul' ? BUG.real_mul_abserr : BUG.real_div_abserr) carried = s.abserr * y + t.abserr * x;
  else if (op === 'mul') carried = x * y * (s.relerr + t.relerr) + s.abserr * y * (1 + t.relerr) + t.abserr * x * (1 + s.relerr) + s.abserr * t.abserr;
  else {
    const least = Math.min(...t.range.flat().map(Math.abs));
    carried = (x * y * Math.max(s.relerr, t.relerr) + y * s.abserr + x * t.abserr) / (least * least);
  }
  return real(rs, carried + M.epsilon_t * Math.max(size(s), size(t)), M.epsilon_r, fl, v);
}
const overlap = (xs, ys) => xs.some(x => ys.some(y => Math.max(x[0], y[0]) <= Math.min(x[1], y[1])));
function comparison(op, a, b) {
  const s = a.t, t = b.t, equality = op === 'eq' || op === 'ne';
  need(s.kind === t.kind && (isNumber(s) || (equality && ['bool', 'void'].includes(s.kind))), 'cannot compare');
  need(sameFl(s.fl, t.fl) || (s.kind === 'void' && !BUG.void_eq_flavours), 'flavours differ');
  cost(equality ? (s.kind === 'bool' ? 'tr' : s.kind) + '_eq' : s.kind + 'comp');
  const v = s.kind === 'void' ? sameFl(s.fl, t.fl) === (op === 'eq') : APPLY[op](a.v, b.v);
  let can = [v];
  if (s.kind === 'real' && equality && !BUG.real_eq_range) {
    const spans = u => u.range.map(([l, h]) => [Math.floor(lowest(u, l)), Math.floor(finite(0.5 + (1 + u.relerr) * h + u.abserr))]);
    can = overlap(spans(s), spans(t)) ? [true, false] : [op === 'ne'];
  } else if (s.kind === 'real' && !equality && !BUG.real_order_range) {
    const spans = u => ({ range: u.range.map(([l, h]) => [Math.ceil(lowest(u, l)), Math.floor(highest(u, h))]).filter(r => r[0] <= r[1]) });
    const x = spans(s), y = spans(t), apart = x.range.length && y.range.length && (high(x) < low(y) || low(x) > high(y));
    can = apart ? [APPLY[op](low(x), low(y))] : [true, false];
  } else if (s.kind !== 'void' && equality) {
    can = !overlap(s.range, t.range) ? [op === 'ne'] : low(s) === high(t) && high(s) === low(t) ? [op === 'eq'] : [true, false];
  } else if (!equality) can = [APPLY[op](low(s), high(t)), APPLY[op](high(s), low(t))];
  return { t: boolT(can.map(x => [+x, +x])), v };
}
function logical(op, a, b) {
  need(a.t.kind === 'bool' && b.t.kind === 'bool' && sameFl(a.t.fl, b.t.fl), 'not two like bits');
  return { t: boolT(cross(a.t.range, b.t.range, (x, y) => corners(APPLY[op], x, y)), a.t.fl), v: APPLY[op](a.v, b.v) };
}
function binary(op, a, b) {
  switch (op) {
    case 'reflavour': need(b.t.kind === 'void', 'not a flavouring'); return withFl(a, b.t.fl);
    case 'and': case 'or': cost('and'); return logical(op, a, b);
    case 'eq': case 'ne': case 'lt': case 'le': case 'gt': case 'ge': return comparison(op, a, b);
    case 'concat': {
      need(a.t.kind === 'vector' && b.t.kind === 'vector' && (!BUG.concat_flavours || sameFl(a.t.fl, b.t.fl)), 'not two like vectors');
      const holds = BUG.concat_widens ? (big, small) => fits(small, big) : absorbs;
      const s = a.t.element, t = b.t.element, e = holds(s, t) ? s : holds(t, s) ? t : fail('elements differ');
      cost('vector_concat');
      tick(a.v.length + b.v.length);
      return { t: vectorT(a.t.low, a.t.high + b.v.length, e, a.t.fl), v: [...a.v, ...b.v].map(x => element(x, e)) };
    }
    default: cost(a.t.kind + 'binop'); return arithmetic(op, a, b);
  }
}
function slice(s, x, env) {
  need(x.t.kind === 'vector', 'not a vector');
  const ends = [s.from, s.to].map(n => {
    const e = pure(n, env);
    need(e.t.kind === 'int' && count(e.t.range) === 1 && e.v >= x.t.low && e.v <= x.t.high, 'a bad slice');
    return e.v - x.t.low;
  });
  cost('vector_subv', 'min', 'max');
  return [Math.min(...ends), Math.max(...ends) + 1];
}
const REDUCE = {
  sum: ['add', 'vectorsum'], product: ['mul', 'vectorproduct'], max: ['max', 'vector_max'], min: ['min', 'vector_min'],
  all: ['and', 'vector_all'], some: ['or', 'vector_some'],
};
function reduce(n, env) {
  const x = n.slice ? pure(n.operand, env) : evaluate(n.operand, env);
  need(x.t.kind === 'vector', 'not a vector');
  const [from, to] = n.slice ? slice(n.slice, x, env) : [0], items = x.v.slice(from, to), e = x.t.element;
  if (n.op === 'flatten') {
    need(e.kind === 'vector', 'not a vector of vectors');
    cost('vector_flatten');
    const v = items.flatMap(i => i.v);
    const lo = BUG.flatten_lower_bound ? 1 : x.t.low + from;
    return { t: vectorT(lo, lo + v.length - 1, e.element, x.t.fl), v };
  }
  const [op, price] = REDUCE[n.op], bits = op === 'and' || op === 'or';
  need(bits ? e.kind === 'bool' : isNumber(e), 'bad elements');
  cost(price);
  return items.map(i => BUG.reduce_element_type ? { t: e, v: i.v } : i).reduceRight((sofar, i) => (bits ? logical : arithmetic)(op, i, sofar));
}

// Expressions
function variable(env, name) { const e = find(env, name); need(e.at !== undefined && !env.constant && store[e.at], 'not a variable'); return e.at; }
const word = (v, l, h) => ({ value: { t: intT('word', [[l, h]]), v } });
function loop(envs, body, collect, lo) {
  if (collect) return vectorOf(envs.map(e => pure(body, e)), lo);
  let x = VOID;
  for (const e of envs) x = evaluate(body, e);
  return x;
}
// Evaluates an arm from the present state, which it leaves alone.
function arm(n, env) {
  const s = store, t = time, x = n ? evaluate(n, env) : VOID, out = { x, store, took: since(t) };
  store = s; time = t;
  return out;
}
const take = (a, t) => { store = a.store; addTime(a.took); return convert(a.x, t); };
function char(c) { const v = c.codePointAt(0); need(v >= 32 && v < 127, 'not printable'); return { t: intT('byte', [[v, v]]), v }; }
function evaluate(n, env) {
  tick();
  switch (n.node) {
    case 'int': return integer(Number(n.value));
    case 'real': return real([around(n.value)], 0, 0, [], n.value);
    case 'bool': return { t: boolT([[+n.value, +n.value]]), v: n.value };
    case 'char': return char(n.value);
    case 'string': return vectorOf([...n.value].map(char));
    case 'flavouring': return { t: voidT(flavours(n.flavours)), v: null };
    case 'skip': cost('skip'); return VOID;
    case 'name': {
      const e = find(env, n.name);
      if (e.value) return e.value;
      cost('access');
      return store[variable(env, n.name)];
    }
    case 'component': case 'strip': {
      const s = evaluate(n.of, env), fl = flavours(n.flavours);
      need(s.t.kind === 'structure', 'not a structure');
      const i = s.t.items.findIndex(t => sameFl(t.fl, fl));
      need(s.t.items.filter(t => sameFl(t.fl, fl)).length === 1, 'no such component');
      cost('comp_extract');
      return n.node === 'strip' ? withFl(component(s, i), []) : component(s, i);
    }
    case 'index': {
      const x = pure(n.of, env), i = pure(n.index, env);
      need(x.t.kind === 'vector' && i.t.kind === 'int' && covers([[x.t.low, x.t.high]], i.t.range), 'a bad index');
      cost('vector_extract');
      return { t: x.t.element, v: x.v[i.v - x.t.low].v };
    }
    case 'trim': {
      const x = pure(n.of, env), k = constant(n.bound, env);
      need(x.t.kind === 'vector' && isNumber(k.t) && isNumber(x.t.element), 'a bad trim');
      const v = x.v.filter(e => APPLY[n.keep](e.v, k.v));
      need(v.length, 'nothing is left');
      cost('trimming_op');
      return { t: { ...x.t, high: x.t.low + v.length - 1, element: BUG.trim_element_type ? x.t.element : v.map(own).reduce(join) }, v };
    }
    case 'unary': return unary(n.op, evaluate(n.operand, env));
    case 'reduce': return reduce(n, env);
    case 'binary': return binary(n.op, pure(n.left, env), pure(n.right, env));
    case 'vector': return vectorOf(n.items.map(i => pure(i, env)));
    case 'structure': { const xs = n.items.map(i => pure(i, env)); return { t: structureT(xs.map(x => x.t)), v: xs.map(x => x.v) }; }
    case 'sequence': {
      let x = VOID;
      for (const i of n.items) { need(x.t.kind === 'void', 'an earlier statement is not void'); x = evaluate(i, env); }
      return x;
    }
    case 'call': {
      const p = find(env, n.name).proc || fail('not a procedure');
      need(p.formals.length === n.args.length, 'the wrong number of arguments');
      let inner = { ...p.env, next: env.next };
      p.formals.forEach((f, i) => {
        const x = pure(n.args[i], env);
        need(absorbs(f.t, x.t), 'a bad argument');
        inner = bind(inner, f.name, { value: f.flavours && (f.flavours.length || BUG.formal_empty_flavours) ? withFl(x, flavours(f.flavours)) : x });
      });
      return noPhi(evaluate(p.body, inner));
    }
    case 'widen': return widen(pure(n.operand, env), withoutPhi(typeOf(n.type, env)));
    case 'if': {
      const c = pure(n.cond, env);
      need(c.t.kind === 'bool', 'not a bit');
      cost('if');
      const a = arm(n.then, env), b = arm(n.else, env);
      if (!n.else) { need(a.x.t.kind === 'void', 'the arm is not void'); return c.v ? take(a, a.x.t) : VOID; }
      return take(c.v ? a : b, join(a.x.t, b.x.t));
    }
    case 'case': {
      const x = pure(n.subject, env);
      const limbs = n.limbs.map(l => { const [t, inner] = test(l.test, x, env); return { t, ...arm(l.body, inner) }; });
      if (n.else) limbs.push({ t: x.t, ...arm(n.else, env) });
      need(absorbs(joinOrUnite(limbs.map(l => l.t)), x.t), 'the tests do not cover the subject');
      const mine = own(x), i = limbs.findIndex(l => absorbs(l.t, mine));
      need(i >= 0, 'no limb matches');
      for (const l of limbs.slice(0, i)) addTime(l.took);
      cost('const_type', 'widen_type');
      return take(limbs[i], joinOrUnite(limbs.map(l => l.x.t)));
    }
    case 'for_range': case 'collect_range': {
      const r = range(n.range, env), collect = n.node === 'collect_range';
      const envs = members(merged([r])).map(i => bind(env, n.counter, collect ? word(i, i, i) : word(i, ...r)));
      return loop(envs, n.body, collect, BUG.collect_lower_bound ? r[0] : 1);
    }
    case 'for_vectors': case 'collect_vectors': {
      const xs = n.over.map(o => pure(o.vector, env));
      need(xs.every(x => x.t.kind === 'vector' && x.v.length >= xs[0].v.length), 'not long enough vectors');
      const envs = xs[0].v.map((_, i) => {
        const e = xs.reduce((e, x, j) => bind(e, n.over[j].name, { value: { t: x.t.element, v: x.v[i].v } }), env);
        return n.counter != null ? bind(e, n.counter, word(i + 1, i + 1, i + 1)) : e;
      });
      return loop(envs, n.body, n.node === 'collect_vectors', 1);
    }
    case 'for_step': {
      const a = timeless(n.from, env), b = timeless(n.to, env), c = n.step ? timeless(n.step, env) : integer(a.v <= b.v ? 1 : -1);
      need([a, b, c].every(x => x.t.kind === 'int'), 'not integers');
      need(c.v && !(high(c.t) > 0 && high(a.t) > low(b.t)) && !(low(c.t) < 0 && low(a.t) < high(b.t)), 'the step leads away');
      const values = [];
      for (let i = a.v; c.v > 0 ? i <= b.v : i >= b.v; i += c.v) { tick(); values.push(i); }
      const t = intT('word', values.map(i => [i, i]));
      return loop(values.map(v => bind(env, n.counter, { value: { t, v } })), n.body);
    }
    case 'for_time': {
      const [l, h] = timeRange(n.range, env), { took } = arm(n.body, env);
      need(took[1] > 0, 'a pass takes no time');
      const passes = Math.floor(h / took[1]);
      need(passes * took[0] >= l, 'too quick');
      return loop(members([[1, passes]]).map(() => env), n.body);
    }
    case 'assign': {
      const at = variable(env, n.name);
      put(at, widen(noPhi(pure(n.value, env)), store[at].t));
      cost('access', 'update');
      return VOID;
    }
    case 'assign_slice': {
      const at = variable(env, n.name), x = store[at], [from, to] = slice(n.slice, x, env), w = pure(n.value, env);
      need(w.t.kind === 'vector' && w.v.length === to - from && fits(w.t.element, x.t.element), 'a bad slice assignment');
      noPhi(w.t.element.kind === 'void' ? w.v[0] : w);
      put(at, { t: x.t, v: [...x.v.slice(0, from), ...w.v.map(e => convert(e, x.t.element)), ...x.v.slice(to)] });
      cost('vector_concat', 'vector_concat', 'vector_subv', 'vector_subv');
      return VOID;
    }
    case 'assign_components': {
      const s = pure(n.value, env);
      need(s.t.kind === 'structure' && s.v.length === n.names.length, 'not such a structure');
      n.names.forEach((name, i) => { const at = variable(env, name); put(at, widen(component(s, i), store[at].t)); });
      cost('access', 'construct_ev', 'multi_update');
      return VOID;
    }
    case 'scope': return evaluate(n.body, declareAll(n.decls, env));
    case 'package': {
      need(n.names.every(name => !env.names.has(name)), 'a name is not new');
      const inner = declareAll(n.decls, env);
      return evaluate(n.body, { ...inner, names: new Map([...env.names.keys(), ...n.names].map(name => [name, find(inner, name)])) });
    }
    case 'guarded': {
      let all = true;
      for (const d of n.decls) {
        if (d.node !== 'where') { env = declare(d, env); continue; }
        const x = pure(d.value, env);
        if (!fits(own(x), skeleton(d.skeleton, x.t, env))) all = false;
        if (d.name != null) env = bind(env, d.name, { value: x });
      }
      cost('if');
      const a = arm(n.then, env), b = arm(n.else, env);
      return take(all ? a : b, joinOrUnite([a.x.t, b.x.t]));
    }
    case 'assert': {
      const x = evaluate(n.operand, env), t = skeleton(n.skeleton, x.t, env);
      need(absorbs(x.t, t) && absorbs(t, own(x)), 'the assertion fails');
      cost('widen_type');
      return convert(x, withoutPhi(t));
    }
    case 'takes': case 'assert_time': {
      const r = timeRange(n.range, env), before = time, x = evaluate(n.operand, env), took = since(before);
      need(n.node === 'takes' ? covers([r], [took]) : covers([took], [r]), 'the time is out of range');
      if (n.node === 'assert_time') { time = before; addTime(r); }
      return x;
    }
    default: fail('unknown node ' + n.node);
  }
}

function run(c) {
  M = { bytemax: 10000, maxint: 100000, epsilon_r: 1, epsilon_t: 1, costs: {}, ...c.machine };
  inputs = c.inputs || {}; store = []; time = [0, 0]; steps = 0;
  try {
    const x = evaluate(c.program, { names: new Map(), next: 0 });
    return { status: 'ok', value: show(x), store: store.flatMap((x, location) => [{ location, value: show(x) }]), time };
  } catch (e) {
    if (e instanceof Reject) return { status: 'error', reason: e.message };
    if (e instanceof Limit || e instanceof RangeError) return { status: 'limit' };
    throw e;
  }
}
console.log(JSON.stringify({ protocol: 1, name: 'newspeak-c', languages: ['newspeak'] }));
require('readline').createInterface({ input: process.stdin }).on('line', line => {
  if (!line.trim()) return;
  const c = JSON.parse(line);
  console.log(JSON.stringify({ id: c.id, ...run(c) }));
});
