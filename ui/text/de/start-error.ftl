cannot-start = Diese Station kann nicht starten.
