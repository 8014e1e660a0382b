# Runs two commands at once, and fails if either does. The output of the second is held back until both have ended.
# Much of the build uses one core only.
together() {
  local log first second status=0
  log=$(mktemp)
  "$1" &
  first=$!
  "$2" >"$log" 2>&1 &
  second=$!
  # A job in the background ignores Ctrl-C.
  trap 'kill 0' INT
  wait "$first" || status=$?
  wait "$second" || status=$?
  trap - INT
  cat "$log"
  rm "$log"
  return "$status"
}
