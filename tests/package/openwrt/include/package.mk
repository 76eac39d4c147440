# Builds a package's files into $(OUT)/root, with the compiler that TARGET_FLAGS names.

PKG_BUILD_DIR = $(OUT)/$(PKG_NAME)-$(PKG_VERSION)
PKG_INSTALL_DIR = $(PKG_BUILD_DIR)/ipkg-install
MAKE_FLAGS = $(TARGET_FLAGS)

define BuildPackage
$(1):
	mkdir -p $(PKG_BUILD_DIR)
	$$(Build/Prepare)
	+CFLAGS='-Os -Werror' $(MAKE) -C $(PKG_BUILD_DIR) $(MAKE_FLAGS)
	$(if $(PKG_INSTALL),CFLAGS='-Os -Werror' $(MAKE) -C $(PKG_BUILD_DIR) $(MAKE_FLAGS) \
		DESTDIR=$(PKG_INSTALL_DIR) install)
	$$(call Package/$(1)/install,$(OUT)/root)
endef
