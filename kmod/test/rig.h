/* SPDX-License-Identifier: GPL-2.0-only */
/* What the module's tests work with: checks, and a function for each request to the device. */
#ifndef ECS_RIG_H
#define ECS_RIG_H

#include <errno.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

#include "../ecs.h"

enum { PAGE = 4096, STOCKS = 8, PAGES = 100, BYTES = STOCKS * PAGES * PAGE };

#define CHECK(condition) check(condition, #condition, __LINE__)
#define REFUSED(call, error) check((long)(call) == -1 && errno == (error), #call, __LINE__)

struct view {
	int fd;
	volatile char *base;
};

struct test {
	const char *name;
	void (*run)(void);
};

/* Each test starts with a new one, of STOCKS stocks. */
extern int session;

/* Runs each test in a process of its own, which must leave no page behind. Returns the failures. */
int run_tests(const struct test *tests, size_t count);

void check(bool holds, const char *text, int line);
long live_pages(void);
int new_session(uint32_t stocks, uint32_t pages);
void *map(int fd, size_t bytes, int access, int flags, off_t offset);
struct view new_view(void);
int open_ranges(int fd, const struct ecs_range *ranges, uint64_t count);
int open_range(int fd, uint32_t stock, uint32_t flags, uint32_t first, uint32_t pages);
void open_stock(struct view view, uint32_t stock);
int on_stock(int fd, unsigned long request, uint64_t stock);
int get_dirty(int fd, uint32_t stock, uint32_t pages, uint64_t *bitmap);
off_t offset_of(int stock, int page);
volatile char *at(struct view view, int stock, int page);

/* Returns whether an access faults, once the module's report on it has proved right. */
bool faults(struct view view, int stock, int page, bool write);

int status_of(pid_t child);

#endif
