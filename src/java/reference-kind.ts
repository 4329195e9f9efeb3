/** The ways to use a member (JVMS 5.4.3.5): of a method handle, and of the bytecode that does the same. */
export const enum ReferenceKind {
  GetField = 1,
  GetStatic,
  PutField,
  PutStatic,
  InvokeVirtual,
  InvokeStatic,
  InvokeSpecial,
  NewInvokeSpecial,
  InvokeInterface,
}
