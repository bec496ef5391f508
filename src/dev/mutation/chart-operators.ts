// The slips that can be made in a statechart, whose logic is data and so escapes the operators for code.
import ts from 'typescript';
import type { Operator } from './operators.js';

// Spreading nothing removes an item, and leaves its comma valid.
const NO_PROPERTY = '...{}';
const NO_ELEMENT = '...[]';

function keyOf(node: ts.Node): string {
  return ts.isPropertyAssignment(node) ? node.name.getText() : '';
}

/** The key of the object that has this property, such as `on` for a transition. */
function sectionOf(node: ts.Node): string {
  return ts.isPropertyAssignment(node) ? keyOf(node.parent.parent) : '';
}

function holdsActionsOrTransitions(node: ts.Node): node is ts.PropertyAssignment {
  if (!ts.isPropertyAssignment(node)) return false;
  // An object under `actions` is the table of their implementations.
  if (keyOf(node) === 'actions' && ts.isObjectLiteralExpression(node.initializer))
    return node.initializer.properties.some((property) => keyOf(property) === 'type');
  return (
    ['actions', 'entry', 'exit', 'always', 'onDone'].includes(keyOf(node)) ||
    ['on', 'after'].includes(sectionOf(node))
  );
}

const removedActionOrTransition: Operator = (node) => {
  if (holdsActionsOrTransitions(node))
    return ts.isArrayLiteralExpression(node.initializer) ? [] : [NO_PROPERTY];
  const isListed = ts.isArrayLiteralExpression(node.parent) && holdsActionsOrTransitions(node.parent.parent);
  return isListed ? [NO_ELEMENT] : [];
};

function isCallOf(names: readonly string[], node: ts.Node): node is ts.CallExpression {
  return ts.isCallExpression(node) && names.includes(node.expression.getText());
}

const weakenedGuard: Operator = (node) => {
  if (keyOf(node) === 'guard') return [NO_PROPERTY];
  if (isCallOf(['not'], node)) return node.arguments.map((guard) => guard.getText());
  const isTerm = ts.isArrayLiteralExpression(node.parent) && isCallOf(['and', 'or'], node.parent.parent);
  return isTerm ? [NO_ELEMENT] : [];
};

/** A guard or an action that is a single expression has no statement to remove, and often no operator. */
const emptiedImplementation: Operator = (node) => {
  const { parent } = node;
  if (!ts.isArrowFunction(parent) || parent.body !== node || ts.isBlock(node)) return [];
  if (sectionOf(parent.parent) === 'guards') return ['true', 'false'];
  return sectionOf(parent.parent) === 'actions' ? ['{}'] : [];
};

export const CHART_OPERATORS = [removedActionOrTransition, weakenedGuard, emptiedImplementation];
