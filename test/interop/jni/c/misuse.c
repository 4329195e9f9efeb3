// Each case breaks one rule of JNI.
#include "cases.h"
#include <pthread.h>

#define NUMBER JNI(GetFieldID, cls, "number", "I")
#define INSTANCE_METHOD JNI(GetMethodID, cls, "instanceMethod", "()I")
#define TAKES_STRING JNI(GetStaticMethodID, cls, "takesString", "(Ljava/lang/String;)V")

static jobject kept;
static JavaVM *vm;

CASE(bad_reference) { JNI(GetObjectClass, (jobject)0x1230); }
CASE(keeps_local) { kept = self; }
CASE(stale_local) { JNI(GetObjectClass, kept); }
CASE(popped_local) {
  JNI(PushLocalFrame, 1);
  jobject inner = JNI(NewLocalRef, self);
  JNI(PopLocalFrame, 0);
  JNI(GetObjectClass, inner);
}
CASE(deleted_global) {
  jobject global = JNI(NewGlobalRef, self);
  JNI(DeleteGlobalRef, global);
  JNI(NewGlobalRef, cls);
  JNI(GetObjectClass, global);
}
CASE(wrong_delete) { JNI(DeleteGlobalRef, self); }
CASE(null_object) { JNI(GetObjectClass, 0); }
CASE(not_a_class) { JNI(GetMethodID, self, "toString", "()Ljava/lang/String;"); }
CASE(not_a_string) { JNI(GetStringUTFChars, self, 0); }
CASE(not_an_array) { JNI(GetArrayLength, self); }
CASE(wrong_array) { JNI(GetIntArrayElements, JNI(NewByteArray, 4), 0); }
CASE(not_a_throwable) { JNI(Throw, self); }
JNIEXPORT jobject Java_Cases_wrongResult(JNIEnv *env, jclass cls) { return cls; }

CASE(bad_field_id) { JNI(GetIntField, self, (jfieldID)INSTANCE_METHOD); }
CASE(wrong_field_type) { JNI(GetLongField, self, NUMBER); }
CASE(wrong_field_kind) { JNI(GetStaticIntField, cls, NUMBER); }
CASE(wrong_field_holder) { JNI(GetIntField, cls, NUMBER); }
CASE(wrong_field_value) { JNI(SetObjectField, self, JNI(GetFieldID, cls, "text", "Ljava/lang/String;"), self); }
CASE(null_method_id) { JNI(CallVoidMethod, self, 0); }
CASE(wrong_method_kind) { JNI(CallStaticIntMethod, cls, INSTANCE_METHOD); }
CASE(wrong_return_type) { JNI(CallVoidMethod, self, INSTANCE_METHOD); }
CASE(wrong_receiver) { JNI(CallIntMethod, cls, INSTANCE_METHOD); }
CASE(wrong_class) { JNI(CallStaticVoidMethod, JNI(GetSuperclass, cls), TAKES_STRING, 0); }
CASE(wrong_argument) { JNI(CallStaticVoidMethod, cls, TAKES_STRING, self); }

CASE(exception_pending) {
  JNI(ThrowNew, JNI(FindClass, "java/lang/Error"), "first");
  JNI(GetObjectClass, self);
  JNI(ExceptionClear);
}
CASE(in_critical) {
  jarray array = JNI(NewByteArray, 4);
  void *elements = JNI(GetPrimitiveArrayCritical, array, 0);
  JNI(GetArrayLength, array);
  JNI(ReleasePrimitiveArrayCritical, array, elements, 0);
}

static void *borrow_env(void *other) {
  JNIEnv *env = other, *own;
  if (vm) (*vm)->AttachCurrentThread(vm, (void **)&own, 0);
  return (void *)(long)JNI(GetVersion);
}
CASE(unattached_thread) {
  pthread_t thread;
  pthread_create(&thread, 0, borrow_env, env);
  pthread_join(thread, 0);
}
CASE(foreign_env) { JNI(GetJavaVM, &vm), unattached_thread(env, cls, self); }

CASE(bad_start_byte) { JNI(NewStringUTF, "ok\xf0\x9f\x98\x80"); }
CASE(bad_continuation) { JNI(NewStringUTF, "\xc3("); }
CASE(dotted_name) { JNI(FindClass, "java.lang.String"); }
CASE(descriptor_name) { JNI(FindClass, "Ljava/lang/String;"); }

static void release(JNIEnv *env, int index, int offset, int mode) {
  jbyteArray array = JNI(NewByteArray, 4);
  jbyte *elements = JNI(GetByteArrayElements, array, 0);
  elements[index] = 1;
  JNI(ReleaseByteArrayElements, array, elements + offset, mode);
}
CASE(bad_release_mode) { release(env, 0, 0, 7); }
CASE(bad_release_pointer) { release(env, 0, 1, 0); }
CASE(overrun) { release(env, 4, 0, 0); }
CASE(underrun) { release(env, -1, 0, 0); }
CASE(modified_string) {
  jstring text = JNI(NewStringUTF, "text");
  char *chars = (char *)JNI(GetStringUTFChars, text, 0);
  chars[0] = 'n';
  JNI(ReleaseStringUTFChars, text, chars);
}
CASE(bad_direct_buffer) { JNI(NewDirectByteBuffer, 0, 8); }
CASE(unbalanced_pop) { JNI(PopLocalFrame, 0); }
CASE(many_globals) { for (int i = 0; i < 11; i++) JNI(NewGlobalRef, self); }
CASE(fatal_error) { JNI(FatalError, "giving up"); }
