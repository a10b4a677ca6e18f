// SPDX-License-Identifier: GPL-2.0-only
/* The module's own tests. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "rig.h"

static void closed_stocks_fault_and_open_ones_do_not(void)
{
	struct ecs_range set[] = {{1, 0, 0, PAGES}, {5, 0, 10, 2}};
	struct view view = new_view();
	struct ecs_fault fault;

	CHECK(faults(view, 1, 7, false) && faults(view, STOCKS - 1, PAGES - 1, true));
	REFUSED(ioctl(view.fd, ECS_TAKE_FAULT, &fault), ENOENT);
	CHECK(open_ranges(view.fd, set, 2) == 0);
	CHECK(!faults(view, 1, 7, false) && !faults(view, 5, 11, true));
	CHECK(faults(view, 5, 9, false) && faults(view, 5, 12, false) && faults(view, 2, 0, true));
	CHECK(on_stock(view.fd, ECS_CLOSE, 1) == 0);
	CHECK(faults(view, 1, 7, true) && !faults(view, 5, 11, false));
	CHECK(on_stock(view.fd, ECS_CLOSE, ECS_ALL_STOCKS) == 0);
	CHECK(faults(view, 5, 11, false));
}

static void views_and_the_session_share_pages(void)
{
	struct view one = new_view(), other = new_view();
	char text[2];

	CHECK(pwrite(session, "ab", 2, offset_of(3, 1) - 1) == 2);
	open_stock(one, 3);
	open_stock(other, 3);
	CHECK(at(one, 3, 1)[-1] == 'a' && at(one, 3, 1)[0] == 'b' && at(one, 3, 1)[1] == 0);
	*at(other, 3, 1) = 'c';
	CHECK(*at(one, 3, 1) == 'c');
	CHECK(on_stock(other.fd, ECS_CLOSE, 3) == 0 && *at(one, 3, 1) == 'c');
	CHECK(pread(session, text, 2, offset_of(3, 1) - 1) == 2 && text[1] == 'c');

	CHECK(live_pages() == PAGES && on_stock(session, ECS_DISCARD, 3) == 0 && !live_pages());
	CHECK(faults(one, 3, 1, false));
	CHECK(pread(session, text, 2, offset_of(3, 1) - 1) == 2 && !text[0] && !text[1]);
}

static void each_view_knows_the_pages_that_it_wrote(void)
{
	struct view view = new_view(), other = new_view();
	uint64_t bits[2];

	open_stock(view, 2);
	open_stock(other, 2);
	CHECK(open_range(view.fd, 2, ECS_RANGE_DIRTY, 4, 1) == 0);
	CHECK(!faults(view, 2, 0, false) && !faults(view, 2, 1, true));
	CHECK(!faults(view, 2, 99, false) && !faults(view, 2, 99, true));
	CHECK(!faults(other, 2, 3, true));
	CHECK(get_dirty(view.fd, 2, PAGES, bits) == 0 && bits[0] == 0x12 && bits[1] == 1UL << 35);
	CHECK(get_dirty(other.fd, 2, PAGES, bits) == 0 && bits[0] == 0x8 && bits[1] == 0);
	CHECK(on_stock(view.fd, ECS_CLOSE, 2) == 0);
	open_stock(view, 2);
	CHECK(!faults(view, 2, 1, false));
	CHECK(get_dirty(view.fd, 2, PAGES, bits) == 0 && bits[0] == 0 && bits[1] == 0);
}

static pthread_barrier_t in_step;

/* At each check the other thread has that very stock open, in its own view. */
static void *work_on_own_stock(void *number)
{
	int own = (int)(intptr_t)number;
	struct view view = new_view();

	for (int round = 0; round < 200; round++, own ^= 1) {
		open_stock(view, own);
		CHECK(at(view, own, 0)[8] == (char)round);
		at(view, own, 0)[8]++;
		pthread_barrier_wait(&in_step);
		CHECK(faults(view, own ^ 1, 0, round % 2));
		pthread_barrier_wait(&in_step);
		CHECK(on_stock(view.fd, ECS_CLOSE, own) == 0);
	}
	return NULL;
}

static void two_threads_have_different_views(void)
{
	pthread_t other;

	pthread_barrier_init(&in_step, NULL, 2);
	CHECK(pthread_create(&other, NULL, work_on_own_stock, (void *)1) == 0);
	work_on_own_stock(NULL);
	pthread_join(other, NULL);
}

static void bad_arguments_are_refused(void)
{
	struct ecs_range half_good[] = {{0, 0, 0, 1}, {STOCKS, 0, 0, 1}};
	int fresh = open("/dev/ecs", O_RDWR), rw = PROT_READ | PROT_WRITE;
	struct view view = new_view();
	uint64_t bits[2];

	REFUSED(open("/dev/ecs", O_RDONLY), EACCES);
	REFUSED(ioctl(fresh, ECS_NEW_VIEW), EINVAL);
	REFUSED(on_stock(fresh, ECS_DISCARD, ECS_ALL_STOCKS), EINVAL);
	REFUSED(pwrite(fresh, "a", 1, 0), EINVAL);
	REFUSED(ioctl(fresh, ECS_SET_STOCKS, NULL), EFAULT);
	REFUSED(ioctl(fresh, ECS_SET_STOCKS, &(struct ecs_stocks){.pages = 1}), EINVAL);
	REFUSED(ioctl(fresh, ECS_SET_STOCKS, &(struct ecs_stocks){.count = 1}), EINVAL);
	REFUSED(ioctl(fresh, ECS_SET_STOCKS, (&(struct ecs_stocks){~0U, 1})), EINVAL);
	REFUSED(ioctl(fresh, ECS_SET_STOCKS, (&(struct ecs_stocks){1, ~0U})), EINVAL);
	REFUSED(ioctl(session, ECS_SET_STOCKS, (&(struct ecs_stocks){1, 1})), EBUSY);
	REFUSED(ioctl(session, ECS_OPEN, NULL), ENOTTY);
	REFUSED(ioctl(view.fd, ECS_NEW_VIEW), ENOTTY);
	REFUSED(ioctl(session, ECS_DISCARD, NULL), EFAULT);
	REFUSED(on_stock(session, ECS_DISCARD, STOCKS), EINVAL);
	REFUSED(pwrite(session, "a", 1, BYTES), EINVAL);
	REFUSED(pread(session, bits, 1, BYTES), EINVAL);
	REFUSED(pwrite(session, (char *)at(view, 0, 0), 1, 0), EFAULT);

	REFUSED(ioctl(view.fd, ECS_OPEN, NULL), EFAULT);
	REFUSED(open_ranges(view.fd, NULL, 1), EFAULT);
	REFUSED(open_ranges(view.fd, half_good, 0), EINVAL);
	REFUSED(open_ranges(view.fd, half_good, 1UL << 60), EINVAL);
	REFUSED(open_ranges(view.fd, half_good, 2), EINVAL);
	CHECK(faults(view, 0, 0, false));
	REFUSED(open_range(view.fd, 0, 2, 0, 1), EINVAL);
	REFUSED(open_range(view.fd, 0, 0, 0, 0), EINVAL);
	REFUSED(open_range(view.fd, 0, 0, 1, PAGES), EINVAL);
	REFUSED(open_range(view.fd, 0, 0, ~0U, 2), EINVAL);
	REFUSED(ioctl(view.fd, ECS_CLOSE, NULL), EFAULT);
	REFUSED(on_stock(view.fd, ECS_CLOSE, 1UL << 32), EINVAL);
	REFUSED(ioctl(view.fd, ECS_GET_DIRTY, NULL), EFAULT);
	REFUSED(get_dirty(view.fd, STOCKS, 1, bits), EINVAL);
	REFUSED(get_dirty(view.fd, 0, 0, bits), EINVAL);
	REFUSED(get_dirty(view.fd, 0, PAGES + 1, bits), EINVAL);
	REFUSED(get_dirty(view.fd, 0, 1, NULL), EFAULT);

	REFUSED(map(session, BYTES, rw, MAP_SHARED, 0), ENODEV);
	REFUSED(map(view.fd, BYTES, rw, MAP_PRIVATE, 0), EINVAL);
	REFUSED(map(view.fd, BYTES, rw | PROT_EXEC, MAP_SHARED, 0), EINVAL);
	REFUSED(map(view.fd, BYTES + PAGE, rw, MAP_SHARED, 0), EINVAL);
	REFUSED(map(view.fd, BYTES, rw, MAP_SHARED, PAGE), EINVAL);
}

static void a_session_stops_at_its_limit(void)
{
	int large = new_session(1, ECS_MAX_STOCK_PAGES);

	/* The guest loads the module with max_mb=64. */
	REFUSED(open_range(ioctl(large, ECS_NEW_VIEW), 0, 0, 0, ECS_MAX_STOCK_PAGES), ENOSPC);
	CHECK(live_pages() == (64 << 20) / PAGE);
}

static void processes_are_kept_apart(void)
{
	struct view view = new_view();
	pid_t child;
	char byte;

	open_stock(view, 0);
	*at(view, 0, 0) = 'p';
	child = fork();
	if (!child) {
		REFUSED(pread(session, &byte, 1, 0), EPERM);
		REFUSED(ioctl(session, ECS_NEW_VIEW), EPERM);
		REFUSED(open_range(view.fd, 1, 0, 0, 1), EPERM);
		REFUSED(map(view.fd, BYTES, PROT_READ, MAP_SHARED, 0), EPERM);
		REFUSED(msync((void *)view.base, PAGE, MS_ASYNC), ENOMEM);
		session = new_session(STOCKS, PAGES);
		CHECK(pread(session, &byte, 1, 0) == 1 && byte == 0);
		CHECK(pwrite(session, "c", 1, 0) == 1);
		exit(0);
	}
	CHECK(status_of(child) == 0 && *at(view, 0, 0) == 'p');
}

static void a_mapping_outlives_its_descriptors(void)
{
	struct view view = new_view();

	open_stock(view, 4);
	close(view.fd);
	close(session);
	*at(view, 4, 4) = 4;
	CHECK(*at(view, 4, 4) == 4 && live_pages() == PAGES);
	REFUSED(syscall(SYS_delete_module, "ecs", O_NONBLOCK), EWOULDBLOCK);
	CHECK(munmap((void *)view.base, BYTES) == 0 && live_pages() == 0);
}

static int ready[2];

static void stay_in_fault(int signal)
{
	CHECK(write(ready[1], &signal, 1) == 1);
	for (;;)
		pause();
}

static void *fault_for_ever(void *shared)
{
	struct view view = *(struct view *)shared;

	for (int page = 0;; page = (page + 1) % PAGES) {
		CHECK(open_range(view.fd, 1, 0, page, 1) == 0);
		(void)*at(view, 1, page);
		*at(view, 1, page) = 1;
		CHECK(page % 8 || on_stock(session, ECS_DISCARD, 1) == 0);
		CHECK(page != 20 || write(ready[1], "", 1) == 1);
	}
	return NULL;
}

/* One thread waits for its fault to be served, while another is in and out of the handler. */
static void a_kill_during_a_fault_frees_everything(void)
{
	for (int round = 0; round < 20; round++) {
		pthread_t other;
		pid_t child;
		char byte;

		CHECK(pipe(ready) == 0);
		child = fork();
		if (!child) {
			struct view view;

			session = new_session(STOCKS, PAGES);
			view = new_view();
			open_stock(view, 0);
			signal(SIGBUS, stay_in_fault);
			CHECK(pthread_create(&other, NULL, fault_for_ever, &view) == 0);
			*at(view, 2, 0) = 1;
			exit(1);
		}
		close(ready[1]);
		do
			CHECK(read(ready[0], &byte, 1) == 1);
		while (byte != SIGBUS);
		CHECK(read(ready[0], &byte, 1) == 1 && live_pages() >= PAGES);
		kill(child, SIGKILL);
		CHECK(WTERMSIG(status_of(child)) == SIGKILL && live_pages() == 0);
		close(ready[0]);
	}
}

static atomic_bool enough;

static void *open_and_discard(void *shared)
{
	while (!enough) {
		CHECK(open_range(((struct view *)shared)->fd, 6, 0, 0, 4) == 0);
		sched_yield();
		CHECK(on_stock(session, ECS_DISCARD, 6) == 0);
	}
	return NULL;
}

static void pages_may_go_while_a_thread_uses_them(void)
{
	struct view view = new_view();
	int outcomes[2] = {0, 0};
	pthread_t other;

	CHECK(pthread_create(&other, NULL, open_and_discard, &view) == 0);
	for (int i = 0; outcomes[0] < 500 || outcomes[1] < 500; i++)
		outcomes[faults(view, 6, i % 4, i % 3)]++;
	enough = true;
	pthread_join(other, NULL);
}

#define TEST(function) {#function, function}

static const struct test tests[] = {
	TEST(closed_stocks_fault_and_open_ones_do_not),
	TEST(views_and_the_session_share_pages),
	TEST(each_view_knows_the_pages_that_it_wrote),
	TEST(two_threads_have_different_views),
	TEST(bad_arguments_are_refused),
	TEST(a_session_stops_at_its_limit),
	TEST(processes_are_kept_apart),
	TEST(a_mapping_outlives_its_descriptors),
	TEST(a_kill_during_a_fault_frees_everything),
	TEST(pages_may_go_while_a_thread_uses_them),
};

int main(void)
{
	return run_tests(tests, sizeof(tests) / sizeof(*tests)) != 0;
}
