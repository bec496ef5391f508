import type { Layout } from '../../results/plots/draw.js';
import type { Arrangement } from '../../results/plots/figure.js';

export interface PlotOptions extends Layout, Omit<Arrangement, 'style'> {
  readonly output?: string;
  readonly title?: string;
  readonly xtitle?: string;
  readonly ytitle?: string;
  readonly ltitle?: string;
  readonly llist?: string;
  readonly debug?: true;
}
