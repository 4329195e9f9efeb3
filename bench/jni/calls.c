#include <jni.h>

JNIEXPORT void Java_JniCalls_empty(JNIEnv *env, jclass cls) {}

JNIEXPORT jlong Java_JniCalls_mix(JNIEnv *env, jclass cls, jint a, jlong b, jdouble c, jobject d) { return a + b + (d != 0); }

JNIEXPORT jint Java_JniCalls_lend(JNIEnv *env, jclass cls, jstring text, jintArray numbers) {
  const char *chars = (*env)->GetStringUTFChars(env, text, 0);
  jint *elements = (*env)->GetIntArrayElements(env, numbers, 0);
  jint result = chars[0] + elements[0];
  (*env)->ReleaseIntArrayElements(env, numbers, elements, 0);
  (*env)->ReleaseStringUTFChars(env, text, chars);
  return result;
}

JNIEXPORT jint Java_JniCalls_callBack(JNIEnv *env, jclass cls, jint n) {
  static jmethodID next;
  if (!next) next = (*env)->GetStaticMethodID(env, cls, "next", "(I)I");
  return (*env)->CallStaticIntMethod(env, cls, next, n);
}
