/* What the parts of the runtime share. Fiber.java and LoadedLibrary.java are its other side. */
#ifndef WEFT_RUNTIME_H
#define WEFT_RUNTIME_H

#define _GNU_SOURCE
#include <pthread.h>
#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <time.h>
#include <ucontext.h>

#pragma GCC visibility push(default)
#include "weft.h"
#pragma GCC visibility pop

#define EXPORTED __attribute__((visibility("default")))
#define COUNT(array) (sizeof(array) / sizeof *(array))

enum { PAGE_BYTES = 1 << 12, STOCK_BYTES = 1 << 28, MOST_PEERS = 512 };
enum { INTEGER_ARGUMENTS = 16, REAL_ARGUMENTS = 8, SIZE_CLASSES = 96, HEADER_BYTES = 1024 };

/* Why a fiber has handed control back to Java. */
enum stop { RETURNED, FAULTED, TICKED, PRINTED_OUT, PRINTED_ERR, FAILED };

/* The start of an LP's C memory. All zeros is an empty one. */
struct header {
  uint64_t used; /* bytes after HEADER_BYTES */
  uint32_t free_chunks[SIZE_CLASSES];
  struct statics *statics;
  char *strtok_rest;
  bool seeded;
  struct random_data random;
  int32_t random_state[32];
  struct drand48_data rand48;
};

struct library {
  struct library *next;
  void *handle;
  uint64_t name;  /* hashes of its files' names and of its code */
  uint64_t build;
  bool keeps_statics;
  char *writable; /* all that relocation wrote to; the variables are its last part */
  char *variables;
  char *end;
  char *unbound; /* a copy from writable on, as the dynamic linker left it */
  uint64_t *initial;
  pthread_mutex_t turn;
  struct fiber *resident; /* whose values the variables hold */
};

/* A call as Java describes it, in words. */
struct request {
  struct library *library;
  void (*function)(void);
  char *home;
  char *peers;
  uint64_t lp;
  uint64_t lps;
  uint64_t references; /* a bit for each integer that is a weft_ref */
  uint64_t integers[INTEGER_ARGUMENTS];
  double reals[REAL_ARGUMENTS];
};

/* A stack on which one call runs, and on which it can be left and taken up again. */
struct fiber {
  struct request request;
  ucontext_t java;
  ucontext_t c;
  char *stack;
  volatile sig_atomic_t inside;
  enum stop stop;
  uint64_t report[2];
  struct timespec until_tick;
  int ticks_put_off;
  uint32_t peer_count;
  uint32_t peers[MOST_PEERS];
  char *parked_variables;
  char text[1024];
};

/* The fiber that this thread is running. Signal handlers read it, so finding it may not allocate. */
extern _Thread_local struct fiber *current __attribute__((tls_model("initial-exec")));

/* A function that stands in for one of the C library's. Tables of them end with no name. */
struct stand_in {
  const char *name;
  void (*function)(void);
};

#define STAND_IN(name, function) {name, (void (*)(void))(function)}

extern const struct stand_in heap_stand_ins[], output_stand_ins[], other_stand_ins[];

/* fiber.c */
void fiber_stop(enum stop stop, uint64_t first, uint64_t second);
bool fiber_has_overflowed(const struct fiber *fiber, uintptr_t stack_pointer);
struct header *own_header(void);

/* signals.c */
bool ticks_start(struct fiber *fiber);
void ticks_stop(struct fiber *fiber);

/* heap.c */
void *heap_calloc(size_t count, size_t size);

/* statics.c */
void statics_enter(struct fiber *fiber);
void statics_leave(struct fiber *fiber);
void statics_forget(struct fiber *fiber);
void statics_load(const struct library *library);
void statics_store(const struct library *library);

#endif
