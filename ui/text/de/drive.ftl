# Export auf einen USB-Stick und Installation von dort.

export = Ergebnisse auf einen USB-Stick exportieren
export-title = Export
export-everyone = Alle Patienten
export-nothing = Es gibt noch keine abgeschlossenen Ergebnisse.
export-xlsx = Excel
export-csv = CSV
export-fhir = FHIR
export-xlsx-hint = Format: eine Arbeitsmappe mit Codebuch
export-csv-hint = Format: eine Tabelle, für deutsches Excel
export-fhir-hint = Format: für eine elektronische Patientenakte
export-names = Mit Namen
export-names-hint = Die Datei ist nicht verschlüsselt. Codes stehen immer darin.
export-all = Alle Fragebögen
export-save = Auf dem USB-Stick speichern
export-saved = Gespeichert als { $name }. Der Stick kann jetzt abgezogen werden.

install = Von einem USB-Stick installieren
install-title = Auf dem USB-Stick
install-nothing = Keine Wortlaut-Tabelle, kein Fragebogen und keine Stimme gefunden. Fotos gehören in einen Ordner, der wie die ID ihres Fragebogens heißt.
install-cut-short = Der Stick ist zu voll, um alles zu durchsuchen. Falls etwas fehlt, bitte einen leereren verwenden.
install-look-again = Erneut suchen
install-sheet = Wortlaut-Tabelle
install-recordings = Sprachaufnahmen
install-clips = Computerstimme
install-photographs = Fotos
install-now = Installieren
install-replace = Ersetzen
install-adds = { $name } wird zuerst geprüft. Ist er fehlerfrei, kann der Fragebogen ab sofort zugewiesen werden.
install-replaces = Die Station hat diesen Fragebogen schon. Ist { $name } fehlerfrei, ersetzt er ihn. Der alte wird aufbewahrt, Ergebnisse bleiben unverändert.
install-replaces-voice = Die Tondateien in { $name } ersetzen frühere für dieselben Sätze. Das kann einige Minuten dauern.
install-replaces-photographs = Die Fotos in { $name } ersetzen die Bilder ihrer Fragen.
install-which-language = In welcher Sprache ist diese Tabelle?
install-allow-plain = Fragen zulassen, die noch den einfachen Wortlaut haben
install-done = { $name } ist installiert.
install-faults = Fehler
install-refused = Es wurde nichts installiert. Bitte beheben und erneut versuchen.
install-partly = Installiert, bis auf Folgendes.
install-more = Und { $count } weitere

own-wording = Eigener Wortlaut der Klinik
own-wording-hint = Einen Entwurf speichern, am Computer den Text des Formulars eintragen und ihn über den Reiter Station installieren.
own-wording-draft = Einen Entwurf auf dem USB-Stick speichern
own-wording-remove = Wortlaut entfernen
own-wording-consequence = Neue Befragungen verwenden wieder den mitgelieferten Wortlaut. Ergebnisse behalten den Wortlaut, in dem sie beantwortet wurden.
own-wording-removed = Der Wortlaut ist entfernt.
