// What only Android has, and system calls made without libc.
#include "cases.h"
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

typedef struct {
  const void *next_in;
  unsigned avail_in;
  unsigned long total_in;
  void *next_out;
  unsigned avail_out;
  unsigned long total_out;
  void *message, *state, *allocator[3];
  int data_type;
  unsigned long adler, reserved;
} z_stream;

void *AAssetManager_fromJava(JNIEnv *, jobject), *AAssetManager_open(void *, const char *, int);
void *AAssetManager_openDir(void *, const char *);
const char *AAsset_getBuffer(void *), *AAssetDir_getNextFileName(void *);
long AAsset_getLength(void *), AAsset_seek(void *, long, int);
unsigned long crc32(unsigned long, const void *, unsigned), adler32(unsigned long, const void *, unsigned);

CASE(logging) { __android_log_print(4, "tag", "%d apples\nand %.1f pears", 3, 2.5); }

CASE(properties) {
  char abi[92];
  __system_property_get("ro.product.cpu.abi", abi);
  answer("%s %d %lu", abi, __system_property_get("no.such.property", abi + 90), getauxval(AT_PAGESZ));
}

CASE(assets) {
  void *manager = AAssetManager_fromJava(env, self), *asset = AAssetManager_open(manager, "texts/hello.txt", 0);
  char tail[8] = "";
  AAsset_seek(asset, -5, SEEK_END);
  AAsset_read(asset, tail, sizeof tail);
  answer("%ld %.5s %s %s %d", AAsset_getLength(asset), AAsset_getBuffer(asset), tail,
         AAssetDir_getNextFileName(AAssetManager_openDir(manager, "texts")), AAssetManager_open(manager, "none", 0) == 0);
  AAsset_close(asset);
}

/** Gunzips an asset a few bytes at a time, then deflates it again. */
CASE(compression) {
  void *asset = AAssetManager_open(AAssetManager_fromJava(env, self), "packed.gz", 0);
  unsigned char text[100] = "", packed[100];
  unsigned long size = sizeof packed;
  z_stream stream = {AAsset_getBuffer(asset), AAsset_getLength(asset), 0, text};
  inflateInit2_(&stream, 16 + 15, "1.2.11", sizeof stream);
  do stream.avail_out = 7;
  while (inflate(&stream, 0) == 0);
  inflateEnd(&stream);
  compress(packed, &size, text, stream.total_out);
  char *at = reply + answer("%lx %lx ", crc32(0, "123456789", 9), adler32(1, "Wikipedia", 9));
  for (int i = 0; i < size; i++) at += sprintf(at, "%02x", packed[i]);
}

static long kernel(long number, long a, long b, long c) {
#ifdef __aarch64__
  register long r0 __asm__("x0") = a, r1 __asm__("x1") = b, r2 __asm__("x2") = c, r7 __asm__("x8") = number;
#else
  register long r0 __asm__("r0") = a, r1 __asm__("r1") = b, r2 __asm__("r2") = c, r7 __asm__("r7") = number;
#endif
  __asm__ volatile("svc #0" : "+r"(r0) : "r"(r1), "r"(r2), "r"(r7) : "memory");
  return r0;
}

CASE(system_calls) {
  kernel(SYS_write, 1, (long)"raw ", 4);
  long unknown = syscall(100000);
  answer("%ld %d %ld %d", kernel(SYS_close, 999, 0, 0), kernel(SYS_getpid, 0, 0, 0) == getpid(), unknown, errno);
}

/** The path is in an asset, as a sandbox has no environment. */
CASE(host_file) {
  void *asset = AAssetManager_open(AAssetManager_fromJava(env, self), "path", 0);
  const char *path = AAsset_getBuffer(asset);
  answer("%d %d %d", open(path, O_RDONLY) >= 0, kernel(SYS_openat, AT_FDCWD, (long)path, O_RDONLY) >= 0, fopen(path, "r") != 0);
}

CASE(describes_exception) {
  JNI(ThrowNew, JNI(FindClass, "java/lang/Error"), "described");
  JNI(ExceptionDescribe);
}

static void farewell(void *text) { puts(text); }
CASE(exits) { __cxa_atexit(farewell, "farewell", 0), exit(7); }

CASE(generated_code) {
#ifdef __aarch64__
  unsigned code[] = {0x52800000 | 5 << 5, 0xd65f03c0}, step = 1 << 5; // mov w0, #5; ret
#else
  unsigned code[] = {0xe3a00005, 0xe12fff1e}, step = 1; // mov r0, #5; bx lr
#endif
  unsigned *page = mmap(0, 4096, PROT_READ | PROT_WRITE | PROT_EXEC, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  int first = ((int (*)(void))memcpy(page, code, sizeof code))();
  page[0] += step;
  answer("%d %d", first, ((int (*)(void))page)());
}
