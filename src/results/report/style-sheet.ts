export const STYLE_SHEET = `
body { font: 15px/1.45 Arial, Helvetica, sans-serif; color: #1f2933; max-width: 64rem; margin: 2rem auto; padding: 0 1rem; }
h2 { border-bottom: 1px solid #cbd2d9; margin-top: 2.2rem; }
h3 { font-size: 1rem; color: #52606d; }
section { break-inside: avoid; margin-bottom: 2rem; }
svg { max-width: 100%; height: auto; }
.note { color: #52606d; }
.settings, .numbers { overflow: auto; max-height: 34rem; }
table { border-collapse: collapse; font-size: 0.85rem; }
th, td { padding: 0.25rem 0.7rem; border-bottom: 1px solid #e4e7eb; text-align: left; vertical-align: top; }
.numbers td { white-space: nowrap; font-variant-numeric: tabular-nums; }
.numbers :is(td, th):not(:first-child) { text-align: right; }
.settings td:last-child, pre { font: 0.75rem/1.4 monospace; white-space: pre-wrap; }
`;
