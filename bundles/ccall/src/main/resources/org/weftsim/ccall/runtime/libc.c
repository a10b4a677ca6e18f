/*
 * Stands in for the parts of the C library that have state or reach outside the process. The common
 * ones keep their state in the LP; the others fail the call that uses them.
 */
#include "runtime.h"

static char *own_strtok(char *text, const char *delimiters) {
  return strtok_r(text, delimiters, &own_header()->strtok_rest);
}

static void own_srand(unsigned seed) {
  struct header *header = own_header();
  header->random = (struct random_data){0};
  initstate_r(seed, (char *)header->random_state, sizeof header->random_state, &header->random);
  header->seeded = true;
}

static long own_rand(void) {
  int32_t value;
  if (!own_header()->seeded) own_srand(1);
  random_r(&own_header()->random, &value);
  return value;
}

static void own_srand48(long seed) { srand48_r(seed, &own_header()->rand48); }

static double own_drand48(void) {
  double value;
  drand48_r(&own_header()->rand48, &value);
  return value;
}

static long own_lrand48(void) {
  long value;
  lrand48_r(&own_header()->rand48, &value);
  return value;
}

static long own_mrand48(void) {
  long value;
  mrand48_r(&own_header()->rand48, &value);
  return value;
}

static void failed_assertion(const char *test, const char *file, unsigned line) {
  weft_fail("%s:%u: the assertion '%s' failed", file, line, test);
}

static void exited(int status) { weft_fail("it called exit(%d)", status); }

static void aborted(void) { weft_fail("it called abort()"); }

static void smashed_stack(void) { weft_fail("it wrote past the end of an array on its stack"); }

#define OUTSIDE "reaches outside the simulation, and cannot be undone; do it in Java, in build() or report()"
#define VARIES "differs from run to run; pass the value from Java"
#define THREADS "works with threads or signals, and a model is sequential"
#define HIDDEN "keeps state or memory in the C library, which does not roll back; use its _r form, or malloc"

#define REFUSED(X)                                                                                 \
  X(fopen, OUTSIDE) X(fopen64, OUTSIDE) X(freopen, OUTSIDE) X(fdopen, OUTSIDE) X(fclose, OUTSIDE)  \
  X(tmpfile, OUTSIDE) X(mkstemp, OUTSIDE) X(fread, OUTSIDE) X(fgets, OUTSIDE) X(fgetc, OUTSIDE)    \
  X(getc, OUTSIDE) X(getchar, OUTSIDE) X(getline, OUTSIDE) X(getdelim, OUTSIDE)                    \
  X(__getdelim, OUTSIDE) X(scanf, OUTSIDE) X(fscanf, OUTSIDE) X(__isoc99_scanf, OUTSIDE)           \
  X(__isoc99_fscanf, OUTSIDE) X(__isoc23_scanf, OUTSIDE) X(__isoc23_fscanf, OUTSIDE)               \
  X(open, OUTSIDE) X(open64, OUTSIDE) X(openat, OUTSIDE) X(creat, OUTSIDE) X(close, OUTSIDE)       \
  X(read, OUTSIDE) X(write, OUTSIDE) X(dprintf, OUTSIDE) X(remove, OUTSIDE) X(unlink, OUTSIDE)     \
  X(rename, OUTSIDE) X(mkdir, OUTSIDE) X(opendir, OUTSIDE) X(socket, OUTSIDE) X(system, OUTSIDE)   \
  X(popen, OUTSIDE) X(fork, OUTSIDE) X(syscall, OUTSIDE) X(dlopen, OUTSIDE) X(setenv, OUTSIDE)     \
  X(putenv, OUTSIDE) X(sleep, OUTSIDE) X(usleep, OUTSIDE) X(nanosleep, OUTSIDE)                    \
  X(time, VARIES) X(clock, VARIES) X(clock_gettime, VARIES) X(gettimeofday, VARIES)                \
  X(timespec_get, VARIES) X(getrusage, VARIES) X(getpid, VARIES) X(getrandom, VARIES)              \
  X(getentropy, VARIES) X(arc4random, VARIES) X(arc4random_uniform, VARIES)                        \
  X(pthread_create, THREADS) X(thrd_create, THREADS) X(GOMP_parallel, THREADS) X(signal, THREADS)  \
  X(sigaction, THREADS) X(raise, THREADS) X(kill, THREADS) X(alarm, THREADS)                       \
  X(pthread_key_create, THREADS) X(mmap, HIDDEN) X(mmap64, HIDDEN) X(sbrk, HIDDEN)                 \
  X(localtime, HIDDEN) X(gmtime, HIDDEN) X(asctime, HIDDEN) X(ctime, HIDDEN) X(hcreate, HIDDEN)    \
  X(tsearch, HIDDEN) X(initstate, HIDDEN) X(setstate, HIDDEN) X(seed48, HIDDEN)                    \
  X(lcong48, HIDDEN) X(setlocale, HIDDEN) X(open_memstream, HIDDEN) X(fmemopen, HIDDEN)            \
  X(regcomp, HIDDEN) X(wcsdup, HIDDEN) X(_Znwm, HIDDEN) X(_Znam, HIDDEN)

#define REFUSAL(name, why) \
  static void refuse_##name(void) { weft_fail("it called " #name "(), which " why); }

REFUSED(REFUSAL)

#define REFUSING(name, why) STAND_IN(#name, refuse_##name),

const struct stand_in other_stand_ins[] = {
    STAND_IN("strtok", own_strtok),
    STAND_IN("rand", own_rand),
    STAND_IN("random", own_rand),
    STAND_IN("srand", own_srand),
    STAND_IN("srandom", own_srand),
    STAND_IN("srand48", own_srand48),
    STAND_IN("drand48", own_drand48),
    STAND_IN("lrand48", own_lrand48),
    STAND_IN("mrand48", own_mrand48),
    STAND_IN("__assert_fail", failed_assertion),
    STAND_IN("exit", exited),
    STAND_IN("_exit", exited),
    STAND_IN("_Exit", exited),
    STAND_IN("quick_exit", exited),
    STAND_IN("abort", aborted),
    STAND_IN("__stack_chk_fail", smashed_stack),
    REFUSED(REFUSING){0},
};
