/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _ECS_INTERNAL_H
#define _ECS_INTERNAL_H

#include <linux/kref.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/sched.h>
#include <linux/xarray.h>

#include "ecs.h"

/**
 * struct ecs_session - one open of the device
 * @users: the device's file and each view
 * @mm: the owner. It is only compared, and held so that it cannot be reused.
 * @lock: guards all below, and the views. Faults take it inside the mmap lock,
 *	  so user memory must not be touched under it.
 * @stocks: zero until ECS_SET_STOCKS, then fixed
 * @stock_pages: likewise
 * @pages: the pages that exist, by their number in the whole row
 * @nr_pages: how many do
 * @views: the views that are open
 */
struct ecs_session {
	struct kref users;
	struct mm_struct *mm;
	struct mutex lock; /* see above */
	u32 stocks;
	u32 stock_pages;
	struct xarray pages;
	unsigned long nr_pages;
	struct list_head views;
};

static inline bool ecs_is_owner(const struct ecs_session *session)
{
	return current->mm == session->mm;
}

static inline pgoff_t ecs_index(const struct ecs_session *session, u32 stock, u32 page)
{
	return (pgoff_t)stock * session->stock_pages + page;
}

/* session.c */
void ecs_session_put(struct ecs_session *session);
struct page *ecs_session_page(struct ecs_session *session, pgoff_t index);
int ecs_session_span(const struct ecs_session *session, u64 stock, pgoff_t *first, pgoff_t *last);

/* view.c */
int ecs_view_create(struct ecs_session *session);
void ecs_views_close(struct ecs_session *session, pgoff_t first, pgoff_t last);

#endif /* _ECS_INTERNAL_H */
