/** The pane beside a list, forms and settings. */
export const DETAILS = `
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
.callout > div + div { margin-top: 6px; }
.callout code { font: var(--mono); font-weight: 600; overflow-wrap: anywhere; }
.callout ul { margin: 0; padding-left: 18px; overflow-wrap: anywhere; }
.tree { padding-left: 20px; }
.tree .key { color: var(--accent); }
.tree .more { padding-left: 4ch; }
.tree summary { position: relative; display: block; border-radius: 3px; cursor: pointer; }
summary::-webkit-details-marker { display: none; }
summary:hover { background: var(--chosen); }
.tree summary::before { content: '▸' / ''; position: absolute; left: calc(var(--indent) - 12px); color: var(--quiet); }
.tree [open] > summary::before { content: '▾' / ''; }
.tree details:not([open]) > summary::after { content: attr(data-folded); color: var(--quiet); }
.sockets .content { flex: 1; grid-template-rows: 100%; padding: 0; }
.connection { display: flex; flex-direction: column; min-height: 0; }
.connection > p { padding: 6px 12px; border-bottom: 1px solid var(--line); overflow-wrap: anywhere; }
.frames:empty::before { content: 'No frames yet.'; display: block; padding: 12px; color: var(--quiet); }
.frame { border-bottom: 1px solid var(--line); }
.frame > summary { display: flex; gap: 8px; padding: 4px 12px; font: var(--mono); cursor: pointer; }
.frame > div { padding: 4px 12px 8px; }
.gist { flex: 1; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.from-client { color: var(--ok); }
.from-server { color: var(--accent); }
.composer { display: grid; gap: 6px; padding: 8px 12px; border-top: 1px solid var(--line); }
.composer textarea { max-height: 90px; }
.composer input { flex: 0 1 130px; width: 90px; }
`;
