import { CONTROLS } from './controls';
import { DETAILS } from './details';
import { LISTS } from './lists';

const FRAME = `
.panel {
  --back: #fff; --raised: #f6f5fa; --line: #e2e0ea; --edge: #c4c1d2; --text: #201d2b;
  --quiet: #666277; --accent: #6741d9; --chosen: #eee9fd; --ok: #17703a; --ok-back: #e2f6e8;
  --bad: #b92222; --bad-back: #fdecec; --literal: #0b6a94; --warn-back: #fff4d6;
  --mono: 12px/1.5 ui-monospace, SFMono-Regular, Menlo, Consolas, monospace;
  position: fixed; right: 14px; bottom: 14px; direction: ltr;
  width: min(var(--width, 1040px), 100vw - 28px); height: min(var(--height, 480px), 100dvh - 28px);
  display: flex; flex-direction: column; overflow: hidden; container-type: inline-size;
  border: 1px solid var(--edge); border-radius: 10px; box-shadow: 0 10px 36px #0004;
  color-scheme: light; background: var(--back); color: var(--text);
  font: 13px/1.45 system-ui, sans-serif;
}
@media (prefers-color-scheme: dark) {
  .panel {
    --back: #1b1a22; --raised: #24222e; --line: #33303f; --edge: #4d495f; --text: #e9e7f2;
    --quiet: #a5a1b8; --accent: #b5a1ff; --chosen: #352c58; --ok: #7ddc9c; --ok-back: #1c3627;
    --bad: #ff9d9d; --bad-back: #42222a; --literal: #7fcdf0; --warn-back: #40341a; color-scheme: dark;
  }
}
.panel.large { width: calc(100vw - 28px); height: calc(100dvh - 28px); }
* { box-sizing: border-box; }
[hidden] { display: none !important; }
h1, h2, h3, p, dl, dd, pre { margin: 0; font: inherit; }
header { display: flex; align-items: center; gap: 4px; padding: 0 6px 0 12px; flex: none; }
.panel > header { background: var(--raised); border-bottom: 1px solid var(--line); }
h1 { margin-right: 10px; color: var(--accent); font-weight: 700; }
[role=tablist] { display: flex; flex: 1; overflow-x: auto; scrollbar-width: none; }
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
.toolbar.under { padding: 6px 10px; border-top: 1px solid var(--line); }
.handle { position: absolute; top: 0; left: 0; z-index: 2; touch-action: none; }
.handle.width { bottom: 0; width: 5px; cursor: ew-resize; }
.handle.height { right: 0; height: 5px; cursor: ns-resize; }
.handle.corner { width: 14px; height: 14px; cursor: nwse-resize; }
.handle:not(.corner):is(:hover, :focus-visible) { background: var(--accent); }
.notice {
  display: flex; flex: none; flex-wrap: wrap; justify-content: space-between; align-items: center; gap: 6px 12px;
  padding: 6px 12px; border-bottom: 1px solid var(--line); background: var(--warn-back);
}
.cover { position: absolute; inset: 0; z-index: 3; display: grid; place-items: center; padding: 16px; overflow: auto; background: #0006; }
[role=alertdialog] {
  max-width: 420px; padding: 16px; border: 1px solid var(--edge); border-radius: 10px;
  background: var(--back); box-shadow: 0 6px 24px #0005; overflow-wrap: anywhere;
}
[role=alertdialog] .controls { justify-content: end; margin-top: 14px; }
.panel.start-error { inset: 14px 14px auto; width: auto; max-width: 900px; height: auto; max-height: calc(100dvh - 28px); margin: auto; }
.start-error h2 { margin: 10px 0; font: 600 15px system-ui, sans-serif; }
.start-error .callout p { margin: 0; overflow-wrap: anywhere; white-space: pre-wrap; }
`;

const NARROW = `
@media (max-width: 640px) {
  .panel:not(.start-error) { right: 0; bottom: 0; width: 100%; height: min(var(--height, 80dvh), 100dvh); border-width: 1px 0 0; border-radius: 10px 10px 0 0; }
  .enlarge, .handle:is(.width, .corner) { display: none; }
}
@container (max-width: 720px) {
  h1, .split:has(.detail) .list, thead { display: none; }
  .panel > header { padding-left: 0; }
  .panel [role=tab] { padding-inline: 5px; }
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
