/** Sorts as C's strcmp does, whatever the locale: a blank before a comma, capitals before small letters. */
export function compareBytewise(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
