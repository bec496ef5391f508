import { Catalog } from '../../network/catalog.js';
import { allDescribed, findByName, type Described } from '../../reference/modules.js';
import { PARAMETER_HEADINGS, parameterRows } from '../../reference/parameter-rows.js';
import { inColumns } from '../../text/columns.js';
import { terminalWidth } from '../messages.js';

export function printParameters(name: string | undefined): void {
  const all = allDescribed(new Catalog());
  const chosen = name === undefined ? all : [findByName(all, ({ declaration }) => declaration.name, name)];
  process.stdout.write(chosen.map(section).join('\n'));
}

function section({ declaration: { name, summary, parameters }, kind, path }: Described): string {
  const table = inColumns([PARAMETER_HEADINGS, ...parameterRows(parameters)], terminalWidth());
  return `${name} (${kind}): ${summary}\nKeys: ${path}.PARAMETER\n\n${table}`;
}
