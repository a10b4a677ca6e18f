// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/ecs: memory that each worker of a simulator sees through a view of its
 * own, so that an event which reaches into another's state faults.
 *
 * This file has the device, and the pages that a session's views share.
 */
#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/sched/mm.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "internal.h"

/* The pages cannot be swapped, and the OOM killer does not see whose they are. */
static unsigned int max_mb = 1024;
module_param(max_mb, uint, 0644);
MODULE_PARM_DESC(max_mb, "the most memory that one open of the device may hold, in MB");

static atomic_long_t ecs_live_pages;

static int ecs_get_live_pages(char *buffer, const struct kernel_param *param)
{
	return sysfs_emit(buffer, "%ld\n", atomic_long_read(&ecs_live_pages));
}

static int ecs_set_live_pages(const char *value, const struct kernel_param *param)
{
	return -EPERM;
}

static const struct kernel_param_ops ecs_live_pages_ops = {
	.get = ecs_get_live_pages,
	.set = ecs_set_live_pages,
};
module_param_cb(live_pages, &ecs_live_pages_ops, NULL, 0444);
MODULE_PARM_DESC(live_pages, "the pages that all users hold now (read-only)");

/* Returns a page, which is made if need be. It stays while the lock is held. */
struct page *ecs_session_page(struct ecs_session *session, pgoff_t index)
{
	struct page *page = xa_load(&session->pages, index);
	int err;

	lockdep_assert_held(&session->lock);
	if (page)
		return page;
	if (session->nr_pages >= (unsigned long)READ_ONCE(max_mb) << (20 - PAGE_SHIFT))
		return ERR_PTR(-ENOSPC);

	page = alloc_page(GFP_KERNEL_ACCOUNT | __GFP_ZERO | __GFP_RETRY_MAYFAIL | __GFP_NOWARN);
	if (!page)
		return ERR_PTR(-ENOMEM);
	err = xa_insert(&session->pages, index, page, GFP_KERNEL_ACCOUNT);
	if (err) {
		put_page(page);
		return ERR_PTR(err);
	}
	session->nr_pages++;
	atomic_long_inc(&ecs_live_pages);
	return page;
}

/* Finds the pages of a stock, or of ECS_ALL_STOCKS. */
int ecs_session_span(const struct ecs_session *session, u64 stock, pgoff_t *first, pgoff_t *last)
{
	bool all = stock == ECS_ALL_STOCKS;

	if (!session->stocks || (!all && stock >= session->stocks))
		return -EINVAL;
	*first = all ? 0 : ecs_index(session, stock, 0);
	*last = ecs_index(session, all ? session->stocks : stock + 1, 0) - 1;
	return 0;
}

/* No view may still have the pages open. */
static void ecs_free_pages(struct ecs_session *session, pgoff_t first, pgoff_t last)
{
	unsigned long index;
	struct page *page;

	xa_for_each_range(&session->pages, index, page, first, last) {
		xa_erase(&session->pages, index);
		put_page(page);
		session->nr_pages--;
		atomic_long_dec(&ecs_live_pages);
		cond_resched();
	}
}

static void ecs_session_free(struct kref *users)
{
	struct ecs_session *session = container_of(users, struct ecs_session, users);

	ecs_free_pages(session, 0, ULONG_MAX);
	xa_destroy(&session->pages);
	mutex_destroy(&session->lock);
	mmdrop(session->mm);
	kfree(session);
}

void ecs_session_put(struct ecs_session *session)
{
	kref_put(&session->users, ecs_session_free);
}

static int ecs_open(struct inode *inode, struct file *file)
{
	struct ecs_session *session;

	if (!current->mm)
		return -EPERM;
	/* Views are writable, so nothing less would mean what it says. */
	if (!(file->f_mode & FMODE_READ) || !(file->f_mode & FMODE_WRITE))
		return -EACCES;
	session = kzalloc(sizeof(*session), GFP_KERNEL_ACCOUNT);
	if (!session)
		return -ENOMEM;

	kref_init(&session->users);
	mutex_init(&session->lock);
	xa_init_flags(&session->pages, XA_FLAGS_ACCOUNT);
	INIT_LIST_HEAD(&session->views);
	mmgrab(current->mm);
	session->mm = current->mm;
	file->private_data = session;
	return 0;
}

static int ecs_release(struct inode *inode, struct file *file)
{
	ecs_session_put(file->private_data);
	return 0;
}

/* Returns a page with a reference, or NULL for one that is absent and need not be made. */
static struct page *ecs_hold_page(struct ecs_session *session, pgoff_t index, bool make)
{
	struct page *page;

	mutex_lock(&session->lock);
	if (index >= ecs_index(session, session->stocks, 0))
		page = ERR_PTR(-EINVAL);
	else
		page = make ? ecs_session_page(session, index) : xa_load(&session->pages, index);
	if (!IS_ERR_OR_NULL(page))
		get_page(page);
	mutex_unlock(&session->lock);
	return page;
}

static int ecs_copy(struct ecs_session *session, char __user *buffer, size_t bytes, loff_t pos,
		    bool write)
{
	struct page *page = ecs_hold_page(session, pos >> PAGE_SHIFT, write);
	unsigned long left;
	void *data;

	if (IS_ERR(page))
		return PTR_ERR(page);
	if (!page)
		return clear_user(buffer, bytes) ? -EFAULT : 0;

	data = page_address(page) + offset_in_page(pos);
	left = write ? copy_from_user(data, buffer, bytes) : copy_to_user(buffer, data, bytes);
	put_page(page);
	return left ? -EFAULT : 0;
}

static ssize_t ecs_transfer(struct file *file, char __user *buffer, size_t count, loff_t *pos,
			    bool write)
{
	struct ecs_session *session = file->private_data;
	size_t done = 0;
	int err = 0;

	if (!ecs_is_owner(session))
		return -EPERM;
	while (done < count && !err) {
		size_t bytes = min_t(size_t, count - done, PAGE_SIZE - offset_in_page(*pos));

		err = fatal_signal_pending(current) ?
			-EINTR : ecs_copy(session, buffer + done, bytes, *pos, write);
		if (!err) {
			done += bytes;
			*pos += bytes;
		}
		cond_resched();
	}
	return done ? (ssize_t)done : err;
}

static ssize_t ecs_read(struct file *file, char __user *buffer, size_t count, loff_t *pos)
{
	return ecs_transfer(file, buffer, count, pos, false);
}

static ssize_t ecs_write(struct file *file, const char __user *buffer, size_t count, loff_t *pos)
{
	return ecs_transfer(file, (char __user *)buffer, count, pos, true);
}

static int ecs_set_stocks(struct ecs_session *session, const struct ecs_stocks __user *arg)
{
	struct ecs_stocks stocks;
	int err = 0;

	if (copy_from_user(&stocks, arg, sizeof(stocks)))
		return -EFAULT;
	if (!stocks.count || stocks.count > ECS_MAX_STOCKS ||
	    !stocks.pages || stocks.pages > ECS_MAX_STOCK_PAGES)
		return -EINVAL;

	mutex_lock(&session->lock);
	if (session->stocks) {
		err = -EBUSY;
	} else {
		session->stocks = stocks.count;
		session->stock_pages = stocks.pages;
	}
	mutex_unlock(&session->lock);
	return err;
}

static int ecs_discard(struct ecs_session *session, const u64 __user *arg)
{
	pgoff_t first, last;
	u64 stock;
	int err;

	if (get_user(stock, arg))
		return -EFAULT;

	mutex_lock(&session->lock);
	err = ecs_session_span(session, stock, &first, &last);
	if (!err) {
		ecs_views_close(session, first, last);
		ecs_free_pages(session, first, last);
	}
	mutex_unlock(&session->lock);
	return err;
}

static long ecs_ioctl(struct file *file, unsigned int command, unsigned long arg)
{
	struct ecs_session *session = file->private_data;

	if (!ecs_is_owner(session))
		return -EPERM;

	switch (command) {
	case ECS_SET_STOCKS:
		return ecs_set_stocks(session, (void __user *)arg);
	case ECS_NEW_VIEW:
		return ecs_view_create(session);
	case ECS_DISCARD:
		return ecs_discard(session, (void __user *)arg);
	default:
		return -ENOTTY;
	}
}

static const struct file_operations ecs_fops = {
	.owner		= THIS_MODULE,
	.open		= ecs_open,
	.release	= ecs_release,
	.read		= ecs_read,
	.write		= ecs_write,
	.unlocked_ioctl	= ecs_ioctl,
};

static struct miscdevice ecs_device = {
	.minor	= MISC_DYNAMIC_MINOR,
	.name	= "ecs",
	.fops	= &ecs_fops,
	.mode	= 0600,
};
module_misc_device(ecs_device);

/* A page's number in the largest row needs 40 bits. */
static_assert(BITS_PER_LONG == 64);

MODULE_DESCRIPTION("Per-worker views of a simulation's memory, for Weft");
MODULE_LICENSE("GPL");
MODULE_VERSION("1.0");
