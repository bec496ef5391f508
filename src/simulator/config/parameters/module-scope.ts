import type { RandomStream } from '../../kernel/random/stream.js';
import type { ParameterValue } from '../../module/parameters.js';
import { refuse } from '../../../base/problems/problems.js';
import type { Scope } from '../expression/scope.js';
import { plain, type Value } from '../expression/value.js';
import type { Values } from './assignment.js';
import type { ConfiguredModule } from './configured-module.js';

const MOST_NESTED_REFERENCES = 4;

/** What the expressions of a module see while its parameters are being fixed. */
export class ModuleScope implements Scope {
  readonly path: string;
  private depth = 0;

  constructor(
    private readonly module: ConfiguredModule,
    private readonly fixed: Values,
  ) {
    this.path = module.path;
  }

  parentParameter(name: string): Value {
    const { parent } = this.module;
    if (parent && Object.hasOwn(parent.values, name)) return asValue(parent.values[name] as ParameterValue);
    const fix = Object.hasOwn(this.module.assignment.table, name)
      ? `For the module's own parameter, write this.${name}.`
      : `If it is meant as a text, write "${name}".`;
    return refuse(`${name} is not a parameter of ${parent?.path ?? 'a parent module'}`, fix);
  }

  siblingParameter(moduleName: string, index: number | undefined, name: string): Value {
    const owner = moduleName === 'this' ? this.module : this.module.parent?.child(moduleName, index);
    if (!owner) {
      const sibling = index === undefined ? moduleName : `${moduleName}[${index}]`;
      refuse(
        `there is no module ${sibling} beside this one yet`,
        'If the value is a text, put it in quotes.',
      );
    }
    if (!Object.hasOwn(owner.assignment.table, name)) refuse(`${owner.path} has no parameter ${name}`);
    return asValue(owner === this.module ? this.ownParameter(name) : (owner.values[name] as ParameterValue));
  }

  sizeOf(moduleName: string): number {
    return this.module.parent?.child(moduleName, undefined)?.vectorSize ?? 0;
  }

  ownIndex(): number {
    return this.module.index ?? 0;
  }

  ancestorIndex(levelsUp: number): number {
    let ancestor: ConfiguredModule | undefined = levelsUp < 0 ? undefined : this.module;
    for (let level = 0; level < levelsUp && ancestor; level++) ancestor = ancestor.parent;
    const fix =
      "The node's number is parentIndex() in its own modules, and ancestorIndex(2) in Communication.";
    return ancestor?.index ?? refuse(`the module ${levelsUp} levels up has no index`, fix);
  }

  stream(local: number): RandomStream {
    return this.module.stream(local);
  }

  /** As in OMNeT++, one that is not fixed yet is evaluated now, random draws and all, and again in its turn. */
  private ownParameter(name: string): ParameterValue {
    if (Object.hasOwn(this.fixed, name)) return this.fixed[name] as ParameterValue;
    if (++this.depth > MOST_NESTED_REFERENCES) refuse(`this.${name} refers to itself`, 'Break the cycle.');
    const value = this.module.assignment.evaluate(this.path, name, () => this);
    this.depth--;
    return value;
  }
}

function asValue(value: ParameterValue): Value {
  return typeof value === 'number' ? plain(value) : value;
}
