# SPDX-License-Identifier: GPL-2.0-only
KVER ?= $(shell uname -r)
KDIR ?= /lib/modules/$(KVER)/build

modules clean:
	$(MAKE) -C $(KDIR) M=$(CURDIR) $@

install: modules
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules_install
	install -D -m 644 70-weft-ecs.rules $(DESTDIR)/etc/udev/rules.d/70-weft-ecs.rules
	depmod -a $(KVER)

.PHONY: modules clean install
