# Exports to a USB drive, and installing from one.

export = Export results to a USB drive
export-title = Export
export-everyone = All patients
export-nothing = There are no finished results yet.
export-xlsx = Excel
export-csv = CSV
export-fhir = FHIR
export-xlsx-hint = Format: a workbook with a codebook
export-csv-hint = Format: one table, for Excel in English
export-fhir-hint = Format: for an electronic health record
export-names = Include names
export-names-hint = The file is not encrypted. Codes are always in it.
export-all = All questionnaires
export-save = Save to the USB drive
export-saved = Saved as { $name }. You can pull the drive out now.

install = Install from a USB drive
install-title = On the USB drive
install-nothing = No wording sheet, questionnaire or voice was found. Photographs go in a folder named after their questionnaire's id.
install-cut-short = The drive holds too much to search it all. Use an emptier one if something is missing.
install-look-again = Look again
install-sheet = Wording sheet
install-recordings = Voice recordings
install-clips = Computer voice
install-photographs = Photographs
install-now = Install
install-replace = Replace
install-adds = { $name } is checked first. If it has no faults, it can be assigned from now on.
install-replaces = The station already has this questionnaire. If { $name } has no faults, it takes its place. The old one is kept, and results stay as they are.
install-replaces-voice = The sound files in { $name } take the place of earlier ones for the same lines. This can take some minutes.
install-replaces-photographs = The photographs in { $name } take the place of their items' pictures.
install-which-language = Which language is this sheet in?
install-allow-plain = Allow items that are still in plain wording
install-done = { $name } is installed.
install-faults = Faults
install-refused = Nothing was installed. Mend these and try again.
install-partly = Installed, except for these.
install-more = And { $count } more

own-wording = The clinic's wording
own-wording-hint = Save a draft, fill in the form's own text on a computer, and install it from the Station tab.
own-wording-draft = Save a draft to the USB drive
own-wording-remove = Remove wording
own-wording-consequence = New sittings go back to the wording that came with the questionnaire. Results keep the wording that they were answered in.
own-wording-removed = The wording is removed.
