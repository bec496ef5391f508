import ts from 'typescript';

/**
 * Copies the comparison of `eventAs` to each place that calls it, and calls it only to throw. V8 learns the shapes of
 * objects by place in the code. `eventAs` sees those of all events, so reading the type there takes a slow look-up.
 */
export function withEventChecksInline(source: string): string {
  const file = ts.createSourceFile('module.ts', source, ts.ScriptTarget.Latest);
  let [result, copiedUpTo] = ['', 0];
  const visit = (node: ts.Node): void => {
    const [event, type] = argumentsOfEventAs(node);
    if (event && type && ts.isIdentifier(event) && ts.isStringLiteral(type)) {
      const check = `(${event.text}.type === ${type.getText(file)} ? ${event.text} : ${node.getText(file)})`;
      result += source.slice(copiedUpTo, node.getStart(file)) + check;
      copiedUpTo = node.end;
    } else ts.forEachChild(node, visit);
  };
  visit(file);
  return result + source.slice(copiedUpTo);
}

function argumentsOfEventAs(node: ts.Node): readonly ts.Expression[] {
  const isCall =
    ts.isCallExpression(node) && ts.isIdentifier(node.expression) && node.expression.text === 'eventAs';
  return isCall ? node.arguments : [];
}
