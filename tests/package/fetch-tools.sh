#!/bin/sh
# Unpacks promtool, busybox and systemd-analyze under DIR. Installing their packages would start
# a service, or rebuild an initramfs.
# usage: fetch-tools.sh DIR
set -eu
export LC_ALL=C

[ ! -e "$1/bin/systemd-analyze" ] || exit 0
rm -rf "$1"
mkdir -p "$1/bin" "$1/debs"
cd "$1"

# From Debian 13 on, promtool has a package to itself.
promtool=$(apt-cache pkgnames promtool | grep -x promtool || echo prometheus)
missing=$(apt-get -s --no-install-recommends install systemd | awk '/^Inst lib/ { print $2 }')
# shellcheck disable=SC2086 # a list of package names
(cd debs && apt-get -qq -o APT::Sandbox::User=root download "$promtool" busybox-static systemd \
	libsystemd-shared $missing)
for deb in debs/*.deb; do
	dpkg-deb -x "$deb" tree
done
rm -r debs

find tree -type f \( -name promtool -o -path '*bin/busybox' \) -path '*bin/*' -exec mv {} bin/ \;
cat >bin/systemd-analyze <<'END'
#!/bin/sh
tree=${0%/*}/../tree
for folder in "$tree"/lib/*-linux-* "$tree"/usr/lib/*-linux-*; do
	export LD_LIBRARY_PATH="$folder:$folder/systemd${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
done
exec "$tree/usr/bin/systemd-analyze" "$@"
END
chmod +x bin/systemd-analyze
