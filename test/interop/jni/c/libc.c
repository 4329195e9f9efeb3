// Prints what the standard says of libc, so that any correct one prints the same.
#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <float.h>
#include <jni.h>
#include <limits.h>
#include <locale.h>
#include <math.h>
#include <poll.h>
#include <pthread.h>
#include <semaphore.h>
#include <setjmp.h>
#include <signal.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>
#include <wchar.h>

#define SHOW(value) printf("%s = %lld\n", #value, (long long)(value))
#define THEN(first, second) (printf("%s = %lld, ", #first, (long long)(first)), printf("%lld\n", (long long)(second)))
#define TEXT(value) printf("%s = %s\n", #value, (value))
#define SIGN(value) SHOW(((value) > 0) - ((value) < 0))
#define COUNT(array) (sizeof(array) / sizeof(array[0]))

static uint64_t seed = 88172645463325252u;
static uint64_t next(void) { return seed ^= seed << 13, seed ^= seed >> 7, seed ^= seed << 17; }

static void through_list(const char *format, ...) {
  va_list args;
  va_start(args, format);
  vprintf(format, args);
  va_end(args);
}

static void formatting(void) {
  static const char *integers[] = {"%d", "%5d", "%-5d|", "%05d", "%+d", "% d", "%.3d", "%8.3d", "%.0d", "%u",
                                   "%x", "%#x", "%#X", "%#o", "%#010x", "%hhd", "%hu", "%+05d"};
  static const int values[] = {0, 7, -42, 300, INT_MAX, INT_MIN};
  for (int f = 0; f < COUNT(integers); f++, puts(""))
    for (int v = 0; v < COUNT(values); v++) printf(integers[f], values[v]), putchar(' ');
  static const char *reals[] = {"%f", "%.0f", "%#.0f", "%.2f", "%e", "%.0e", "%.20E", "%g", "%.0g", "%.17g", "%G",
                                "%#g", "%+012.3f", "%-12.2e|", "%a", "%.2a"};
  static const double numbers[] = {0, -0.0, 0.5, 1.5, 2.5, 0.125, 0.1, 9.9999999, 1e-5, 123456789, 1e21, 1e23,
                                   -DBL_MAX, DBL_MIN, INFINITY};
  for (int f = 0; f < COUNT(reals); f++, puts(""))
    for (int v = 0; v < COUNT(numbers); v++) printf(reals[f], numbers[v]), putchar(' ');
  for (int i = 0; i < 100; i++) {
    uint64_t bits = next();
    double x = ldexp((double)(bits >> 11), (int)(bits % 200) - 150);
    printf("%.*f %.*e %.*g\n", i % 23, x, i % 19, x, i % 18, x);
  }
  printf("%lld %llu %llx %zu %c%% %5s|%-5s|%.2s|%*d|%-*d|%.1Lf\n", LLONG_MIN, ULLONG_MAX, 1LL << 40, sizeof(int), 'x',
         "ab", "cd", "efg", 4, 1, 4, 2, 2.5L);
  printf("%2$s %1$d %3$.1f\n", 1, "two", 3.0);
  through_list("%d %f %lld %f %d %f %f %d %f %f %d %f %f %lld %f %d %s %f\n", 1, 2., 3LL, 4., 5, 6., 7., 8, 9., 10., 11,
               12., 13., 14LL, 15., 16, "17", 18.);
  char small[5], *made;
  SHOW(snprintf(small, sizeof small, "%s", "overflowing"));
  TEXT(small);
  SHOW(asprintf(&made, "%03d", 5));
  TEXT(made);
  free(made);
}

static void parsing(void) {
  static const char *texts[] = {"0", " -12x", "+0x1Fg", "0x", "077", "z", "9223372036854775807", "-9223372036854775809",
                                "99999999999999999999999", "1.5e3.", ".5e", "-inf", "0x1.8p1", "1e999", "5e-324",
                                "1.00000005960464477539062500001", "2.2250738585072011e-308"};
  for (int i = 0; i < COUNT(texts); i++) {
    char *end, *realEnd;
    errno = 0;
    long long n = strtoll(texts[i], &end, 0);
    int range = errno == ERANGE;
    double x = strtod(texts[i], &realEnd);
    printf("%lld %d %d %llu %.17g %.9g %d\n", n, (int)(end - texts[i]), range, strtoull(texts[i], 0, 16), x,
           strtof(texts[i], 0), (int)(realEnd - texts[i]));
  }
  int a = 0, b = 0, used = 0;
  short h = 0;
  long long q = 0;
  float f = 0;
  double d = 0;
  char word[16] = "", set[16] = "", c = 0;
  SHOW(sscanf(" 12,0x1f -3 123456789012 2.5 1e-3 hello abc]d!", "%d,%i%hd%lld%f%lf%4s%*c %[]a-c]%c%n", &a, &b, &h, &q,
              &f, &d, word, set, &c, &used));
  printf("%d %d %d %lld %g %g %s %s %c %d\n", a, b, h, q, f, d, word, set, c, used);
  SHOW(sscanf("", "%d", &a));
  SHOW(sscanf("x", "%d", &a));
  THEN(sscanf("12345 50%", "%2d%d %*d%%", &a, &b), a * 1000 + b);
  SHOW(atoi("  -17 apples"));
  SHOW(div(-7, 2).quot * 10 + div(-7, 2).rem);
  SHOW(lldiv(1LL << 40, 1000).quot + lldiv(1LL << 40, 1000).rem);
}

static void strings(void) {
  char text[32] = "a,b,,c", *rest, *cursor = strdup("x:y::z");
  for (char *token = strtok_r(text, ",", &rest); token; token = strtok_r(0, ",", &rest)) TEXT(token);
  for (char *field; (field = strsep(&cursor, ":"));) TEXT(field);
  strcpy(text, "0123456789");
  TEXT((char *)memmove(text + 2, text, 5));
  TEXT((char *)memmove(text, text + 3, 6));
  TEXT(strncat(strncpy(text, "ab", 8), "cdef", 2));
  TEXT(strstr("haystack", "sta"));
  SHOW(!strstr("hay", "needle") + 2 * !strstr("", "") + 4 * !wcsstr(L"abc", L"bc") + 8 * !memmem("abc", 3, "cd", 2));
  TEXT(strrchr("a/b/c", '/'));
  TEXT(strpbrk("hello", "ol"));
  TEXT(strcasestr("Hello", "LL"));
  TEXT(strerror(ENOENT));
  SHOW(strspn("aabc", "ab") * 10 + strcspn("aabc", "b"));
  SHOW(memchr("abc", 'd', 3) == 0);
  SIGN(strcmp("a", "\xff"));
  SIGN(strncmp("abc", "abd", 2));
  SIGN(strcasecmp("ABC", "abd"));
  SIGN(memcmp("abcde\x80", "abcde\x01", 6));
  for (int c = -1; c < 256; c++)
    printf("%x", !!isalpha(c) | !!ispunct(c) << 1 | !!isspace(c) << 2 | (isprint(c) && toupper(c) == c) << 3);
  puts("");
  setlocale(LC_ALL, "C.UTF-8");
  wchar_t wide[8];
  SHOW(mbstowcs(wide, "a\xc3\xa9\xf0\x9f\x98\x80", 8));
  SHOW(wide[1] + wide[2] + wcslen(wide));
  SHOW(wcstombs(text, wide, sizeof text));
  SHOW(mbstowcs(wide, "\xc3(", 8) == (size_t)-1);
  THEN(swprintf(wide, 8, L"%d%ls", 12, L"ab"), wcstol(wide, 0, 10));
}

static void mathematics(void) {
  static double (*const unary[])(double) = {sin, cos, tan, atan, exp, exp2, expm1, cbrt, sinh, tanh, asinh, floor, ceil,
                                            round, rint, trunc, erf, erfc, tgamma, lgamma, logb};
  static const double points[] = {-7.25, -2.5, -0.5, 0.001, 0.5, 0.99, 1.5, 2.5, 6, 20.5};
  for (int f = 0; f < COUNT(unary); f++, puts(""))
    for (int p = 0; p < COUNT(points); p++) printf("%.11g ", unary[f](points[p]));
  int exponent, quotient;
  double whole, fraction = frexp(1e-310, &exponent), part = modf(-3.75, &whole), rest = remquo(29, 3, &quotient);
  printf("%a %d %g %g %g %d\n", fraction, exponent, part, whole, rest, quotient & 7);
  printf("%a %a %a %a\n", fma(0.1, 10, -1), nextafter(1, 0), nextafterf(1, 2), pow(10, 22));
  printf("%g %g %g %g %.17g %.7g %g\n", fmod(-7, 3), fmax(NAN, 1), hypot(3, 4), pow(1, NAN), ldexp(3, -1075),
         powf(2, 0.5f), (double)sqrtl(2.25L));
  SHOW(llround(-2.5) + lrint(2.5));
}

static int by_value(const void *a, const void *b) { return *(int *)a - *(int *)b; }
static jmp_buf escape;
static int give_up(const void *a, const void *b) { longjmp(escape, 42); }

static void algorithms(void) {
  int numbers[101];
  srand(7);
  for (int i = 0; i < COUNT(numbers); i++) numbers[i] = rand() % 1000;
  int key = numbers[50];
  qsort(numbers, COUNT(numbers), sizeof(int), by_value);
  for (int i = 0; i < COUNT(numbers); i++) printf("%d ", numbers[i]);
  SHOW(*(int *)bsearch(&key, numbers, COUNT(numbers), sizeof(int), by_value));
  srand48(3);
  SHOW(lrand48());
  volatile int jumped = setjmp(escape);
  if (!jumped) qsort(numbers, COUNT(numbers), sizeof(int), give_up);
  SHOW(jumped);

  unsigned char *blocks[64] = {0};
  size_t sizes[64] = {0};
  int damaged = 0;
  for (int i = 0; i < 2000; i++) {
    int slot = next() % 64;
    size_t limit = 1 << next() % 22, size = 1 + next() % limit;
    blocks[slot] = realloc(blocks[slot], size);
    size_t kept = size < sizes[slot] ? size : sizes[slot];
    damaged += (uintptr_t)blocks[slot] % 8 || (kept && (blocks[slot][0] != slot || blocks[slot][kept - 1] != slot));
    memset(blocks[slot], slot, sizes[slot] = size);
  }
  SHOW(damaged);
  void *aligned;
  THEN(posix_memalign(&aligned, 4096, 10), (uintptr_t)aligned % 4096);
  free(aligned);
  SHOW(calloc(SIZE_MAX / 2, 4) == 0);
}

static volatile sig_atomic_t raised;
static void note_signal(int signal) { raised = signal; }

static void calendar(void) {
  static const time_t moments[] = {0, 86399, 951782400, 1104537600, 1230508800, 1689250000, 2147483647};
  char text[200];
  struct tm tm;
  setenv("TZ", "America/New_York", 1);
  tzset();
  for (int i = 0; i < COUNT(moments); i++) {
    strftime(text, sizeof text, "%c %j %U %W %G-%V-%u %I%p %D %-d", gmtime_r(&moments[i], &tm));
    printf("%s %d ", text, timegm(&tm) == moments[i]);
    strftime(text, sizeof text, "%F %T %z %Z", localtime_r(&moments[i], &tm));
    printf("%s %d ", text, tm.tm_isdst);
    SHOW(mktime(&tm));
  }
  tm = (struct tm){.tm_year = 123, .tm_mon = 17, .tm_mday = 32, .tm_isdst = -1};
  SHOW(mktime(&tm));
  TEXT(asctime(&tm));
}

static void files(void) {
  char text[32] = "", *line = 0;
  size_t capacity = 0;
  int number;
  SHOW(mkdir("folder", 0700));
  FILE *file = fopen("folder/a", "w+");
  fprintf(file, "first\n%d second\n", 42);
  for (int i = 0; i < 20000; i++) fputc('a' + i % 26, file);
  SHOW(ftell(file));
  rewind(file);
  TEXT(fgets(text, sizeof text, file));
  THEN(fscanf(file, "%d", &number), number);
  SHOW(ungetc('!', file));
  SHOW(getline(&line, &capacity, file));
  TEXT(line);
  SHOW(fseek(file, -3, SEEK_END));
  SHOW(fread(text, 2, 5, file));
  SHOW(!!feof(file));
  SHOW(fclose(file));
  SHOW(fopen("absent", "r") == 0 && errno == ENOENT);

  struct stat64 status;
  SHOW(rename("folder/a", "folder/b"));
  THEN(stat64("folder/b", &status), status.st_size + S_ISREG(status.st_mode));
  SHOW(llabs(status.st_mtime - time(0)) < 600);
  DIR *folder = opendir("folder");
  for (struct dirent64 *entry; (entry = readdir64(folder));)
    if (entry->d_name[0] != '.') printf("%s %d\n", entry->d_name, entry->d_type);
  closedir(folder);

  int fd = open("folder/b", O_RDWR);
  char *mapped = mmap(0, 8192, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
  memcpy(mapped, "FIRST", 5);
  SHOW(pwrite64(fd, "43", 2, 6));
  SHOW(mapped[7]);
  SHOW(munmap(mapped, 8192));
  SHOW(ftruncate(fd, 8));
  SHOW(read(dup(fd), memset(text, 0, sizeof text), 20));
  TEXT(text);
  SHOW(syscall(SYS_lseek, fd, 2, SEEK_SET));
  THEN(close(fd) + close(fd), errno);
  THEN(rmdir("folder"), errno);
  THEN(unlink("folder/b"), rmdir("folder"));
}

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
static pthread_once_t once = PTHREAD_ONCE_INIT;
static pthread_key_t key;
static __thread int own = 5;
static int turn, initialized, destroyed, ends[2];
static volatile int spinning = 1;
static sem_t started;

static void destroy(void *value) { __atomic_fetch_add(&destroyed, (intptr_t)value, __ATOMIC_SEQ_CST); }
static void initialize(void) { usleep(1000), initialized++, pthread_key_create(&key, destroy); }

static void *worker(void *argument) {
  intptr_t index = (intptr_t)argument;
  pthread_once(&once, initialize);
  pthread_setspecific(key, (void *)(index + 1));
  for (int round = 0; round < 50; round++, own += index) {
    pthread_mutex_lock(&lock);
    while (turn % 4 != index) pthread_cond_wait(&changed, &lock);
    turn++;
    pthread_cond_broadcast(&changed);
    pthread_mutex_unlock(&lock);
  }
  if (index == 3) pthread_exit((void *)-1);
  return (void *)(intptr_t)own;
}

static void *spinner(void *unused) {
  sem_post(&started);
  while (spinning) {}
  return (void *)write(ends[1], "ok", 3);
}

static void threads(void) {
  pthread_t workers[4];
  void *result;
  for (intptr_t i = 0; i < 4; i++) pthread_create(&workers[i], 0, worker, (void *)i);
  for (int i = 0; i < 4; i++) SHOW((pthread_join(workers[i], &result), (intptr_t)result));
  printf("%d %d %d %d\n", turn, initialized, destroyed, own);

  char text[4];
  sem_init(&started, 0, 0);
  SHOW(pipe(ends));
  pthread_create(&workers[0], 0, spinner, 0);
  sem_wait(&started);
  SHOW(poll(&(struct pollfd){ends[0], POLLIN}, 1, 5));
  spinning = 0;
  SHOW(read(ends[0], text, sizeof text));

  pthread_mutexattr_t attributes;
  pthread_mutexattr_init(&attributes);
  pthread_mutexattr_settype(&attributes, PTHREAD_MUTEX_RECURSIVE);
  pthread_mutex_t recursive;
  pthread_mutex_init(&recursive, &attributes);
  for (int i = 0; i < 2; i++) SHOW(pthread_mutex_lock(&recursive));
  for (int i = 0; i < 3; i++) SHOW(pthread_mutex_unlock(&recursive));
  pthread_mutex_lock(&lock);
  SHOW(pthread_mutex_trylock(&lock));
  SHOW(pthread_cond_timedwait(&changed, &lock, &(struct timespec){time(0), 0}));
}

JNIEXPORT void Java_Run_run(JNIEnv *env, jclass cls) {
  setvbuf(stdout, 0, _IONBF, 0);
  formatting();
  parsing();
  strings();
  mathematics();
  algorithms();
  signal(SIGUSR1, note_signal);
  THEN(raise(SIGUSR1), raised);
  calendar();
  files();
  threads();
}
