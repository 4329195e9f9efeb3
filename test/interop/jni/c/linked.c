// Needs libdependency.so and libabsent.so, and opens libplugin.so.
#include "cases.h"
#include <link.h>
#include <string.h>

extern int shared_counter, optional __attribute__((weak));
extern __thread int shared_tls;
int from_dependency(int n), from_plugin(void);

static __thread int own_tls = 12;
static int order, numbers[100];
#define TEN(at) at, at + 1, at + 2, at + 3, at + 4, at + 5, at + 6, at + 7, at + 8, at + 9
/** Enough relative relocations in a row for the packed forms to group them. */
int *pointers[] = {TEN(numbers), TEN(numbers + 10), 0, TEN(numbers + 20), TEN(numbers + 30), TEN(numbers + 40),
                   TEN(numbers + 50), TEN(numbers + 60), &shared_counter + 1};

__attribute__((constructor)) static void start(void) { order = 10 * shared_counter + 2; }

static int chosen(void) { return 9; }
static int (*choose(void))(void) { return chosen; }
static int indirect(void) __attribute__((ifunc("choose")));

CASE(relocations) {
  int sum = 0;
  for (int i = 0; i < 71; i++) sum += pointers[i] ? pointers[i] - numbers : 0;
  answer("%d %d %d %d %d %d %d", sum, pointers[71] == &shared_counter + 1, from_dependency(4), order, &optional == 0,
         shared_tls++ + own_tls++, indirect());
}

static int count_libraries(struct dl_phdr_info *info, size_t size, void *count) {
  for (int i = 0; i < info->dlpi_phnum; i++) *(int *)count += info->dlpi_phdr[i].p_type == PT_DYNAMIC;
  return 0;
}

CASE(dynamic_loading) {
  void *plugin = dlopen("libplugin.so", RTLD_NOW);
  int (*function)(void) = dlsym(plugin, "from_plugin"), count = 0;
  Dl_info info;
  dladdr(function, &info);
  dl_iterate_phdr(count_libraries, &count);
  answer("%d %s %s %d %d", function(), strrchr(info.dli_fname, '/'), info.dli_sname, count,
         dlsym(dlopen("libc.so", RTLD_NOW), "strlen") == strlen);
}
CASE(failed_dlopen) { answer("%s", dlopen("libnothing.so", RTLD_NOW) ? "" : dlerror()); }
CASE(absent_library) { answer("%d", from_plugin()); }
