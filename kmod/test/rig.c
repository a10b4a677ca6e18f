// SPDX-License-Identifier: GPL-2.0-only
#define _GNU_SOURCE
#include <fcntl.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "rig.h"

int session;
static _Thread_local sigjmp_buf way_out;

void check(bool holds, const char *text, int line)
{
	if (holds)
		return;
	printf("  line %d: %s (errno %d)\n", line, text, errno);
	exit(1);
}

long live_pages(void)
{
	FILE *file = fopen("/sys/module/ecs/parameters/live_pages", "r");
	long pages = -1;

	CHECK(file && fscanf(file, "%ld", &pages) == 1);
	fclose(file);
	return pages;
}

int new_session(uint32_t stocks, uint32_t pages)
{
	int fd = open("/dev/ecs", O_RDWR);

	CHECK(ioctl(fd, ECS_SET_STOCKS, &(struct ecs_stocks){stocks, pages}) == 0);
	return fd;
}

void *map(int fd, size_t bytes, int access, int flags, off_t offset)
{
	return mmap(NULL, bytes, access, flags, fd, offset);
}

struct view new_view(void)
{
	struct view view = {.fd = ioctl(session, ECS_NEW_VIEW)};

	view.base = map(view.fd, BYTES, PROT_READ | PROT_WRITE, MAP_SHARED, 0);
	CHECK(view.base != MAP_FAILED);
	return view;
}

int open_ranges(int fd, const struct ecs_range *ranges, uint64_t count)
{
	return ioctl(fd, ECS_OPEN, &(struct ecs_open){(uintptr_t)ranges, count});
}

int open_range(int fd, uint32_t stock, uint32_t flags, uint32_t first, uint32_t pages)
{
	return open_ranges(fd, &(struct ecs_range){stock, flags, first, pages}, 1);
}

void open_stock(struct view view, uint32_t stock)
{
	CHECK(open_range(view.fd, stock, 0, 0, PAGES) == 0);
}

int on_stock(int fd, unsigned long request, uint64_t stock)
{
	return ioctl(fd, request, &stock);
}

int get_dirty(int fd, uint32_t stock, uint32_t pages, uint64_t *bitmap)
{
	return ioctl(fd, ECS_GET_DIRTY, &(struct ecs_dirty){stock, pages, (uintptr_t)bitmap});
}

off_t offset_of(int stock, int page)
{
	return (off_t)(stock * PAGES + page) * PAGE;
}

volatile char *at(struct view view, int stock, int page)
{
	return view.base + offset_of(stock, page);
}

static void leave_fault(int signal)
{
	siglongjmp(way_out, signal);
}

bool faults(struct view view, int stock, int page, bool write)
{
	struct ecs_fault fault;

	if (!sigsetjmp(way_out, true)) {
		if (write)
			*at(view, stock, page) = 1;
		else
			(void)*at(view, stock, page);
		return false;
	}
	CHECK(ioctl(view.fd, ECS_TAKE_FAULT, &fault) == 0);
	CHECK((int)fault.stock == stock && (int)fault.page == page && fault.write == write);
	return true;
}

int status_of(pid_t child)
{
	int status;

	CHECK(waitpid(child, &status, 0) == child);
	return status;
}

int run_tests(const struct test *tests, size_t count)
{
	int failures = 0;

	setvbuf(stdout, NULL, _IONBF, 0);
	signal(SIGBUS, leave_fault);
	for (size_t i = 0; i < count; i++) {
		pid_t child = fork();
		bool passed;

		if (!child) {
			alarm(60);
			session = new_session(STOCKS, PAGES);
			tests[i].run();
			exit(0);
		}
		passed = status_of(child) == 0 && live_pages() == 0;
		printf("%s %s\n", passed ? "ok" : "FAILED", tests[i].name);
		failures += !passed;
	}
	return failures;
}
