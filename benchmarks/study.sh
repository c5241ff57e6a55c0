#!/usr/bin/env bash
# Runs the paper's study and writes its summary into the table of docs/paper.md.
# It resumes from benchmarks/results/study.csv; remove that file to start again.
set -euo pipefail
cd "$(dirname "$0")/.."
results=benchmarks/results
mkdir -p "$results"

bin/sddip study --gap 0.01% --time-limit 1200 --out "$results/study.csv" "$@" | tee "$results/study.txt"

# A summary line is a label and a value; the table row with that label gets the value.
awk '
  NR == FNR { if (split($0, part, /  +/) == 3) ours[part[2]] = part[3]; next }
  split($0, cell, / *\| */) == 5 && cell[2] in ours {
    $0 = "| " cell[2] " | " cell[3] " | " ours[cell[2]] " |"
  }
  { print }
' "$results/study.txt" docs/paper.md > docs/paper.md.new
mv docs/paper.md.new docs/paper.md
