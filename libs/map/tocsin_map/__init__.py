"""The centre's map: importing it, finding places on it, driving along it and drawing it."""
