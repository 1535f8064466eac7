import typescript from 'typescript-eslint';

export interface SyntaxNode {
  readonly type: string;
  readonly range: readonly [number, number];
  readonly [child: string]: unknown;
}

export const isCall = ({ type }: SyntaxNode): boolean => /^(Call|New)Expression$/.test(type);

export const isFunction = ({ type }: SyntaxNode): boolean =>
  /^(Function(Declaration|Expression)|ArrowFunctionExpression)$/.test(type);

/** Visits the nodes of a script, with `enter` before and `leave` after the children of each. */
export function visitSyntax(
  path: string,
  text: string,
  enter: (node: SyntaxNode, parent: SyntaxNode | null) => void,
  leave?: (node: SyntaxNode) => void,
): void {
  const parser = typescript.parser as unknown as {
    parseForESLint(
      text: string,
      options: object,
    ): { ast: SyntaxNode; visitorKeys: Record<string, string[]> };
  };
  const { ast, visitorKeys } = parser.parseForESLint(text, {
    filePath: path,
    sourceType: 'module',
  });
  const visit = (node: SyntaxNode, parent: SyntaxNode | null): void => {
    enter(node, parent);
    for (const key of visitorKeys[node.type] ?? [])
      for (const child of [node[key]].flat()) if (child) visit(child as SyntaxNode, node);
    leave?.(node);
  };
  visit(ast, null);
}
