#!/bin/sh
# install.sh AJSC PREFIX [TRIPLE]: lays out an installation. It holds no path, so it can be moved.
# With a triple, the runtimes are those that an ajsc for that machine needs.
set -eu
ajsc=$1
prefix=$2
root=$(dirname "$0")/..
# A shell leaves the tilde of `make install PREFIX=~/.local` alone.
case $prefix in \~/*) prefix=$HOME/${prefix#??} ;; esac
umask 022

mkdir -p "$prefix/bin" "$prefix/share/doc/ajsc"
install -m 755 "$ajsc" "$prefix/bin/ajsc"
"$ajsc" furnish "$prefix" ${3:+"$3"}
cp -R "$root/README.md" "$root/LICENSE" "$root/docs" "$root/examples" "$root/editors" \
    "$prefix/share/doc/ajsc"
