#doublethink: fixes corrected;
nops(1, 2);
