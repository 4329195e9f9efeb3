// Functions for the API to call and to hook.
#include <jni.h>
#include <string.h>

int absent(int);

int at_load;
char greeting[16] = "hello";

__attribute__((noipa)) int square(int n) { return n * n; }
int sum_of_squares(int a, int b) { return square(a) + square(b); }
double mixed(int a, long long b, float c, double d, int e, int f, int g, int h, int i, int j, int k, long long l) {
  return a + b + c + d + e + f + g + h + i + j + k + l;
}
const char *after_comma(const char *text) { return strchr(text, ',') + 1; }
int uses_absent(int n) { return absent(n) + 1; }

static jint length(JNIEnv *env, jclass cls) { return strlen(greeting); }

JNIEXPORT jint JNI_OnLoad(JavaVM *vm, void *reserved) {
  JNIEnv *env;
  (*vm)->GetEnv(vm, (void **)&env, JNI_VERSION_1_6);
  (*env)->RegisterNatives(env, (*env)->FindClass(env, "Exported"), &(JNINativeMethod){"length", "()I", length}, 1);
  at_load = strlen(greeting);
  return JNI_VERSION_1_6;
}
