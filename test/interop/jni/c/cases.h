// For libraries that Cases.java drives. A case is an exported function, which may say something with `answer`.
#include <dlfcn.h>
#include <jni.h>

#define JNI(function, ...) (*env)->function(env __VA_OPT__(,) __VA_ARGS__)
#define CASE(name) void name(JNIEnv *env, jclass cls, jobject self)
#define answer(...) snprintf(reply, sizeof reply, __VA_ARGS__)

static char reply[400];

JNIEXPORT jstring Java_Cases_run(JNIEnv *env, jclass cls, jstring name, jobject self) {
  char symbol[64] = "";
  JNI(GetStringUTFRegion, name, 0, JNI(GetStringLength, name), symbol);
  answer("done");
  ((void (*)(JNIEnv *, jclass, jobject))dlsym(RTLD_DEFAULT, symbol))(env, cls, self);
  return JNI(ExceptionCheck) ? 0 : JNI(NewStringUTF, reply);
}
