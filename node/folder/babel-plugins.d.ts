// Babel's plugins come without types.
declare module '@babel/plugin-*' {
  const plugin: import('@babel/core').PluginObj;
  export default plugin;
}
