#doublethink: fixes corrected;
Pi;
