// SPDX-License-Identifier: GPL-2.0-only
/*
 * Views. The threads of a process share their page tables, so each view is a
 * mapping of its own, into which faults put the session's pages one by one. A
 * clean page goes in read-only, and its first write comes back to mark it.
 */
#include <linux/anon_inodes.h>
#include <linux/bitmap.h>
#include <linux/file.h>
#include <linux/fs.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>
#include <linux/version.h>

#include "internal.h"

#define ECS_DIRTY	XA_MARK_0
#define ECS_VM_FLAGS	(VM_PFNMAP | VM_IO | VM_DONTEXPAND | VM_DONTCOPY | VM_DONTDUMP)

/**
 * struct ecs_view - one worker's sight of a session
 * @session: whose lock guards the rest
 * @link: in the session's list
 * @mapping: has this view's mappings alone, so that closing leaves the others be
 * @open: the open pages; those that are dirty are marked
 * @faults: each thread's latest fault: its page, then a bit for a write
 */
struct ecs_view {
	struct ecs_session *session;
	struct list_head link;
	struct address_space mapping;
	struct xarray open;
	struct xarray faults;
};

static void ecs_view_unmap(struct ecs_view *view, pgoff_t first, pgoff_t last)
{
	unmap_mapping_range(&view->mapping, (loff_t)first << PAGE_SHIFT,
			    (loff_t)(last - first + 1) << PAGE_SHIFT, 1);
}

static void ecs_view_close(struct ecs_view *view, pgoff_t first, pgoff_t last)
{
	pgoff_t lowest = last, highest = 0;
	unsigned long index;
	struct page *page;
	bool any = false;

	lockdep_assert_held(&view->session->lock);
	xa_for_each_range(&view->open, index, page, first, last) {
		xa_erase(&view->open, index);
		lowest = min(lowest, index);
		highest = index;
		any = true;
		cond_resched();
	}
	if (any)
		ecs_view_unmap(view, lowest, highest);
}

void ecs_views_close(struct ecs_session *session, pgoff_t first, pgoff_t last)
{
	struct ecs_view *view;

	list_for_each_entry(view, &session->views, link)
		ecs_view_close(view, first, last);
}

/* The signal takes the thread back to its own code, so that nothing sleeps in a fault. */
static vm_fault_t ecs_report(struct ecs_view *view, const struct vm_fault *vmf)
{
	unsigned long fault = vmf->pgoff << 1 | !!(vmf->flags & FAULT_FLAG_WRITE);

	/* A system call that has touched the page just fails. */
	if ((vmf->flags & FAULT_FLAG_USER) &&
	    xa_is_err(xa_store(&view->faults, current->pid, xa_mk_value(fault),
			       GFP_KERNEL_ACCOUNT)))
		return VM_FAULT_OOM;
	return VM_FAULT_SIGBUS;
}

/* Changing the entry under the lock keeps it in step with the page's mark. */
static vm_fault_t ecs_serve(struct vm_fault *vmf, bool mapped)
{
	struct vm_area_struct *vma = vmf->vma;
	struct ecs_view *view = vma->vm_private_data;
	pgprot_t prot = vma->vm_page_prot;
	struct page *page;
	vm_fault_t ret;

	mutex_lock(&view->session->lock);
	page = xa_load(&view->open, vmf->pgoff);
	if (!page) {
		ret = ecs_report(view, vmf);
		goto unlock;
	}
	if (vmf->flags & FAULT_FLAG_WRITE)
		xa_set_mark(&view->open, vmf->pgoff, ECS_DIRTY);
	if (xa_get_mark(&view->open, vmf->pgoff, ECS_DIRTY))
		prot = vm_get_page_prot(vma->vm_flags);
	if (mapped)
		ecs_view_unmap(view, vmf->pgoff, vmf->pgoff);
	ret = vmf_insert_pfn_prot(vma, vmf->address, page_to_pfn(page), prot);
unlock:
	mutex_unlock(&view->session->lock);
	return ret;
}

static vm_fault_t ecs_fault(struct vm_fault *vmf)
{
	return ecs_serve(vmf, false);
}

static vm_fault_t ecs_pfn_mkwrite(struct vm_fault *vmf)
{
	return ecs_serve(vmf, true);
}

/* Having pfn_mkwrite is what makes vm_page_prot read-only. */
static const struct vm_operations_struct ecs_vm_ops = {
	.fault		= ecs_fault,
	.pfn_mkwrite	= ecs_pfn_mkwrite,
};

static int ecs_view_mmap(struct file *file, struct vm_area_struct *vma)
{
	struct ecs_view *view = file->private_data;
	struct ecs_session *session = view->session;

	if (!ecs_is_owner(session))
		return -EPERM;
	if (!(vma->vm_flags & VM_SHARED) || (vma->vm_flags & VM_EXEC) || vma->vm_pgoff ||
	    vma_pages(vma) != ecs_index(session, session->stocks, 0))
		return -EINVAL;

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 3, 0)
	vm_flags_mod(vma, ECS_VM_FLAGS, VM_MAYEXEC);
#else
	vma->vm_flags = (vma->vm_flags | ECS_VM_FLAGS) & ~VM_MAYEXEC;
#endif
	vma->vm_ops = &ecs_vm_ops;
	vma->vm_private_data = view;
	return 0;
}

static bool ecs_range_is_valid(const struct ecs_session *session, const struct ecs_range *range)
{
	return range->stock < session->stocks && !(range->flags & ~ECS_RANGE_DIRTY) &&
	       range->pages && (u64)range->first + range->pages <= session->stock_pages;
}

static int ecs_open_range(struct ecs_view *view, const struct ecs_range *range)
{
	pgoff_t first = ecs_index(view->session, range->stock, range->first);
	pgoff_t index;

	for (index = first; index < first + range->pages; index++) {
		struct page *page = ecs_session_page(view->session, index);
		int err;

		if (IS_ERR(page))
			return PTR_ERR(page);
		err = xa_err(xa_store(&view->open, index, page, GFP_KERNEL_ACCOUNT));
		if (err)
			return err;
		if (range->flags & ECS_RANGE_DIRTY)
			xa_set_mark(&view->open, index, ECS_DIRTY);
		if (fatal_signal_pending(current))
			return -EINTR;
		cond_resched();
	}
	return 0;
}

static int ecs_view_open(struct ecs_view *view, const struct ecs_open __user *arg)
{
	struct ecs_range *ranges;
	struct ecs_open request;
	int err = 0;
	u64 i;

	if (copy_from_user(&request, arg, sizeof(request)))
		return -EFAULT;
	if (!request.count || request.count > ECS_MAX_RANGES)
		return -EINVAL;
	ranges = memdup_user(u64_to_user_ptr(request.ranges), request.count * sizeof(*ranges));
	if (IS_ERR(ranges))
		return PTR_ERR(ranges);

	for (i = 0; i < request.count; i++)
		if (!ecs_range_is_valid(view->session, &ranges[i]))
			err = -EINVAL;

	mutex_lock(&view->session->lock);
	for (i = 0; i < request.count && !err; i++)
		err = ecs_open_range(view, &ranges[i]);
	mutex_unlock(&view->session->lock);
	kfree(ranges);
	return err;
}

static int ecs_view_close_stock(struct ecs_view *view, const u64 __user *arg)
{
	pgoff_t first, last;
	u64 stock;
	int err;

	if (get_user(stock, arg))
		return -EFAULT;
	err = ecs_session_span(view->session, stock, &first, &last);
	if (err)
		return err;

	mutex_lock(&view->session->lock);
	ecs_view_close(view, first, last);
	mutex_unlock(&view->session->lock);
	return 0;
}

static int ecs_view_take_fault(struct ecs_view *view, struct ecs_fault __user *arg)
{
	void *entry = xa_erase(&view->faults, current->pid);
	struct ecs_fault fault;
	pgoff_t index;

	if (!entry)
		return -ENOENT;
	index = xa_to_value(entry) >> 1;
	fault.stock = index / view->session->stock_pages;
	fault.page = index % view->session->stock_pages;
	fault.write = xa_to_value(entry) & 1;
	return copy_to_user(arg, &fault, sizeof(fault)) ? -EFAULT : 0;
}

static int ecs_view_get_dirty(struct ecs_view *view, const struct ecs_dirty __user *arg)
{
	struct ecs_session *session = view->session;
	unsigned long *bitmap, index;
	struct ecs_dirty request;
	pgoff_t first, last;
	size_t bytes;
	int err;

	if (copy_from_user(&request, arg, sizeof(request)))
		return -EFAULT;
	if (request.stock >= session->stocks || !request.pages ||
	    request.pages > session->stock_pages)
		return -EINVAL;
	bytes = BITS_TO_LONGS(request.pages) * sizeof(*bitmap);
	bitmap = kvzalloc(bytes, GFP_KERNEL_ACCOUNT);
	if (!bitmap)
		return -ENOMEM;

	first = ecs_index(session, request.stock, 0);
	last = first + request.pages - 1;
	mutex_lock(&session->lock);
	for (index = first; index <= last && xa_find(&view->open, &index, last, ECS_DIRTY); index++)
		__set_bit(index - first, bitmap);
	mutex_unlock(&session->lock);

	err = copy_to_user(u64_to_user_ptr(request.bitmap), bitmap, bytes) ? -EFAULT : 0;
	kvfree(bitmap);
	return err;
}

static long ecs_view_ioctl(struct file *file, unsigned int command, unsigned long arg)
{
	struct ecs_view *view = file->private_data;

	if (!ecs_is_owner(view->session))
		return -EPERM;

	switch (command) {
	case ECS_OPEN:
		return ecs_view_open(view, (void __user *)arg);
	case ECS_CLOSE:
		return ecs_view_close_stock(view, (void __user *)arg);
	case ECS_TAKE_FAULT:
		return ecs_view_take_fault(view, (void __user *)arg);
	case ECS_GET_DIRTY:
		return ecs_view_get_dirty(view, (void __user *)arg);
	default:
		return -ENOTTY;
	}
}

/* A mapping holds its file, so none is left by now. */
static int ecs_view_release(struct inode *inode, struct file *file)
{
	struct ecs_view *view = file->private_data;
	struct ecs_session *session = view->session;

	mutex_lock(&session->lock);
	list_del(&view->link);
	mutex_unlock(&session->lock);

	file->f_mapping = inode->i_mapping;
	xa_destroy(&view->open);
	xa_destroy(&view->faults);
	kfree(view);
	ecs_session_put(session);
	return 0;
}

static const struct file_operations ecs_view_fops = {
	.owner		= THIS_MODULE,
	.release	= ecs_view_release,
	.mmap		= ecs_view_mmap,
	.unlocked_ioctl	= ecs_view_ioctl,
};

/* Returns the new view's descriptor. */
int ecs_view_create(struct ecs_session *session)
{
	struct ecs_view *view;
	struct file *file;
	int fd, err;

	mutex_lock(&session->lock);
	err = session->stocks ? 0 : -EINVAL;
	mutex_unlock(&session->lock);
	if (err)
		return err;

	fd = get_unused_fd_flags(O_CLOEXEC);
	if (fd < 0)
		return fd;
	view = kzalloc(sizeof(*view), GFP_KERNEL_ACCOUNT);
	if (!view) {
		err = -ENOMEM;
		goto put_fd;
	}
	file = anon_inode_getfile("[ecs-view]", &ecs_view_fops, view, O_RDWR);
	if (IS_ERR(file)) {
		err = PTR_ERR(file);
		goto free_view;
	}

	address_space_init_once(&view->mapping);
	view->mapping.host = file_inode(file);
	view->mapping.a_ops = file->f_mapping->a_ops;
	file->f_mapping = &view->mapping;
	xa_init_flags(&view->open, XA_FLAGS_ACCOUNT);
	xa_init_flags(&view->faults, XA_FLAGS_ACCOUNT);
	kref_get(&session->users);
	view->session = session;

	mutex_lock(&session->lock);
	list_add(&view->link, &session->views);
	mutex_unlock(&session->lock);
	fd_install(fd, file);
	return fd;

free_view:
	kfree(view);
put_fd:
	put_unused_fd(fd);
	return err;
}
