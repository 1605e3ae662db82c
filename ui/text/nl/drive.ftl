# Exporteren naar een USB-stick, en ervan installeren.

export = Resultaten naar een USB-stick exporteren
export-title = Exporteren
export-everyone = Alle patiënten
export-nothing = Er zijn nog geen afgeronde resultaten.
export-xlsx = Excel
export-csv = CSV
export-fhir = FHIR
export-xlsx-hint = Formaat: een werkmap met codeboek
export-csv-hint = Formaat: één tabel, voor Nederlandstalig Excel
export-fhir-hint = Formaat: voor een elektronisch patiëntendossier
export-names = Met namen
export-names-hint = Het bestand is niet versleuteld. Codes staan er altijd in.
export-all = Alle vragenlijsten
export-save = Op de USB-stick opslaan
export-saved = Opgeslagen als { $name }. De stick mag er nu uit.

install = Vanaf een USB-stick installeren
install-title = Op de USB-stick
install-nothing = Geen tekstblad, vragenlijst of stem gevonden. Foto's horen in een map met de id van hun vragenlijst als naam.
install-cut-short = Er staat te veel op de stick om alles te doorzoeken. Gebruik een legere stick als er iets ontbreekt.
install-look-again = Opnieuw zoeken
install-sheet = Tekstblad
install-recordings = Stemopnamen
install-clips = Computerstem
install-photographs = Foto's
install-now = Installeren
install-replace = Vervangen
install-adds = { $name } wordt eerst gecontroleerd. Zonder fouten kan de vragenlijst daarna worden toegewezen.
install-replaces = Het station heeft deze vragenlijst al. Als { $name } geen fouten bevat, komt die ervoor in de plaats. De oude blijft bewaard en resultaten veranderen niet.
install-replaces-voice = De geluidsbestanden in { $name } vervangen eerdere voor dezelfde zinnen. Dit kan enkele minuten duren.
install-replaces-photographs = De foto's in { $name } vervangen de afbeeldingen bij hun vragen.
install-which-language = In welke taal is dit blad?
install-allow-plain = Vragen toestaan die nog de eenvoudige tekst hebben
install-done = { $name } is geïnstalleerd.
install-faults = Fouten
install-refused = Er is niets geïnstalleerd. Herstel dit en probeer het opnieuw.
install-partly = Geïnstalleerd, op het volgende na.
install-more = En nog { $count }

own-wording = Eigen tekst van de kliniek
own-wording-hint = Sla een concept op, vul op een computer de tekst van het formulier in en installeer het via het tabblad Station.
own-wording-draft = Een concept op de USB-stick opslaan
own-wording-remove = Tekst verwijderen
own-wording-consequence = Nieuwe afnames gebruiken weer de tekst die bij de vragenlijst zat. Resultaten houden de tekst waarin ze zijn beantwoord.
own-wording-removed = De tekst is verwijderd.
