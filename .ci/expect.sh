# What the checks in this folder share. Source it; it changes to the root of the checkout.
cd "$(dirname "${BASH_SOURCE[0]}")/.."
source scripts/jvm.sh
source scripts/build.sh
rsr_find_jdk
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# expect WHAT OUTPUT PATTERN
expect() {
  [[ $2 =~ $3 ]] || rsr_fail "$1 printed what does not match /$3/:"$'\n'"$2"
  echo "ok   $1"
}
