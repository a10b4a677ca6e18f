/*
 * Turns a fiber's faults, crashes and long runs into returns to Java. The JVM needs the same signals,
 * so those that do not come from a fiber go on to its handlers.
 */
#include "runtime.h"

#include <link.h>
#include <unistd.h>

#define TICK_SIGNAL (SIGRTMIN + 9)

enum { TICK_NANOS = 4000000, MOST_TICKS_PUT_OFF = 25, PAGE_FAULT_WRITE = 2 };

static const int TRAPS[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP};

static struct sigaction earlier[NSIG];
static uintptr_t libc_start, libc_bytes;
static pthread_key_t timer_key;
static _Thread_local timer_t timer;
static _Thread_local bool has_timer;

static void pass_on(int number, siginfo_t *info, void *context) {
  const struct sigaction *next = &earlier[number];
  if (next->sa_flags & SA_SIGINFO) {
    next->sa_sigaction(number, info, context);
  } else if (next->sa_handler == SIG_DFL) {
    signal(number, SIG_DFL);
    raise(number);
  } else if (next->sa_handler != SIG_IGN) {
    next->sa_handler(number);
  }
}

static void on_trap(int number, siginfo_t *info, void *context) {
  const greg_t *registers = ((ucontext_t *)context)->uc_mcontext.gregs;
  struct fiber *fiber = current;
  if (!fiber || !fiber->inside || info->si_code <= 0) {
    pass_on(number, info, context);
  } else if (number == SIGFPE) {
    weft_fail("it divided an integer by zero, or the quotient overflowed");
  } else if (number == SIGILL || number == SIGTRAP) {
    weft_fail("it ran into a trap or an illegal instruction");
  } else if (fiber_has_overflowed(fiber, (uintptr_t)registers[REG_RSP])) {
    weft_fail("it overflowed its stack of 8 MB");
  } else {
    /* If Java opens the page and lets the fiber go on, the instruction runs again. */
    fiber_stop(FAULTED, (uintptr_t)info->si_addr, (registers[REG_ERR] & PAGE_FAULT_WRITE) != 0);
  }
}

static void on_tick(int number, siginfo_t *info, void *context) {
  (void)number;
  (void)info;
  struct fiber *fiber = current;
  if (!fiber || !fiber->inside) return;
  /* The C library may hold a lock, though never for long. A call that stays there holds none. */
  uintptr_t at = (uintptr_t)((ucontext_t *)context)->uc_mcontext.gregs[REG_RIP];
  if (at - libc_start < libc_bytes && ++fiber->ticks_put_off < MOST_TICKS_PUT_OFF) return;
  fiber->ticks_put_off = 0;
  fiber_stop(TICKED, 0, 0);
}

static int find_libc(struct dl_phdr_info *object, size_t size, void *unused) {
  (void)size;
  (void)unused;
  for (int i = 0; i < object->dlpi_phnum; i++) {
    const ElfW(Phdr) *segment = &object->dlpi_phdr[i];
    uintptr_t start = object->dlpi_addr + segment->p_vaddr;
    if (segment->p_type == PT_LOAD && (uintptr_t)qsort - start < segment->p_memsz) {
      libc_start = start;
      libc_bytes = segment->p_memsz;
    }
  }
  return 0;
}

static void delete_timer(void *own) { timer_delete(*(timer_t *)own); }

__attribute__((constructor)) static void install_handlers(void) {
  dl_iterate_phdr(find_libc, NULL);
  pthread_key_create(&timer_key, delete_timer);
  for (size_t i = 0; i < COUNT(TRAPS); i++) {
    sigaction(TRAPS[i], NULL, &earlier[TRAPS[i]]);
    struct sigaction action = {.sa_sigaction = on_trap,
                               .sa_mask = earlier[TRAPS[i]].sa_mask,
                               .sa_flags = SA_SIGINFO | SA_RESTART | SA_ONSTACK};
    sigaddset(&action.sa_mask, TICK_SIGNAL);
    sigaction(TRAPS[i], &action, NULL);
  }
  /* Not on the signal stack, where the frame of a fault may be waiting. */
  struct sigaction tick = {.sa_sigaction = on_tick, .sa_flags = SA_SIGINFO | SA_RESTART};
  sigaction(TICK_SIGNAL, &tick, NULL);
}

bool ticks_start(struct fiber *fiber) {
  if (!has_timer) {
    struct sigevent event = {.sigev_notify = SIGEV_THREAD_ID, .sigev_signo = TICK_SIGNAL};
    event._sigev_un._tid = gettid();
    if (timer_create(CLOCK_THREAD_CPUTIME_ID, &event, &timer) != 0) return false;
    pthread_setspecific(timer_key, &timer);
    has_timer = true;
  }
  struct itimerspec period = {.it_interval.tv_nsec = TICK_NANOS, .it_value = fiber->until_tick};
  if (!period.it_value.tv_nsec) period.it_value = period.it_interval;
  return timer_settime(timer, 0, &period, NULL) == 0;
}

void ticks_stop(struct fiber *fiber) {
  struct itimerspec never = {0}, left;
  timer_settime(timer, 0, &never, &left);
  fiber->until_tick = left.it_value;
}
