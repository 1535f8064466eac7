import {
  type ArgumentUse,
  type Expr,
  type Signature,
  isProjection,
  type NativeEffect,
  type Node,
  type Overflow,
  type SymbolId,
  type TypeEnv,
} from '@tenure/ast';
import { mayFail } from './failure.js';
import { effect, type EffectBits, unknownCall } from './summary.js';

/** A change to a variable or to what it holds. */
export interface Write {
  /** Undefined if the place starts at something else, such as a call. */
  readonly root: SymbolId | undefined;
  /** How many references lie between the variable and what changes. */
  readonly indirections: number;
}

/** What a node itself writes, apart from its operands and the bodies of its callees. */
export function writesOf(node: Node, env: TypeEnv): Write[] {
  switch (node.kind) {
    case 'assign':
      return [writeTo(node.target, 0, env)];
    case 'opaque':
      return node.writes.map((root) => ({ root, indirections: 0 }));
    case 'call': {
      // A native changes the object that a reference names; a function may rebind the place.
      const isNative = env.signatureOf(node.callee) !== undefined;
      return node.args
        .filter((_, position) => env.mutatesArgument(node, position))
        .map((arg) => writeTo(arg, isNative && env.isShared(arg.type) ? 1 : 0, env));
    }
    default:
      return [];
  }
}

function writeTo(place: Expr, indirections: number, env: TypeEnv): Write {
  for (; isProjection(place); place = place.object) {
    if (env.isShared(place.object.type)) indirections++;
  }
  return { root: place.kind === 'variable' ? place.symbol : undefined, indirections };
}

const nativeEffects: Record<NativeEffect, EffectBits> = {
  io: effect.hasIo,
  environment: effect.accessesEnvironment,
  throws: effect.mayThrow,
  diverges: effect.mayThrow,
};

/** What a node itself does besides reading variables, writing, and running other functions. */
export function operationOf(node: Node, env: TypeEnv, overflow: Overflow): EffectBits {
  if (node.kind === 'while') return effect.mayNotTerminate;
  if (node.kind === 'forEach' && env.isShared(node.collection.type))
    return effect.mayNotTerminate | effect.mayThrow;
  if (node.kind !== 'call') return mayFail(node, overflow) ? effect.mayThrow : 0;
  return env.signatureOf(node.callee)
    ? effectsOfNative(node.callee, env) & ~effect.writesVariables
    : 0;
}

/** What a native declares. A symbol that the program does not declare may do anything. */
export function effectsOfNative(symbol: SymbolId, env: TypeEnv): EffectBits {
  const signature = env.signatureOf(symbol);
  if (!signature) return unknownCall;
  const writes = takes(signature, 'mutated') ? effect.writesVariables : 0;
  return signature.effects.reduce<EffectBits>((bits, name) => bits | nativeEffects[name], writes);
}

/** What a method call does by way of the natives among its targets, which change their receiver. */
export function ofStandardMethods(
  node: Node,
  targets: readonly SymbolId[],
  env: TypeEnv,
): EffectBits {
  let bits = 0;
  for (const target of node.kind === 'methodCall' ? targets : [])
    if (env.signatureOf(target)) bits |= effectsOfNative(target, env);
  return bits & effect.writesVariables
    ? (bits ^ effect.writesVariables) | effect.mutatesObjects
    : bits;
}

export function callsArguments(symbol: SymbolId, env: TypeEnv): boolean {
  const signature = env.signatureOf(symbol);
  return signature !== undefined && takes(signature, 'called');
}

function takes(signature: Signature, use: ArgumentUse): boolean {
  return signature.rest === use || signature.params.includes(use);
}

const callKinds: ReadonlySet<Node['kind']> = new Set([
  'call',
  'invoke',
  'methodCall',
  'new',
  'opaque',
]);

export function isCallSite(node: Node): node is Expr {
  return callKinds.has(node.kind);
}
