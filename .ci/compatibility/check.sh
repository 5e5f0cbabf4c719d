#!/bin/sh
# Fails if this checkout breaks what the release offered. The release is the commit that
# .ci/released names, built here from git history. The checkout's own build is used as it is, unless
# it is missing or older than the sources. JAVA_HOME picks the JDK.
set -eu
here=$(CDPATH='' cd -P -- "$(dirname -- "$0")" && pwd)
new=${here%/.ci/*}
bin=${JAVA_HOME:+$JAVA_HOME/bin/}

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'exit 1' HUP INT TERM
old=$scratch/release
cd "$scratch"
mkdir "$old" tools old new

say() {
  echo "compatibility: $1"
}

fail() {
  say "$1" >&2
  exit 1
}

# must WHAT COMMAND...: a step without which nothing can be judged.
must() {
  what=$1
  shift
  "$@" >log 2>&1 </dev/null || {
    cat log >&2
    fail "could not $what"
  }
}

# check WHAT COMMAND...: a break is noted and the rest goes on, so that one run shows all of them.
# Both turn off "set -e" inside COMMAND, so the functions below chain their steps.
breaks=0
check() {
  what=$1
  shift
  if "$@" >log 2>&1 </dev/null; then
    say "ok: $what: $(tail -n 1 log)"
  else
    breaks=$((breaks + 1))
    say "BROKEN: $what" >&2
    sed 's/^/    /' log >&2
  fi
}

# These runs are short, and the JVM's quick compiler serves them best.
brief_java() {
  "${bin}java" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC "$@"
}

# The builds

dependency=org.apache.maven.plugins:maven-dependency-plugin:3.11.0

package() {
  (cd "$1" && shift && mvn -B -q -Dquick -Dmaven.test.skip=true -am package "$@")
}

build_release() {
  git -C "$new" archive -o "$scratch/release.tar" "$release" &&
    tar -x -f release.tar -C "$old" &&
    package "$old" -pl fmm-spark,examples/kernel-plugin "$dependency:build-classpath" \
      -DincludeScope=compile -Dmdep.outputFile=target/libraries
}

build_tools() {
  mvn -B -q -f "$here/pom.xml" "$dependency:build-classpath" -Dmdep.outputFile="$scratch/japicmp" &&
    "${bin}javac" -proc:none -cp "$(cat japicmp):$old/$lib/*" -d tools "$here"/*.java
}

lib=fmm-cli/target/lib
job=fmm-spark/target/fmm-spark-job.jar

release=$(tr -d '[:space:]' <"$new/.ci/released")
git -C "$new" cat-file -e "$release^{commit}" ||
  fail "the commit \"$release\" that .ci/released names is not in this clone; if the clone is shallow, run git fetch --unshallow"

if [ ! -f "$new/$job" ] ||
  [ -n "$(find "$new/pom.xml" "$new"/fmm-*/pom.xml "$new"/fmm-*/src/main -newer "$new/$job")" ]; then
  say "building this checkout"
  must "build this checkout" package "$new" -pl fmm-spark
fi
say "building the release, $release"
must "build the release" build_release
must "build the tools in .ci/compatibility" build_tools
tools=$scratch/tools:$(cat japicmp)
# Both builds run on the release's Spark, as on a user's cluster. The release's own JARs must not
# come along, as they would supply what the checkout lacks.
spark=$(tr : '\n' <"$old/fmm-spark/target/libraries" | grep -v '/fmm-[^/]*$' | paste -s -d : -)

# Names. A function here takes the root of a build and a folder for its files, and prints one name
# on each line.

exports() {
  brief_java -cp "$tools" Exports "$1/$lib"
}

flags() {
  brief_java -cp "$tools:$1/$lib/*" Flags org.fractalfmm.cli.Main
}

spark_flags() {
  brief_java -cp "$tools:$1/$job:$spark" Flags org.fractalfmm.spark.job.Job
}

plugins() {
  "$1/fmm" plugins >"$2/plugins.txt" &&
    awk '/^[A-Z]/ { kind = $0; sub(/[,:].*/, "", kind) }
         /^  [^ ]+ \(/ { plugin = /\(built in\)/ ? kind ": " $1 : ""; if (plugin) print plugin }
         plugin && /^      [^ ]+: / { sub(/:$/, "", $1); print plugin ", parameter " $1 }
         plugin && /^      reads / { gsub(/,/, ""); for (i = 2; i <= NF; i++) print plugin ", reads " $i }' \
      "$2/plugins.txt"
}

# The default kernel at the sources has an energy, and so the fullest report.
report_keys() {
  "$1/fmm" eval points.csv --tol 1e-3 --quiet --report "$2/report.json" &&
    brief_java -cp "$tools:$old/$lib/*" ReportKeys "$2/report.json"
}

# Few points and the scalar back end, as vector code is slow until the full compiler has run.
spark_report_keys() {
  head -n 300 points.csv >few.csv
  grep -v jdk.incubator.vector "$1/fmm-spark/cluster/jvm.options" >"$2/jvm.options"
  SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_HOSTNAME=localhost "${bin}java" -XX:TieredStopAtLevel=1 \
    "@$2/jvm.options" -Dspark.master='local[2]' -Dspark.ui.enabled=false \
    -Dspark.log.level=ERROR -cp "$1/$job:$spark" org.fractalfmm.spark.job.Job \
    eval few.csv --tol 1e-2 --partitions 2 --quiet --report "$2/spark.json" &&
    brief_java -cp "$tools:$old/$lib/*" ReportKeys "$2/spark.json"
}

list() {
  "$@" >"$3/unsorted" && LC_ALL=C sort -u "$3/unsorted" >"$3/$1"
}

none_missing() {
  list "$1" "$new" new || return
  LC_ALL=C comm -23 "old/$1" "new/$1" | sed 's/^/missing: /' >missing
  cat missing
  [ ! -s missing ] && echo "all $(grep -c '' "old/$1") are there"
}

# kept WHAT FUNCTION: all that FUNCTION prints for the release, it prints for this checkout.
kept() {
  must "list the release's $1" list "$2" "$old" old
  [ -s "old/$2" ] || fail "found no $1 in the release"
  check "$1" none_missing "$2"
}

# The API

api_class_path() {
  for jar in "$1/$lib"/*.jar "$1"/fmm-spark/target/fmm-spark-[0-9]*.jar; do
    case $jar in
      *-sources.jar | *-javadoc.jar) ;;
      *) printf '%s:' "$jar" ;;
    esac
  done
  echo "$spark"
}

same_api() {
  packages=$(sed -n 's/.* exports //p' old/exports)
  [ -n "$packages" ] || { echo "the release exports no package" && return 1; }
  # shellcheck disable=SC2086 # A list of words.
  brief_java -cp "$tools" Api "$(api_class_path "$old")" "$(api_class_path "$new")" \
    $packages org.fractalfmm.spark
}

# The release's examples

plugin=$old/examples/kernel-plugin/target/kernel-plugin.jar
first_sum=$old/examples/first-sum/src/main/java

plugin_contract() {
  "$new/fmm" plugins check "$plugin" && echo "it loads and keeps the kernel contract"
}

# Each build is within the config's tolerance of the exact sums, so the two are within twice that
# of each other. The factor 10 leaves room for comparing column by column.
same_results() {
  "$new/fmm" eval points.csv --config "$1" --quiet -o new/u.csv &&
    awk -F, -v tol="$(sed -n 's/^tol *= *\([^ #]*\).*/\1/p' "$1")" '
      function differ(how) { print how; failed = 1; exit 1 }
      NR == FNR { released[FNR] = $0; rows = FNR; next }
      FNR == 1 { if ($0 != released[1]) differ("the columns were " released[1] ", not " $0); next }
      /NaN|Infinity/ { differ("line " FNR " is " $0) }
      { columns = split(released[FNR], was)
        for (i = 1; i <= columns; i++) { norm[i] += was[i] ^ 2; gap[i] += (was[i] - $i) ^ 2 } }
      END {
        if (failed) exit 1
        if (FNR != rows || !columns) differ("the number of rows changed")
        for (i = 1; i <= columns; i++)
          if (gap[i] > (10 * (tol ? tol : 1e-6)) ^ 2 * norm[i]) differ("column " i " changed")
        print rows - 1 " rows agree with the release"
      }' old/u.csv new/u.csv
}

compile_first_sum() {
  find "$first_sum" -name '*.java' \
    -exec "${bin}javac" --release 17 --module-path "$1/$lib" -d "$2/first-sum" {} +
}

# prints CONDITION JAVA_ARGUMENT...: the program succeeds, and a line of its output meets the awk
# condition.
prints() {
  condition=$1
  shift
  "${bin}java" --add-modules jdk.incubator.vector "$@" >output || return
  cat output
  awk "!/NaN|Infinity/ && $condition { met = 1 } END { exit !met }" output ||
    { echo "no line meets $condition" && return 1; }
}

# It prints "fast U, direct V", from a plan at 1e-6.
first_sum() {
  # shellcheck disable=SC2016 # The fields are awk's.
  prints '/^fast / && ($2 / $4 - 1) ^ 2 < 1e-5 ^ 2' "$@"
}

first_sum_module() {
  first_sum --module-path "$1/first-sum:$new/$lib" --module org.example.sum/org.example.sum.FirstSum
}

first_sum_recompiled() {
  compile_first_sum "$new" new && first_sum_module new
}

must "generate points with the release" "$old/fmm" generate cantor:dimension=2,n=5000,seed=1 -o points.csv
must "compile first-sum against the release" compile_first_sum "$old" old

kept "module exports" exports
check "japicmp" same_api
kept "flags" flags
kept "flags on Spark" spark_flags
kept "plugins and parameters" plugins
kept "report keys" report_keys
kept "report keys on Spark" spark_report_keys

check "the plugin JAR" plugin_contract
for config in "$old"/examples/*.toml; do
  must "run $config on the release" "$old/fmm" eval points.csv --config "$config" -o old/u.csv
  check "${config##*/}" same_results "$config"
done
check "first-sum on the class path" first_sum -cp "old/first-sum:$new/$lib/*" org.example.sum.FirstSum
check "first-sum on the module path" first_sum_module old
check "first-sum, recompiled" first_sum_recompiled
# A working fit is far nearer to the truth than its data, whose noise is 0.2.
# shellcheck disable=SC2016
check "Kriging.java" prints '/^prediction error / && $3 < 0.1' \
  -cp "$new/$lib/*" "$old/examples/kriging/Kriging.java"

[ "$breaks" -eq 0 ] || fail "$breaks of the checks found a break with the release, $release"
say "passed"
