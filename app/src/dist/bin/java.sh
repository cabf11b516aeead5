# shellcheck shell=sh disable=SC2034,SC2154
# Read by the scripts beside it, once they have set $home. Finds Java, and its class archive.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if ! found=$(command -v "$java"); then
  echo "undertone: $java was not found: install Java 17 or later, or set JAVA_HOME to it" >&2
  exit 1
fi

# In the C locale Java cannot name a file with an accent.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) export LC_ALL=C.UTF-8 ;;
esac

# An archive suits one Java and one jar in one place, and with any other it slows the start.
found=$(readlink -f "$found" 2>/dev/null || echo "$found")
key=$({ echo "$home $found"; date -r "$home/undertone.jar" +%s; date -r "$found" +%s; } 2>/dev/null | cksum)
archive=$home/classes-${key%% *}.jsa
if [ ! -f "$archive" ] && [ ! -w "$home" ]; then
  archive=${XDG_CACHE_HOME:-${HOME:-/nonexistent}/.cache}/undertone/${archive##*/}
fi
