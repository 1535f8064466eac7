import { type Binary, constantInt, type Node, type Overflow, type Type } from '@tenure/ast';

/** Whether a node's own operation may fail, apart from its operands and from what it calls. */
export function mayFail(node: Node, overflow: Overflow): boolean {
  switch (node.kind) {
    case 'index':
    case 'slice':
    case 'throw':
      return true;
    case 'field':
      return isUnchecked(node.object.type);
    case 'invoke':
      return isUnchecked(node.callee.type);
    case 'methodCall':
      return isUnchecked(node.receiver.type);
    case 'forEach':
      return isUnchecked(node.collection.type);
    case 'unary':
      if (node.operator === '!') return false;
      return isUnchecked(node.operand.type) || (isInteger(node.type) && overflow === 'check');
    case 'binary':
      return binaryMayFail(node, overflow);
    default:
      return false;
  }
}

function binaryMayFail({ operator, left, right }: Binary, overflow: Overflow): boolean {
  if (operator === '==' || operator === '!=') return false;
  if (isUnchecked(left.type) || isUnchecked(right.type)) return true;
  if (!isInteger(left.type)) return false;
  const constant = constantInt(right);
  const checked = overflow === 'check';
  switch (operator) {
    case '+':
    case '-':
    case '*':
      return checked;
    case '/':
    case '//':
    case '%':
      return constant === undefined || constant === 0n || (checked && constant === -1n);
    case '**':
      return checked || constant === undefined || constant < 0n;
    default:
      return false;
  }
}

function isInteger(type: Type): boolean {
  return type.kind === 'int' || type.kind === 'byte';
}

/** A reference may be null, and nothing says that an unknown value suits an operation. */
function isUnchecked(type: Type): boolean {
  return type.kind === 'reference' || type.kind === 'unknown';
}
