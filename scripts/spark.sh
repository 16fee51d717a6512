# Adds Spark to a run of the rsr command. Source it after jvm.sh.

# rsr_wants_spark ARGUMENT...: succeeds if they hold --spark, and sets RSR_SPARK_MASTER.
rsr_wants_spark() {
  while (($#)); do
    case $1 in
      --) break ;;
      --spark) RSR_SPARK_MASTER=${2:-} && return ;;
      --spark=*) RSR_SPARK_MASTER=${1#*=} && return ;;
    esac
    shift
  done
  return 1
}

# Sets RSR_SPARK_JARS to a folder of Spark's jars, and prepares the JVM for them. SPARK_HOME comes
# first, since a driver must have its cluster's version. A checkout can do without it.
rsr_use_spark() {
  if [[ -n ${SPARK_HOME:-} ]]; then
    RSR_SPARK_JARS=$SPARK_HOME/jars
    [[ -d $RSR_SPARK_JARS ]] ||
      rsr_fail "SPARK_HOME is $SPARK_HOME, which has no jars folder. Point it at Spark 4.3."
  elif declare -F rsr_build >/dev/null; then
    RSR_SPARK_JARS=$RSR_ROOT/target/launcher/spark/$(cksum <"$RSR_ROOT/rsr-spark/pom.xml" | tr ' ' -)
    [[ -d $RSR_SPARK_JARS ]] || (rsr_fetch_spark) </dev/null >&2 || exit 1
  else
    rsr_fail "--spark needs Spark 4.3: unpack it from https://spark.apache.org and set SPARK_HOME."
  fi

  local package flags=--sun-misc-unsafe-memory-access=allow
  for package in java.{lang,lang.invoke,lang.reflect,io,net,nio,util,util.concurrent} \
    java.util.concurrent.atomic jdk.internal.ref sun.nio.{ch,cs} sun.util.calendar; do
    flags+=" --add-opens=java.base/$package=ALL-UNNAMED"
  done
  RSR_JAVA_OPTS="$flags -Dio.netty.tryReflectionSetAccessible=true ${RSR_JAVA_OPTS:-}"
  # Spark would otherwise look for this machine's address and name on the network.
  [[ ${RSR_SPARK_MASTER:-} != local* ]] || export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1}
}

# Fills RSR_SPARK_JARS from Maven. Run it in a subshell, after rsr_build.
rsr_fetch_spark() {
  local next=$RSR_SPARK_JARS.next log=$RSR_ROOT/target/launcher/build.log
  cd "$RSR_ROOT" || return
  rsr_lock
  [[ ! -d $RSR_SPARK_JARS ]] || return 0
  echo "rsr: collecting Spark's jars ..."
  rm -rf "$next"
  if ! JAVA_HOME=$RSR_JDK MAVEN_OPTS="-XX:TieredStopAtLevel=1 -Djansi.noreset=true ${MAVEN_OPTS:-}" \
    mvn -B -q -pl rsr-spark -am -Dmaven.test.skip=true package dependency:copy-dependencies \
    -DincludeScope=provided "-DoutputDirectory=$next" >"$log" 2>&1; then
    head -n 40 "$log"
    rsr_fail "Spark could not be fetched; all of Maven's output is in $log"
  fi
  mv "$next" "$RSR_SPARK_JARS"
}
