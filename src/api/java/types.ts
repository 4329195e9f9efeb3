// The public types of the API. They name nothing of the VM's insides. docs/api.md shows them in use.

/**
 * A value that has come from Java: a number, a boolean, a bigint for a `long`, a string for a `String` or a `char`,
 * null, or a JavaHandle. Which it is depends on a signature that the compiler cannot see.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type JavaValue = any;

/** A Java type: `int`, `java.lang.String`, `byte[]`, or a descriptor such as `[B`. */
export type TypeName = string;

/** JavaScript in the place of a Java method. `this` is the receiver, or the class for a static method. */
export type Implementation = (this: JavaValue, ...args: JavaValue[]) => unknown;

interface Members {
  /** Methods and fields. Where a method has a field's name, the field is `_name`. */
  readonly [member: string]: JavaValue;
  readonly $className: string;
  /** These two reach a member whatever its name. */
  $method(name: string): JavaMethod;
  $field(name: string): JavaField;
}

/** A Java object. An array also has `length` and indexed elements, and can be iterated. */
export interface JavaHandle extends Members {
  [index: number]: JavaValue;
}

export interface JavaClassHandle extends Members {
  /** The constructors. Hook them through `$init`, which runs one on an object that exists. */
  readonly $new: JavaMethod;
  readonly $init: JavaMethod;
  /** The `java.lang.Class`. */
  readonly class: JavaHandle;
  /** An instance on which no constructor has run. */
  $alloc(): JavaHandle;
}

export interface JavaField {
  value: JavaValue;
  readonly type: string;
}

/** A call as an observer sees it. The same object comes to `onEnter` and `onLeave`. */
export interface ObservedCall {
  readonly className: string;
  readonly methodName: string;
  /** Null in a static method. */
  readonly receiver: JavaHandle | null;
  readonly args: readonly JavaValue[];
  /** How many observed calls are under way beneath it on its thread. */
  readonly depth: number;
  readonly threadId: number;
  /** Once the method has returned. */
  readonly result?: JavaValue;
  /** If it has thrown instead. */
  readonly exception?: JavaHandle;
}

export interface Observer {
  onEnter?(call: ObservedCall): void;
  onLeave?(call: ObservedCall): void;
}

/** All the methods of one name. A call picks the one that suits its arguments. */
export interface JavaMethod {
  (...args: unknown[]): JavaValue;
  /** The same call, made without blocking the event loop. A guest that uses the network needs it. */
  async(...args: unknown[]): Promise<JavaValue>;
  /** The same methods, for calling on this object. */
  on(receiver: JavaHandle): JavaMethod;
  readonly overloads: readonly JavaOverload[];
  overload(...argumentTypes: TypeName[]): JavaOverload;
  /** Runs in place of the method, in compiled callers too; null puts the method back. It needs a single overload. */
  implementation: Implementation | null;
  /** Reports each call of every overload, until the returned function is called. */
  observe(observer: Observer): () => void;
}

export interface JavaOverload extends JavaMethod {
  /** As smali writes it: `Lcom/example/Codec;->decode(Ljava/lang/String;I)Ljava/lang/String;`. */
  readonly reference: string;
  readonly methodName: string;
  /** The class through which it was found. */
  readonly holder: JavaClassHandle;
  readonly argumentTypes: readonly string[];
  readonly returnType: string;
  readonly isStatic: boolean;
  /** Whether these arguments can be converted for it. */
  accepts(...args: unknown[]): boolean;
}

export interface MethodSpec {
  readonly returnType: TypeName;
  readonly argumentTypes: readonly TypeName[];
  readonly isStatic?: boolean;
  /** Absent in an abstract method. */
  readonly implementation?: Implementation;
}

export interface ClassSpec {
  readonly name: string;
  readonly isInterface?: boolean;
  readonly superClass?: JavaClassHandle | string;
  readonly implements?: readonly (JavaClassHandle | string)[];
  /** Each field's type, by name. */
  readonly fields?: Readonly<Record<string, TypeName>>;
  readonly staticFields?: Readonly<Record<string, TypeName>>;
  /** A bare function overrides every inherited method of its name. `$init` is the constructor. */
  readonly methods?: Readonly<Record<string, Implementation | MethodSpec | readonly MethodSpec[]>>;
}

export interface SandboxGrants {
  /** Host files and folders. What may be written may also be read. */
  readonly allowRead?: readonly string[];
  readonly allowWrite?: readonly string[];
  /** Each is `HOST`, `HOST:PORT`, `[IPv6]:PORT`, `*:PORT` or `*`. */
  readonly allowNet?: readonly string[];
  /** Names the private folder, `/data/data/<packageName>`. By default it is the app's own. */
  readonly packageName?: string;
  /** Fixes the clock at this many milliseconds since 1970. */
  readonly clock?: number;
  /** Makes all randomness, and the clock, the same on every run. */
  readonly seed?: number;
}

export interface DalvikOptions {
  /** DEX, JAR, APK and AAR files and split APK sets, as paths or bytes. */
  readonly classPath?: readonly (string | Uint8Array)[];
  /** What the guest may reach. `false` gives it all that this process has. */
  readonly sandbox?: SandboxGrants | false;
  /** Ends the VM when one call from JavaScript takes longer. */
  readonly timeoutSeconds?: number;
  /** Ends a sandboxed VM when its live objects take more. Any other throws OutOfMemoryError. */
  readonly heapLimitBytes?: number;
  /** These take the guest's output in place of the process's own streams. */
  readonly stdout?: (bytes: Uint8Array) => void;
  readonly stderr?: (bytes: Uint8Array) => void;
  /** Takes the VM's own messages, such as the sandbox's denials, in place of standard error. */
  readonly log?: (line: string) => void;
  /** Where converted and verified classes are kept; `false` for nowhere. By default, where `dalvikvm` keeps them. */
  readonly cacheFolder?: string | false;
  /** System properties. */
  readonly properties?: Readonly<Record<string, string>>;
  /** Options of `dalvikvm`: `-Xint:`, `-Xjitthreshold:`, `-Xabi:` and `-Xcheck:jni`. */
  readonly executionMode?: "portable" | "fast" | "jit";
  readonly jitThreshold?: number;
  readonly abi?: "armeabi-v7a" | "arm64-v8a";
  readonly checkJni?: boolean;
}
