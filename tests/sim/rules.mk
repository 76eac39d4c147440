PACKAGES_test += chromium-headless-shell fonts-dejavu-core
