# Lets the JVM start from classes that it has parsed, verified and laid out ahead of time. Source it
# after jvm.sh. The cache is only ever a gain: without it, or with one that the JVM refuses, a
# command starts as usual. docs/start-up.md says why it is an archive of Class Data Sharing.

# rsr_use_cache ROOT LIB CACHES USES: sets RSR_CLASS_PATH to the jars in LIB, and RSR_CACHE_FLAGS.
# They get a cache in the folder CACHES when they have been used this many times.
rsr_use_cache() {
  local root=$1 lib=$2 caches=$3 uses=$4 cache jars
  RSR_CLASS_PATH="$lib/*"
  case ${RSR_AOT:-auto} in
    off) return ;;
    auto | now) ;;
    *) rsr_fail "RSR_AOT must be auto, now or off, not '$RSR_AOT'." ;;
  esac
  rsr_locate_cache
  if rsr_flags_allow_cache; then
    if [[ ! -f $cache/classes.jsa ]] && rsr_cache_is_due 2>/dev/null; then
      if [[ ${RSR_AOT:-} == now ]]; then
        (rsr_make_cache) </dev/null &>/dev/null || true
        rsr_locate_cache
      else
        (rsr_make_cache &) </dev/null &>/dev/null
      fi
    fi
    [[ ! -f $cache/classes.jsa ]] ||
      RSR_CACHE_FLAGS=("-XX:SharedArchiveFile=$cache/classes.jsa" -XX:+VerifySharedSpaces
        '-Xlog:cds*=off,aot*=off:stderr')
  fi
  RSR_CLASS_PATH=$(IFS=: && echo "${jars[*]}")
}

# Sets jars, with any copies by CacheableJars in their originals' places, and cache, a folder that
# is named after those files and the JDK. A copy has its original's time.
rsr_locate_cache() {
  local jar copy key
  jars=()
  for jar in "$lib"/*.jar; do
    copy=$caches/jars/${jar##*/}
    [[ ! -r $copy || $copy -nt $jar || $copy -ot $jar ]] || jar=$copy
    jars+=("$jar")
  done
  # The JVM goes by sizes and times, which two builds of our own jars may share.
  key=$({
    LC_ALL=C TZ=UTC ls -lLn "$RSR_JDK/lib/modules" "${jars[@]}"
    cksum "$lib"/rsr-*.jar
  } 2>&1 | cksum) || true
  cache=$caches/build-${key// /-}
}

# TornadoVM's flags turn sharing off, and the JVM will not start with two kinds of cache.
rsr_flags_allow_cache() {
  local own="${RSR_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}"
  local about_caches='-Xshare|-XX:[^ ]*(AOT|Archive|Shared|Flags|OptionsFile)|(^| )@'
  [[ -z ${TORNADOVM_HOME:-} && ! $own =~ $about_caches ]]
}

# Counts a use. After an attempt that failed or was killed, the next waits eight times as long.
rsr_cache_is_due() {
  local marks old
  if [[ ! -d $cache ]]; then
    mkdir -p "$cache" || return
    ls -dt "$caches"/build-* | tail -n +4 | while read -r old; do rm -rf "$old"; done
  fi
  printf . >>"$cache/uses" || return
  read -r marks <"$cache/uses" || true
  while ((uses < ${#marks})); do uses=$((uses * 8)); done
  [[ ${RSR_AOT:-} == now ]] || ((uses == ${#marks}))
}

# Run it in a subshell. Files get their names when they are whole, so any number may run at once.
rsr_make_cache() {
  local descriptor next
  # Whoever waits for the command's pipes or locks must not wait for this.
  for descriptor in /dev/fd/*; do
    descriptor=${descriptor##*/}
    [[ $descriptor == [012] || $descriptor == *[!0-9]* ]] || eval "exec $descriptor>&-"
  done
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS RSR_JAVA_OPTS
  rsr_jvm_flags
  local java=(nice -n 19 "$RSR_JDK/bin/java" "${RSR_COMMAND_FLAGS[@]}" "${RSR_JVM_FLAGS[@]}")

  cd "$root" && mkdir -p "$caches/jars" || return
  "${java[@]}" -XX:TieredStopAtLevel=1 -cp "$lib/*" dev.rsr.cli.CacheableJars \
    "$caches/jars" "$lib"/*.jar || return
  rsr_locate_cache
  mkdir -p "$cache" && next=$(mktemp -d "$cache/next.XXXXXX") || return
  java+=(-cp "$(IFS=: && echo "${jars[*]}")")
  "${java[@]}" -XX:TieredStopAtLevel=1 "-XX:DumpLoadedClassList=$next/list" \
    dev.rsr.cli.Rehearsal "$next" &&
    "${java[@]}" -Xshare:dump "-XX:SharedClassListFile=$next/list" \
      "-XX:SharedArchiveFile=$next/classes.jsa" &&
    mv -f "$next/classes.jsa" "$cache" || true
  rm -rf "$next"
}
