# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
#
# Sourced by the build's scripts: where things are, and the download cache.

set -euo pipefail

top=$(realpath "$(dirname "${BASH_SOURCE[0]}")/..")
cache=${XDG_CACHE_HOME:-$HOME/.cache}/sicp
PATH=$PATH:/usr/sbin:/sbin
# A calling make keeps its job slots to itself.
MAKEFLAGS=$(sed -E 's/ (-j[0-9]*|--jobserver-[^ ]*)//g' <<<"${MAKEFLAGS-}")

say()
{
	printf '%s: %s\n' "${0##*/}" "$*" >&2
}

die()
{
	say "$@"
	exit 1
}

as_root()
{
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# cached NAME FUNCTION [ARG...]: print the path of a cache entry. The first
# caller has FUNCTION fill it, as its working directory, while others wait.
# The mark is set last, so an interrupted attempt is started afresh.
cached()
{
	local dir=$cache/$1

	shift
	mkdir -p "$cache"
	[ -e "$dir/.complete" ] || (
		flock 9
		[ ! -e "$dir/.complete" ] || exit 0
		rm -rf "$dir"
		mkdir "$dir"
		cd "$dir"
		"$@" >&2
		touch .complete
	) 9>"$dir.lock"
	echo "$dir"
}
shopt -s inherit_errexit

# private_apt DIR ARCH: from here on, apt uses this machine's sources but keeps
# its state in DIR. That needs no root, and the package lists are fresh, which
# matters because the archive drops old kernels.
private_apt()
{
	mkdir -p "$1/lists/partial" "$1/archives/partial"
	: >"$1/status"
	apt_options=(-o "Dir::State::Lists=$1/lists" -o "Dir::State::Status=$1/status"
		     -o "Dir::Cache=$1" -o "APT::Sandbox::User=$(id -un)"
		     -o "APT::Architecture=$2" -o "APT::Architectures=$2"
		     -o Acquire::Languages=none -o Acquire::Retries=3)
	command -v apt-get >/dev/null || die "apt-get is needed to download Debian's packages"
	# A broken third-party source is no reason to stop; a missing package is.
	apt-get "${apt_options[@]}" -qq update || true
}

# bootstrap DIR PACKAGES [OPTION...]: a fresh, minimal Debian 12 with these packages
# added, from those of this machine's sources that are Debian's own.
bootstrap()
{
	local sources lists

	lists=$(mktemp -d)
	private_apt "$lists" amd64
	# shellcheck disable=SC2016
	sources=$(apt-get "${apt_options[@]}" indextargets 'Origin: Debian' 'Component: main' \
			--format 'deb $(REPO_URI) $(CODENAME) main' | sort -u)
	rm -rf "$lists"
	sources=$(grep -E ' bookworm(-security|-updates)? ' <<<"$sources") ||
		die "apt has no source for Debian 12"
	as_root mmdebstrap --quiet --variant=apt --architectures=amd64 --include="$2" "${@:3}" \
		--aptopt='Acquire::Retries "3"' bookworm "$1" - <<<"$sources"
}

# unpack PACKAGE...: download packages and unpack them here, installing nothing.
unpack()
{
	local deb

	say "downloading $*"
	apt-get "${apt_options[@]}" -qq download "$@" ||
		die "cannot download $*; apt needs Debian 12's main and security sources"
	for deb in ./*.deb; do
		dpkg-deb -x "$deb" .
		rm "$deb"
	done
}
