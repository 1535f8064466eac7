export { Builder, type Draft } from './builder.js';
export { type BuiltinName, builtinNamed, builtins, isBuiltinName, nativeName } from './builtins.js';
export { Cloner } from './clone.js';
export { mayComplete } from './completion.js';
export { describeType } from './describe-type.js';
export type { Diagnostic, Label } from './diagnostic.js';
export {
  type ArithmeticOperator,
  type Binary,
  type BinaryOperator,
  type BitwiseOperator,
  type Call,
  type Capture,
  type Closure,
  type ComparisonOperator,
  type Conditional,
  constantInt,
  type Expr,
  type Field,
  type Index,
  type Invoke,
  isComparison,
  type List,
  type Literal,
  type MethodCall,
  type New,
  type Opaque,
  type RecordExpr,
  type Sequence,
  type Slice,
  type Unary,
  type Variable,
} from './expressions.js';
export { type ForeignCode, foreignCodeOf } from './foreign.js';
export { Inliner } from './inline.js';
export { defined, InternalError } from './invariant.js';
export { type ParsedProgram, programFromJson, programToJson } from './json/json.js';
export { objectModel } from './object-model.js';
export {
  baseOf,
  isProjection,
  mentionedVariables,
  pathOf,
  type Place,
  placeOf,
  type Projection,
  rootOf,
  subscriptsOf,
  writtenVariables,
} from './place.js';
export { printExpr, printFunction, printProgram } from './print.js';
export type {
  ClassDecl,
  EnumDecl,
  Export,
  FieldDecl,
  FunctionDecl,
  Import,
  MethodDecl,
  Module,
  NativeDecl,
  Node,
  NodeId,
  IntegerMode,
  Overflow,
  Parameter,
  Program,
  RecordDecl,
  SymbolId,
  SymbolInfo,
  TypeDecl,
  VariantDecl,
} from './program.js';
export {
  type ChildMapper,
  mapExprChildren,
  mapStmtChildren,
  Rewriter,
  type RewriteRules,
} from './rewrite.js';
export { sameExpr } from './same-expr.js';
export {
  type ArgumentUse,
  argumentUse,
  type NativeEffect,
  type NativeLaw,
  type Port,
  type Signature,
  type Transfer,
} from './signature.js';
export {
  lineAt,
  lineText,
  noSpan,
  type Position,
  positionAt,
  type SourceFile,
  type Span,
} from './source.js';
export {
  type Arm,
  type Assign,
  type Block,
  type Evaluate,
  type ForEach,
  type ForRange,
  type If,
  isLoop,
  type Jump,
  type Let,
  type Loop,
  type Match,
  type Return,
  type Stmt,
  type Throw,
  type Try,
  type While,
} from './statements.js';
export { builtinVariantsOf, TypeEnv } from './type-env.js';
export {
  type FunctionType,
  type IntStorage,
  type PrimitiveType,
  sameType,
  type SeqType,
  type Type,
  isOrdered,
  typeArguments,
  typeKey,
  types,
} from './types.js';
export { verify } from './verify/verify.js';
export {
  allFunctions,
  bindingsOf,
  blocksOf,
  childrenOf,
  findNode,
  type Nodes,
  someNode,
  walk,
  withClosures,
} from './walk.js';
export { bigOperators } from './exact.js';
export { type Concurrency, concurrencyOf } from './concurrency.js';
