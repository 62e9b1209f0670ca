#!/usr/bin/env bash
# Splits a run or a sweep over a Slurm job array, and merges the results. docs/clusters.md has the details.
set -euo pipefail

# Slurm refuses an --array of more than 4,096 characters.
readonly LONGEST_ARRAY=4000
# The limit of spiral-lab's --jobs.
readonly MOST_CORES=1024

usage() {
  cat >&2 <<'TEXT'
Usage: slurm-array.sh submit FOLDER --trials A..B --per-task N [--vary KEY --values A,B,...]
                             [--max-trial-seconds T] [SETTINGS...] [-- SBATCH_OPTIONS...]
       slurm-array.sh submit FOLDER [-- SBATCH_OPTIONS...]     runs what is still missing
       slurm-array.sh merge FOLDER
SPIRAL_LAB names the program, if spiral-lab is not on the PATH.
TEXT
  exit 2
}

refuse() {
  echo "slurm-array.sh: $*" >&2
  exit 1
}

# The plan has a line for each task: arm, trials, cap in s, and the settings, separated by tabs.
write_plan() {
  local trials='' per_task='' key='' values='' cap=600 settings=()
  while [ $# -gt 0 ]; do
    case $1 in
      --trials) trials=${2:-} ;;
      --per-task) per_task=${2:-} ;;
      --vary) key=${2:-} ;;
      --values) values=${2:-} ;;
      --max-trial-seconds) cap=${2:-} ;;
      -*) usage ;;
      *) settings+=("$1") && shift && continue ;;
    esac
    shift 2 || usage
  done
  [[ $trials =~ ^([0-9]{1,15})\.\.([0-9]{1,15})$ ]] || refuse "--trials must be A..B, such as 0..1000"
  local first=$((10#${BASH_REMATCH[1]})) end=$((10#${BASH_REMATCH[2]})) arms=(all) arm from
  [ "$first" -lt "$end" ] || refuse "--trials $trials is empty"
  [[ $per_task =~ ^[1-9][0-9]{0,14}$ ]] || refuse "--per-task must be a whole number above 0"
  if [ -n "$key$values" ]; then
    [[ $key =~ ^[a-z0-9_]+$ && $values =~ ^[0-9.]+(,[0-9.]+)+$ ]] || refuse "a sweep needs --vary KEY and two or more --values"
    IFS=, read -ra arms <<<"$values"
    arms=("${arms[@]/#/$key=}")
  fi
  [ $(((end - first) / per_task * ${#arms[@]})) -le 100000 ] || refuse "that is over 100,000 tasks; raise --per-task"
  for arm in "${arms[@]}"; do
    local words=(v=1 "${settings[@]}")
    [ "$arm" = all ] || words+=("$arm")
    # Bad settings are refused here, and not in a thousand logs.
    "$program" hash "${words[@]}" trial=0 t=0 >/dev/null || exit 1
    for ((from = first; from < end; from += per_task)); do
      printf '%s\t%s\t%s\t%s\n' "$arm" "$from..$((from + per_task < end ? from + per_task : end))" "$cap" "${words[*]//[$'\t\n']/ }"
    done
  done
}

missing_tasks() {
  local task tasks
  tasks=$(wc -l <"$plan")
  for ((task = 1; task <= tasks; task++)); do
    [ -e "$folder/tasks/$task.done" ] || echo "$task"
  done
}

# The missing tasks in Slurm's notation, such as 1-40,52. Each line is short enough for one --array.
missing_lists() {
  missing_tasks | awk -v longest="$LONGEST_ARRAY" '
    function add_range() {
      range = first == last ? first : first "-" last
      if (length(list "," range) > longest) { print list; list = "" }
      list = list == "" ? range : list "," range
    }
    NR == 1 { first = $1 }
    NR > 1 && $1 != last + 1 { add_range(); first = $1 }
    { last = $1 }
    END { if (NR > 0) { add_range(); print list } }'
}

submit() {
  local design=() wanted
  while [ $# -gt 0 ] && [ "$1" != -- ]; do design+=("$1") && shift; done
  [ $# -eq 0 ] || shift
  if [ ${#design[@]} -gt 0 ]; then
    wanted=$(write_plan "${design[@]}") || exit
    [ ! -e "$plan" ] || [ "$wanted" = "$(cat "$plan")" ] || refuse "$folder holds another plan; choose a new folder"
    mkdir -p "$folder/tasks"
    echo "$wanted" >"$plan"
  fi
  [ -e "$plan" ] || usage
  local name lists
  name=spiral-lab-$(cksum <<<"$folder" | cut -d' ' -f1)
  [ -z "$(squeue --noheader --name "$name")" ] || refuse "tasks of $folder are still queued or running"
  lists=$(missing_lists)
  [ -n "$lists" ] || { merge && return; }
  local tasks job dependency=afterany options=(--parsable --job-name "$name" --chdir "$folder" --export ALL)
  export SPIRAL_LAB=$program
  for tasks in $lists; do
    job=$(sbatch "${options[@]}" --array "$tasks" --output tasks/%a.log "$@" "$0" task "$folder")
    dependency+=:${job%%;*}
    echo "Submitted job ${job%%;*} with the tasks $tasks."
  done
  sbatch "${options[@]}" --dependency "$dependency" --output merge.log "$@" "$0" merge "$folder" >/dev/null
  echo "The merged figures will be in $folder/merge.log."
}

task() {
  local number=$SLURM_ARRAY_TASK_ID trials cap settings words
  IFS=$'\t' read -r _ trials cap settings < <(sed -n "${number}p" "$plan")
  read -ra words <<<"$settings"
  # Slurm sets the first only with --cpus-per-task. The second counts what it gave, which --exclusive makes the node.
  local cores=${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}
  "$program" run "${words[@]}" --trials "$trials" --max-trial-seconds "$cap" \
    --jobs "$((cores < MOST_CORES ? cores : MOST_CORES))" --resume --out "$folder/tasks/$number.json"
  touch "$folder/tasks/$number.done"
}

merge() {
  [ -e "$plan" ] || refuse "$folder holds no plan"
  local missing arm merged=()
  missing=$(missing_lists | paste -sd, -)
  # The trials that a killed task finished are its short ones, so merging them alone would bias tau low.
  [ -z "$missing" ] || refuse "the tasks $missing are unfinished; submit again to run what they lack"
  for arm in $(cut -f1 "$plan" | uniq); do
    local files=() number
    for number in $(awk -F'\t' -v arm="$arm" '$1 == arm { print NR }' "$plan"); do files+=("$folder/tasks/$number.json"); done
    merged+=("$folder/$arm.json")
    "$program" merge "${files[@]}" --out "$folder/$arm.json"
  done
  [ ${#merged[@]} -eq 1 ] || "$program" sweep --results "${merged[@]}"
}

[ $# -ge 2 ] || usage
program=$(command -v "${SPIRAL_LAB:-spiral-lab}") || refuse "spiral-lab was not found; install it, or set SPIRAL_LAB"
program=$(realpath "$program")
folder=$(realpath -m "$2")
plan=$folder/plan.tsv
case $1 in
  submit | task | merge) "$1" "${@:3}" ;;
  *) usage ;;
esac
