// The natives of each boot class. A row runs only when its class is linked, so those that few programs need go through
// on-demand.ts, and their code is not even read at start-up.
import { standardOutputNatives, standardStreamsNatives } from "./lang/standard-streams.js";
import { loadMethodHandles } from "./invoke/on-demand.js";
import { classNatives } from "./lang/class.js";
import { doubleNatives, floatNatives, objectNatives, stringNatives, stringUtf16Natives } from "./lang/object.js";
import { vmNatives } from "./lang/properties.js";
import { runtimeNatives, shutdownNatives, systemNatives } from "./lang/system.js";
import { threadNatives } from "./lang/thread.js";
import { stackTraceElementNatives, throwableNatives } from "./lang/throwable.js";
import { later, type Natives } from "./library.js";
import { loadAndroid, loadLoaders, loadMembers, loadProxy, loadSignal, loadStackWalking } from "./on-demand.js";
import { PLATFORM_NATIVES } from "./platform/table.js";
import { memoryNatives, referenceNatives } from "./ref/memory.js";
import { arrayNatives } from "./reflect/array.js";
import { reflectionNatives } from "./reflect/reflection.js";
import { arraysSupportNatives } from "./unsafe/mismatch.js";
import { unsafeNatives, unsafeWrapperNatives } from "./unsafe/unsafe.js";
import { loadVarHandles } from "./variables/on-demand.js";

/** The natives by which the JDK's classes set up their C code. There is none here, so they do nothing. */
export const JNI_SET_UP: ReadonlySet<string> = new Set(["registerNatives", "initIDs", "initNative"]);

export const NATIVES: ReadonlyMap<string, Natives> = new Map<string, Natives>([
  ...PLATFORM_NATIVES,

  ["android/app/ApplicationPackageManager", later(loadAndroid, "packageManagerNatives")],
  ["android/app/SharedPreferencesImpl", later(loadAndroid, "preferencesNatives")],
  ["android/content/res/AssetManager", later(loadAndroid, "assetManagerNatives")],
  ["android/content/res/Resources", later(loadAndroid, "resourcesNatives")],
  ["android/os/Process", later(loadAndroid, "processNatives")],
  ["android/os/SystemProperties", later(loadAndroid, "systemPropertiesNatives")],
  ["android/util/Log", later(loadAndroid, "logNatives")],

  ["dalvik/system/BaseDexClassLoader", later(loadLoaders, "baseDexClassLoaderNatives")],
  ["dalvik/system/DexFile", later(loadLoaders, "dexFileNatives")],
  ["dalvik/system/VMDebug", (vm, library, cls) => library.settings.debugNatives?.(vm, library, cls) ?? {}],
  ["dalvik/system/VMStack", later(loadStackWalking, "vmStackNatives")],

  ["java/io/ObjectStreamClass", later(loadMembers, "objectStreamClassNatives")],
  ["java/io/StandardOutput", standardOutputNatives],
  ["java/io/StandardStreams", standardStreamsNatives],

  ["java/lang/CapturedFrame", later(loadStackWalking, "capturedFrameNatives")],
  ["java/lang/Class", classNatives],
  ["java/lang/ClassLoader", later(loadLoaders, "classLoaderNatives")],
  ["java/lang/Double", doubleNatives],
  ["java/lang/Float", floatNatives],
  ["java/lang/LookupDefinitions", later(loadMethodHandles, "hiddenClassNatives")],
  ["java/lang/Object", objectNatives],
  ["java/lang/Runtime", (...args) => ({ ...runtimeNatives(...args), ...memoryNatives(...args) })],
  ["java/lang/Shutdown", shutdownNatives],
  ["java/lang/StackTraceElement", stackTraceElementNatives],
  ["java/lang/String", stringNatives],
  ["java/lang/StringUTF16", stringUtf16Natives],
  ["java/lang/System", systemNatives],
  ["java/lang/Thread", threadNatives],
  ["java/lang/Throwable", throwableNatives],
  ["java/lang/invoke/DirectMethodHandle", later(loadMethodHandles, "directMethodHandleNatives")],
  ["java/lang/invoke/DirectVarHandle", later(loadVarHandles, "directVarHandleNatives")],
  ["java/lang/invoke/InnerClassLambdaMetafactory", later(loadMethodHandles, "lambdaMetafactoryNatives")],
  ["java/lang/invoke/MethodHandleNatives", later(loadMethodHandles, "memberResolutionNatives")],
  ["java/lang/invoke/VarHandle", later(loadVarHandles, "varHandleNatives")],
  ["java/lang/invoke/VarHandles", later(loadVarHandles, "varHandlesNatives")],
  ["java/lang/ref/Reference", referenceNatives],
  ["java/lang/reflect/Array", arrayNatives],
  ["java/lang/reflect/Executable", later(loadMembers, "executableNatives")],
  ["java/lang/reflect/Proxy$ProxyBuilder", later(loadProxy, "proxyBuilderNatives")],

  ["jdk/internal/loader/BootLoader", later(loadLoaders, "bootLoaderNatives")],
  ["jdk/internal/misc/ScopedMemoryAccess", unsafeWrapperNatives],
  ["jdk/internal/misc/Signal", later(loadSignal, "signalNatives")],
  ["jdk/internal/misc/Unsafe", unsafeNatives],
  ["jdk/internal/misc/VM", vmNatives],
  ["jdk/internal/reflect/ConstantPool", later(loadMembers, "constantPoolNatives")],
  ["jdk/internal/reflect/DirectAccessor", later(loadMembers, "directAccessorNatives")],
  ["jdk/internal/reflect/Reflection", reflectionNatives],

  ["jdk/internal/util/ArraysSupport", arraysSupportNatives],

  ["sun/misc/Unsafe", unsafeWrapperNatives],
]);
