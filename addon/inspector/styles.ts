/** All that a closed inspector needs. `!important` is what outranks the page's rules for the host. */
export const LAUNCHER_STYLES = `
:host { all: initial !important; position: fixed !important; z-index: 2147483647 !important; }
@media print { :host { display: none !important; } }
.launcher {
  position: fixed; right: 14px; bottom: 14px; width: 36px; height: 36px; padding: 0;
  border: 0; border-radius: 50%; background: #6741d9; color: #fff; cursor: pointer;
  font: 700 16px/1 system-ui, sans-serif; box-shadow: 0 2px 8px #0005;
}
.launcher:focus-visible { outline: 2px solid #6741d9; outline-offset: 2px; }
.launcher.alert::after {
  content: ''; position: absolute; top: -2px; right: -2px; width: 10px; height: 10px;
  border: 2px solid #fff; border-radius: 50%; background: #e03131;
}
`;

const FRAME = `
.panel {
  --back: #fff; --raised: #f6f5fa; --line: #e2e0ea; --edge: #c4c1d2; --text: #201d2b;
  --quiet: #666277; --accent: #6741d9; --chosen: #eee9fd; --ok: #17703a; --ok-back: #e2f6e8;
  --bad: #b92222; --bad-back: #fdecec; --literal: #0b6a94;
  --mono: 12px/1.5 ui-monospace, SFMono-Regular, Menlo, Consolas, monospace;
  position: fixed; right: 14px; bottom: 14px; direction: ltr;
  width: min(1040px, 100vw - 28px); height: min(480px, 100dvh - 28px);
  display: flex; flex-direction: column; overflow: hidden; container-type: inline-size;
  border: 1px solid var(--edge); border-radius: 10px; box-shadow: 0 10px 36px #0004;
  color-scheme: light; background: var(--back); color: var(--text);
  font: 13px/1.45 system-ui, sans-serif;
}
@media (prefers-color-scheme: dark) {
  .panel {
    --back: #1b1a22; --raised: #24222e; --line: #33303f; --edge: #4d495f; --text: #e9e7f2;
    --quiet: #a5a1b8; --accent: #b5a1ff; --chosen: #352c58; --ok: #7ddc9c; --ok-back: #1c3627;
    --bad: #ff9d9d; --bad-back: #42222a; --literal: #7fcdf0; color-scheme: dark;
  }
}
.panel.large { width: calc(100vw - 28px); height: calc(100dvh - 28px); }
* { box-sizing: border-box; }
[hidden] { display: none !important; }
h1, h2, h3, p, dl, dd, pre { margin: 0; font: inherit; }
header { display: flex; align-items: center; gap: 4px; padding: 0 6px 0 12px; flex: none; }
.panel > header { background: var(--raised); border-bottom: 1px solid var(--line); }
h1 { margin-right: 10px; color: var(--accent); font-weight: 700; }
[role=tablist] { display: flex; flex: 1; }
[role=tabpanel], .split, .data { display: flex; flex: 1; min-width: 0; min-height: 0; }
.list { display: flex; flex: 1; flex-direction: column; min-width: 0; }
.scroll { flex: 1; overflow: auto; overscroll-behavior: contain; }
.toolbar { display: flex; align-items: center; gap: 6px; padding: 8px 10px; }
.toolbar input { flex: 0 1 280px; }
.count { margin-left: auto; padding-left: 6px; white-space: nowrap; }
.quiet, .count, .empty { color: var(--quiet); }
.empty { padding: 24px 12px; text-align: center; font: 13px system-ui, sans-serif; }
footer { flex: none; max-height: 30%; overflow: auto; overflow-wrap: anywhere; }
footer:not(:empty) { padding: 6px 12px; border-top: 1px solid var(--line); background: var(--raised); }
footer.problem:not(:empty) { background: var(--bad-back); color: var(--bad); }
`;

const CONTROLS = `
.panel :is(button, input, select, textarea) { color: inherit; }
button, input, select, textarea {
  min-width: 0; min-height: 28px; margin: 0; padding: 3px 10px; font: inherit;
  border: 1px solid var(--edge); border-radius: 6px; background: var(--back);
}
select { padding: 3px 4px; }
button { flex: none; cursor: pointer; }
button:hover { background: var(--chosen); }
:disabled { opacity: .6; }
.panel :focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
.panel:focus-visible, .panel [tabindex='-1']:focus-visible { outline: none; }
.panel .primary { border-color: var(--accent); background: var(--accent); color: var(--back); }
.panel :is(.primary, .asking, [role=switch]):focus-visible { outline-offset: 2px; }
.panel .danger { color: var(--bad); }
.panel .asking { border-color: var(--bad); background: var(--bad); color: var(--back); }
.panel .icon { width: 30px; padding: 0; border: 0; background: none; color: var(--quiet); font-size: 18px; }
.panel .icon:hover { background: var(--chosen); }
.panel [role=tab] {
  padding: 10px 12px 8px; border: 0; border-bottom: 2px solid transparent; border-radius: 0;
  background: none; color: var(--quiet); font-weight: 600;
}
.panel [role=tab]:is(:hover, [aria-selected=true]) { color: var(--text); }
.panel [role=tab][aria-selected=true] { border-color: var(--accent); }
.panel .link {
  min-height: 0; padding: 0; border: 0; border-radius: 2px; background: none;
  color: var(--accent); text-decoration: underline; text-underline-offset: 2px;
}
[role=switch] {
  appearance: none; width: 40px; min-height: 22px; padding: 0; border: 0; border-radius: 11px;
  background: radial-gradient(circle, var(--back) 7.5px, #0000 8.5px) left / 22px no-repeat var(--quiet);
  cursor: pointer;
}
[role=switch]:checked { background-color: var(--accent); background-position: right; }
@media (forced-colors: active) { [role=switch] { appearance: auto; } }
`;

const LISTS = `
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
`;

const DETAILS = `
.detail { display: flex; flex: 0 0 46%; flex-direction: column; min-width: 0; border-left: 1px solid var(--line); }
.detail header { min-height: 44px; border-bottom: 1px solid var(--line); }
h2 { flex: 1; max-height: 72px; margin: 4px 0; overflow: auto; overflow-wrap: anywhere; font: var(--mono); font-weight: 700; }
h3 { display: flex; justify-content: space-between; align-items: center; font-weight: 600; }
h3 button { min-height: 24px; padding: 0 8px; font-weight: 400; }
.content { display: grid; gap: 12px; grid-template-columns: 100%; padding: 10px 12px; overflow: auto; overscroll-behavior: contain; }
dl { display: grid; grid-template-columns: 130px 1fr; gap: 1px 10px; font: var(--mono); overflow-wrap: anywhere; }
dt { color: var(--quiet); }
pre {
  margin-top: 4px; padding: 8px 10px; border-radius: 6px; background: var(--raised);
  font: var(--mono); white-space: pre-wrap; overflow-wrap: anywhere;
}
.callout { padding: 8px 10px 10px; border-radius: 8px; background: var(--bad-back); }
.callout p { margin-bottom: 4px; color: var(--bad); font-weight: 600; }
.callout pre { background: var(--back); }
.field { display: grid; grid-template-columns: 96px minmax(0, 1fr) auto; gap: 2px 6px; align-items: start; margin-bottom: 6px; }
.field > :first-child { overflow: hidden; text-overflow: ellipsis; color: var(--quiet); font: var(--mono); line-height: 28px; }
.field .links { grid-column: 2 / 4; padding-left: 9px; font: var(--mono); display: flex; flex-wrap: wrap; gap: 0 12px; }
textarea { max-height: 180px; padding: 4px 8px; field-sizing: content; resize: vertical; font: var(--mono); }
@supports (field-sizing: content) { textarea { resize: none; } }
.actions { position: sticky; bottom: -10px; display: flex; justify-content: space-between; padding: 8px 0; background: var(--back); }
.setting {
  display: flex; flex-wrap: wrap; justify-content: space-between; align-items: center; gap: 8px 24px;
  max-width: 760px; margin: 0 auto; padding: 14px 16px; border-bottom: 1px solid var(--line);
  overflow-wrap: anywhere;
}
.controls { display: flex; flex-wrap: wrap; align-items: center; gap: 6px; }
.controls select { min-width: 120px; max-width: 240px; }
[type=number] { width: 90px; }
`;

const NARROW = `
@media (max-width: 640px) {
  .panel, .panel.large { right: 0; bottom: 0; width: 100%; height: 80dvh; border-width: 1px 0 0; border-radius: 10px 10px 0 0; }
  .enlarge { display: none; }
}
@container (max-width: 720px) {
  h1, .split:has(.detail) .list, thead { display: none; }
  .panel > header { padding-left: 0; }
  .detail { flex: 1; border: 0; }
  .grid { --route-column: 0; }
  .requests [role=row] > :nth-child(4) { visibility: hidden; }
  .requests .count { display: none; }
  .data { flex-direction: column; }
  .tables { display: flex; width: auto; border-right: 0; border-bottom: 1px solid var(--line); }
  .tables button { width: auto; }
  tr { display: grid; grid-template-columns: 66px minmax(0, 1fr) auto; padding: 5px 0; border-top: 1px solid var(--line); }
  td { padding: 2px 10px 2px 0; border: 0; }
  td:first-child { padding: 2px 0 2px 10px; }
  .answer { grid-column: 2; }
  .hits { text-align: right; }
  .hits::before { content: 'hits '; color: var(--quiet); }
}
`;

export const PANEL_STYLES = FRAME + CONTROLS + LISTS + DETAILS + NARROW;
