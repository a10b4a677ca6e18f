/* One function for each thing that C code can do wrong, and some for the ways to call it. */
#include <assert.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <time.h>
#include <weft.h>

static int calls;

void null_pointer(long *block) { *block = 7, **(long *volatile *)(block + 1) = 1; }

void past_the_end(long *block) { block[1 << 20] = 1; }

void divide(long *block) { block[0] = (block[0] + 100) / block[1]; }

long recurse(long *block) {
  volatile long frame[64] = {*block};
  return frame[1] ? 0 : recurse(block) + frame[2];
}

void free_twice(long *block) {
  void (*volatile release)(void *) = free;
  release(block);
  release(block);
}

void free_stray(long *block) { free(block + 2 + *block); }

void write_static(long *block) { *block = ++calls; }

void read_clock(long *block) { *block = time(NULL); }

void open_file(long *block) { *block = fopen("nowhere", "r") != NULL; }

void leave(long *block) { exit(4 + (int)*block); }

void insist(long *block) { assert(*block == 1); }

void give_up(long *block) { weft_fail("block holds %ld", *block); }

void bad_reference(long *block) { *block = *(long *)weft_follow(UINT64_MAX); }

void run_data(long *block) { ((void (*)(void))(uintptr_t)block)(); }

void spin(volatile long *block) {
  while (!*block) block[1]++;
}

void spin_in_libc(volatile long *block) {
  char *buffer = malloc(1 << 20);
  void *(*volatile fill)(void *, int, size_t) = memset;
  while (!*block) fill(buffer, 1, 1 << 20);
}

void babble(volatile long *block) {
  while (!*block) printf("%2000s\n", "more");
}

long *address_of(long *block) { return block; }

long load(const long *pointer) { return *pointer; }

bool is_null(const void *pointer) { return !pointer; }

int can_allocate(long bytes) {
  void *volatile chunk = malloc((size_t)bytes);
  return chunk != NULL;
}

/* The C library has a function of this name too. */
__attribute__((noinline)) int step(int x) { return x + 1; }

int two_steps(int x) { return step(step(x)); }

float halve(float x) { return x / 2; }

double mixed(int8_t a, double b, int16_t c, float d, int32_t e, int64_t f, bool g, uint16_t h,
             const char *i, long j, double k) {
  printf("%d %g %d %g %d %ld %d %d %s %ld %g\n", a, b, c, d, e, (long)f, g, h, i, j, k);
  return sqrt(k);
}

void print_draws(void) {
  srand48(1);
  printf("%d %ld\n", rand(), lrand48());
}

/* Fills chunks of random sizes, and checks each as it is resized or freed. */
long churn(unsigned seed) {
  struct {
    unsigned char *at;
    size_t size;
  } held[64] = {{0}};
  long checked = 0;
  for (int turn = 0; turn < 4000; turn++) {
    int i = rand_r(&seed) % 64;
    for (size_t n = 0; n < held[i].size; n++, checked++) assert(held[i].at[n] == i);
    size_t size = 1 + (size_t)rand_r(&seed) % ((size_t)1 << rand_r(&seed) % 15);
    size_t alignment = (size_t)16 << rand_r(&seed) % 8;
    if (turn % 3) free(held[i].at);
    if (turn % 3 == 0) {
      held[i].at = realloc(held[i].at, size);
      for (size_t n = 0; n < size && n < held[i].size; n++) assert(held[i].at[n] == i);
    } else if (turn % 3 == 1) {
      volatile unsigned char *zeros = held[i].at = calloc(size, 1);
      for (size_t n = 0; n < size; n++) assert(zeros[n] == 0);
    } else {
      void *volatile aligned = held[i].at = aligned_alloc(alignment, size);
      assert((uintptr_t)aligned % alignment == 0);
    }
    memset(held[i].at, i, held[i].size = size);
  }
  return checked;
}

long sum_all(const weft_ref *references, int count) {
  long sum = 0;
  for (int i = 0; i < count; i++) sum += *(long *)weft_follow(references[i]);
  return sum;
}
