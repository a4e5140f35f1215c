/** All that a closed inspector needs. `!important` is what outranks the page's rules for the host. */
export const LAUNCHER_STYLES = `
:host { all: initial !important; position: fixed !important; z-index: 2147483647 !important; }
@media print { :host { display: none !important; } }
.launcher {
  position: fixed; right: 14px; bottom: 14px; width: 36px; height: 36px; padding: 0;
  border: 0; border-radius: 50%; background: #6741d9; color: #fff; cursor: pointer;
  font: 700 16px/1 system-ui, sans-serif; box-shadow: 0 2px 8px #0005;
}
.launcher.remarks {
  width: auto; padding: 0 14px; border-radius: 18px; background: #b54708; font-size: 13px; white-space: nowrap;
}
.launcher:focus-visible { outline: 2px solid #6741d9; outline-offset: 2px; }
.launcher.alert::after {
  content: ''; position: absolute; top: -2px; right: -2px; width: 10px; height: 10px;
  border: 2px solid #fff; border-radius: 50%; background: #e03131;
}
`;
