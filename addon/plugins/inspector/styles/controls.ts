/** Buttons, menus and inputs. */
export const CONTROLS = `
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
.panel .last { margin-left: auto; }
.confirm::after { content: attr(data-question); display: block; height: 0; visibility: hidden; }
`;
