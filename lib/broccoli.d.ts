// These packages ship no types.

declare module 'broccoli-file-creator' {
  import type { InputNode as Tree } from 'broccoli-node-api';

  function writeFile(path: string, content: string): Tree;
  export = writeFile;
}

declare module 'broccoli-funnel' {
  import type { InputNode as Tree, TransformNode } from 'broccoli-node-api';

  type Options = { destDir?: string; include?: string[]; exclude?: string[]; files?: string[] };

  function funnel(tree: Tree, options: Options): Tree;
  namespace funnel {
    const Funnel: new (
      tree: Tree,
      options: Options,
    ) => TransformNode & { processFile(source: string, target: string): void };
  }
  export = funnel;
}

declare module 'broccoli-merge-trees' {
  import type { InputNode as Tree } from 'broccoli-node-api';

  function mergeTrees(trees: Tree[], options?: { overwrite?: boolean }): Tree;
  export = mergeTrees;
}
