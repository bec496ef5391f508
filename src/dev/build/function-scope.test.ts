import { expect, test } from 'vitest';
import { inFunctionScope } from './function-scope.js';

const load = (chunk) => import(`data:text/javascript,${encodeURIComponent(inFunctionScope(chunk))}`);

test('what comes from other chunks becomes parameters, and imports of packages stay as they are', () => {
  const chunk =
    'import { a, b as c } from "./chunk-A.js";\nimport fc from "fast-check";\nvar d = a + c;\nexport { d };';
  expect(inFunctionScope(chunk).split('\n')).toEqual([
    'import { a, b as c } from "./chunk-A.js";',
    'import fc from "fast-check";',
    'const {d} = (function (a,c) {',
    'var d = a + c;',
    'return {d};',
    '})(a,c);',
    'export { d };',
  ]);
});

test('a text that looks like an import or an export stays a text', async () => {
  const text = '\nimport { x } from "./x.js";\nexport { y };\n';
  const chunk = `var text = \`${text}\`;\nexport { text, text as alias };\n/*! licence */`;
  expect({ ...(await load(chunk)) }).toEqual({ text, alias: text });
  expect(inFunctionScope(chunk)).toContain('/*! licence */');
});

test('an export may be assigned while the chunk loads, and a function may await', async () => {
  const { a, f } = await load('var a; a = 2; async function f() { return await [a]; } export { a, f };');
  expect([a, await f()]).toEqual([2, [2]]);
});

test.each([
  ['import * as a from "./a.js";', 'form of import'],
  ['import a from "./a.js";', 'form of import'],
  ['export * from "a";', 'form of export'],
  ['export var a = 1;', 'form of export'],
  ['export default 1;', 'form of export'],
  ['try { await a(); } catch {}', 'top-level await'],
  ['for await (var a of b);', 'top-level await'],
  ...['a = 1', 'a ??= 1', 'a++', '[a] = b', '({ b: [...a] } = c)', 'for (a of b);'].map((change) => [
    `var a; function f() { ${change} } export { a };`,
    'changes later',
  ]),
])('%s is refused', (chunk, reason) => {
  expect(() => inFunctionScope(chunk)).toThrow(reason);
});
