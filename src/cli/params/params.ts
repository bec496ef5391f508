import { catalogWithUserModules } from '../../catalog/loader/user-modules.js';
import { allDescribed, described, findByName, type Described } from '../../catalog/described.js';
import { PARAMETER_HEADINGS, parameterRows } from '../../catalog/parameter-rows.js';
import { inColumns } from '../../base/format/columns.js';
import { terminalWidth } from '../messages.js';

export function printParameters(name: string | undefined): void {
  const catalog = catalogWithUserModules();
  const all = allDescribed(catalog);
  const module = name === undefined ? undefined : catalog.lookUp(name);
  const chosen =
    name === undefined
      ? all
      : [module ? described(module) : findByName(all, ({ declaration }) => declaration.name, name)];
  process.stdout.write(chosen.map(section).join('\n'));
}

function section({ declaration: { name, summary, parameters }, kind, path }: Described): string {
  const table = inColumns([PARAMETER_HEADINGS, ...parameterRows(parameters)], terminalWidth());
  return `${name} (${kind}): ${summary}\nKeys: ${path}.PARAMETER\n\n${table}`;
}
