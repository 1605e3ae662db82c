# What the patient sees and hears. Each line is spoken as written, and ** marks bold words.

## Controls. On the smallest panel six of these share one row, so they are short.

start = Start
staff = Team
language = Sprache
yes = Ja
no = Nein
next = Weiter
back = Zurück
skip = Auslassen
repeat = Nochmal
pause = Pause
help = Hilfe
finish = Fertig
resume = Weitermachen
stop = Jetzt aufhören
sound = Ton
retry = Neu versuchen
examples = Mehr
softer = Leiser
louder = Lauter
slower = Langsamer
faster = Schneller
key-delete = Löschen
key-enter = OK
progress = Fortschritt

## Arriving

welcome = **Willkommen**
welcome-body = Hier können Sie uns sagen, wie es Ihnen geht.
choose-language = Wählen Sie Ihre **Sprache**.
ticket = Tippen Sie die **Nummer** von Ihrem Zettel.
ticket-unknown = Die Nummer stimmt nicht. Bitte noch einmal.
ticket-expired = Der Zettel ist zu alt. Bitte fragen Sie das Team.
ticket-used = Sie sind mit den Fragen schon fertig. Danke.
ticket-wait = Bitte warten Sie kurz, oder fragen Sie das Team.
identity = Sind **Sie** das?
identity-proxy = Antworten Sie **für diese Person**?
identity-resume = Sie machen dort weiter, wo Sie waren.

## Getting ready

sound-check = Können Sie mich gut **hören**?
sound-check-body = Sie können die Stimme ändern. Tippen Sie dann auf Weiter.
practice = Zum Üben
practice-good = Jemand hat einen **herrlichen Tag**. Wie fühlt sich das an?
practice-bad = Jemand hat einen **furchtbaren Tag**. Wie fühlt sich das an?
practice-how = Tippen Sie auf ein Gesicht, dann auf Weiter.
practice-good-missed = Zu einem guten Tag passt ein **frohes** Gesicht. Noch einmal.
practice-bad-missed = Zu einem schlechten Tag passt ein **trauriges** Gesicht. Noch einmal.
practice-1 = Sehr schlecht
practice-2 = Schlecht
practice-3 = Mittel
practice-4 = Gut
practice-5 = Sehr gut
proxy = Antworten Sie so, wie **die Person** es tun würde.
proxy-body = In den Fragen steht „Sie“. Gemeint ist die Person, für die Sie hier sind.
proxy-lead = Antwort der Person

## Answering

private = Das ist privat. Zum Anhören Nochmal tippen.
confirm-skip = Diese Frage **auslassen**?
confirm-skip-body = Das ist in Ordnung. Sie müssen nicht antworten.
offer = Möchten Sie zu den **ausgelassenen** Fragen zurück?
more = Dieser Teil ist **geschafft**.
more-body = Jetzt kommen andere Fragen.
more-optional = Möchten Sie noch **ein paar** Fragen beantworten?
thanks = **Vielen Dank**
thanks-body = Sie sind fertig. Ihr Therapieteam sieht sich Ihre Antworten an.

## Breaks and trouble

paused = Machen Sie eine **Pause**.
paused-body = Ihre Antworten bleiben erhalten. Sie können auch ein anderes Mal weitermachen.
still-there = Sind Sie **noch da**?
still-there-body = Sie haben alle Zeit.
ask-staff = Bitte fragen Sie das **Team**.
help-body = Wir helfen Ihnen gern. Sie haben alle Zeit.
trouble-body = Speichern geht gerade nicht. Sie haben nichts falsch gemacht.
trouble-ticket-body = Ihre Fragen lassen sich gerade nicht öffnen. Sie haben nichts falsch gemacht.
support = **Danke**, dass Sie uns das sagen.
support-body = Bitte sprechen Sie heute mit dem Team, bevor Sie gehen.
