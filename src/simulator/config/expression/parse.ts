import { enforceLimit } from '../../../base/problems/limits.js';
import { refuse } from '../../../base/problems/problems.js';
import { stringValue, tokenize, type Token } from './tokens.js';
import { amountIn, plain, unitSymbol, type Quantity, type Value } from './value.js';

export type Expression =
  | { readonly kind: 'literal'; readonly value: Value }
  /** An operator or a function. Unary minus is `negate`, and the conditional `?:`. */
  | { readonly kind: 'call'; readonly name: string; readonly operands: readonly Expression[] }
  | { readonly kind: 'parentParameter'; readonly name: string }
  | {
      readonly kind: 'siblingParameter';
      readonly module: string;
      readonly index: Expression | undefined;
      readonly name: string;
    }
  | { readonly kind: 'sizeof'; readonly module: string };

/** From the loosest to the tightest. This is OMNeT++'s precedence, not C's. */
const LEFT_GROUPING = [
  ['&&', '||'],
  ['==', '!=', '<', '<=', '>', '>='],
  ['&', '|'],
  ['<<', '>>'],
  ['+', '-'],
  ['*', '/', '%'],
];
const END: Token = { kind: 'end', text: 'the end of the value' };

export function parseExpression(source: string): Expression {
  return new Parser(tokenize(source)).whole();
}

class Parser {
  private at = 0;
  /** At least the height of the tree so far, which evaluation must descend. */
  private depth = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  whole(): Expression {
    const expression = this.conditional();
    if (this.next !== END) this.unexpected('an operator or the end of the value');
    return expression;
  }

  private conditional(): Expression {
    const depth = this.depth;
    let expression = this.binary(0);
    while (this.take('?')) {
      this.descend();
      const ifTrue = this.conditional();
      this.expect(':');
      expression = call('?:', expression, ifTrue, this.binary(0));
    }
    this.depth = depth;
    return expression;
  }

  private binary(leastRank: number): Expression {
    const depth = this.depth;
    let expression = this.power();
    for (let rank = this.nextRank(); rank >= leastRank; rank = this.nextRank()) {
      this.descend();
      expression = call(this.advance().text, expression, this.binary(rank + 1));
    }
    this.depth = depth;
    return expression;
  }

  private nextRank(): number {
    return LEFT_GROUPING.findIndex((operators) => operators.includes(this.next.text));
  }

  private power(): Expression {
    const base = this.unary();
    if (!this.take('^')) return base;
    this.descend();
    return call('^', base, this.power());
  }

  private unary(): Expression {
    const operator = this.take('-') ? 'negate' : (this.take('!') ?? this.take('~'));
    if (operator === undefined) return this.primary();
    this.descend();
    return call(operator, this.unary());
  }

  private primary(): Expression {
    if (this.next.kind === 'number') return { kind: 'literal', value: this.quantity() };
    if (this.next.kind === 'string') return { kind: 'literal', value: stringValue(this.advance().text) };
    if (this.next.kind === 'name') return this.named(this.advance().text);
    if (!this.take('(')) this.unexpected('a number, a text or a name');
    return this.enclosedUpTo(')');
  }

  /** A number, or a sequence such as `1min 30s`. */
  private quantity(): Quantity {
    let total = this.numberWithUnit();
    while (total.unit !== '' && this.next.kind === 'number') {
      const { amount, unit } = this.numberWithUnit();
      total = { amount: amountIn(unit, total) + amount, unit };
    }
    return total;
  }

  private numberWithUnit(): Quantity {
    const amount = Number(this.advance().text);
    return this.next.kind === 'name' ? { amount, unit: unitSymbol(this.advance().text) } : plain(amount);
  }

  private named(name: string): Expression {
    if (name === 'true' || name === 'false') return { kind: 'literal', value: name === 'true' };
    if (this.take('('))
      return name === 'sizeof' ? this.sizeof() : { kind: 'call', name, operands: this.operands() };
    if (name === 'index') return call(name);
    const index = this.take('[') ? this.enclosedUpTo(']') : undefined;
    if (index === undefined && this.next.text !== '.') return { kind: 'parentParameter', name };
    this.expect('.');
    return { kind: 'siblingParameter', module: name, index, name: this.name() };
  }

  private sizeof(): Expression {
    const module = this.name();
    this.expect(')');
    return { kind: 'sizeof', module };
  }

  private operands(): Expression[] {
    if (this.take(')')) return [];
    this.descend();
    const operands = [this.conditional()];
    while (this.take(',')) operands.push(this.conditional());
    this.expect(')');
    return operands;
  }

  private enclosedUpTo(closing: string): Expression {
    this.descend();
    const inner = this.conditional();
    this.expect(closing);
    return inner;
  }

  private name(): string {
    if (this.next.kind !== 'name') this.unexpected('a name');
    return this.advance().text;
  }

  private descend(): void {
    enforceLimit('PIRENE_MAX_NESTING', ++this.depth);
  }

  private get next(): Token {
    return this.tokens[this.at] ?? END;
  }

  private advance(): Token {
    return this.tokens[this.at++] ?? END;
  }

  private take(symbol: string): string | undefined {
    return this.next.text === symbol ? this.advance().text : undefined;
  }

  private expect(symbol: string): void {
    if (!this.take(symbol)) this.unexpected(`'${symbol}'`);
  }

  private unexpected(wanted: string): never {
    const { next } = this;
    const betweenNumbers = [-1, 1].every((offset) => this.tokens[this.at + offset]?.kind === 'number');
    return refuse(
      `expected ${wanted}, but found ${next === END ? next.text : `'${next.text}'`}`,
      next.text === ',' && betweenNumbers
        ? 'Write decimals with a point, and several values as ${1, 2}.'
        : undefined,
    );
  }
}

function call(name: string, ...operands: Expression[]): Expression {
  return { kind: 'call', name, operands };
}
