cannot-start = This station cannot start.
