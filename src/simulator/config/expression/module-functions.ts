// The functions whose value depends on the module: its place in the tree, and its random streams.
import * as distributions from '../../kernel/random/distributions.js';
import type { RandomStream } from '../../kernel/random/stream.js';
import { builtin, type Builtin, type Builtins } from './scope.js';
import { amountIn, asNumber, asQuantity, plain } from './value.js';

type Draw = (stream: RandomStream, ...parameters: number[]) => number;

/** Each letter is a parameter: `q` may have a unit, which the result takes, and `n` may not. */
function distribution(signature: string, draw: Draw): Builtin {
  const count = signature.length;
  return builtin([count, count + 1], (operands, scope) => {
    const { unit } = asQuantity(operands[signature.indexOf('q')] ?? plain(0));
    const parameters = operands
      .slice(0, count)
      .map((operand, at) =>
        signature[at] === 'q' ? amountIn(unit, asQuantity(operand)) : asNumber(operand),
      );
    const stream = scope().stream(Math.trunc(asNumber(operands[count] ?? plain(0))));
    return { amount: draw(stream, ...parameters), unit };
  });
}

export const MODULE_FUNCTIONS: Builtins = {
  index: builtin(0, (_, scope) => plain(scope().ownIndex())),
  parentIndex: builtin(0, (_, scope) => plain(scope().ancestorIndex(1))),
  ancestorIndex: builtin(1, ([levels], scope) => plain(scope().ancestorIndex(Math.trunc(asNumber(levels))))),
  fullPath: builtin(0, (_, scope) => scope().path),
  fullName: builtin(0, (_, scope) => scope().path.replace(/.*\./, '')),

  uniform: distribution('qq', (stream, least, greatest) => stream.uniform(least, greatest)),
  exponential: distribution('q', (stream, mean) => stream.exponential(mean)),
  normal: distribution('qq', (stream, mean, deviation) => stream.normal(mean, deviation)),
  intuniform: distribution('nn', distributions.intUniform),
  truncnormal: distribution('qq', distributions.truncatedNormal),
  lognormal: distribution('nn', distributions.logNormal),
  bernoulli: distribution('n', distributions.bernoulli),
  binomial: distribution('nn', distributions.binomial),
  geometric: distribution('n', distributions.geometric),
  negbinomial: distribution('nn', distributions.negativeBinomial),
  triang: distribution('qqq', distributions.triangular),
  weibull: distribution('qn', distributions.weibull),
  pareto_shifted: distribution('nqq', distributions.shiftedPareto),
  cauchy: distribution('qq', distributions.cauchy),
  erlang_k: distribution('nq', distributions.erlang),
  gamma_d: distribution('nq', distributions.gamma),
  beta: distribution('nn', distributions.beta),
  chi_square: distribution('n', distributions.chiSquare),
  student_t: distribution('n', distributions.studentT),
  poisson: distribution('n', distributions.poisson),
};
