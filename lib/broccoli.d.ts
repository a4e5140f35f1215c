// These packages ship no types.

declare module 'broccoli-file-creator' {
  import type { InputNode as Tree } from 'broccoli-node-api';

  function writeFile(path: string, content: string): Tree;
  export = writeFile;
}

declare module 'broccoli-funnel' {
  import type { InputNode as Tree } from 'broccoli-node-api';

  function funnel(tree: Tree, options: { destDir?: string; exclude?: string[] }): Tree;
  export = funnel;
}

declare module 'broccoli-merge-trees' {
  import type { InputNode as Tree } from 'broccoli-node-api';

  function mergeTrees(trees: Tree[], options?: { overwrite?: boolean }): Tree;
  export = mergeTrees;
}
