#doublethink: fixes corrected;
a := [a];
