/**
 * Reserved names of fields and methods, with which a front end spells the objects and calls of a
 * dynamic language. A pass that does not know them sees a field, or a call that it cannot resolve.
 */
export const objectModel = {
  /** The field that holds the object to which missing fields, and calls, are delegated. */
  parent: '[[prototype]]',
  /** The field of a class or function that holds the parent of its instances. */
  prototype: 'prototype',
  /** The field of that parent that leads back to the class. */
  class: 'constructor',
  /** The field whose presence says that an object's elements come from code of its own. */
  iterator: '[Symbol.iterator]',
  /** The field whose presence in a record says that unseen code replaces none of the others. */
  frozen: '[[frozen]]',
  /** The method `(receiver, ...args)` of any function, which calls it. */
  call: '[[call]]',
  /** The same, and the elements of its last argument are further arguments. */
  apply: '[[apply]]',
  /** The method `(receiver, ...args)` that gives a function with those filled in. */
  bind: '[[bind]]',
  /** What goes before a field's name to name the function that runs when it is read. */
  getter: 'get ',
  setter: 'set ',
  /** The native that a method is, for primitives and for what `list` nodes and natives make. */
  standardMethod: (name: string, argumentCount: number): string => `.${name}/(${argumentCount})`,
} as const;
