#doublethink: fixes corrected;
a, b := 1, 2, 3;
