#doublethink: fixes corrected;
1 + 2;
