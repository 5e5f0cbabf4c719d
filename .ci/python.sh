#!/bin/sh
# Lints and type-checks the Python package, installs it in both ways, and tests each outside the
# checkout. It uses Debian's packages and no package index, and installs those that are missing.
# The git URL installs the last commit. A second JDK's home, if given, runs that installation.
set -eu
cd -- "$(dirname -- "$0")/.."
root=$PWD
python=/usr/bin/python3

if ! $python -c 'import ensurepip, flake8, jpype, mypy, pytest, scipy, wheel' 2>/dev/null; then
  [ "$(id -u)" = 0 ] && sudo= || sudo=sudo
  $sudo apt-get update -qq
  $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends \
    flake8 mypy python3-jpype python3-pytest python3-scipy python3-venv python3-wheel >/dev/null
fi

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

if command -v ruff >/dev/null; then
  ruff check --no-cache
elif micromamba create -q -y -p "$scratch/ruff" -c conda-forge ruff >/dev/null 2>&1; then
  "$scratch/ruff/bin/ruff" check --no-cache
else
  echo "ci: ruff is not to be had, so flake8 lints"
  $python -m flake8
fi
(cd python && $python -m mypy --cache-dir "$scratch/mypy")

cp -R python/tests docs/python.md README.md "$scratch"
cd "$scratch"
offline="--quiet --no-index --no-build-isolation"
$python -m venv --system-site-packages wheel
$python -m venv --system-site-packages git
# shellcheck disable=SC2086 # A list of words.
{
  wheel/bin/pip wheel $offline --no-deps --wheel-dir dist "$root/python"
  wheel/bin/pip install $offline dist/fractalfmm-*.whl
  git/bin/pip install $offline "git+file://$root#subdirectory=python"
}
export FMM_PLUGINS="$root/examples/kernel-plugin/target" FMM_PAGES="$scratch"
wheel/bin/python -m pytest -q tests
JAVA_HOME=${1:-${JAVA_HOME-}} git/bin/python -m pytest -q tests
