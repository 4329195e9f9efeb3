#include <jni.h>

/** Bionic's, whose members are wider than glibc's. */
struct mallinfo {
  size_t others[7], uordblks, rest[2];
} mallinfo(void);

JNIEXPORT jlong Java_Churn_nativeBytes(JNIEnv *env, jclass cls) { return mallinfo().uordblks; }

JNIEXPORT jstring Java_Churn_combine(JNIEnv *env, jclass cls, jstring text, jintArray numbers) {
  const char *chars = (*env)->GetStringUTFChars(env, text, 0);
  jint *elements = (*env)->GetIntArrayElements(env, numbers, 0);
  elements[1] += elements[0];
  (*env)->ReleaseIntArrayElements(env, numbers, elements, 0);
  jstring copy = (*env)->NewStringUTF(env, chars);
  (*env)->ReleaseStringUTFChars(env, text, chars);
  return copy;
}
