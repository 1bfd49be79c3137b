# Builds a clone where it is missing or stale. Sourced by the scripts in bin/, after java.sh.
# shellcheck shell=bash disable=SC2154

need_maven() {
  command -v mvn >/dev/null ||
    fail "building flamesweep needs Maven: install it ('apt install maven' or 'brew install maven'), or use a release archive."
}

# Arguments: a file, then the modules that it is built from. Folders count too: deleting a source
# changes only its folder's time.
is_stale() {
  local product=$1 module sources=("$root/pom.xml")
  shift
  for module in "$@"; do
    sources+=("$root/$module/pom.xml" "$root/$module/src/main")
  done
  [[ ! -f $product || -n $(find "${sources[@]}" -newer "$product" -print -quit 2>/dev/null) ]]
}

# One build at a time. The lock is a link that names its holder, so a dead holder is seen at once.
lock_build() {
  local holder told=
  build_lock=$root/.build-lock
  [[ -w $root ]] || fail "flamesweep must be built, but $root is read-only: run it once as its owner."
  until ln -s "$$" "$build_lock" 2>/dev/null; do
    holder=$(readlink "$build_lock") || continue
    if [[ -d /proc/$holder ]] || kill -0 "$holder" 2>/dev/null; then
      [[ -n $told ]] || echo "Waiting for another build of flamesweep." >&2
      told=yes
      sleep 1
    elif [[ $(readlink "$build_lock") == "$holder" ]]; then
      rm -f "$build_lock"
    fi
  done
  trap unlock_build EXIT
}

unlock_build() {
  rm -f "$build_lock"
  trap - EXIT
}

# Argument: the module to build, driver or benchmarks.
build_if_stale() {
  local target=$root/$1/target modules=(common kernels/formulas flame kernels render worker store dashboards driver "$1")
  local stamp=$target/built log=$target/build.log
  [[ ! -f $lib/flamesweep.jar ]] || is_stale "$stamp" "${modules[@]}" || return 0
  need_maven
  lock_build
  if [[ ! -f $lib/flamesweep.jar ]] || is_stale "$stamp" "${modules[@]}"; then
    echo "Building flamesweep. The first time, Maven also downloads Spark." >&2
    mkdir -p "$target"
    # Removed, not overwritten: a sweep that is running keeps the jar that it has open.
    rm -f "$stamp" "$lib/flamesweep.jar"
    [[ ! $root/pom.xml -nt $lib/spark/jars && ! $root/driver/pom.xml -nt $lib/spark/jars ]] ||
      rm -rf "$lib/spark/jars"
    # Stamped with the time at which it began, so that an edit made meanwhile counts as new.
    touch "$stamp.new"
    if ! (cd "$root" && mvn -B -q -Dmaven.test.skip=true -pl "$1" -am package) </dev/null >"$log" 2>&1; then
      tail -n 30 "$log" >&2
      fail "the build failed; its log is $log"
    fi
    mv "$stamp.new" "$stamp"
  fi
  unlock_build
}
