#!/bin/sh
# Unpacks Debian's kernel and Wi-Fi programs under DIR/debian. Nothing is installed.
# usage: fetch.sh DIR
set -eu
export LC_ALL=C PATH="$PATH:/usr/sbin:/sbin"

fail() {
	echo "$*" >&2
	exit 1
}

# The dependencies of the given packages whose names match a pattern.
depends() {
	pattern=$1
	shift
	apt-cache depends "$@" | sed -n 's/^ *|\{0,1\}Depends: //p' | grep -E "$pattern" | sort -u
}

for tool in apt-get qemu-system-x86_64 gcc depmod cpio; do
	command -v "$tool" >/dev/null || fail "$tool is missing: on Debian, run 'make deps test'"
done
[ "$(dpkg --print-architecture)" = amd64 ] ||
	fail "the guest runs this machine's programs, and is only made for amd64"

image=$(depends '^linux-image-' linux-image-amd64)
[ -n "$image" ] || fail "apt knows no linux-image-amd64: on Debian, run 'apt-get update'"
release=${image#linux-image-}
kernel="$image linux-headers-$release $(depends '^linux-(headers|kbuild)-' "linux-headers-$release")"
programs="hostapd wpasupplicant iw"
# shellcheck disable=SC2086 # lists of package names
libraries=$(depends '^lib' $programs | grep -vx libc6)

rm -rf "$1/debian"
mkdir -p "$1/debian/debs"
cd "$1/debian/debs"
# shellcheck disable=SC2086
apt-get -qq download $kernel $programs $libraries wireless-regdb busybox-static
for deb in *.deb; do
	dpkg-deb -x "$deb" ..
done
cd ..
rm -r debs

# From Debian 13 on, packages keep everything under /usr.
for dir in bin sbin lib; do
	if [ -d $dir ]; then
		cp -al $dir usr/
		rm -r $dir
	fi
	ln -s usr/$dir $dir
done

# The guest has next to no hardware, and these drivers take 300 MB.
find "lib/modules/$release/kernel/drivers" "lib/modules/$release/kernel/sound" -type f \
	! -name 'virtio*' ! -name 'mac80211_hwsim*' -delete
depmod -b . "$release"
echo "$release" >release
