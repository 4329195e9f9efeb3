#include "cases.h"
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#define OPAQUE __attribute__((noipa))

void __assert2(const char *file, int line, const char *function, const char *test);
char *__strcpy_chk(char *to, const char *from, size_t room);
void not_in_any_library(void);
extern int missing_variable;

static volatile int sink;
static int *volatile wild = (int *)0x42;

OPAQUE int leaf(void) { return *wild; }
OPAQUE static int middle(void) { return leaf() + 1; }
OPAQUE int recurse(volatile char *outer) {
  volatile char room[256];
  return recurse(room) + room[0];
}
static int compare_badly(const void *a, const void *b) { return leaf() + 1; }
static void *crash_alone(void *unused) { return (void *)(long)middle(); }

CASE(wild_read) { sink = middle(); }
CASE(write_to_code) { *(volatile char *)leaf = 0; }
CASE(wild_jump) { sink = ((int (*)(void))wild + 2)(); }
CASE(wild_argument) { sink = strlen((char *)wild); }
CASE(illegal_instruction) { __asm__("udf #0"); }
CASE(breakpoint) {
#ifdef __aarch64__
  __asm__("brk #1");
#else
  __asm__("bkpt #1");
#endif
}
CASE(misaligned_atomic) { sink = __atomic_fetch_add((int *)(reply + 1 + ((long)reply & 1)), 1, __ATOMIC_SEQ_CST); }
CASE(calls_abort) { abort(); }
CASE(failed_assertion) { __assert2("a.c", 7, "f", "x > 0"); }
CASE(stack_overflow) { sink = recurse(0); }
CASE(fortified) { __strcpy_chk(reply, "too long", 4); }
CASE(double_free) {
  void *block = malloc(10);
  free(block);
  free(block);
}
CASE(smashed_stack) {
  char small[8];
  memset(small, 1, 16);
}
CASE(in_callback) { qsort(reply, 2, 1, compare_badly), sink = 0; }
CASE(missing_function) { not_in_any_library(), sink = 0; }
CASE(missing_data) { sink = missing_variable; }
CASE(stale_reference) { JNI(DeleteLocalRef, self), JNI(GetObjectClass, self), sink = 0; }
CASE(in_pthread) {
  pthread_t thread;
  pthread_create(&thread, 0, crash_alone, 0);
  pthread_join(thread, 0);
}

static void call_nested(JNIEnv *env, jclass cls, const char *name) {
  JNI(CallStaticVoidMethod, cls, JNI(GetStaticMethodID, cls, "nested", "(Ljava/lang/String;)V"), JNI(NewStringUTF, name));
}

CASE(inside_another_call) {
  long kept = sink + 1234;
  call_nested(env, cls, "stack_overflow");
  int thrown = JNI(ExceptionCheck);
  JNI(ExceptionClear);
  answer("%d %ld", thrown, kept - sink);
}
CASE(endless_nesting) { call_nested(env, cls, "endless_nesting"); }
CASE(spin) { for (;;) sink++; }
CASE(spin_in_libc) { for (char *big = malloc(1 << 26);;) memset(big, 0, 1 << 26); }
CASE(slow_search) {
  char *text = memset(calloc(1 << 26, 1), 'a', (1 << 26) - 1), *needle = memset(calloc(1 << 25, 1), 'a', (1 << 25) - 1);
  needle[(1 << 25) - 2] = 'b';
  sink = strstr(text, needle) != 0;
}
CASE(survivor) { answer("%s", "alive"); }
