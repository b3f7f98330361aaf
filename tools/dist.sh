#!/bin/sh
# dist.sh AJSC FOLDER: packs an installation into FOLDER/ajsc-VERSION-TRIPLE.tar.gz.
set -eu
ajsc=$1
folder=$2
version=$("$ajsc" --version | cut -d ' ' -f 2)
triple=$("$ajsc" target list | awk '/\(this machine\)/ { print $1 }')
name=ajsc-$version-$triple

mkdir -p "$folder"
stage=$(mktemp -d "$folder/stage.XXXXXX")
trap 'rm -rf "$stage"' EXIT
trap 'exit 1' INT TERM
"$(dirname "$0")/install.sh" "$ajsc" "$stage/$name"
tar -C "$stage" --owner=0 --group=0 --numeric-owner -czf "$stage/archive" "$name"
mv "$stage/archive" "$folder/$name.tar.gz"
echo "$folder/$name.tar.gz"
