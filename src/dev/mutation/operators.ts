// The slips that can be made in an expression or a statement. They follow Stryker's mutators.
import ts from 'typescript';

/** The texts that may stand in place of a node. */
export type Operator = (node: ts.Node) => readonly string[];

const ARITHMETIC = { '+': '-', '-': '+', '*': '/', '/': '*', '%': '*', '**': '*' };
const ASSIGNMENTS = { '+=': '-=', '-=': '+=', '*=': '/=', '/=': '*=', '%=': '*=' };
const LOGICAL_ASSIGNMENTS = { '&&=': '||=', '||=': '&&=', '??=': '&&=' };
const BITWISE = { '<<': '>>', '>>': '<<', '>>>': '<<', '&': '|', '|': '&', '^': '&' };
const LOGICAL = { '&&': '||', '||': '&&', '??': '&&' };
const COMPARISONS = {
  '<': ['<=', '>='],
  '<=': ['<', '>'],
  '>': ['>=', '<='],
  '>=': ['>', '<'],
  '===': '!==',
  '!==': '===',
};
const BINARY = new Map<string, string | string[]>(
  Object.entries({
    ...ARITHMETIC,
    ...ASSIGNMENTS,
    ...LOGICAL_ASSIGNMENTS,
    ...BITWISE,
    ...LOGICAL,
    ...COMPARISONS,
  }),
);
const OPPOSITES = new Map(
  [
    ['true', 'false'],
    ['Math.min', 'Math.max'],
    ['Math.floor', 'Math.ceil'],
  ].flatMap(([one, other]) => [[one, other] as const, [other, one] as const]),
);

/** Brackets keep the order of evaluation, whatever the precedence of the new operator. */
function bracketed(operand: ts.Expression): string {
  return ts.isBinaryExpression(operand) ? `(${operand.getText()})` : operand.getText();
}

const binary: Operator = (node) => {
  if (!ts.isBinaryExpression(node)) return [];
  return [BINARY.get(node.operatorToken.getText()) ?? []].flat().map((operator) => {
    const changed = `${bracketed(node.left)} ${operator} ${bracketed(node.right)}`;
    return ts.isBinaryExpression(node.parent) ? `(${changed})` : changed;
  });
};

const unary: Operator = (node) => {
  if (!ts.isPrefixUnaryExpression(node) && !ts.isPostfixUnaryExpression(node)) return [];
  const operand = node.operand.getText();
  const counting = (operator: string): string[] => [
    ts.isPrefixUnaryExpression(node) ? operator + operand : operand + operator,
  ];
  if (node.operator === ts.SyntaxKind.PlusPlusToken) return counting('--');
  if (node.operator === ts.SyntaxKind.MinusMinusToken) return counting('++');
  return node.operator === ts.SyntaxKind.PlusToken ? [`-${operand}`] : [operand];
};

function operatorOf(node: ts.Node): string {
  return ts.isBinaryExpression(node) ? node.operatorToken.getText() : '';
}

const forcedCondition: Operator = (node) => {
  const { parent } = node;
  if (['true', 'false'].includes(node.getText())) return [];
  const inLoop = ts.isWhileStatement(parent) || ts.isDoStatement(parent);
  // A loop without end would be caught by any test, so it says nothing.
  if (inLoop ? parent.expression === node : ts.isForStatement(parent) && parent.condition === node)
    return ['false'];
  const decides =
    (ts.isIfStatement(parent) && parent.expression === node) ||
    (ts.isConditionalExpression(parent) && parent.condition === node);
  if (!decides && !(operatorOf(node) in COMPARISONS) && !['&&', '||'].includes(operatorOf(node))) return [];
  // The other value would force the whole condition, which is a mutant already.
  if (operatorOf(parent) === '&&') return ['true'];
  return operatorOf(parent) === '||' ? ['false'] : ['true', 'false'];
};

const opposite: Operator = (node) => {
  const isBoolean = node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword;
  const other = (isBoolean || ts.isPropertyAccessExpression(node)) && OPPOSITES.get(node.getText());
  return other ? [other] : [];
};

const number: Operator = (node) => {
  if (!ts.isNumericLiteral(node)) return [];
  const value = Number(node.text);
  return [String(Number.isSafeInteger(value) ? value + 1 : value * 2)];
};

const removedStatement: Operator = (node) => {
  const isRemovable =
    ts.isExpressionStatement(node) ||
    ts.isThrowStatement(node) ||
    ts.isBreakOrContinueStatement(node) ||
    (ts.isReturnStatement(node) && !node.expression);
  return isRemovable ? ['{}'] : [];
};

export const CODE_OPERATORS = [binary, unary, forcedCondition, opposite, number, removedStatement];
