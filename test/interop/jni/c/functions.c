// Uses JNI as its specification allows, and shows every result through Java.
#include <jni.h>
#include <pthread.h>
#include <string.h>

#define JNI(function, ...) (*env)->function(env __VA_OPT__(,) __VA_ARGS__)
#define NATIVE(type, name, ...) JNIEXPORT type Java_Functions_##name(JNIEnv *env, jclass cls, ##__VA_ARGS__)
#define EACH_PRIMITIVE(X)                                                                                     \
  X(Boolean, jboolean, "Z", z) X(Byte, jbyte, "B", b) X(Char, jchar, "C", c) X(Short, jshort, "S", s)         \
  X(Int, jint, "I", i) X(Long, jlong, "J", j) X(Float, jfloat, "F", f) X(Double, jdouble, "D", d)

static JavaVM *vm;
static jclass functions, base;
static int constructed;

__attribute__((constructor)) static void construct(void) { constructed++; }

static jmethodID static_method(JNIEnv *env, const char *name, const char *descriptor) {
  return JNI(GetStaticMethodID, functions, name, descriptor);
}

static void show(JNIEnv *env, jobject value) {
  JNI(CallStaticVoidMethod, functions, static_method(env, "show", "(Ljava/lang/Object;)V"), value);
}

static void print(JNIEnv *env, const char *format, ...) {
  char text[200];
  va_list args;
  va_start(args, format);
  vsnprintf(text, sizeof text, format, args);
  va_end(args);
  jstring string = JNI(NewStringUTF, text);
  show(env, string);
  JNI(DeleteLocalRef, string);
}

static void show_thrown(JNIEnv *env) {
  jthrowable thrown = JNI(ExceptionOccurred);
  JNI(ExceptionClear);
  show(env, thrown ? JNI(GetObjectClass, thrown) : 0);
}

static jobject new_through_list(JNIEnv *env, jmethodID constructor, ...) {
  va_list args;
  va_start(args, constructor);
  jobject object = JNI(NewObjectV, base, constructor, args);
  va_end(args);
  return object;
}

NATIVE(void, calls, jobject derived) {
#define ECHO(Name, type, letter, member)                                                                      \
  {                                                                                                           \
    jmethodID echo = static_method(env, "echo", "(" letter ")" letter);                                       \
    type value = letter[0] == 'Z' ? 1 : (type)-100;                                                           \
    jvalue boxed = {.j = -1};                                                                                 \
    boxed.member = value;                                                                                     \
    double first = JNI(CallStatic##Name##Method, cls, echo, value);                                           \
    print(env, "%g %g", first, (double)JNI(CallStatic##Name##MethodA, cls, echo, &boxed));                    \
  }
  EACH_PRIMITIVE(ECHO)
  jmethodID constructor = JNI(GetMethodID, base, "<init>", "(ZBCSIJFDLjava/lang/Object;)V");
  show(env, JNI(NewObject, base, constructor, 1, -2, 3, -4, 5, -6LL << 40, 7.5f, 8.25, cls));
  show(env, new_through_list(env, constructor, 0, 2, 65535, 4, -5, 6LL << 33, -7.5f, 1e100, NULL));
  jvalue values[] = {{.z = 1}, {.b = -1}, {.c = 9}, {.s = -9}, {.i = 3}, {.j = 1LL << 62}, {.f = .5f}, {.d = .1}, {.l = 0}};
  show(env, JNI(NewObjectA, base, constructor, values));
  show(env, JNI(AllocObject, base));
  jmethodID name = JNI(GetMethodID, base, "name", "()Ljava/lang/String;");
  show(env, JNI(CallObjectMethod, derived, name));
  show(env, JNI(CallNonvirtualObjectMethod, derived, base, name));
  jclass sequence = JNI(FindClass, "java/lang/CharSequence");
  print(env, "%d", JNI(CallIntMethod, JNI(NewStringUTF, "four"), JNI(GetMethodID, sequence, "length", "()I")));
  show(env, JNI(GetSuperclass, JNI(GetObjectClass, derived)));
  show(env, JNI(GetSuperclass, sequence));
  show(env, JNI(FindClass, "[[Ljava/lang/String;"));
  print(env, "%d %d %d %d", JNI(IsAssignableFrom, base, sequence), JNI(IsInstanceOf, derived, base),
        JNI(IsInstanceOf, 0, base), constructed);
}

NATIVE(void, fields, jobject object) {
#define COPY(Name, type, letter, member)                                                                      \
  {                                                                                                           \
    jfieldID own = JNI(GetFieldID, base, #member, letter), shared = JNI(GetStaticFieldID, base, "s" #member, letter); \
    type before = JNI(GetStatic##Name##Field, base, shared);                                                  \
    JNI(SetStatic##Name##Field, base, shared, JNI(Get##Name##Field, object, own));                            \
    JNI(Set##Name##Field, object, own, before);                                                               \
  }
  EACH_PRIMITIVE(COPY)
  COPY(Object, jobject, "Ljava/lang/Object;", l)
  show(env, object);
}

NATIVE(void, strings, jstring text) {
  const char *utf = JNI(GetStringUTFChars, text, 0);
  print(env, "%d %d %d", JNI(GetStringLength, text), JNI(GetStringUTFLength, text), (int)strlen(utf));
  for (const char *at = utf; *at; at++) print(env, "%02x", *at & 0xff);
  show(env, JNI(NewStringUTF, utf));
  JNI(ReleaseStringUTFChars, text, utf);
  const jchar *chars = JNI(GetStringChars, text, 0);
  show(env, JNI(NewString, chars + 1, 4));
  JNI(ReleaseStringChars, text, chars);
  chars = JNI(GetStringCritical, text, 0);
  jchar units[2] = {chars[3]};
  JNI(ReleaseStringCritical, text, chars);
  JNI(GetStringRegion, text, 2, 1, units + 1);
  char bytes[8] = "";
  JNI(GetStringUTFRegion, text, 2, 2, bytes);
  print(env, "%x %x %s", units[0], units[1], bytes);
  JNI(GetStringRegion, text, 5, 2, units);
  show_thrown(env);
}

NATIVE(void, arrays) {
#define FILL(Name, type, letter, member)                                                                      \
  {                                                                                                           \
    type##Array array = JNI(New##Name##Array, 5);                                                             \
    type values[2] = {1, letter[0] == 'Z' ? 1 : (type)-3};                                                    \
    JNI(Set##Name##ArrayRegion, array, 1, 2, values);                                                         \
    type *elements = JNI(Get##Name##ArrayElements, array, 0);                                                 \
    elements[3] = elements[2];                                                                                \
    JNI(Release##Name##ArrayElements, array, elements, JNI_COMMIT);                                           \
    elements[4] = 1;                                                                                          \
    JNI(Release##Name##ArrayElements, array, elements, JNI_ABORT);                                            \
    JNI(Get##Name##ArrayRegion, array, 3, 2, values);                                                         \
    print(env, "%g %g %d", (double)values[0], (double)values[1], JNI(GetArrayLength, array));                 \
    type *in = JNI(GetPrimitiveArrayCritical, array, 0), *out = JNI(GetPrimitiveArrayCritical, array, 0);     \
    out[0] = in[1];                                                                                           \
    JNI(ReleasePrimitiveArrayCritical, array, out, 0);                                                        \
    JNI(ReleasePrimitiveArrayCritical, array, in, 0);                                                         \
    show(env, array);                                                                                         \
    JNI(Get##Name##ArrayRegion, array, 4, 2, values);                                                         \
    show_thrown(env);                                                                                         \
  }
  EACH_PRIMITIVE(FILL)
  jobjectArray texts = JNI(NewObjectArray, 3, JNI(FindClass, "java/lang/String"), JNI(NewStringUTF, "x"));
  JNI(SetObjectArrayElement, texts, 1, 0);
  show(env, texts);
  show(env, JNI(GetObjectArrayElement, texts, 2));
  JNI(SetObjectArrayElement, texts, 0, cls);
  show_thrown(env);
  JNI(GetObjectArrayElement, texts, -1);
  show_thrown(env);
  JNI(NewIntArray, -1);
  show_thrown(env);
}

NATIVE(void, exceptions) {
  JNI(FindClass, "no/such/Class");
  show_thrown(env);
  JNI(GetMethodID, cls, "fail", "()V");
  show_thrown(env);
  JNI(GetFieldID, base, "i", "J");
  show_thrown(env);
  JNI(AllocObject, JNI(FindClass, "java/lang/Number"));
  show_thrown(env);
  JNI(CallStaticVoidMethod, cls, static_method(env, "fail", "()V"));
  jboolean pending = JNI(ExceptionCheck);
  jthrowable thrown = JNI(ExceptionOccurred);
  JNI(ExceptionClear);
  print(env, "%d %d", pending, JNI(ExceptionCheck));
  JNI(Throw, thrown);
  show_thrown(env);
  JNI(ThrowNew, JNI(FindClass, "java/lang/ArithmeticException"), "from C");
}

NATIVE(void, references) {
  jobject local = JNI(NewStringUTF, "kept"), global = JNI(NewGlobalRef, local), weak = JNI(NewWeakGlobalRef, local);
  print(env, "%d %d %d", JNI(GetObjectRefType, local), JNI(GetObjectRefType, global), JNI(GetObjectRefType, weak));
  JNI(DeleteLocalRef, local);
  for (int round = 0; round < 2; round++) {
    JNI(CallStaticVoidMethod, cls, static_method(env, "collect", "()V"));
    print(env, "cleared: %d", JNI(IsSameObject, weak, 0));
    if (round == 0) JNI(DeleteGlobalRef, global);
  }
  show(env, JNI(NewLocalRef, weak));
  JNI(DeleteWeakGlobalRef, weak);
  print(env, "%d", JNI(PushLocalFrame, 4) + JNI(EnsureLocalCapacity, 100));
  show(env, JNI(PopLocalFrame, JNI(NewStringUTF, "survivor")));
}

NATIVE(jobject, reflect, jobject member, jboolean is_method) {
  if (is_method) return JNI(ToReflectedMethod, base, JNI(FromReflectedMethod, member), JNI_FALSE);
  return JNI(ToReflectedField, base, JNI(FromReflectedField, member), JNI_FALSE);
}

NATIVE(jobject, buffers, jobject javas) {
  static char bytes[3];
  char *address = JNI(GetDirectBufferAddress, javas);
  jobject own = JNI(NewDirectByteBuffer, bytes, sizeof bytes);
  bytes[1] = address[1]++;
  print(env, "%d %d %d", (int)JNI(GetDirectBufferCapacity, javas), JNI(GetDirectBufferAddress, own) == bytes,
        (int)JNI(GetDirectBufferCapacity, cls));
  return own;
}

NATIVE(jclass, define, jobject loader, jbyteArray class_file) {
  jbyte *bytes = JNI(GetByteArrayElements, class_file, 0);
  jclass defined = JNI(DefineClass, "Run", loader, bytes, JNI(GetArrayLength, class_file));
  JNI(ReleaseByteArrayElements, class_file, bytes, JNI_ABORT);
  return defined;
}

NATIVE(jint, nest, jint depth) { return JNI(CallStaticIntMethod, cls, static_method(env, "down", "(I)I"), depth) + 1; }

static void *visit_java(void *as_daemon) {
  JNIEnv *env;
  JavaVMAttachArgs args = {JNI_VERSION_1_6, "from C"};
  int before = (*vm)->GetEnv(vm, (void **)&env, JNI_VERSION_1_6);
  (as_daemon ? (*vm)->AttachCurrentThreadAsDaemon : (*vm)->AttachCurrentThread)(vm, (void **)&env, &args);
  JNI(CallStaticVoidMethod, functions, static_method(env, "onThread", "()V"));
  print(env, "%d", before);
  return (void *)(long)(*vm)->DetachCurrentThread(vm);
}

NATIVE(void, attach) {
  JavaVM *same;
  JNI(GetJavaVM, &same);
  for (long as_daemon = 0; as_daemon < 2; as_daemon++) {
    pthread_t thread;
    void *status;
    pthread_create(&thread, 0, visit_java, (void *)as_daemon);
    pthread_join(thread, &status);
    print(env, "%d %d", (int)(long)status, same == vm);
  }
}

static jboolean holds_lock(JNIEnv *env, jobject lock) {
  jclass thread = JNI(FindClass, "java/lang/Thread");
  return JNI(CallStaticBooleanMethod, thread, JNI(GetStaticMethodID, thread, "holdsLock", "(Ljava/lang/Object;)Z"), lock);
}

NATIVE(jboolean, monitors, jobject lock) {
  JNI(MonitorEnter, lock);
  jboolean held = holds_lock(env, lock);
  JNI(MonitorExit, lock);
  JNI(MonitorExit, lock);
  show_thrown(env);
  return held && !holds_lock(env, lock);
}

NATIVE(jboolean, holdsOwnLock) { return holds_lock(env, cls); }
NATIVE(jint, over_1load_000e9__I, jint value) { return value + 1; }
NATIVE(jint, over_1load_000e9___3Ljava_lang_String_2J, jarray texts, jlong value) {
  return JNI(GetArrayLength, texts) + (value >> 32);
}
NATIVE(void, unregister) { JNI(UnregisterNatives, cls); }

static jint twice(JNIEnv *env, jclass cls, jint value) { return 2 * value; }

JNIEXPORT jint JNI_OnLoad(JavaVM *loading, void *reserved) {
  JNIEnv *env;
  vm = loading;
  (*vm)->GetEnv(vm, (void **)&env, JNI_VERSION_1_6);
  functions = JNI(NewGlobalRef, JNI(FindClass, "Functions"));
  base = JNI(NewGlobalRef, JNI(FindClass, "Functions$Base"));
  print(env, "loaded: %d", JNI(GetVersion) >= JNI_VERSION_1_6);
  JNI(RegisterNatives, functions, &(JNINativeMethod){"fail", "()V", twice}, 1);
  show_thrown(env);
  JNI(RegisterNatives, functions, &(JNINativeMethod){"registered", "(I)I", twice}, 1);
  return JNI_VERSION_1_6;
}
