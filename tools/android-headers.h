// Included first, this makes glibc's headers ask for Bionic's symbols. The structures that the tests use have the
// kernel's layout in both, or are opaque and larger in glibc.
#define __ANDROID__ 1
#define __NO_CTYPE 1
#define __NO_INLINE__ 1
#define __errno_location __errno
#include <stdio.h>

int bionic_sscanf(const char *, const char *, ...) __asm__("sscanf");
int bionic_fscanf(FILE *, const char *, ...) __asm__("fscanf");
#define sscanf bionic_sscanf
#define fscanf bionic_fscanf
