#!/bin/sh
# Has veraPDF check one PDF of each kind, with names in many scripts: pdfa.sh PROGRAM
#
# VERAPDF names that program. Without it, micromamba installs it from conda-forge in target/verapdf.
set -eu
cd "$(dirname "$0")/.."
program=$(realpath "$1")
answers=$PWD/tests/cases/saqol-39g.answers.csv
if [ -z "${VERAPDF:-}" ]; then
    [ -e target/verapdf ] || micromamba create --quiet --yes --prefix target/verapdf --channel conda-forge verapdf
    PATH=$PWD/target/verapdf/bin:$PATH
fi
rm -rf target/tmp/pdfa
mkdir -p target/tmp/pdfa/sent
cd target/tmp/pdfa
sayso() { "$program" --data data "$@" >>log 2>&1 || { tail -n 5 log && false; }; }

sayso enter saqol-39g "$answers"
sayso settings set send.folder "$PWD/sent"
number=0
for name in Zoë 林小明 'سلمى عبد الرحيم' 'प्रिया शर्मा' שרה น้ำฝน '🦩 𓀀'; do
    number=$((number + 1))
    sayso patient add "EXAMPLE-$number" --name "$name" --record-number "$number"
    { head -n 1 "$answers" && sed -n "2s/^[^,]*/EXAMPLE-$number/p" "$answers"; } >form.csv
    sayso enter saqol-39g form.csv
done
sayso send
sayso patient set EXAMPLE-1 --record-number 100
sayso send
sayso export --format pdf --names --lang de --out records.pdf
sayso export --format pdf --summary --names --out summaries.pdf
sayso card add EXAMPLE-1 --pdf card.pdf
sayso assign EXAMPLE-1 saqol-39g --pdf ticket.pdf
sayso patient show EXAMPLE-3 --pdf dossier.pdf
sayso caseload saqol-39g --pdf caseload.pdf
sayso guide patient --pdf guide.pdf
"${VERAPDF:-verapdf}" --flavour 2b --format text --verbose ./*.pdf sent/*.pdf
