# Finds a JDK and starts it with the flags that rsr needs. Source this file from Bash 3.2 or newer.

RSR_JDK_VERSION=25

# What only the rsr command needs. Its start-up cache is made with these flags too, and adds its own.
RSR_COMMAND_FLAGS=(-XX:+DisplayVMOutputToStderr -Xlog:disable -Xlog:all=warning:stderr
  -XX:MaxRAMPercentage=75 --add-opens=java.base/java.io=ALL-UNNAMED)
# The JIT gets to the kernels sooner if it inlines less, and leaves more of the start-up code alone.
RSR_COMMAND_FLAGS+=(-XX:FreqInlineSize=100 -XX:Tier3InvocationThreshold=600
  -XX:Tier3MinInvocationThreshold=300 -XX:Tier3CompileThreshold=4000)

# Where Linux gives huge pages only on request, they spare a new JVM most of its page faults.
if { read -r rsr_huge_pages </sys/kernel/mm/transparent_hugepage/enabled; } 2>/dev/null &&
  [[ $rsr_huge_pages == *'[madvise]'* ]]; then
  RSR_COMMAND_FLAGS+=(-XX:+UseTransparentHugePages)
fi
RSR_CACHE_FLAGS=()

rsr_fail() {
  printf 'rsr: %s\n' "$*" >&2
  exit 1
}

# Succeeds if the folder holds a JDK that is new enough. Reading a file is quicker than asking java.
rsr_is_jdk() {
  local line version='^JAVA_VERSION="([0-9]+)'
  [[ -x $1/bin/java && -x $1/bin/javac && -r $1/release ]] || return 1
  while IFS= read -r line || [[ -n $line ]]; do
    if [[ $line =~ $version ]]; then
      ((BASH_REMATCH[1] >= RSR_JDK_VERSION))
      return
    fi
  done <"$1/release"
  return 1
}

# Sets RSR_JDK: JAVA_HOME if it will do, else the java on the PATH, else one in a usual place.
rsr_find_jdk() {
  local home=${HOME:-} java candidate on_path=
  if ! rsr_is_jdk "${JAVA_HOME:-}" && java=$(command -v java) && java=$(readlink -f "$java" 2>/dev/null); then
    on_path=${java%/bin/java}
  fi
  for candidate in "${JAVA_HOME:-}" "$on_path" \
    /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
    {"$home",}/Library/Java/JavaVirtualMachines/*/Contents/Home \
    {/opt/homebrew,/usr/local}/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    "$home"/{.sdkman/candidates/java,.jdks,.asdf/installs/java,.local/share/mise/installs/java}/*; do
    if [[ -n $candidate ]] && rsr_is_jdk "$candidate"; then
      RSR_JDK=$candidate
      return
    fi
  done
  rsr_fail "no JDK $RSR_JDK_VERSION or newer was found. Install one, such as Temurin" \
    "$RSR_JDK_VERSION from https://adoptium.net, or set JAVA_HOME to the folder of one that you have."
}

# Succeeds if TORNADOVM_HOME is set, and ends the script if it names no SDK.
rsr_has_tornado() {
  [[ -n ${TORNADOVM_HOME:-} ]] || return 1
  local argfile=$TORNADOVM_HOME/tornado-argfile
  # A fresh SDK writes its argument file when it first runs.
  [[ -r $argfile ]] || JAVA_HOME=$RSR_JDK "$TORNADOVM_HOME/bin/tornado" --version &>/dev/null || true
  [[ -r $argfile ]] ||
    rsr_fail "TORNADOVM_HOME is $TORNADOVM_HOME, which holds no tornado-argfile." \
      "Point it at a TornadoVM SDK, or unset it."
}

# Sets the array RSR_JVM_FLAGS: the Vector API, native access, TornadoVM, then RSR_JAVA_OPTS.
rsr_jvm_flags() {
  RSR_JVM_FLAGS=(--add-modules=jdk.incubator.vector --enable-native-access=ALL-UNNAMED)
  if rsr_has_tornado; then
    # The argument file puts the current folder on the module path, where any stray jar breaks the start.
    RSR_JVM_FLAGS+=("@$TORNADOVM_HOME/tornado-argfile"
      "--module-path=$TORNADOVM_HOME/share/java/tornado" -Dtornado.recover.bailout=false)
  fi
  local own=()
  read -r -d '' -a own <<<"${RSR_JAVA_OPTS:-}" || true
  RSR_JVM_FLAGS+=(${own[@]+"${own[@]}"})
}

# In the C locale, or one that is not installed, Java cannot read an argument such as Zürich.
rsr_use_unicode_locale() {
  local candidate
  case $(locale charmap 2>&1) in
    ANSI_X3.4-1968 | *ASCII | *locale*) ;;
    *) return ;;
  esac
  for candidate in C.UTF-8 en_US.UTF-8; do
    if [[ $(env LC_ALL=$candidate locale charmap 2>&1) == UTF-8 ]]; then
      export LC_ALL=$candidate
      return
    fi
  done
}

# rsr_exec_command CLASS_PATH ARGUMENT...: replaces this shell by the rsr command.
rsr_exec_command() {
  local class_path=$1 terminal=false
  shift
  rsr_jvm_flags
  rsr_use_unicode_locale
  [[ -t 2 && ${TERM:-dumb} != dumb ]] && terminal=true
  # No flag turns off the JVM's notice about the Vector API, so what the JVM itself prints goes
  # through a filter. The command writes to descriptor 3, the real standard error, without delay.
  exec "$RSR_JDK/bin/java" "${RSR_COMMAND_FLAGS[@]}" ${RSR_CACHE_FLAGS[@]+"${RSR_CACHE_FLAGS[@]}"} \
    -Drsr.stderr=3 -Drsr.terminal=$terminal -Drsr.command="$0" \
    "${RSR_JVM_FLAGS[@]}" -cp "$class_path" dev.rsr.cli.Main "$@" 3>&2 \
    2> >(trap '' INT; exec grep --line-buffered -av '^WARNING: Using incubator modules' >&2)
}
