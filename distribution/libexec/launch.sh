# What the Unix launchers share. Sourcing it finds and checks Java; launch then starts it.
# JAVA_HOME picks the JDK. JAVA_OPTS holds JVM options, which override those below.
# shellcheck shell=sh disable=SC2086 # The unquoted variables are lists of words.

fail() {
  echo "fmm: $1" >&2
  exit 1
}

advice="install Java 17 or newer, and set JAVA_HOME to its folder"
wanted=${JAVA_HOME:+$JAVA_HOME/bin/}java
java=$(command -v "$wanted") || fail "cannot find $wanted; $advice"

# A JDK's release file tells its version without starting a JVM. A wrapper script has to be asked.
real=$(readlink -f -- "$java" 2>/dev/null) || real=$java
version=$(sed -n 's/^JAVA_VERSION="\([^"]*\)".*/\1/p' "${real%/bin/java}/release" 2>/dev/null) || true
if [ -z "$version" ]; then
  version=$("$java" -version 2>&1 </dev/null | sed -n 's/.* version "\([^"]*\)".*/\1/p')
fi
case ${version%%[!0-9]*} in
  '') fail "$java -version does not give a version; $advice" ;;
  ? | 1[0-6]) fail "$java is Java $version, which is too old; $advice" ;;
esac

# The JVM refuses to start with two collectors. A file of options may name one too.
case " ${JAVA_OPTS-} ${JDK_JAVA_OPTIONS-} ${JAVA_TOOL_OPTIONS-} ${_JAVA_OPTIONS-}" in
  *-XX:+UseG1GC* | *-XX:+UseSerialGC* | *-XX:+UseZGC* | *-XX:+UseShenandoahGC* | *-XX:+UseEpsilonGC* | \
    *-XX:VMOptionsFile=* | *-XX:Flags=* | *' @'*)
    collector= ;;
  *) collector=-XX:+UseParallelGC ;;
esac

# Under the locale C, or one that is not installed, Java can name only files in ASCII.
case $(locale charmap 2>/dev/null || echo US-ASCII) in
  ANSI_X3.4-1968 | US-ASCII | ASCII) export LC_ALL=C.UTF-8 ;;
esac

# Huge pages make first touching the heap several times cheaper.
pages=
if grep -qsE '\[(always|madvise)\]' /sys/kernel/mm/transparent_hugepage/enabled; then
  pages=-XX:+UseTransparentHugePages
fi

# Vector code is a thousand times slower until it is compiled. So wait for that, and do not compile
# it, or other work on whole blocks, again inside each caller.
# Spark's executors get these too, on one line.
loops='org.fractalfmm.numerics.Vector*::*'
compiler="-XX:CompileCommand=quiet -XX:CompileCommand=BackgroundCompilation,$loops,false"
compiler="$compiler -XX:CompileCommand=dontinline,$loops"
compiler="$compiler -XX:CompileCommand=dontinline,org.fractalfmm.engine.kernel.*::evaluate*"
compiler="$compiler -XX:CompileCommand=dontinline,org.fractalfmm.engine.passes.direct.DirectSum::*"
compiler="$compiler -XX:CompileCommand=dontinline,org.fractalfmm.chebyshev.*::*pack"
compiler="$compiler -XX:CompileCommand=dontinline,org.fractalfmm.chebyshev.*::l2p"
compiler="$compiler -XX:CompileCommand=dontinline,org.fractalfmm.numerics.Matrix::*Rows"

# The optimizing compiler spends most of a cold run on planning code that is soon done. So it waits
# ten times as long as usual, but takes the vector loops early. JDK 17 would box their vectors, as it
# needs the type profiles of a longer wait.
if [ "${version%%[!0-9]*}" -ge 25 ]; then
  compiler="$compiler -XX:Tier4InvocationThreshold=50000 -XX:Tier4CompileThreshold=150000"
  compiler="$compiler -XX:Tier4BackEdgeThreshold=400000"
  compiler="$compiler -XX:CompileCommand=CompileThresholdScaling,$loops,0.005"
fi

# The JVM's own messages go to standard error, as standard output is for results.
options="$collector -XX:MaxRAMPercentage=75 $pages $compiler
  -XX:+DisplayVMOutputToStderr -Xlog:disable -Xlog:all=warning,cds*=off:stderr"
main=org.fractalfmm.cli.Main
# ALL-DEFAULT lets a plugin use any part of the JDK.
modules="--add-modules ALL-DEFAULT,jdk.incubator.vector --module org.fractalfmm.cli/$main"

# Java cannot tell whether standard error is a terminal.
if [ -t 2 ]; then terminal=true; else terminal=false; fi

# Sets archive to the class archive in the folder $1, and fails if there can be none. A small sum
# records the classes that a run loads, so that later runs start faster. The JVM ignores an archive
# that is empty or does not fit.
archive_in() {
  archive=$1/classes-$key.jsa
  [ ! -r "$archive" ] || return 0
  { mkdir -p -- "$1" 2>/dev/null && [ -w "$1" ]; } || return 1
  "$java" $options -XX:ArchiveClassesAtExit="$archive.$$" --module-path "$lib" $modules \
    eval uniform:n=2000 --tol 1e-2 --threshold 50 </dev/null >/dev/null 2>&1 || true
  mv -f -- "$archive.$$" "$archive" 2>/dev/null || touch -- "$archive" 2>/dev/null
}

# launch HOME BUILD ARGUMENT...: HOME holds plugins/, and BUILD holds lib/ and cache/.
launch() {
  fmm_home=$1
  fmm_build=$2
  shift 2
  set -f
  [ -f "$fmm_build/lib/fmm-cli.jar" ] ||
    fail "$fmm_build/lib/fmm-cli.jar is missing; unpack the whole archive, and link to bin/fmm"
  # Archived classes remember their path, and clash with the same JARs under another one.
  lib=$(CDPATH='' cd -P -- "$fmm_build/lib" && pwd)

  # These need no modules, and resolving them would take a third of their time.
  case "$#:$*" in
    1:--help | 1:-h | 1:--version)
      exec "$java" $options -Dfmm.terminal=$terminal ${JAVA_OPTS-} -XX:TieredStopAtLevel=1 \
        -cp "$lib/*" $main "$@" ;;
  esac

  # One class archive for each installation, build and JDK.
  key=$(LC_ALL=C TZ=UTC ls -lLn -- "$lib/fmm-cli.jar" "$real" | cksum)
  key=${key%%[!0-9]*}
  user_cache=${XDG_CACHE_HOME:-${HOME:+$HOME/.cache}}
  archive_in "$fmm_build/cache" ||
    { [ -n "$user_cache" ] && archive_in "$user_cache/fractal-fmm"; } || archive=

  exec "$java" $options ${archive:+"-XX:SharedArchiveFile=$archive"} -Dfmm.home="$fmm_home" \
    -Dfmm.terminal=$terminal ${JAVA_OPTS-} --module-path "$lib" $modules "$@"
}
