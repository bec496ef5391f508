import ts from 'typescript';
import { CHART_OPERATORS } from './chart-operators.js';
import type { Mutant } from './mutant.js';
import { CODE_OPERATORS } from './operators.js';

const OPERATORS = [...CODE_OPERATORS, ...CHART_OPERATORS];
const PROSE = /^(description|meaning|summary|defect|correction|cause|fix)$/;
const TAKES_MESSAGE = /\b(refuse|refuseModule|warn|\w*Error)$/;

function nameOf(node: ts.Node): string {
  return ts.isPropertyAssignment(node) || ts.isVariableDeclaration(node) ? node.name.getText() : '';
}

function calleeOf(node: ts.Node): string {
  return ts.isCallExpression(node) || ts.isNewExpression(node) ? node.expression.getText() : '';
}

function isWording(node: ts.Node): boolean {
  const holdsWording = (outer: ts.Node): boolean =>
    PROSE.test(nameOf(outer)) || TAKES_MESSAGE.test(calleeOf(outer));
  return ts.isTemplateExpression(node) && ts.findAncestor(node, holdsWording) !== undefined;
}

/** All that is left out: types, imports, `usual` ranges, and the text of prose, messages and trace lines. */
function isBehaviour(node: ts.Node): boolean {
  return !(
    ts.isTypeNode(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isImportDeclaration(node) ||
    nameOf(node) === 'usual' ||
    isWording(node) ||
    /\btrace$/.test(calleeOf(node.parent))
  );
}

export function mutantsOf(file: string, source: string): Mutant[] {
  const tree = ts.createSourceFile(file, source, ts.ScriptTarget.Latest, true);
  const mutants: Mutant[] = [];
  const visit = (node: ts.Node): void => {
    if (!isBehaviour(node)) return;
    const [start, original] = [node.getStart(), node.getText()];
    const line = tree.getLineAndCharacterOfPosition(start).line + 1;
    for (const replacement of new Set(OPERATORS.flatMap((operator) => operator(node))))
      if (replacement !== original) mutants.push({ file, line, start, original, replacement });
    node.forEachChild(visit);
  };
  tree.forEachChild(visit);
  return mutants;
}
