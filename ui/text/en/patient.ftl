# What the patient sees and hears. Each line is spoken as written, and ** marks bold words.

## Controls. On the smallest panel six of these share one row, so they are short.

start = Start
staff = Staff
language = Language
yes = Yes
no = No
next = Next
back = Back
skip = Skip
repeat = Repeat
pause = Pause
help = Help
finish = Finish
resume = Carry on
stop = Stop for now
sound = Sound
retry = Try again
examples = More
softer = Softer
louder = Louder
slower = Slower
faster = Faster
key-delete = Delete
key-enter = OK
progress = Progress

## Arriving

welcome = **Welcome**
welcome-body = Here you can tell us how you are.
choose-language = Choose your **language**.
ticket = Enter the **number** on your ticket.
ticket-unknown = That number is not right. Please try again.
ticket-expired = This ticket is too old. Please ask staff.
ticket-used = You have finished these questions. Thank you.
ticket-wait = Please wait a moment, or ask staff.
identity = Is this **you**?
identity-proxy = Are you answering **for this person**?
identity-resume = You will carry on where you stopped.

## Getting ready

sound-check = Can you **hear** me well?
sound-check-body = You can change the voice. Then tap Next.
practice = Practice
practice-good = Someone has a **wonderful day**. How do they feel?
practice-bad = Someone has a **terrible day**. How do they feel?
practice-how = Tap a face. Then tap Next.
practice-good-missed = A good day has a **happy** face. Try again.
practice-bad-missed = A bad day has a **sad** face. Try again.
practice-1 = Very bad
practice-2 = Bad
practice-3 = In between
practice-4 = Good
practice-5 = Very good
proxy = Answer as **they** would.
proxy-body = The questions say “you”. They mean the person that you are here for.
proxy-lead = Their answer

## Answering

private = This is private. Tap Repeat to hear it.
confirm-skip = **Skip** this question?
confirm-skip-body = That is fine. You do not have to answer.
offer = Go back to the questions you **skipped**?
more = That part is **done**.
more-body = Now come some other questions.
more-optional = Would you answer a **few more** questions?
thanks = **Thank you**
thanks-body = You have finished. Your therapist will see your answers.

## Breaks and trouble

paused = Take a **break**.
paused-body = Your answers are kept. You can also finish another time.
still-there = Are you **still there**?
still-there-body = There is no hurry.
ask-staff = Please **ask staff**.
help-body = They are glad to help. There is no hurry.
trouble-body = The station cannot save just now. You did nothing wrong.
trouble-ticket-body = The station cannot open your questions. You did nothing wrong.
support = **Thank you** for telling us.
support-body = Please talk to a member of staff before you leave today.
