/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * The interface of /dev/ecs.
 *
 * Each open of the device is a session, which holds a row of equal stocks of
 * memory. pread() and pwrite() on it reach any stock. A view is another file,
 * whose mapping shows the same row, but only the pages that have been opened in
 * that view. Touching any other raises SIGBUS in the thread that did, which may
 * ask about the fault, open the page and go on.
 *
 * Only the process that opened the device may use the session or its views.
 */
#ifndef _UAPI_ECS_H
#define _UAPI_ECS_H

#include <linux/ioctl.h>
#include <linux/types.h>

#define ECS_MAX_STOCKS		(1U << 20)
#define ECS_MAX_STOCK_PAGES	(1U << 20)
#define ECS_MAX_RANGES		1024U

/**
 * struct ecs_stocks - the shape of a session
 * @count: the number of stocks
 * @pages: the size of each
 */
struct ecs_stocks {
	__u32 count;
	__u32 pages;
};

/* The pages count as dirty from the start, which spares a fault for each. */
#define ECS_RANGE_DIRTY		1U

/**
 * struct ecs_range - pages of one stock
 * @stock: its number
 * @flags: zero or ECS_RANGE_DIRTY
 * @first: the first page
 * @pages: how many
 */
struct ecs_range {
	__u32 stock;
	__u32 flags;
	__u32 first;
	__u32 pages;
};

/**
 * struct ecs_open - what to open in a view
 * @ranges: the address of an array of &struct ecs_range
 * @count: its length
 */
struct ecs_open {
	__u64 ranges;
	__u64 count;
};

/**
 * struct ecs_fault - an access to a closed page
 * @stock: the stock's number
 * @page: the page in that stock
 * @write: 1 for a write, 0 for a read
 */
struct ecs_fault {
	__u32 stock;
	__u32 page;
	__u64 write;
};

/**
 * struct ecs_dirty - asks which pages of a stock a view has written
 * @stock: the stock's number
 * @pages: how many pages to report on, from its first
 * @bitmap: the address of enough 64-bit words for a bit each
 */
struct ecs_dirty {
	__u32 stock;
	__u32 pages;
	__u64 bitmap;
};

/* In place of a stock's number, for ECS_CLOSE and ECS_DISCARD. */
#define ECS_ALL_STOCKS		(~(__u64)0)

#define ECS_MAGIC		0xEC

/* On a session. ECS_SET_STOCKS comes first, and once. */
#define ECS_SET_STOCKS		_IOW(ECS_MAGIC, 0x80, struct ecs_stocks)
/* Returns the descriptor of a view in which everything is closed. */
#define ECS_NEW_VIEW		_IO(ECS_MAGIC, 0x81)
/* Closes a stock in every view and frees its pages, so that it reads as zeros. */
#define ECS_DISCARD		_IOW(ECS_MAGIC, 0x82, __u64)

/* On a view. If memory runs out, some of the pages may have been opened. */
#define ECS_OPEN		_IOW(ECS_MAGIC, 0x90, struct ecs_open)
/* Closes a stock, and forgets which of its pages were dirty. */
#define ECS_CLOSE		_IOW(ECS_MAGIC, 0x91, __u64)
/* Takes the calling thread's latest fault, or fails with ENOENT. */
#define ECS_TAKE_FAULT		_IOR(ECS_MAGIC, 0x92, struct ecs_fault)
#define ECS_GET_DIRTY		_IOW(ECS_MAGIC, 0x93, struct ecs_dirty)

#endif /* _UAPI_ECS_H */
