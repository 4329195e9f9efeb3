// The constants of the Java Debug Wire Protocol that are used here.

export const enum ErrorCode {
  InvalidThread = 10,
  InvalidThreadGroup = 11,
  ThreadNotSuspended = 13,
  InvalidObject = 20,
  InvalidClass = 21,
  InvalidMethodId = 23,
  InvalidLocation = 24,
  InvalidFieldId = 25,
  InvalidFrameId = 30,
  OpaqueFrame = 32,
  TypeMismatch = 34,
  InvalidSlot = 35,
  NotImplemented = 99,
  AbsentInformation = 101,
  InvalidEventType = 102,
  IllegalArgument = 103,
  Internal = 113,
  InvalidIndex = 503,
  InvalidLength = 504,
  InvalidString = 506,
  InvalidArray = 508,
  NativeMethod = 511,
}

/** Ends a command with an error in its reply. */
export class JdwpError {
  constructor(readonly code: ErrorCode) {}
}

export function refuse(code: ErrorCode): never {
  throw new JdwpError(code);
}

export const enum EventKind {
  SingleStep = 1,
  Breakpoint = 2,
  Exception = 4,
  ThreadStart = 6,
  ThreadDeath = 7,
  ClassPrepare = 8,
  ClassUnload = 9,
  FieldAccess = 20,
  FieldModification = 21,
  MethodEntry = 40,
  MethodExit = 41,
  MethodExitWithValue = 42,
  VmStart = 90,
  VmDeath = 99,
}

export const enum SuspendPolicy {
  None,
  EventThread,
  All,
}

export const enum StepDepth {
  Into,
  Over,
  Out,
}
