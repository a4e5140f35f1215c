/** The grids and tables. */
export const LISTS = `
.grid {
  --route-column: minmax(0, 2fr);
  flex: 1; overflow: auto; overflow-anchor: none; overscroll-behavior: contain; font: var(--mono);
}
.panel .grid:focus-visible { outline: none; }
.grid:focus-visible :is(.cursor, .empty) { outline: 2px solid var(--accent); outline-offset: -2px; }
[role=row] {
  display: grid; grid-template-columns: var(--columns); height: var(--row);
  border-bottom: 1px solid var(--line); line-height: calc(var(--row) - 1px);
}
.data [role=row] { width: max-content; min-width: 100%; }
[role=row] > *, th { padding: 0 0 0 10px; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.head, th {
  position: sticky; top: 0; background: var(--raised); color: var(--quiet);
  font-weight: 600; text-align: left; box-shadow: inset 0 1px var(--line);
}
[role=rowgroup] > * { cursor: pointer; }
[role=rowgroup] > :hover { background: var(--raised); }
[role=rowgroup] > .alert { background: var(--bad-back); }
[role=rowgroup] > [aria-selected=true] { background: var(--chosen); }
.badge { padding: 2px 6px; border-radius: 4px; background: var(--line); font-size: 11px; font-weight: 600; }
.ok { background: var(--ok-back); color: var(--ok); }
.failed { background: var(--bad-back); color: var(--bad); }
.unhandled { background: var(--bad); color: var(--back); }
.literal { color: var(--literal); }
s { color: var(--bad); }
.requests:has(.detail) .grid { --route-column: 0; }
.requests:has(.detail) [role=row] > :nth-child(4) { visibility: hidden; }
.tables { flex: none; width: 170px; padding: 6px; overflow: auto; border-right: 1px solid var(--line); }
.tables button { display: flex; justify-content: space-between; align-items: center; gap: 8px; width: 100%; border: 0; }
.tables button :first-child { overflow: hidden; text-overflow: ellipsis; }
.tables [aria-current=true] { background: var(--chosen); font-weight: 600; }
table { width: 100%; border-spacing: 0; font: var(--mono); }
th { height: 28px; }
th, td { border-bottom: 1px solid var(--line); }
td { padding: 3px 10px; }
td select { width: 110px; font: 13px system-ui, sans-serif; }
.path { width: 100%; overflow-wrap: anywhere; }
.hits { min-width: 56px; }
.panel .changed { border-color: var(--bad); background: var(--bad-back); color: var(--bad); }
.head { z-index: 1; }
[role=columnheader] { padding: 0; }
.panel [role=columnheader] button {
  width: 100%; min-height: 0; height: 100%; padding: 0 0 0 10px; overflow: hidden; border: 0; border-radius: 0;
  background: none; text-align: left; text-overflow: ellipsis; vertical-align: top;
}
[role=columnheader]:is(:hover, :not([aria-sort=none])) { color: var(--text); }
[aria-sort=ascending] button::after { content: ' ↑' / ''; color: var(--accent); }
[aria-sort=descending] button::after { content: ' ↓' / ''; color: var(--accent); }
.mark { margin-right: 8px; }
`;
