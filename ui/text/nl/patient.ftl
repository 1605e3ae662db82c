# What the patient sees and hears. Each line is spoken as written, and ** marks bold words.

## Controls. On the smallest panel six of these share one row, so they are short.

start = Start
staff = Team
language = Taal
yes = Ja
no = Nee
next = Verder
back = Terug
skip = Overslaan
repeat = Herhaal
pause = Pauze
help = Hulp
finish = Klaar
resume = Doorgaan
stop = Nu stoppen
sound = Geluid
retry = Opnieuw proberen
examples = Meer
softer = Zachter
louder = Harder
slower = Langzamer
faster = Sneller
key-delete = Wis
key-enter = OK
progress = Voortgang

## Arriving

welcome = **Welkom**
welcome-body = Hier kunt u vertellen hoe het met u gaat.
choose-language = Kies uw **taal**.
ticket = Toets het **nummer** van uw kaartje.
ticket-unknown = Dat nummer klopt niet. Probeer het nog eens.
ticket-expired = Dit kaartje is te oud. Vraag het een medewerker.
ticket-used = U bent al klaar met deze vragen. Dank u wel.
ticket-wait = Wacht even, of vraag het een medewerker.
identity = Bent **u** dit?
identity-proxy = Antwoordt u **voor deze persoon**?
identity-resume = U gaat verder waar u was.

## Getting ready

sound-check = Kunt u mij goed **horen**?
sound-check-body = U kunt de stem aanpassen. Druk dan op Verder.
practice = Oefenen
practice-good = Iemand heeft een **heerlijke dag**. Hoe voelt dat?
practice-bad = Iemand heeft een **vreselijke dag**. Hoe voelt dat?
practice-how = Druk op een gezicht. Druk dan op Verder.
practice-good-missed = Bij een fijne dag hoort een **blij** gezicht. Nog een keer.
practice-bad-missed = Bij een nare dag hoort een **droevig** gezicht. Nog een keer.
practice-1 = Heel slecht
practice-2 = Slecht
practice-3 = Gaat wel
practice-4 = Goed
practice-5 = Heel goed
proxy = Antwoord zoals **de ander** zou doen.
proxy-body = In de vragen staat “u”. Daarmee bedoelen we de persoon voor wie u hier bent.
proxy-lead = Antwoord van de ander

## Answering

private = Dit is privé. Druk op Herhaal om het te horen.
confirm-skip = Deze vraag **overslaan**?
confirm-skip-body = Dat mag. U hoeft niet te antwoorden.
offer = Wilt u terug naar de **overgeslagen** vragen?
more = Dat deel is **klaar**.
more-body = Nu komen er andere vragen.
more-optional = Wilt u nog **een paar** vragen beantwoorden?
thanks = **Dank u wel**
thanks-body = U bent klaar. Uw behandelaar bekijkt uw antwoorden.

## Breaks and trouble

paused = Neem even **pauze**.
paused-body = Uw antwoorden blijven bewaard. U mag ook een andere keer verder.
still-there = Bent u **er nog**?
still-there-body = U heeft alle tijd.
ask-staff = Vraag het een **medewerker**.
help-body = Die helpt u graag. U heeft alle tijd.
trouble-body = Opslaan lukt nu niet. U heeft niets fout gedaan.
trouble-ticket-body = Uw vragen openen lukt nu niet. U heeft niets fout gedaan.
support = **Dank u** dat u dit vertelt.
support-body = Praat vandaag nog met een medewerker, voordat u weggaat.
