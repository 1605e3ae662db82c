cannot-start = Dit station kan niet starten.
