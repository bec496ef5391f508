// What passes between a `Remote` and the thread or process that serves it.
import type { Problem } from '../../base/problems/problems.js';

export type Request<Order> = { readonly order: Order } | { readonly stop: true };

export type Answer<Reply, News> =
  | { readonly news: News }
  | { readonly reply: Reply }
  | { readonly problem: Problem }
  /** An exception outside the work, after which the server ends. */
  | { readonly uncaught: Problem };
